import {
  AmbientLight,
  DirectionalLight,
  Group,
  OrthographicCamera,
  PerspectiveCamera,
  Ray,
  Raycaster,
  Scene,
  Sphere,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { Tag } from "./drawing";
import type { View } from "./protocol";

/** How much wider than the part a fitted view is. */
const margin = 1.15;
/** ms in which a gliding view covers about two thirds of its way. */
const glideTime = 90;
/** Radians that a point of text or a pin spans in a headset. */
const radiansPerPoint = 0.0014;

/** The canvas, its camera and its lights. It draws only when something has changed, except in a headset. */
export class Stage {
  /** Everything in model space. A headset moves and scales this; on a screen it stays put. */
  readonly model = new Group();
  readonly scene = new Scene();
  readonly renderer;
  readonly controls;
  /** Around all that there is to see. */
  readonly contents = new Sphere(new Vector3(), 100);
  onViewChange: () => void = () => {};

  private readonly camera = new OrthographicCamera();
  private readonly headsetCamera = new PerspectiveCamera(70, 1, 0.02, 100);
  private readonly light = new DirectionalLight(0xffffff, 1.6);
  private goal?: View;
  private lastFrame = 0;
  private frameIsDue = false;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.scene.add(this.model, this.light, new AmbientLight(0xffffff, 1.55));
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, { zoomToCursor: true, minZoom: 1e-7, maxZoom: 100 });
    this.controls.addEventListener("start", () => (this.goal = undefined));
    this.controls.addEventListener("change", () => {
      this.redraw();
      this.onViewChange();
    });
    this.jumpTo({ eye: [1, -1, 1], target: [0, 0, 0], span: 300 });
    new ResizeObserver(() => this.resize()).observe(canvas);
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
  }

  get view(): View {
    const eye = this.camera.position.clone().sub(this.controls.target).normalize();
    return { eye: eye.toArray(), target: this.controls.target.toArray(), span: 1 / this.camera.zoom };
  }

  get fittedView(): View {
    return { eye: this.view.eye, target: this.contents.center.toArray(), span: 2 * margin * this.contents.radius };
  }

  get mmPerPoint(): number {
    return this.view.span / Math.min(this.canvas.clientWidth, this.canvas.clientHeight);
  }

  jumpTo({ eye, target, span }: View): void {
    this.controls.target.fromArray(target);
    this.camera.position.fromArray(eye).setLength(this.contents.radius).add(this.controls.target);
    this.camera.zoom = 1 / span;
    this.controls.update();
    this.redraw();
    this.onViewChange();
  }

  glideTo(view: View): void {
    this.lastFrame = this.goal ? this.lastFrame : performance.now();
    this.goal = view;
    this.redraw();
  }

  /** The line of sight through a place in the page, from in front of everything. */
  rayAt(event: { clientX: number; clientY: number }): Ray {
    const box = this.canvas.getBoundingClientRect();
    const place = new Vector2(
      (2 * (event.clientX - box.left)) / box.width - 1,
      1 - (2 * (event.clientY - box.top)) / box.height,
    );
    const caster = new Raycaster();
    this.aim();
    caster.setFromCamera(place, this.camera);
    return caster.ray.recast(this.camera.near);
  }

  redraw(): void {
    if (!this.frameIsDue && !this.renderer.xr.isPresenting) {
      this.frameIsDue = true;
      requestAnimationFrame(() => {
        this.frameIsDue = false;
        this.glide();
        this.draw();
      });
    }
  }

  draw(): void {
    const inHeadset = this.renderer.xr.isPresenting;
    const camera = inHeadset ? this.headsetCamera : this.camera;
    this.aim();
    this.light.position.set(-0.35, 0.75, 0.8).applyQuaternion(camera.quaternion);
    const head = this.model.worldToLocal(camera.position.clone());
    const mmPerPoint = this.mmPerPoint;
    this.model.traverse((tag) => {
      if (tag instanceof Tag) {
        const scale = inHeadset ? radiansPerPoint * head.distanceTo(tag.position) : mmPerPoint;
        tag.scale.set(scale * tag.size[0], scale * tag.size[1], 1);
      }
    });
    this.renderer.render(this.scene, camera);
  }

  resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width > 0 && height > 0 && !this.renderer.xr.isPresenting) {
      const twice = 2 * Math.min(width, height);
      Object.assign(this.camera, {
        left: -width / twice,
        right: width / twice,
        top: height / twice,
        bottom: -height / twice,
      });
      this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
      this.renderer.setSize(width, height, false);
      this.draw();
    }
  }

  /** A parallel view can see behind its camera, so the depth range is simply put around the contents. */
  private aim(): void {
    const reach = this.camera.position.distanceTo(this.contents.center) + 20 * this.contents.radius;
    [this.camera.near, this.camera.far] = [-reach, reach];
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  private glide(): void {
    if (!this.goal) {
      return;
    }
    const [from, to, now] = [this.view, this.goal, performance.now()];
    const share = 1 - Math.exp((this.lastFrame - now) / glideTime);
    this.lastFrame = now;
    const [toEye, toTarget] = [new Vector3(...to.eye).normalize(), new Vector3(...to.target)];
    const eye = new Vector3(...from.eye).lerp(toEye, share).normalize();
    const target = new Vector3(...from.target).lerp(toTarget, share);
    const span = from.span * (to.span / from.span) ** share;
    const left = eye.distanceTo(toEye) + target.distanceTo(toTarget) / to.span + Math.abs(span / to.span - 1);
    // Between opposite views there is no shortest way round.
    const arrives = left < 0.003 || toEye.dot(new Vector3(...from.eye)) < -0.99;
    this.goal = arrives ? undefined : to;
    this.jumpTo(arrives ? to : { eye: eye.toArray(), target: target.toArray(), span });
  }
}
