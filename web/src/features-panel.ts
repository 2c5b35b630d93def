import { arrange, button, byId, fill, h, sentence, show } from "./dom";
import type { Feature, NamedValue } from "./protocol";
import type { Review } from "./review";

/** The feature list, the slider that steps through it, and for editors the values and undo. */
export class FeaturesPanel {
  private readonly slider = h("input", { type: "range", min: "0", className: "grow", ariaLabel: "History" });
  private readonly list = h("div");
  private readonly footer = h("div", { className: "stack" });
  private readonly rows = new Map<string, { look: string; element: HTMLElement }>();

  constructor(private readonly review: Review) {
    this.slider.oninput = () => this.stepTo(this.slider.valueAsNumber);
    const stepBy = (steps: number) => () => this.stepTo(Math.max(0, this.slider.valueAsNumber + steps));
    const history = h(
      "div",
      { className: "row" },
      h("span", { className: "quiet" }, "History"),
      button("‹", stepBy(-1), { ariaLabel: "Step back" }),
      this.slider,
      button("›", stepBy(1), { ariaLabel: "Step forward" }),
    );
    fill(byId("features"), history, this.list, this.footer);
    review.on(["state", "focus"], () => this.show());
  }

  private stepTo(step: number | undefined): void {
    this.review.follow(undefined);
    this.review.stepTo(step);
  }

  private show(): void {
    const { state, step, chosenFeature, available } = this.review;
    const { features = [], parameters = [], volume = 0, warnings = [] } = state ?? {};
    this.slider.max = String(features.length);
    this.slider.valueAsNumber = step ?? features.length;
    const rows = features.map((feature, index) => {
      const row = this.kept(feature.id, [feature, feature.id === chosenFeature], () => this.row(feature));
      row.classList.toggle("later", index >= (step ?? Infinity));
      return row;
    });
    arrange(this.list, [...rows, this.kept("", parameters, () => this.values("", parameters))]);

    const action = (id: string) =>
      button(sentence(id), () => this.review.command({ step: { do: id } }), { disabled: !available.includes(id) });
    fill(
      this.footer,
      ...warnings.map((warning) => h("p", { className: "failure warning", role: "status" }, warning)),
      h(
        "p",
        { className: "quiet" },
        features.length > 0
          ? `Volume ${volume.toLocaleString("en", { maximumFractionDigits: 1 })} mm³`
          : "No features yet.",
      ),
      this.review.may("edit") && h("div", { className: "row" }, action("undo"), action("redo")),
    );
    const past =
      step === undefined
        ? []
        : [`History: ${step} of ${features.length} features`, button("Back to now", () => this.stepTo(undefined))];
    show(byId("past"), ...past);
    byId("empty").hidden = !state || features.length + state.lines.length > 0;
  }

  /** The row as it was, unless its look has changed. One that is being typed in is left alone. */
  private kept(key: string, inputs: unknown, make: () => HTMLElement): HTMLElement {
    const [old, look] = [this.rows.get(key), JSON.stringify(inputs)];
    const row =
      old && (old.look === look || old.element.querySelector("input:focus")) ? old : { look, element: make() };
    this.rows.set(key, row);
    return row.element;
  }

  private row({ id, title, dimensions, cuts, suppressed, failure, values }: Feature): HTMLElement {
    const isChosen = this.review.chosenFeature === id;
    const onclick = () => this.review.focus({ chosenFeature: isChosen ? undefined : id, chosenThread: undefined });
    return h(
      "div",
      { className: suppressed ? "feature suppressed" : "feature" },
      h(
        "button",
        { className: "plain row", ariaPressed: String(isChosen), onclick },
        h("span", { className: cuts ? "swatch cut" : "swatch" }),
        h("span", { className: "quiet" }, id),
        h("span", { className: "grow" }, title),
        h("span", { className: "quiet" }, dimensions),
      ),
      failure !== "" && h("p", { className: "failure" }, sentence(failure)),
      isChosen && this.values(`${id}.`, values),
    );
  }

  private values(prefix: string, values: NamedValue[]): HTMLElement {
    const fields = values.map(({ name, text }) => {
      const field = this.review.may("edit") ? this.field(prefix + name, text) : h("span", {}, text);
      return h("label", {}, h("span", { className: "quiet" }, name.replace(/_/g, " ")), field);
    });
    return h("div", { className: "values stack" }, ...fields);
  }

  private field(name: string, value: string): HTMLInputElement {
    const field = h("input", { value, ariaLabel: name, autocapitalize: "off", spellcheck: false });
    // If someone else changes the feature while this is typed, the host refuses it rather than overwrite theirs.
    let seen: number | undefined;
    field.onfocus = () => (seen = this.review.state?.revision);
    field.onkeydown = ({ key }) => (key === "Enter" ? field.blur() : undefined);
    field.onchange = async () => {
      if (!(await this.review.command({ step: { do: "set", name, value: field.value } }, seen))) {
        field.value = value;
      }
      this.show();
    };
    return field;
  }
}
