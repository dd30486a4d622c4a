import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { isTarget, paint, type Scene } from "./paint";
import type { Plan } from "./plan";
import { type Line, linesIn, views } from "./sheet";
import { type Tick, ticksOf } from "./ticks";

/** The room around the bars, in pixels: for the names, the axis and the flags. */
export interface Border {
  left: number;
  top: number;
  bottom: number;
}

const narrowNames = 104;

/** The names have the same room in every view, so that the times stay where they are. */
export function borderOf(plan: Plan, width: number): Border {
  const longest = [...plan.rows, ...plan.orders].reduce((most, { label = "" }) => Math.max(most, label.length), 0);
  return { left: width < 620 ? narrowNames : Math.min(Math.round(width / 3.5), 136 + 7 * Math.min(longest, 24)), top: plan.clock ? 42 : 28, bottom: 24 };
}

interface Props {
  scene: Scene;
  border: Border;
  /** With it, the machines' names are buttons. */
  opensRows?: boolean;
  /** This line's name has the keyboard's ring. */
  focused?: Line;
  /** These lie over the bars. */
  children?: ComponentChildren;
}

/** Shows what a frame has in sight, on the screen or on a sheet of paper. */
export function Picture({ scene, border, opensRows, focused, children }: Props): VNode {
  const { plan, sheet, frame, theme, look, targets } = scene;
  const canvas = useRef<HTMLCanvasElement>(null);
  const ticks = useMemo(() => ticksOf(frame, plan.clock), [frame, plan]);
  useLayoutEffect(() => paint(canvas.current!, scene, ticks), [sheet, frame, theme, look, targets]);
  const grid = `${border.top}px ${frame.height}px ${border.bottom}px / ${border.left}px ${frame.width}px`;
  return (
    <div class={border.left === narrowNames ? "chart-picture chart-narrow" : "chart-picture"} style={{ gridTemplate: grid }}>
      <div class="chart-corner" aria-hidden="true">{views[sheet.view]}<span>{sheet.view !== "order" && "busy"}</span></div>
      <div class="chart-axis" aria-hidden="true">
        <Tier name="chart-upper" ticks={ticks.upper} />
        <Tier name="chart-lower" ticks={ticks.lower} />
      </div>
      <div class="chart-names">
        <div style={{ translate: `0 ${-frame.top}px` }}>
          {linesIn(sheet, frame).map((line) => line.label && (
            <Name key={line.id} line={line} opens={opensRows} focused={line === focused} lit={isTarget(scene, line) || (line.order && line.order === look.followed)} />
          ))}
        </div>
      </div>
      <div class="chart-bars"><canvas ref={canvas} aria-hidden="true" />{children}</div>
      <Flags scene={scene} />
    </div>
  );
}

function Tier({ name, ticks }: { name: string; ticks: Tick[] }): VNode {
  return <div class={name}>{ticks.map(({ x, text }) => text && <span style={{ left: `${Math.round(x)}px` }}>{text}</span>)}</div>;
}

/** Names the lines of the due date, of now and of the end. Where two names would meet, the first stays. */
function Flags({ scene: { plan, frame, look: { followed } } }: { scene: Scene }): VNode {
  const due = followed?.due && { time: followed.due.time, label: `due ${followed.due.label}` };
  const placed: { name: string; label: string; left: number; width: number }[] = [];
  for (const [name, flag] of [[followed?.late ? "chart-due chart-late" : "chart-due", due], ["chart-present", plan.present], ["chart-end", plan.end]] as const) {
    if (!flag || !frame.shows({ start: flag.time, end: flag.time })) continue;
    const width = 7 * flag.label.length;
    const left = Math.max(0, Math.min(frame.width - width - 6, Math.round(frame.x(flag.time) - width / 2)));
    if (placed.every((other) => left >= other.left + other.width || other.left >= left + width)) placed.push({ name, label: flag.label, left, width });
  }
  return <div class="chart-flags">{placed.map(({ name, label, left, width }) => <span class={name} style={{ left: `${left}px`, width: `${width}px` }}>{label}</span>)}</div>;
}

function Name({ line, opens, focused, lit }: { line: Line; opens?: boolean; focused: boolean; lit?: boolean }): VNode {
  const { row, order, label } = line;
  const kind = row?.kind === "due" || row?.levels ? "chart-minor" : !row && !order && "chart-heading";
  const classes = ["chart-name", kind, (row?.late ?? order?.late) && "chart-late", lit && "chart-lit", focused && "chart-cursor"];
  return (
    <div class={classes.filter(Boolean).join(" ")} style={{ top: `${line.top}px`, height: `${line.height}px` }}>
      {opens && row?.kind === "machine" ? <button type="button" tabIndex={-1}>{label}</button> : <b>{label}</b>}
      {order && <small>{order.late ?? order.makes}</small>}
      {row?.busy && (
        <small>
          <i class="chart-meter">{[row.working, row.preparing].map((share = 0) => <i style={{ width: `${100 * share}%` }} />)}</i>
          <span>{row.busy}</span>
        </small>
      )}
    </div>
  );
}
