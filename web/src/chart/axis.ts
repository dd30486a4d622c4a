// Where a time stands.
import type { Span } from "./data";

/** Counts the leading ones of some items that pass a test. */
export function countWhile(count: number, passes: (i: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Measures time from the chart's beginning, without the folds. */
export class Axis {
  /** hidden[i] is the length of the first i folds. */
  private readonly hidden = [0];
  readonly length: number;

  constructor(readonly from: number, readonly to: number, readonly folds: Span[]) {
    folds.forEach(([start, end], i) => this.hidden.push(this.hidden[i] + end - start));
    this.length = Math.max(0.001, this.at(to));
  }

  private foldsBefore(time: number): number {
    return countWhile(this.folds.length, (i) => this.folds[i][1] <= time);
  }

  at(time: number): number {
    const i = this.foldsBefore(time);
    return (i < this.folds.length ? Math.min(time, this.folds[i][0]) : time) - this.from - this.hidden[i];
  }

  timeAt(at: number): number {
    return this.from + at + this.hidden[countWhile(this.folds.length, (i) => this.folds[i][0] - this.from - this.hidden[i] <= at)];
  }

  foldAt(time: number): Span | undefined {
    const fold = this.folds.at(this.foldsBefore(time));
    return fold && fold[0] <= time ? fold : undefined;
  }
}

/** The room at each end of the axis, in pixels. */
export const margin = 12;

/** The part of the bars that is in sight. The scale is in pixels for a unit of time, and all else in pixels. */
export class Frame {
  constructor(readonly axis: Axis, readonly scale: number, readonly left: number, readonly top: number, readonly width: number, readonly height: number) {}

  x(time: number): number {
    return margin + this.axis.at(time) * this.scale - this.left;
  }

  timeAt(x: number): number {
    return this.axis.timeAt((x + this.left - margin) / this.scale);
  }

  shows({ start, end }: { start: number; end: number }): boolean {
    return this.x(end) >= 0 && this.x(start) <= this.width;
  }
}
