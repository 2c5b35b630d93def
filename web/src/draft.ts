import { Group, Vector3 } from "three";
import { palette, pieces, refill, segments, Tag } from "./drawing";
import { type Comment, mostMarkupPoints, type Run, type View } from "./protocol";
import type { Hit } from "./solid";

/** A comment that has not been posted: its pin and its markup. */
export class Draft extends Group {
  onChange: () => void = () => {};
  private pin?: Hit;
  private runs: Run[] = [];
  /** The run that the pen is on. */
  private open?: Run;

  get face(): string | undefined {
    return this.pin?.face.name;
  }
  get hasMarkup(): boolean {
    return this.runs.some((run) => run.points.length > 3);
  }
  get wetInk(): number[] {
    return this.open?.points ?? [];
  }

  pinTo(hit: Hit): void {
    this.pin = hit;
    this.changed();
  }

  /** With no hit the pen is lifted, or has left the part. Points nearer together than `spacing` mm add nothing. */
  drawTo(hit: Hit | undefined, spacing = 0): void {
    const count = this.runs.reduce((sum, run) => sum + run.points.length / 3, 0);
    if (!hit || count >= mostMarkupPoints - 1) {
      this.open = undefined;
      return this.changed();
    }
    const last = this.open && new Vector3().fromArray(this.open.points.slice(-3));
    if (last && last.distanceTo(hit.point) < spacing) {
      return;
    }
    if (this.open?.face !== hit.face.name) {
      this.open = { face: hit.face.name, points: [] };
      this.runs.push(this.open);
    }
    this.open.points.push(...hit.point.toArray());
    this.pin ??= hit;
    this.changed();
  }

  discard(): void {
    [this.pin, this.runs, this.open] = [undefined, [], undefined];
    this.changed();
  }

  toComment(text: string, view: View): Comment | undefined {
    const markup = this.runs.filter((run) => run.points.length > 3);
    return this.pin && { do: "start", face: this.pin.face.name, at: this.pin.point.toArray(), view, markup, text };
  }

  private changed(): void {
    refill(
      this,
      segments(
        this.runs.flatMap((run) => pieces(run.points)),
        palette.accent,
        3,
        0.12,
      ),
    );
    if (this.pin) {
      this.add(new Tag("+", palette.paper, palette.accent, this.pin.point));
    }
    this.onChange();
  }
}
