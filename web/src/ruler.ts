import { Group, type Ray } from "three";
import { flat, palette, pieces, refill, segments, Tag } from "./drawing";
import { measure, type Pick, pick } from "./measure";
import type { Face } from "./part";
import type { Solid } from "./solid";

/** The one or two things that are being measured, and their marks in the scene. */
export class Ruler extends Group {
  words = "";
  onChange: () => void = () => {};
  private picks: Pick[] = [];

  constructor(private readonly solid: Solid) {
    super();
  }

  holds(face: Face): boolean {
    return this.picks.some((one) => one.face === face);
  }

  /** A third pick starts afresh, and one of nothing clears. */
  pickAlong(sight: Ray, reach: number): void {
    const picked = pick(this.solid, sight, reach);
    this.hold(picked ? [...(this.picks.length === 1 ? this.picks : []), picked] : []);
  }

  hold(picks: Pick[]): void {
    this.picks = picks;
    const between = picks.length === 2 ? measure(picks[0], picks[1]) : undefined;
    this.words = between?.words ?? picks[0]?.words ?? "";
    refill(this);
    for (const { point, edge } of picks) {
      this.add(
        new Tag("", palette.paper, palette.accent, point),
        segments(pieces(flat(edge?.path ?? [])), palette.accent, 4, 0.3),
      );
    }
    if (picks.length > 0) {
      const [from, to] = between?.ends ?? [picks[0].point, picks[0].point];
      this.add(segments(flat(between?.ends ?? []), palette.accent, 2, 1));
      this.add(new Tag(between?.short ?? this.words, palette.paper, palette.accent, from.clone().lerp(to, 0.5), 22));
    }
    this.onChange();
  }
}
