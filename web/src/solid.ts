import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Color,
  Group,
  Mesh,
  MeshLambertMaterial,
  type Ray,
  Triangle,
  Vector3,
} from "three";
import { flat, palette, pieces, refill, segments } from "./drawing";
import { type Face, noPart, type Part } from "./part";

const plainColour = new Color("#d9dfea");
const litColour = new Color("#b4ceff");

export interface Hit {
  face: Face;
  point: Vector3;
}

export function* trianglesOf(part: Part, face: Face): Generator<Triangle> {
  const triangle = new Triangle();
  for (let i = 3 * face.firstTriangle; i < 3 * (face.firstTriangle + face.triangles); i += 3) {
    [triangle.a, triangle.b, triangle.c].forEach((corner, k) =>
      corner.fromArray(part.positions, 3 * part.corners[i + k]),
    );
    yield triangle;
  }
}

/** The part's faces and edges in the scene. */
export class Solid extends Group {
  part = noPart;
  readonly bounds = new Box3();
  private faceBounds: Box3[] = [];
  private colours = new BufferAttribute(new Float32Array(), 3);

  show(part: Part): void {
    this.part = part;
    this.bounds.setFromArray(part.positions);
    this.faceBounds = part.faces.map((face) =>
      new Box3()
        .setFromArray(part.positions.subarray(3 * face.firstPoint, 3 * (face.firstPoint + face.points)))
        .expandByScalar(1e-3),
    );
    this.colours = new BufferAttribute(new Float32Array(part.positions.length), 3);
    const geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(part.positions, 3))
      .setAttribute("normal", new BufferAttribute(part.normals, 3))
      .setAttribute("color", this.colours)
      .setIndex(new BufferAttribute(part.corners, 1));
    // The faces stand back a little, so that edges and markup that lie on them show whole.
    const material = new MeshLambertMaterial({
      vertexColors: true,
      polygonOffset: true,
      polygonOffsetFactor: 2.5,
      polygonOffsetUnits: 4,
    });
    const edges = part.edges.flatMap((edge) => pieces(flat(edge.path)));
    refill(this, new Mesh(geometry, material), segments(edges, palette.ink, 1.4));
  }

  light(isLit: (face: Face) => boolean): void {
    for (const face of this.part.faces) {
      const { r, g, b } = isLit(face) ? litColour : plainColour;
      for (let i = face.firstPoint; i < face.firstPoint + face.points; ++i) {
        this.colours.setXYZ(i, r, g, b);
      }
    }
    this.colours.needsUpdate = true;
  }

  /** The first face that a ray in model space meets. */
  hit(ray: Ray): Hit | undefined {
    let nearest: Hit | undefined;
    const point = new Vector3();
    for (const face of this.part.faces.filter((_, index) => ray.intersectsBox(this.faceBounds[index]))) {
      for (const { a, b, c } of trianglesOf(this.part, face)) {
        if (
          ray.intersectTriangle(a, b, c, true, point) &&
          (!nearest || point.distanceTo(ray.origin) < nearest.point.distanceTo(ray.origin))
        ) {
          nearest = { face, point: point.clone() };
        }
      }
    }
    return nearest;
  }

  /** Whether nothing lies before a point of the surface, for someone looking along `direction`. */
  shows(point: Vector3, sight: Ray, slack: number): boolean {
    const ray = sight.clone();
    ray.origin.copy(point).addScaledVector(sight.direction, -sight.origin.distanceTo(point));
    const hit = this.hit(ray);
    return !hit || hit.point.clone().sub(point).dot(sight.direction) > -slack;
  }
}
