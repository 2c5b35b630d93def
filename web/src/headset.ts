import { Color, Group, Matrix4, type Object3D, Quaternion, Ray, Vector3 } from "three";
import { byId } from "./dom";
import { palette, segments } from "./drawing";
import type { Review } from "./review";
import type { ReviewScene } from "./scene";
import type { Stage } from "./stage";

/** m. The part first appears this large, this far ahead of the eyes and below them. */
const firstRadius = 0.22;
const ahead = 0.6;
const below = 0.22;
/** m from a controller's ray within which it picks a corner or an edge. */
const reach = 0.006;
/** How much a fully pushed stick scales the part, and a followed view turns it, in one frame. */
const growth = 1.02;
const turning = 0.06;
const up = new Vector3(0, 1, 0);

/** The review in WebXR: grip moves the part, the stick scales it, the trigger measures, and the others see it all. */
export class Headset {
  private readonly hands = new Map<Group, XRInputSource>();
  private grab?: { hand: Object3D; modelFromHand: Matrix4 };
  private isPlaced = false;

  constructor(
    private readonly review: Review,
    private readonly stage: Stage,
    private readonly scene: ReviewScene,
  ) {
    const { xr } = stage.renderer;
    xr.enabled = true;
    xr.setReferenceSpaceType("local");
    [0, 1].forEach((index) => this.addHand(xr.getController(index)));
    xr.addEventListener("sessionend", () => this.leave());
    const enter = byId("enter-xr");
    enter.onclick = () => this.enter().catch((error) => review.onNotice(`the headset did not start: ${String(error)}`));
    navigator.xr?.isSessionSupported("immersive-vr").then(
      (supported) => (enter.hidden = !supported),
      () => {},
    );
  }

  private addHand(hand: ReturnType<Stage["renderer"]["xr"]["getController"]>): void {
    this.stage.scene.add(hand.add(segments([0, 0, 0, 0, 0, -1], palette.accent, 2)));
    hand.addEventListener("connected", ({ data }) => this.hands.set(hand, data));
    hand.addEventListener("disconnected", () => this.hands.delete(hand));
    hand.addEventListener("select", () =>
      this.scene.ruler.pickAlong(this.rayOf(hand), reach / this.stage.model.scale.x),
    );
    hand.addEventListener("squeezeend", () => (this.grab = undefined));
    hand.addEventListener("squeezestart", () => {
      this.review.follow(undefined);
      this.grab = { hand, modelFromHand: hand.matrixWorld.clone().invert().multiply(this.stage.model.matrixWorld) };
    });
  }

  private async enter(): Promise<void> {
    const { renderer, scene } = this.stage;
    await renderer.xr.setSession((await navigator.xr?.requestSession("immersive-vr")) ?? null);
    scene.background = new Color("#e9ecf2");
    this.isPlaced = false;
    this.scene.showPins();
    renderer.setAnimationLoop((_, frame) => this.frame(frame));
  }

  private leave(): void {
    const { renderer, scene, model } = this.stage;
    renderer.setAnimationLoop(null);
    scene.background = null;
    new Matrix4().decompose(model.position, model.quaternion, model.scale);
    this.review.share({ head: undefined, hands: undefined, pointer: undefined, view: this.stage.view });
    this.scene.showPins();
    this.stage.resize();
  }

  private frame(frame: XRFrame | undefined): void {
    const { model, renderer, contents } = this.stage;
    const space = renderer.xr.getReferenceSpace();
    const viewer = space && frame?.getViewerPose(space);
    if (!viewer) {
      return;
    }
    const head = new Matrix4().fromArray(viewer.transform.matrix);
    if (!this.isPlaced) {
      this.place(head);
    }
    if (this.grab) {
      this.grab.hand.matrixWorld
        .clone()
        .multiply(this.grab.modelFromHand)
        .decompose(model.position, model.quaternion, model.scale);
    } else {
      const push = [...this.hands.values()].reduce((sum, { gamepad }) => sum - (gamepad?.axes[3] ?? 0), 0);
      const eye = this.review.poses.get(this.review.followed ?? "")?.view?.eye;
      this.aboutCentre(() => {
        model.scale.multiplyScalar(Math.abs(push) > 0.2 ? growth ** push : 1);
        model.quaternion.slerp(eye ? this.turnedTo(new Vector3(...eye), head) : model.quaternion.clone(), turning);
      });
    }
    model.updateMatrixWorld();

    const pointing = [...this.hands.keys()].map((hand) => ({ hand, hit: this.scene.solid.hit(this.rayOf(hand)) }));
    pointing.sort((a, b) => Number(!!a.hit) - Number(!!b.hit));
    const ownHead = this.inModel(head);
    const eye = new Vector3().fromArray(ownHead).sub(contents.center);
    this.review.share({
      head: ownHead,
      hands: pointing.map(({ hand }) => this.inModel(hand.matrixWorld)),
      scale: 1 / model.scale.x,
      pointer: pointing[pointing.length - 1]?.hit?.point.toArray(),
      view: { ...this.stage.fittedView, eye: eye.normalize().toArray() },
    });
    this.stage.draw();
  }

  private place(head: Matrix4): void {
    const { model, contents } = this.stage;
    const forward = new Vector3(0, 0, -1).transformDirection(head).setY(0).setLength(ahead);
    model.scale.setScalar(firstRadius / contents.radius);
    model.position.setFromMatrixPosition(head).add(forward).addScaledVector(up, -below).sub(this.offsetOfCentre());
    this.aboutCentre(() => model.quaternion.copy(this.turnedTo(new Vector3(...this.stage.view.eye), head)));
    this.isPlaced = true;
  }

  /** The upright turn of the model that shows the wearer the side which `eye` points from. */
  private turnedTo(eye: Vector3, head: Matrix4): Quaternion {
    const upright = new Quaternion().setFromUnitVectors(new Vector3(0, 0, 1), up);
    const side = eye.applyQuaternion(upright);
    const wearer = new Vector3().setFromMatrixPosition(head).sub(this.stage.model.position).sub(this.offsetOfCentre());
    const angle = Math.atan2(wearer.x, wearer.z) - Math.atan2(side.x, side.z);
    return new Quaternion().setFromAxisAngle(up, angle).multiply(upright);
  }

  private offsetOfCentre(): Vector3 {
    const { model, contents } = this.stage;
    return contents.center.clone().multiply(model.scale).applyQuaternion(model.quaternion);
  }

  private aboutCentre(change: () => void): void {
    const before = this.offsetOfCentre();
    change();
    this.stage.model.position.add(before).sub(this.offsetOfCentre());
  }

  private modelFromRoom(): Matrix4 {
    return this.stage.model.matrixWorld.clone().invert();
  }

  private rayOf(hand: Object3D): Ray {
    return new Ray().applyMatrix4(this.modelFromRoom().multiply(hand.matrixWorld));
  }

  private inModel(inRoom: Matrix4): number[] {
    const [position, turn] = [new Vector3(), new Quaternion()];
    this.modelFromRoom().multiply(inRoom).decompose(position, turn, new Vector3());
    return [...position.toArray(), ...turn.toArray()];
  }
}
