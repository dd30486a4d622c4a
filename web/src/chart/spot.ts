// What the pointer or the keyboard is at, and where the arrows lead from there.
import type { Frame } from "./axis";
import { hours, stretch } from "./clock";
import { type Bar, isDue, isWork, type Plan, same } from "./plan";
import { barHeight, type Line, lineAt, type Sheet } from "./sheet";

/** A spot is a bar, or without one the name of a line. */
export interface Spot {
  line: Line;
  bar?: Bar;
}

/** A spot that may be of another view or an earlier plan. */
export interface Place {
  line?: { id: string };
  bar?: Bar;
  /** The sheet need not scroll to it, and must not while a pointer is on it. */
  inSight?: boolean;
}

export function locate(sheet: Sheet, { line: old, bar: wanted }: Place): Spot | undefined {
  const own = sheet.lines.find(({ id }) => id === old?.id);
  // A step that needs two people is on two lines, so its own comes first.
  for (const line of wanted ? [own ?? [], sheet.lines].flat() : []) {
    const bar = line.bars.find((each) => wanted && same(each, wanted));
    if (bar) return { line, bar };
  }
  return own && { line: own };
}

/** Finds what lies at a point of the frame. The names are left of it. */
export function spotAt(sheet: Sheet, frame: Frame, x: number, y: number): Spot | undefined {
  const line = y >= 0 && y < frame.height ? lineAt(sheet, y + frame.top) : undefined;
  if (!line || x < 0) return line && { line };
  const within = (slack: number): Bar | undefined => {
    const [from, to] = [frame.timeAt(x - slack), frame.timeAt(x + slack)];
    return line.bars.findLast((bar) => bar.start <= to && bar.end >= from);
  };
  const bar = within(0) ?? within(6);
  return bar && { line, bar };
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Returns where a bar is in the frame. It is cut just outside it, since a bar may be a million pixels long. */
export function boxOf(frame: Frame, line: Line, bar: Bar, shift = 0): Box {
  const [pad, height] = [isDue(bar) ? 7 : 0, barHeight(line)];
  const [left, right] = [frame.x(bar.start) - pad, frame.x(bar.end) + pad].map((x) => Math.max(-20, Math.min(frame.width + 20, x + shift)));
  return { left, top: line.top - frame.top + (line.height - height) / 2, width: Math.max(2, right - left), height };
}

/** Returns the lines of a spot's tip, of which the first is its heading. */
export function tipOf(plan: Plan, { line, bar }: Spot): string[] {
  if (!bar) return (line.order?.tip ?? line.row?.tip ?? line.label).split("\n").filter(Boolean);
  const lines = bar.tip.map((text) => plan.texts[text]);
  if (!isDue(bar)) lines.splice(2, 0, `${stretch(plan.clock, bar.start, bar.end)}, lasts ${hours(plan.clock, bar.work ?? bar.end - bar.start)}`);
  return bar.kind === "operation" && bar.order?.verdict ? [...lines, bar.order.verdict] : lines;
}

/** Returns where the keyboard begins: at the first step in sight. */
export function firstInSight(sheet: Sheet, frame: Frame): Spot | undefined {
  for (const line of sheet.lines) {
    const bar = line.top >= frame.top ? line.bars.find((each) => isWork(each) && frame.shows(each)) : undefined;
    if (bar) return { line, bar };
  }
}

const linesPerKey: Record<string, number | undefined> = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

/** Returns where a key leads, or nothing if it is none that leads anywhere. */
export function walk(sheet: Sheet, frame: Frame, { line, bar }: Spot, key: string): Spot | undefined {
  const bars = line.bars.toSorted((a, b) => a.start - b.start);
  switch (key) {
    case "Home":
      return { line };
    case "End":
      return { line, bar: bars.at(-1) };
    case "ArrowLeft":
      return { line, bar: bar && bars[bars.indexOf(bar) - 1] };
    case "ArrowRight":
      return { line, bar: (bar ? bars[bars.indexOf(bar) + 1] : bars.find((each) => frame.x(each.end) >= 0)) ?? bars.at(-1) };
  }
  const distance = linesPerKey[key];
  if (!distance) return undefined;
  const stops = sheet.lines.filter((each) => each === line || (each.label ? (each.row ?? each.order) : bar && each.bars.length > 0));
  const next = stops[Math.max(0, Math.min(stops.length - 1, stops.indexOf(line) + distance))];
  if (!bar || next === line) return { line: next, bar };
  const { left, width } = boxOf(frame, line, bar);
  return { line: next, bar: nearest(next.bars, frame.timeAt(left + width / 2)) };
}

/** Prefers operations and trips to what lies between them. */
function nearest(bars: Bar[], time: number): Bar | undefined {
  const distance = (bar: Bar): number => Math.max(bar.start - time, time - bar.end, 0);
  return (bars.some(isWork) ? bars.filter(isWork) : bars).toSorted((a, b) => distance(a) - distance(b)).at(0);
}

/** Returns the order's next or previous step of those that the sheet has. From a trip, it is the next trip. */
export function along(sheet: Sheet, bar: Bar, direction: 1 | -1): Spot | undefined {
  const route = direction > 0 ? (bar.order?.route ?? []) : (bar.order?.route.toReversed() ?? []);
  const kind = bar.kind === "trip" ? "trip" : "operation";
  for (const next of route.slice(route.findIndex((each) => same(each, bar)) + 1)) {
    const spot = next.kind === kind ? locate(sheet, { bar: next }) : undefined;
    if (spot) return spot;
  }
}
