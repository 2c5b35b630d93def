import { Box3, Group, type Ray, Sphere, Vector3 } from "three";
import { refill, Tag } from "./drawing";
import type { Thread } from "./protocol";
import type { Review } from "./review";
import { Ruler } from "./ruler";
import { Figure, pin, sketches } from "./scenery";
import { Solid } from "./solid";
import type { Stage } from "./stage";

/** Points from a pin's centre within which a tap chooses it. */
const pinReach = 16;
/** ms after the view last moved at which pins behind the part fade. Finding them is too slow for every frame. */
const fadeDelay = 120;

/** Keeps what is on the stage in step with the review. */
export class ReviewScene {
  readonly solid = new Solid();
  readonly ruler = new Ruler(this.solid);
  private readonly sketches = new Group();
  private readonly pins = new Group();
  private readonly figures = new Group();
  /** Until the person moves the view, it keeps all of the part in sight. */
  private fitsItself = true;
  private hasFitted = false;
  private fadeTimer?: number;

  constructor(
    private readonly review: Review,
    private readonly stage: Stage,
  ) {
    stage.model.add(this.solid, this.sketches, this.pins, this.figures, this.ruler);
    review.on(["part"], () => this.showPart());
    review.on(["state", "part"], () => this.showSketches());
    review.on(["threads", "focus", "part"], () => this.showPins());
    review.on(["people"], () => this.showPeople());
    review.on(["poses"], () => this.showPoses());
    stage.controls.addEventListener("start", () => {
      this.fitsItself = false;
      review.follow(undefined);
    });
    stage.onViewChange = () => {
      review.share({ view: stage.view });
      this.fadePinsSoon();
    };
  }

  fit(): void {
    this.review.follow(undefined);
    this.fitsItself = true;
    this.stage.glideTo(this.stage.fittedView);
  }

  goTo(thread: Thread): void {
    this.review.follow(undefined);
    this.review.focus({ chosenThread: thread.number });
    this.fitsItself = false;
    this.stage.glideTo(thread.view);
  }

  threadAt(sight: Ray): Thread | undefined {
    const gap = (thread: Thread) => sight.distanceToPoint(new Vector3(...thread.at)) / this.stage.mmPerPoint;
    return this.pinned.filter((thread) => gap(thread) < pinReach).sort((a, b) => gap(a) - gap(b))[0];
  }

  showPins(): void {
    const { chosenThread, chosenFeature, threads } = this.review;
    const inHeadset = this.stage.renderer.xr.isPresenting;
    refill(this.pins, ...this.pinned.flatMap((thread) => pin(thread, thread.number === chosenThread, inHeadset)));
    this.fadePinsSoon();
    const chosenFace = threads.find((thread) => thread.number === chosenThread)?.face;
    this.solid.light(
      (face) => face.name === chosenFace || face.name.startsWith(`${chosenFeature}.`) || this.ruler.holds(face),
    );
    this.stage.redraw();
  }

  /** Comments are on the live part, so they are left out of its history. */
  private get pinned(): Thread[] {
    return this.review.part.step === undefined ? this.review.shownThreads : [];
  }

  private fadePinsSoon(): void {
    clearTimeout(this.fadeTimer);
    this.fadeTimer = window.setTimeout(() => {
      const { stage, solid } = this;
      const sight = stage.rayAt({ clientX: 0, clientY: 0 });
      for (const tag of this.pins.children.filter((child) => child instanceof Tag)) {
        const inSight = stage.renderer.xr.isPresenting || solid.shows(tag.position, sight, 3 * stage.mmPerPoint);
        tag.material.opacity = inSight ? 1 : 0.35;
      }
      stage.redraw();
    }, fadeDelay);
  }

  private showPart(): void {
    if (this.solid.part !== this.review.part) {
      this.solid.show(this.review.part);
      this.ruler.hold([]);
    }
  }

  private showSketches(): void {
    const { state, step } = this.review;
    refill(this.sketches, ...(state && step === undefined ? sketches(state) : []));
    const bounds = this.solid.bounds.clone();
    for (const { points } of [...(state?.ghosts ?? []), ...(state?.lines ?? [])]) {
      bounds.union(new Box3().setFromArray(points));
    }
    if (!bounds.isEmpty() && this.review.part.step === undefined) {
      const { center, radius } = bounds.getBoundingSphere(new Sphere());
      this.stage.contents.set(center, Math.max(radius, 1e-3));
      if (this.fitsItself && !this.review.followed) {
        this.stage[this.hasFitted ? "glideTo" : "jumpTo"](this.stage.fittedView);
        this.hasFitted = true;
      }
    }
    this.stage.redraw();
  }

  private showPeople(): void {
    refill(this.figures, ...this.review.others.map((person) => new Figure(person)));
    this.stage.redraw();
  }

  private showPoses(): void {
    const { poses, followed } = this.review;
    const figures = this.figures.children.filter((child) => child instanceof Figure);
    if (figures.filter((figure) => figure.take(poses.get(figure.person.id))).length > 0) {
      this.stage.redraw();
    }
    const view = poses.get(followed ?? "")?.view;
    if (view) {
      this.fitsItself = false;
      this.stage.glideTo(view);
    }
  }
}
