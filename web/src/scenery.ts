import {
  BufferGeometry,
  Float32BufferAttribute,
  Group,
  Mesh,
  MeshLambertMaterial,
  type Object3D,
  Quaternion,
  Vector3,
} from "three";
import { flat, palette, pieces, refill, segments, Tag, toColor } from "./drawing";
import { toPoints } from "./part";
import type { Person, Pose, State, Thread } from "./protocol";

// What is in the scene beside the solid: open features, comments and the other people.

/** m, in the frame of a head: a visor with a notch for the nose, and the strap behind it. */
const visor = toPoints(
  [-8, 3.5, -5, 8, 3.5, -5, 8, -3.5, -5, 2, -3.5, -5, 0, -1.5, -5, -2, -3.5, -5, -8, -3.5, -5, -8, 3.5, -5].map(
    (cm) => cm / 100,
  ),
);
const strap = toPoints([-8, 0, -5, -8, 0, 7, -4, 0, 12, 4, 0, 12, 8, 0, 7, 8, 0, -5].map((cm) => cm / 100));
const pen = toPoints([0, 0, 0, 0, 0, 0.1]);
const nameLift = 20;
/** Characters of a comment that its pin shows in a headset, where there is no panel. */
const pinWords = 48;

/** Everyone's loose ink, and the ghosts and names of their open features. */
export function sketches(state: State): Object3D[] {
  const ghosts = state.ghosts.flatMap(({ colour, points, normals, triangles, edges }) => {
    const geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(points, 3))
      .setAttribute("normal", new Float32BufferAttribute(normals, 3))
      .setIndex(triangles);
    const material = new MeshLambertMaterial({
      color: toColor(colour),
      opacity: 0.3,
      transparent: true,
      depthTest: false,
    });
    return [new Mesh(geometry, material), segments(edges, colour, 1.5, 0.5)];
  });
  return [
    ...ghosts,
    ...state.lines.map((line) => segments(pieces(line.points), line.colour, line.width, line.hidden_opacity)),
    ...state.labels.map(
      (label) => new Tag(label.text, label.colour, label.plate, new Vector3(...label.at), label.offset[1]),
    ),
  ];
}

export function pin(thread: Thread, isChosen: boolean, withWords: boolean): Object3D[] {
  const colour = thread.resolved || !thread.attached ? palette.quiet : palette.comment;
  const text = withWords ? `  ${[...thread.remarks[0].text].slice(0, pinWords).join("")}`.trimEnd() : "";
  return [
    new Tag(thread.number + text, palette.paper, isChosen ? palette.ink : colour, new Vector3(...thread.at)),
    segments(thread.markup.flatMap(pieces), colour, isChosen ? 4 : 3, 0.12),
  ];
}

/** Another person: their head and hands if they wear a headset, their pointer, their wet ink and their name. */
export class Figure extends Group {
  private readonly outline = new Group();
  private readonly nameTag;
  private readonly dot;
  private pose?: Pose;

  constructor(readonly person: Person) {
    super();
    this.nameTag = new Tag(person.name, palette.paper, person.colour, new Vector3(), nameLift);
    this.dot = new Tag("", palette.paper, person.colour, new Vector3());
    this.add(this.outline, this.nameTag, this.dot);
  }

  /** Says whether anything moved. */
  take(pose: Pose | undefined): boolean {
    if (this.pose && pose === this.pose) {
      return false;
    }
    this.pose = pose ?? {};
    const { head, hands = [], pointer, ink = [], scale = 1000 } = this.pose;
    const placed = (frame: number[], points: Vector3[]) => {
      const [origin, turn] = [new Vector3().fromArray(frame), new Quaternion().fromArray(frame, 3)];
      return pieces(flat(points.map((point) => point.clone().multiplyScalar(scale).applyQuaternion(turn).add(origin))));
    };
    const [red, green, blue] = this.person.colour;
    const ray = pointer && hands.length > 0 ? [...hands[hands.length - 1].slice(0, 3), ...pointer] : [];
    refill(
      this.outline,
      segments(
        [...(head ? [...placed(head, visor), ...placed(head, strap)] : []), ...ray],
        [red, green, blue, 0.4],
        2,
        0.3,
      ),
      segments([...hands.flatMap((hand) => placed(hand, pen)), ...ink.flatMap(pieces)], this.person.colour, 3, 0.5),
    );
    // A head is often out of the picture, so the name goes with what the person is doing.
    const place = ink[ink.length - 1]?.slice(-3) ?? pointer ?? hands[hands.length - 1] ?? head;
    for (const tag of [this.nameTag, this.dot]) {
      tag.visible = !!place;
      tag.position.fromArray(place ?? [0, 0, 0]);
    }
    return true;
  }
}
