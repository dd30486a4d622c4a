// Paints the bars that are in sight, and all that lies behind and between them.
import type { Frame } from "./axis";
import { moment } from "./clock";
import type { Look } from "./look";
import { type Bar, isDue, type Order, placeOf, type Plan, type Row } from "./plan";
import { draw, faint, Pen } from "./shapes";
import { barHeight, type Line, linesIn, type Sheet } from "./sheet";
import type { Theme } from "./theme";
import type { Ticks } from "./ticks";

export interface Scene {
  plan: Plan;
  sheet: Sheet;
  frame: Frame;
  theme: Theme;
  look: Look;
  /** These machines can do the step that is being moved. */
  targets?: Row[];
}

export const isTarget = ({ targets }: Scene, { row }: Line): boolean => row?.kind === "machine" && targets?.some(({ name }) => name === row.name) === true;

export function paint(canvas: HTMLCanvasElement, scene: Scene, ticks: Ticks): void {
  const { sheet, frame, theme, look } = scene;
  const pen = new Pen(canvas, theme, frame.width, frame.height, frame.left, frame.top);
  const lines = linesIn(sheet, frame);
  for (const line of lines) paintGround(pen, scene, line);
  paintGrid(pen, scene, ticks);
  for (const line of lines) {
    if (line.order) paintOrder(pen, scene, line, line.order);
    if (line.row?.levels) paintLevels(pen, scene, line, line.row.levels);
    paintBars(pen, scene, line);
    if (line.order?.due && line.label) draw(pen, "due", frame.x(line.order.due.time), middleOf(frame, line) - 9, 0, 0, line.order.late ? theme.bad : theme.muted);
  }
  paintJoins(pen, scene, look.trail.filter(([a, b]) => sheet.view !== "order" || a.order !== b.order), theme.muted);
  paintJoins(pen, scene, look.links, theme.accent);
  paintMoments(pen, scene);
}

const middleOf = (frame: Frame, line: Line): number => line.top + line.height / 2 - frame.top;

/** Returns the left edge and the width of a stretch, cut just outside the frame. */
function across(frame: Frame, start: number, end: number): [x: number, width: number] {
  const left = Math.max(-10, frame.x(start));
  return [left, Math.min(frame.width + 10, frame.x(end)) - left];
}

function paintGround(pen: Pen, scene: Scene, line: Line): void {
  const { plan, frame, theme, look } = scene;
  const y = middleOf(frame, line);
  if (isTarget(scene, line) || (line.order && line.order === look.followed)) pen.box(theme["accent-soft"], 0, y, frame.width, line.height);
  for (const [start, end] of line.row?.calendar === undefined ? [] : plan.calendars[line.row.calendar]) {
    const [x, width] = across(frame, start, end);
    if (width >= 1) draw(pen, "closed", x, y, width, line.height, "");
  }
  if (line.label && line.top > 0) faint(pen, 0.6, () => pen.box(theme.line, 0, y - line.height / 2 + 0.5, frame.width, 1));
}

function paintGrid(pen: Pen, { plan, frame, theme, look }: Scene, ticks: Ticks): void {
  const band = (colour: string, x: number, width: number): void => pen.box(colour, x, frame.height / 2, width, frame.height);
  faint(pen, 0.6, () => ticks.lower.forEach(({ x }) => band(theme.line, x, 1)));
  faint(pen, 0.45, () => ticks.upper.slice(1).forEach(({ x }) => band(theme.edge, x, 1)));
  // Folds that are close together would hide the bars.
  if (frame.axis.length * frame.scale > 40 * frame.axis.folds.length) {
    for (const [start] of frame.axis.folds) if (frame.shows({ start, end: start })) rule(pen, frame, theme.edge, start, [1, 3]);
  }
  const shade = (colour: string, start: number, end: number): void => {
    const [x, width] = across(frame, start, end);
    if (width > 0) faint(pen, 0.07, () => band(colour, x, width));
  };
  if (plan.present) shade(theme.accent, -Infinity, plan.present.time);
  if (look.followed?.late && look.followed.due) shade(theme.bad, look.followed.due.time, look.followed.completion);
}

function rule(pen: Pen, frame: Frame, colour: string, time: number, dashes: number[], width = 1): void {
  const x = pen.sharp(frame.x(time)) + width / 2;
  Object.assign(pen.context, { strokeStyle: colour, lineWidth: width }).setLineDash(dashes);
  pen.context.stroke(new Path2D(`M${x} 0V${frame.height}`));
  pen.context.setLineDash([]);
}

function paintMoments(pen: Pen, { plan, frame, theme, look: { followed } }: Scene): void {
  rule(pen, frame, theme.edge, plan.end.time, []);
  if (plan.present) rule(pen, frame, theme.accent, plan.present.time, [5, 3], 2);
  if (followed?.due) rule(pen, frame, followed.late ? theme.bad : theme.ink, followed.due.time, [2, 3], 2);
}

/** Paints what lies behind an order's bars: the waits between them, and the time by which it is late. If they are out of sight, it tells where. */
function paintOrder(pen: Pen, { plan, frame, theme }: Scene, line: Line, { due, late, completion }: Order): void {
  const [y, start, end] = [middleOf(frame, line), line.bars[0].start, line.bars[line.bars.length - 1].end];
  const [lateX, lateWidth] = across(frame, due?.time ?? completion, completion);
  if (late && lateWidth > 0) pen.box(theme["bad-soft"], lateX, y, lateWidth, line.height - 2);
  const [x, width] = across(frame, start, end);
  if (width > 0) pen.box(theme.edge, x, y, width, 1);
  if (!line.label || frame.shows({ start, end })) return;
  const hint = x > 0 ? `starts ${moment(plan.clock, start)} →` : `← ends ${moment(plan.clock, end)}`;
  const room = pen.measure(hint) + 12;
  pen.label(theme.muted, x > 0 ? frame.width - room : 0, y, room, [hint]);
}

function paintLevels(pen: Pen, { plan, frame, theme }: Scene, line: Line, levels: [number, number][]): void {
  const [bottom, area] = [middleOf(frame, line) + barHeight(line) / 2, new Path2D()];
  const first = Math.max(0, levels.findLastIndex(([time]) => frame.x(time) <= 0));
  let [x, y] = [frame.x(levels[first][0]), bottom];
  area.moveTo(x, y);
  for (let i = first; i < levels.length && x <= frame.width; i++) {
    [x, y] = [frame.x(levels[i][0]), bottom - barHeight(line) * levels[i][1]];
    area.lineTo(x, y);
  }
  x = Math.max(x, frame.x(plan.end.time));
  area.lineTo(x, y);
  area.lineTo(x, bottom);
  faint(pen, 0.35, () => Object.assign(pen.context, { fillStyle: theme.good }).fill(area));
}

function paintBars(pen: Pen, scene: Scene, line: Line): void {
  const { frame, look, targets } = scene;
  const [first, last] = [frame.timeAt(-100), frame.timeAt(frame.width + 10)];
  // Of the many bars that may share a pixel, one is painted.
  let painted = -Infinity;
  line.bars.forEach((bar, i) => {
    if (bar.end < first || bar.start > last) return;
    const [left, right] = [frame.x(bar.start), frame.x(bar.end)];
    const lit = look.lit?.(bar);
    if (right - left < 1 && !lit && !isDue(bar) && (Math.round(left) <= painted || (bar.kind !== "operation" && bar.kind !== "trip"))) return;
    if (bar.order) painted = Math.max(Math.round(left), Math.round(right) - 1);
    pen.context.globalAlpha = lit === false && !targets && bar.kind !== "downtime" ? look.strength : 1;
    if (isDue(bar)) paintDue(pen, scene, line, bar, line.bars.at(i + 1));
    else paintBar(pen, scene, line, bar, right - left);
  });
  pen.context.globalAlpha = 1;
}

function paintDue(pen: Pen, { frame, theme }: Scene, line: Line, bar: Bar, next?: Bar): void {
  const [x, y, ink] = [frame.x(bar.start), middleOf(frame, line), bar.row.late ? theme.bad : theme.muted];
  draw(pen, bar.kind, x, y, 0, 0, ink);
  pen.label(ink, x + 3, y, (next ? frame.x(next.start) : frame.width) - x - 10, bar.labels ?? []);
}

function paintBar(pen: Pen, scene: Scene, line: Line, bar: Bar, length: number): void {
  const { frame, theme, look } = scene;
  const [y, height, shade] = [middleOf(frame, line), barHeight(line), theme.shades[bar.order?.shade ?? 0]];
  const followed = bar.order !== undefined && bar.order === look.followed;
  const [fill, ink] = followed ? [shade.fill, shade.ink] : [shade.tint, theme.ink];
  let [labelX, room] = [0, 0];
  for (const piece of length < 3 || !bar.pieces ? [bar] : bar.pieces) {
    const [x, whole] = across(frame, piece.start, piece.end);
    if (whole < 0 || (piece !== bar && whole < 0.3)) continue;
    // A gap parts it from its neighbour, if it can spare one.
    const width = piece.end === bar.end && whole >= 4 && bar.order ? whole - 1 : whole;
    if (followed && piece.kind === "operation") pen.box(theme.ink, x - 1, y, width + 2, height + 2, 4);
    draw(pen, piece.kind, x, y, width, piece.kind === "load" ? line.height : height, fill);
    if (bar.kind === "operation" && piece.kind !== "pause") {
      if (bar.order?.late && !line.order) draw(pen, "late", x, y, width, height, fill);
      if (bar.changed) draw(pen, "changed", x, y, width, height, fill);
    }
    const inSight = Math.min(frame.width, x + width) - Math.max(0, x);
    if (piece.kind === bar.kind && inSight > room) [labelX, room] = [Math.max(0, x), inSight];
  }
  if (height < 12) return;
  pen.context.globalAlpha = Math.min(1, 1.6 * pen.context.globalAlpha);
  if (bar.running || bar.pinned) {
    draw(pen, bar.running ? "running" : "pinned", room > 0 ? labelX : frame.x(bar.start), y, room, height, ink);
    [labelX, room] = [labelX + 10, room - 10];
  }
  if (room >= 14 && bar.order) pen.label(ink, labelX, y, room, labelsOf(scene, bar, bar.order));
}

/** Lists what a bar may say, the longest first. On an order's own line, that is where the step is done. */
function labelsOf({ plan, sheet }: Scene, bar: Bar, { label, code, makes }: Order): string[] {
  if (sheet.view === "order") return [placeOf(plan, bar), bar.row.label ?? ""];
  if (bar.kind !== "operation" && bar.kind !== "trip" && bar.kind !== "hold") return [];
  const lot = bar.lot ?? "";
  const names = [label + lot, code + lot, code];
  return !label.includes(makes) && !lot && bar.kind === "operation" ? [`${label} · ${makes}`, ...names] : names;
}

function paintJoins(pen: Pen, { sheet, frame }: Scene, pairs: [Bar, Bar][], colour: string): void {
  for (const [from, to] of pairs) {
    const [a, b, start] = [sheet.lineOf.get(from), sheet.lineOf.get(to), Math.min(from.end, to.start)];
    if (!a || !b || !frame.shows({ start, end: to.start }) || (a === b && frame.x(to.start) - frame.x(start) < 3)) continue;
    pen.join(colour, frame.x(start), middleOf(frame, a), frame.x(to.start), middleOf(frame, b));
  }
}
