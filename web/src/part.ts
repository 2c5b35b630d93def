import { Vector3 } from "three";
import type { Triple } from "./protocol";

interface FaceHeader {
  name: string;
  surface: "plane" | "cylinder" | "other";
  origin: Triple;
  direction: Triple;
  radius: number;
  points: number;
  triangles: number;
}

interface EdgeHeader {
  kind: "line" | "circle" | "other";
  centre: Triple;
  radius: number;
  points: number;
}

export interface Face extends FaceHeader {
  firstPoint: number;
  firstTriangle: number;
}
export interface Edge extends EdgeHeader {
  path: Vector3[];
}

export interface Part {
  /** Set for a part of the history: how many features it has. */
  step?: number;
  faces: Face[];
  edges: Edge[];
  positions: Float32Array;
  normals: Float32Array;
  corners: Uint32Array;
}

export const noPart: Part = {
  faces: [],
  edges: [],
  positions: new Float32Array(),
  normals: new Float32Array(),
  corners: new Uint32Array(),
};

export function toPoints(numbers: ArrayLike<number>): Vector3[] {
  return Array.from({ length: numbers.length / 3 }, (_, i) => new Vector3().fromArray(numbers, 3 * i));
}

/** Reads the binary message of docs/protocol.md. */
export function decodePart(bytes: ArrayBuffer): Part {
  const headerLength = new DataView(bytes).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(bytes, 4, headerLength))) as {
    step?: number;
    faces: FaceHeader[];
    edges: EdgeHeader[];
  };
  let offset = 4 + headerLength;
  const take = <T extends ArrayBufferView>(
    Kind: new (bytes: ArrayBuffer, offset: number, count: number) => T,
    count: number,
  ) => {
    const array = new Kind(bytes, offset, count);
    offset += array.byteLength;
    return array;
  };

  const edges = header.edges.map((edge) => ({ ...edge, path: toPoints(take(Float64Array, 3 * edge.points)) }));
  let [points, triangles] = [0, 0];
  const faces = header.faces.map((face) => {
    const placed = { ...face, firstPoint: points, firstTriangle: triangles };
    points += face.points;
    triangles += face.triangles;
    return placed;
  });
  const positions = take(Float32Array, 3 * points);
  const normals = take(Float32Array, 3 * points);
  const corners = take(Uint32Array, 3 * triangles);
  for (const face of faces) {
    for (let i = 3 * face.firstTriangle; i < 3 * (face.firstTriangle + face.triangles); ++i) {
      corners[i] += face.firstPoint;
    }
  }
  return { step: header.step, faces, edges, positions, normals, corners };
}
