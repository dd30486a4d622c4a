// An operation on its way to another time or machine.
import type { Frame } from "./axis";
import { exact, length, localAt, moment } from "./clock";
import { type Bar, type Plan, type Row, same } from "./plan";
import { lineAt, type Sheet } from "./sheet";
import { roundLength } from "./ticks";

export interface Moving {
  /** It is the bar on its machine's row, also if it was taken from a person's. */
  bar: Bar;
  /** These can do it, and machine is one of them. */
  machines: Row[];
  machine: Row;
  start: number;
  /** It is held over this machine, which cannot do it. */
  unfit?: string;
}

/** Returns nothing for a bar that cannot be moved. */
export function pickUp(plan: Plan, taken?: Bar): Moving | undefined {
  const bar = taken?.order?.route.find((each) => same(each, taken));
  if (bar?.choice === undefined) return undefined;
  const names = plan.choices[bar.choice];
  const machines = plan.rows.filter((row) => row.kind === "machine" && row.label && names.includes(row.name));
  return { bar, machines, machine: machines.find(({ name }) => name === bar.row.name) ?? bar.row, start: bar.start };
}

export const hasMoved = ({ bar, machine, start, unfit }: Moving): boolean => unfit === undefined && (start !== bar.start || machine.name !== bar.row.name);

/** Rounds a time on the wall clock to a length that the zoom lets one tell apart. */
function snap(plan: Plan, frame: Frame, time: number, round: (steps: number) => number): number {
  const step = roundLength(frame, plan.clock, 8);
  const [shown, unit] = plan.clock ? [localAt(plan.clock, time), plan.clock.unit] : [time, 1];
  return exact(time + (round(shown / step) * step - shown) / unit);
}

/** Keeps a start between now and the chart's end, and out of folded time. */
function allowed(plan: Plan, frame: Frame, start: number): number {
  const time = Math.max(plan.earliest, Math.min(plan.to, start));
  return frame.axis.foldAt(time)?.[1] ?? time;
}

/** Moves the operation's start to a point of the frame. Over a machine that cannot do it, it stays on the last that could, and is not dropped. */
export function dragTo(plan: Plan, sheet: Sheet, frame: Frame, moving: Moving, x: number, y: number): Moving {
  const row = lineAt(sheet, y + frame.top)?.row;
  const machine = moving.machines.find(({ kind, name }) => kind === row?.kind && name === row.name) ?? moving.machine;
  // A hand that means only another machine still shakes a little.
  const still = Math.abs(x - frame.x(moving.bar.start)) < 5;
  const unfit = row?.kind === "machine" && row.name !== machine.name ? row.name : undefined;
  return { ...moving, machine, unfit, start: still ? moving.bar.start : allowed(plan, frame, snap(plan, frame, frame.timeAt(x), Math.round)) };
}

/** Moves the operation by an arrow key. */
export function nudge(plan: Plan, frame: Frame, moving: Moving, key: string): Moving {
  const { machines, machine, start } = moving;
  const earlier = (time: number): number => snap(plan, frame, time, (steps) => Math.ceil(steps - 1e-6) - 1);
  switch (key) {
    case "ArrowRight":
      return { ...moving, start: allowed(plan, frame, snap(plan, frame, start, (steps) => Math.floor(steps + 1e-6) + 1)) };
    case "ArrowLeft":
      return { ...moving, start: allowed(plan, frame, earlier(frame.axis.foldAt(earlier(start))?.[0] ?? start)) };
    default:
      return { ...moving, machine: machines[machines.indexOf(machine) + (key === "ArrowUp" ? -1 : 1)] ?? machine };
  }
}

export function tipOfMove(plan: Plan, { bar, machine, start, unfit }: Moving): string[] {
  if (unfit !== undefined) return [`${unfit} cannot do this step`];
  const shift = exact(start - bar.start);
  const change = shift === 0 ? "at the same time" : `${length(plan.clock, Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}`;
  return [`${moment(plan.clock, start)} on ${machine.label ?? machine.name}`, change];
}
