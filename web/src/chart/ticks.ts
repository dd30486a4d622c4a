// Round times: those that the axis names, and those that a moved step snaps to.
import type { Frame } from "./axis";
import { type Clock, day, dayName, exact, hour, localAt, minute, partsOf, reach, second } from "./clock";

export interface Tick {
  x: number;
  text: string;
}

/** The upper ticks are days or months, of which the first stays in sight. A plan without dates has only lower ones. */
export interface Ticks {
  upper: Tick[];
  lower: Tick[];
}

const lengths = [second, 5 * second, 15 * second, minute, 5 * minute, 15 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour];

/** Is the shortest time that a clock shows, in milliseconds. */
export const finest = (clock: Clock): number => (clock.unit === second ? second : minute);

/** Returns the shortest round length that takes at least some pixels: in milliseconds with a clock, and a day at most. */
export function roundLength(frame: Frame, clock: Clock | null, pixels: number): number {
  const least = pixels / frame.scale;
  if (clock) return lengths.find((length) => length >= Math.max(least * clock.unit, finest(clock))) ?? day;
  const power = 10 ** Math.max(-3, Math.floor(Math.log10(least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

export function ticksOf(frame: Frame, clock: Clock | null): Ticks {
  if (!clock) return { upper: [], lower: numbers(frame) };
  const step = roundLength(frame, clock, 56);
  const days = (local: number): string[] => {
    const [weekday, date] = partsOf(local);
    return [dayName(clock, local), `${weekday} ${date}`, date];
  };
  if (step < 12 * hour) {
    const hours = (local: number): string[] => [partsOf(local)[4].slice(0, step < minute ? 8 : 5)];
    return { upper: dates(frame, clock, every(day), days, true), lower: dates(frame, clock, every(step), hours, false) };
  }
  const months = (local: number): string[] => [partsOf(local).slice(2, 4).join(" "), partsOf(local)[2]];
  // Folds narrow the days. Where they have no room for their numbers, only Mondays are named.
  const dayWidth = ((frame.scale * day) / clock.unit) * (frame.axis.length / (frame.axis.to - frame.axis.from));
  const next = every(dayWidth >= 16 ? day : 7 * day * Math.ceil(24 / (7 * dayWidth)));
  return { upper: dates(frame, clock, nextMonth, months, true), lower: dates(frame, clock, next, (local) => days(local).slice(1), dayWidth >= 16) };
}

function numbers(frame: Frame): Tick[] {
  const { axis } = frame;
  const step = roundLength(frame, null, 50 + 8 * axis.to.toFixed(0).length);
  const ticks: Tick[] = [];
  for (let n = Math.ceil(Math.max(axis.from, frame.timeAt(0)) / step); frame.x(n * step) < frame.width; n++) {
    const fold = axis.foldAt(n * step);
    if (fold) n = Math.max(n, Math.ceil(fold[1] / step) - 1);
    else ticks.push({ x: frame.x(n * step), text: frame.x(n * step) < frame.width - 30 ? String(exact(n * step)) : "" });
  }
  return ticks;
}

const monday = 4 * day;
const every = (step: number) => (local: number) => monday + step * (Math.floor((local - monday) / step) + 1);
const nextMonth = (local: number): number => Date.UTC(new Date(local).getUTCFullYear(), new Date(local).getUTCMonth() + 1);

/**
 * Gives each period the first of its names that fits. One that begins in a fold is named after the fold's end.
 * With partial, so is the one that the frame's edge cuts.
 */
function dates(frame: Frame, clock: Clock, next: (local: number) => number, names: (local: number) => string[], partial: boolean): Tick[] {
  const ticks: Tick[] = [];
  let time = Math.max(frame.axis.from, frame.timeAt(0));
  if (!partial) time = reach(clock, time, next(localAt(clock, time) - 1));
  while (frame.x(time) < frame.width) {
    time = frame.axis.foldAt(exact(time))?.[1] ?? time;
    const [x, local] = [frame.x(time), localAt(clock, time)];
    time = reach(clock, time, next(local));
    const room = Math.min(frame.width, frame.x(time)) - x;
    ticks.push({ x, text: names(local).find((name) => 7 * name.length + 6 <= room) ?? "" });
  }
  return ticks;
}
