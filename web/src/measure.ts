import { MathUtils, type Ray, Vector3 } from "three";
import type { Edge, Face } from "./part";
import { type Solid, trianglesOf } from "./solid";

/** A corner, an edge or a face that was picked to be measured. */
export interface Pick {
  /** What distances are taken from: the corner, a circle's centre, or else where it was picked. */
  point: Vector3;
  words: string;
  edge?: Edge;
  face?: Face;
}

export interface Measurement {
  words: string;
  short?: string;
  ends?: [Vector3, Vector3];
}

/** Directions whose cross product is shorter than this are parallel. */
const parallel = 1e-6;

function figure(value: number): string {
  return String(Number(value.toFixed(2)) + 0);
}

function pickEdge(edge: Edge, point: Vector3): Pick {
  if (edge.kind === "circle") {
    const closed = edge.path[0].distanceTo(edge.path[edge.path.length - 1]) < 1e-6;
    const words = closed ? `Circle Ø${figure(2 * edge.radius)} mm` : `Arc R${figure(edge.radius)} mm`;
    return { point: new Vector3(...edge.centre), words, edge };
  }
  const length = edge.path.slice(1).reduce((sum, end, i) => sum + end.distanceTo(edge.path[i]), 0);
  return { point, words: `Edge ${edge.kind === "line" ? "" : "about "}${figure(length)} mm`, edge };
}

function pickFace(solid: Solid, face: Face, point: Vector3): Pick {
  if (face.surface === "cylinder") {
    const origin = new Vector3(...face.origin);
    const onAxis = point
      .clone()
      .sub(origin)
      .projectOnVector(new Vector3(...face.direction))
      .add(origin);
    return { point: onAxis, words: `Cylinder Ø${figure(2 * face.radius)} mm`, face };
  }
  let area = 0;
  for (const triangle of trianglesOf(solid.part, face)) {
    area += triangle.getArea();
  }
  return { point, words: `Face about ${Number(area.toPrecision(3))} mm²`, face };
}

/** A corner or an edge within `reach` mm of the line of sight wins over the face under it. */
export function pick(solid: Solid, sight: Ray, reach: number): Pick | undefined {
  const near: { rank: number; seen: Vector3; make: () => Pick }[] = [];
  for (const edge of solid.part.edges) {
    const ends = [edge.path[0], edge.path[edge.path.length - 1]];
    for (const point of ends[0].distanceTo(ends[1]) > 1e-6 ? ends : []) {
      const gap = sight.distanceToPoint(point);
      if (gap < reach) {
        near.push({
          rank: gap - reach,
          seen: point,
          make: () => ({ point, words: `Corner ${point.toArray().map(figure).join(", ")}` }),
        });
      }
    }
    for (let i = 1; i < edge.path.length; ++i) {
      const seen = new Vector3();
      // Far along a ray, rounding can make the square of a small distance negative.
      const gap = Math.sqrt(Math.max(0, sight.distanceSqToSegment(edge.path[i - 1], edge.path[i], undefined, seen)));
      if (gap < reach) {
        near.push({ rank: gap, seen, make: () => pickEdge(edge, seen) });
      }
    }
  }
  const best = near.sort((a, b) => a.rank - b.rank).find(({ seen }) => solid.shows(seen, sight, reach / 4));
  const hit = solid.hit(sight);
  return best?.make() ?? (hit && pickFace(solid, hit.face, hit.point));
}

function normalOf({ face }: Pick): Vector3 | undefined {
  return face?.surface === "plane" ? new Vector3(...face.direction) : undefined;
}

function axisOf({ face, edge }: Pick): Vector3 | undefined {
  if (edge?.kind === "line") {
    return edge.path[edge.path.length - 1].clone().sub(edge.path[0]).normalize();
  }
  return face?.surface === "cylinder" ? new Vector3(...face.direction) : undefined;
}

/** The angle between two planes or two axes that are not parallel, and otherwise the shortest way between them. */
export function measure(first: Pick, second: Pick): Measurement {
  const [normals, axes] = [normalOf, axisOf].map((of) =>
    [of(first), of(second)].filter((vector) => vector !== undefined),
  );
  const [a, b] = normals.length === 2 ? normals : axes;
  if (a && b && a.clone().cross(b).length() > parallel) {
    const angle = MathUtils.radToDeg(a.angleTo(b));
    return { words: `Angle ${figure(normals.length === 2 ? 180 - angle : Math.min(angle, 180 - angle))}°` };
  }
  const [from, to] = normalOf(first) || (!normalOf(second) && axisOf(first)) ? [second, first] : [first, second];
  const way = to.point.clone().sub(from.point);
  if (normals.length > 0) {
    way.projectOnVector(normals[0]);
  } else if (axes.length > 0) {
    way.projectOnPlane(axes[0]);
  }
  const short = `${figure(way.length())} mm`;
  const parts = way.toArray().map((part, axis) => `Δ${"XYZ"[axis]} ${figure(Math.abs(part))}`);
  return { words: `Distance ${short}\n${parts.join("   ")}`, short, ends: [from.point, from.point.clone().add(way)] };
}
