// The messages of docs/protocol.md. Positions are model space: millimetres, Z up.

export const protocolVersion = 1;
/** Commands that may be sent and not yet acknowledged. */
export const commandWindow = 32;
export const longestComment = 2000;
export const mostMarkupPoints = 2000;

export type Triple = [number, number, number];
export type Role = "view" | "comment" | "edit";
/** sRGB and alpha, 0 to 1. */
export type Colour = [number, number, number, number];

/** A parallel view. `span` is the millimetres across its shorter side. */
export interface View {
  eye: Triple;
  target: Triple;
  span: number;
}

export interface Pose {
  /** Each a position and a quaternion, x y z w. It looks along its -Z. */
  head?: number[];
  hands?: number[][];
  /** Model millimetres in a metre of the person's room. */
  scale?: number;
  pointer?: Triple;
  view?: View;
  /** Lines that are still being drawn, each as x, y, z, x, ... */
  ink?: number[][];
  /** How many features the person is looking at, while stepping through the history. */
  step?: number;
}

export interface Person {
  id: string;
  name: string;
  role: Role;
  client: "native" | "browser";
  colour: Colour;
  hosting: boolean;
}

export interface NamedValue {
  name: string;
  text: string;
}

export interface Feature {
  id: string;
  title: string;
  dimensions: string;
  cuts: boolean;
  suppressed: boolean;
  failure: string;
  values: NamedValue[];
}

export interface State {
  revision: number;
  stored: boolean;
  title: string;
  features: Feature[];
  parameters: NamedValue[];
  volume: number;
  /** Sentences about what was done otherwise than asked. */
  warnings: string[];
  ghosts: { colour: Colour; points: number[]; normals: number[]; triangles: number[]; edges: number[] }[];
  lines: { colour: Colour; width: number; hidden_opacity: number; points: number[] }[];
  labels: { text: string; at: Triple; offset: [number, number]; colour: Colour; plate: Colour }[];
}

export interface Remark {
  name: string;
  by: string;
  text: string;
  time: number;
}

export interface Thread {
  number: number;
  face: string;
  at: Triple;
  attached: boolean;
  view: View;
  markup: number[][];
  resolved: boolean;
  remarks: Remark[];
}

/** Points that lie on one face. */
export interface Run {
  face: string;
  points: number[];
}

export type Comment =
  | { do: "start"; face: string; at: Triple; view: View; markup: Run[]; text: string }
  | { do: "reply"; thread: number; text: string }
  | { do: "resolve"; thread: number; on: boolean }
  | { do: "remove"; thread: number };

/** A step is one of a sketch file. */
export type Command = { comment: Comment } | { step: { do: string } & Record<string, unknown> };

export type GuestMessage =
  | { type: "hello"; protocol: number; key: string; name: string; identity: string; session: string; client: "browser" }
  | ({ type: "command"; seq: number; seen: number } & Command)
  | { type: "pose"; pose: Pose }
  | { type: "name"; name: string }
  | { type: "present"; on: boolean }
  | { type: "history"; step: number | null }
  | { type: "report" };

export interface Welcome {
  you: string;
  person: string;
  role: Role;
}

export type HostMessage =
  | ({ type: "welcome" } & Welcome)
  | { type: "people"; people: Person[]; presenter: string }
  | { type: "poses"; poses: Record<string, Pose> }
  | { type: "comments"; threads: Thread[] }
  | { type: "status"; seats: Record<string, { available: string[] } | undefined> }
  | ({ type: "state" } & State)
  | { type: "ack"; seq: number; refused?: string }
  | { type: "report"; html: string }
  | { type: "notice"; text: string }
  | { type: "bye"; reason: string; final: boolean };
