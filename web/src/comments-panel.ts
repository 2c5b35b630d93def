import { arrange, button, byId, fill, h } from "./dom";
import type { Draft } from "./draft";
import { type Comment, longestComment, type Remark, type Thread } from "./protocol";
import type { Review } from "./review";
import type { ReviewScene } from "./scene";
import type { Stage } from "./stage";

const dates = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
});

/** A box whose text stays until the host has stored it, so that a refusal or a lost connection costs nothing. */
function writingForm(label: string, verb: string, post: (text: string) => Promise<boolean>, ...more: Node[]) {
  const box = h("textarea", { placeholder: label, ariaLabel: label, maxLength: longestComment, rows: 2 });
  const submit = h("button", { className: "primary" }, verb);
  const form = h("form", { className: "stack" }, box, h("div", { className: "row" }, submit, ...more));
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (!box.readOnly) {
      box.readOnly = submit.disabled = true;
      box.value = (await post(box.value.trim())) ? "" : box.value;
      box.readOnly = submit.disabled = false;
    }
  };
  box.onkeydown = ({ key, ctrlKey, metaKey }) =>
    key === "Enter" && (ctrlKey || metaKey) ? form.requestSubmit() : undefined;
  return { form, box };
}

function byline({ name, time }: Remark): HTMLElement {
  return h(
    "p",
    { className: "grow" },
    h("b", {}, name),
    " ",
    h("span", { className: "quiet" }, dates.format(1000 * time)),
  );
}

/** One thread. It lasts as long as the thread does, so that a reply in the writing survives other people's. */
class Card {
  readonly element = h("article", { className: "card thread stack" });
  private readonly remarks = h("div", { className: "stack" });
  private readonly actions = h("span", { className: "row" });
  private shown = "";

  constructor(
    private readonly review: Review,
    private readonly number: number,
    choose: () => void,
  ) {
    const post = async (text: string) => text !== "" && this.say({ do: "reply", thread: number, text });
    const { form } = writingForm("Answer", "Reply", post, this.actions);
    form.classList.add("when-chosen");
    fill(this.element, this.remarks, review.may("comment") && form);
    this.remarks.onclick = choose;
  }

  show(thread: Thread, place: string): void {
    const { review, number } = this;
    this.element.classList.toggle("chosen", review.chosenThread === number);
    this.element.classList.toggle("resolved", thread.resolved);
    const look = JSON.stringify([thread.remarks, thread.resolved, place]);
    if (look === this.shown) {
      return;
    }
    this.shown = look;
    const [first, ...replies] = thread.remarks;
    fill(
      this.remarks,
      h(
        "div",
        { className: "row" },
        h("button", { className: "disc", ariaLabel: `Go to comment ${number}` }, String(number)),
        byline(first),
        thread.resolved && h("span", { className: "badge" }, "Resolved"),
      ),
      h("p", { className: first.text ? "remark" : "quiet" }, first.text || "Markup"),
      h("p", { className: thread.attached ? "quiet" : "failure" }, place),
      ...replies.map((reply) =>
        h("div", { className: "reply" }, byline(reply), h("p", { className: "remark" }, reply.text)),
      ),
    );
    const remove = () =>
      confirm(`Delete comment ${number} for everyone?`) && this.say({ do: "remove", thread: number });
    fill(
      this.actions,
      button(thread.resolved ? "Reopen" : "Resolve", () =>
        this.say({ do: "resolve", thread: number, on: !thread.resolved }),
      ),
      (review.may("edit") || first.by === review.me?.person) && button("Delete", remove, { className: "plain quiet" }),
    );
  }

  private say(comment: Comment): Promise<boolean> {
    return this.review.command({ comment });
  }
}

export class CommentsPanel {
  onPosted: () => void = () => {};
  private readonly cards = new Map<number, Card>();
  private readonly list = h("div", { className: "stack" });
  private readonly footer = h("div", { className: "stack" });
  private readonly place = h("p", { className: "quiet" });
  private readonly composer = h("div", { className: "card chosen stack", hidden: true });
  private readonly box;

  constructor(
    private readonly review: Review,
    stage: Stage,
    private readonly scene: ReviewScene,
    draft: Draft,
  ) {
    const post = async (text: string) => {
      const comment = draft.toComment(text, stage.view);
      const posted = !!comment && (text !== "" || draft.hasMarkup) && (await review.command({ comment }));
      if (posted) {
        draft.discard();
        this.onPosted();
      }
      return posted;
    };
    const { form, box } = writingForm(
      "Your comment",
      "Post",
      post,
      button("Cancel", () => draft.discard()),
    );
    this.box = box;
    fill(byId("comments"), fill(this.composer, this.place, form), this.list, this.footer);
    draft.onChange = () => {
      this.composer.hidden = !draft.face;
      this.place.textContent = this.describe(draft.face ?? "", true);
      stage.redraw();
    };
    review.on(["threads", "focus", "state"], () => this.show());
  }

  /** Brings the comment in hand into sight. */
  reveal(toWrite: boolean): void {
    const chosen = this.cards.get(this.review.chosenThread ?? 0)?.element;
    (this.composer.hidden ? chosen : this.composer)?.scrollIntoView({ block: "nearest" });
    if (toWrite) {
      this.box.focus();
    }
  }

  private describe(face: string, attached: boolean): string {
    const feature = this.review.state?.features.find(({ id }) => face.startsWith(`${id}.`));
    return attached ? `On ${feature?.title ?? "the part"} (${face})` : `Its face ${face} is no longer in the part`;
  }

  private show(): void {
    const { review, cards } = this;
    const find = (number: number) => review.threads.find((thread) => thread.number === number);
    [...cards.keys()].filter((number) => !find(number)).forEach((number) => cards.delete(number));
    const elements = review.shownThreads.map((thread) => {
      const { number } = thread;
      const card = cards.get(number) ?? new Card(review, number, () => this.scene.goTo(find(number) ?? thread));
      cards.set(number, card);
      card.show(thread, this.describe(thread.face, thread.attached));
      return card.element;
    });
    arrange(this.list, elements);

    const resolved = review.threads.filter((thread) => thread.resolved).length;
    const toggle = () => review.focus({ showsResolved: !review.showsResolved });
    const advice = review.may("comment") ? " Choose Comment or Markup, then pick a place on the part." : "";
    fill(
      this.footer,
      elements.length === 0 && h("p", { className: "quiet" }, `No open comments.${advice}`),
      resolved > 0 &&
        button(`${review.showsResolved ? "Hide" : "Show"} ${resolved} resolved`, toggle, { className: "plain quiet" }),
    );
  }
}
