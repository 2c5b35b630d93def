import {
  CanvasTexture,
  Color,
  Group,
  Mesh,
  type Object3D,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  type Vector3,
  type Material,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { css } from "./dom";
import type { Colour } from "./protocol";

// Lines and words in the scene. They are not elements of the page, so that they show in a headset too.

export const palette = {
  ink: [0.11, 0.14, 0.2, 1],
  accent: [0.12, 0.44, 1, 1],
  comment: [0.76, 0.09, 0.48, 1],
  quiet: [0.38, 0.42, 0.49, 1],
  paper: [1, 1, 1, 1],
} satisfies Record<string, Colour>;

export function toColor([red, green, blue]: Colour): Color {
  return new Color().setRGB(red, green, blue, SRGBColorSpace);
}

/** The two ends of each straight piece of a line that is given as x, y, z, x, ... */
export function pieces(line: number[]): number[] {
  return line.flatMap((_, i) => (i % 3 === 0 && i > 0 ? line.slice(i - 3, i + 3) : []));
}

export function flat(points: Vector3[]): number[] {
  return points.flatMap((point) => point.toArray());
}

/** `hiddenOpacity` is what is left of it behind the solid. */
export function segments(ends: number[], colour: Colour, width: number, hiddenOpacity = 0): Group {
  const group = new Group();
  const geometry = new LineSegmentsGeometry().setPositions(ends);
  const add = (opacity: number, depthTest: boolean) => {
    const material = new LineMaterial({
      color: toColor(colour),
      linewidth: width,
      opacity: opacity * colour[3],
      transparent: true,
      depthTest,
      depthWrite: false,
    });
    group.add(new LineSegments2(geometry, material));
  };
  if (ends.length > 0 && hiddenOpacity < 1) {
    add(1, true);
  }
  if (ends.length > 0 && hiddenOpacity > 0) {
    add(hiddenOpacity, false);
  }
  return group;
}

const tagHeight = 24;
const tagFont = "600 13px Inter, system-ui, sans-serif";
/** Texels to a point, which is sharp on a phone and in a headset. */
const tagDensity = 3;

/** Words on a rounded plate, of constant size on the screen. With no words it is a dot. */
export class Tag extends Sprite {
  /** In points. */
  readonly size: [number, number];

  constructor(text: string, colour: Colour, plate: Colour, at: Vector3, lift = 0) {
    const canvas = document.createElement("canvas");
    const pen = canvas.getContext("2d")!;
    pen.font = tagFont;
    const height = text ? tagHeight : tagHeight / 2;
    const width = text.length > 2 ? Math.min(pen.measureText(text).width + 18, 600) : height;
    [canvas.width, canvas.height] = [tagDensity * width, tagDensity * height];
    pen.scale(tagDensity, tagDensity);
    pen.arc(height / 2, height / 2, height / 2 - 1, Math.PI / 2, -Math.PI / 2);
    pen.arc(width - height / 2, height / 2, height / 2 - 1, -Math.PI / 2, Math.PI / 2);
    pen.closePath();
    Object.assign(pen, { fillStyle: css(plate), strokeStyle: "white", lineWidth: 1.5 });
    pen.fill();
    pen.stroke();
    Object.assign(pen, { fillStyle: css(colour), font: tagFont, textAlign: "center", textBaseline: "middle" });
    pen.fillText(text, width / 2, height / 2 + 0.5, width - 4);

    const map = new CanvasTexture(canvas);
    map.colorSpace = SRGBColorSpace;
    super(new SpriteMaterial({ map, depthTest: false, depthWrite: false }));
    this.size = [width, height];
    this.position.copy(at);
    this.center.set(0.5, 0.5 - lift / height);
    this.renderOrder = 1;
  }
}

/** Puts other things in a group, and frees what the old ones held on the GPU. */
export function refill(group: Object3D, ...children: Object3D[]): void {
  group.traverse((object) => {
    if (object instanceof Tag) {
      object.material.map?.dispose();
      object.material.dispose();
    } else if (object instanceof Mesh) {
      const mesh = object as Mesh;
      mesh.geometry.dispose();
      (mesh.material as Material).dispose();
    }
  });
  group.clear();
  children.forEach((child) => group.add(child));
}
