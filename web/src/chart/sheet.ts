// The lines of each view, from top to bottom.
import { countWhile, type Frame } from "./axis";
import type { Bar, Order, Plan, Row } from "./plan";

export const views = { machine: "Machine", order: "Order", resource: "Person", vehicle: "Vehicle" };
export type View = keyof typeof views;

export function viewsOf(plan: Plan): View[] {
  return (Object.keys(views) as View[]).filter((view) => view === "order" || plan.rows.some((row) => row.kind === view));
}

/** A line is a row of the plan, a lane of an order, or with neither a heading. */
export interface Line {
  id: string;
  label: string;
  top: number;
  height: number;
  bars: Bar[];
  row?: Row;
  order?: Order;
}

export interface Sheet {
  view: View;
  lines: Line[];
  height: number;
  lineOf: Map<Bar, Line>;
}

type Unplaced = Omit<Line, "top">;

/** Lays out a view. That of the orders has only those with a bar that is wanted. */
export function layOut(plan: Plan, view: View, wanted?: (bar: Bar) => boolean): Sheet {
  const sheet: Sheet = { view, lines: [], height: 0, lineOf: new Map() };
  for (const unplaced of view === "order" ? orderLines(plan, wanted) : rowLines(plan, view)) {
    const line = { ...unplaced, top: sheet.height };
    sheet.lines.push(line);
    sheet.height += line.height;
    for (const bar of line.bars) sheet.lineOf.set(bar, line);
  }
  return sheet;
}

/** The machines have the due dates above them and the vehicles below, so that an order's whole way is there. */
function rowLines(plan: Plan, view: View): Unplaced[] {
  const rows = plan.rows.filter((row) => (view === "machine" ? row.kind !== "resource" : row.kind === view));
  const roomy = rows.filter((row) => !row.thin).length > 20 ? 26 : 34;
  // A furnace or a contractor with very many lanes must not push the other machines out of sight.
  const thin = ({ name }: Row): number => Math.min(7, Math.floor(120 / rows.filter((row) => row.name === name).length));
  return rows.flatMap((row) => {
    const line = { id: row.id, label: row.label ?? "", height: row.thin ? Math.max(3, thin(row)) : row.kind === "due" || row.levels ? 24 : roomy, bars: row.bars, row };
    return row.heading && row.kind !== view ? [{ id: row.heading, label: row.heading, height: 28, bars: [] }, line] : line;
  });
}

/** Orders go by their due dates, so that they keep their lines when a step is moved. */
function orderLines(plan: Plan, wanted: (bar: Bar) => boolean = () => true): Unplaced[] {
  const due = (order: Order): number => order.due?.time ?? Number.MAX_VALUE;
  return plan.orders.filter((order) => order.route.some(wanted)).sort((a, b) => due(a) - due(b)).flatMap(lanesOf);
}

/** Each lot has its own lane, and more where its steps overlap. */
function lanesOf(order: Order): Unplaced[] {
  const lanes: Unplaced[] = [];
  for (const bar of order.route) {
    const own = lanes.filter(({ bars }) => bars[0].lot === bar.lot);
    const free = own.find(({ bars }) => bars[bars.length - 1].end <= bar.start);
    if (free) free.bars.push(bar);
    else lanes.push({ id: `order ${lanes.length} ${order.name}`, label: own.length ? "" : order.label + (bar.lot ?? ""), height: 28, bars: [bar], order });
  }
  return lanes;
}

const linesAbove = ({ lines }: Sheet, y: number): number => countWhile(lines.length, (i) => lines[i].top + lines[i].height <= y);

export const linesIn = (sheet: Sheet, frame: Frame): Line[] => sheet.lines.slice(linesAbove(sheet, frame.top), linesAbove(sheet, frame.top + frame.height) + 1);

export const lineAt = (sheet: Sheet, y: number): Line | undefined => sheet.lines.at(linesAbove(sheet, y));

/** Is the height of an operation on a line. */
export const barHeight = (line: Line): number => (line.height > 30 ? 24 : line.height > 10 ? 20 : line.height - 1);
