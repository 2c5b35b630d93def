import { MOUSE, TOUCH } from "three";
import { button, byId, fill, show } from "./dom";
import type { Draft } from "./draft";
import type { Review } from "./review";
import type { ReviewScene } from "./scene";
import type { Stage } from "./stage";

const hints = {
  Orbit: "",
  Measure: "Pick a corner, an edge or a face, then another",
  Comment: "Pick the place on the part",
  Markup: "Draw on the part",
};
type Tool = keyof typeof hints;

/** Points. A press that moves less is a tap; a finger is less exact than a mouse. */
const tapTravel = 6;
const mouseReach = 7;
const fingerReach = 13;
const markupSpacing = 3;
/** Points of wet markup that the others are sent. */
const wetPoints = 128;

/** The toolbar, and what a mouse, a pen or a finger does on the canvas with each tool. */
export class Tools {
  /** Called when a pin has been placed or chosen, so that its panel can come forward. */
  onComment: (isNew: boolean) => void = () => {};
  private tool: Tool = "Orbit";
  private press?: PointerEvent;

  constructor(
    private readonly review: Review,
    private readonly stage: Stage,
    private readonly scene: ReviewScene,
    private readonly draft: Draft,
  ) {
    const { canvas } = stage;
    canvas.addEventListener("pointerdown", (event) => this.down(event));
    canvas.addEventListener("pointermove", (event) => this.move(event));
    canvas.addEventListener("pointerup", (event) => this.up(event));
    canvas.addEventListener("pointercancel", () => this.lift());
    canvas.addEventListener("pointerleave", ({ pointerType }) => {
      // A finger leaves as soon as it is lifted, and what it tapped is still what it points at.
      if (pointerType !== "touch") {
        review.share({ pointer: undefined });
      }
    });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.choose("Orbit"));
    review.on(["connection"], () => this.showBar());
    scene.ruler.onChange = () => {
      scene.showPins();
      this.showReadout();
    };
  }

  choose(tool: Tool): void {
    this.tool = tool;
    const { controls, canvas } = this.stage;
    controls.mouseButtons = {
      LEFT: tool === "Markup" ? null : MOUSE.ROTATE,
      MIDDLE: MOUSE.PAN,
      RIGHT: tool === "Markup" ? MOUSE.ROTATE : MOUSE.PAN,
    };
    controls.touches.ONE = tool === "Markup" ? null : TOUCH.ROTATE;
    canvas.classList.toggle("picking", tool !== "Orbit");
    this.scene.ruler.hold([]);
    this.showBar();
  }

  private showBar(): void {
    const tools: Tool[] = this.review.may("comment") ? ["Orbit", "Measure", "Comment", "Markup"] : ["Orbit", "Measure"];
    fill(
      byId("tools"),
      ...tools.map((tool) =>
        button(tool, () => this.choose(tool), { className: "plain", ariaPressed: String(tool === this.tool) }),
      ),
      button("Fit", () => this.scene.fit(), { className: "plain" }),
    ).hidden = !this.review.me;
  }

  private showReadout(): void {
    show(byId("readout"), this.scene.ruler.words || hints[this.tool] || undefined);
  }

  private down(event: PointerEvent): void {
    this.lift();
    this.press = event.isPrimary && event.button === 0 ? event : undefined;
    if (this.tool === "Comment" || this.tool === "Markup") {
      this.review.follow(undefined);
      this.review.stepTo(undefined);
    }
    this.move(event);
  }

  private move(event: PointerEvent): void {
    const hit = this.scene.solid.hit(this.stage.rayAt(event));
    this.review.share({ pointer: hit?.point.toArray() });
    if (this.tool === "Markup" && this.press?.pointerId === event.pointerId) {
      this.draft.drawTo(hit, markupSpacing * this.stage.mmPerPoint);
      this.review.share({ ink: [this.draft.wetInk.slice(-3 * wetPoints)].filter((line) => line.length > 0) });
    }
  }

  private up(event: PointerEvent): void {
    const press = this.press;
    this.lift();
    if (this.tool === "Markup") {
      return this.draft.face ? this.onComment(false) : undefined;
    }
    if (!press || Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > tapTravel) {
      return;
    }
    const sight = this.stage.rayAt(event);
    const [hit, thread] = [this.scene.solid.hit(sight), this.scene.threadAt(sight)];
    if (this.tool === "Measure") {
      this.scene.ruler.pickAlong(
        sight,
        (event.pointerType === "touch" ? fingerReach : mouseReach) * this.stage.mmPerPoint,
      );
    } else if (this.tool === "Comment" && hit) {
      this.draft.pinTo(hit);
      this.onComment(true);
    } else if (this.tool === "Orbit") {
      this.review.focus({
        chosenThread: thread?.number,
        chosenFeature: thread ? undefined : hit?.face.name.split(".")[0],
      });
      if (thread) {
        this.onComment(false);
      }
    }
  }

  private lift(): void {
    this.press = undefined;
    this.draft.drawTo(undefined);
    this.review.share({ ink: undefined });
  }
}
