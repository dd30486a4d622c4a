// The data as objects that point at each other.
import type { BarData, ChartData, OrderData, RowData } from "./data";
import type { Selection } from "./props";

export interface Order extends OrderData {
  /** The operations and trips that are left, lot by lot. */
  route: Bar[];
}

export interface Row extends Omit<RowData, "bars"> {
  /** It is the same in the next plan. */
  id: string;
  /** Those that lie behind others come first. */
  bars: Bar[];
}

export interface Bar extends Omit<BarData, "order"> {
  row: Row;
  order?: Order;
}

export interface Plan extends Omit<ChartData, "orders" | "rows" | "links"> {
  orders: Order[];
  rows: Row[];
  bars: Bar[];
  /** Each leads from a part to its assembly. */
  links: [from: Bar, to: Bar][];
}

export function read(data: ChartData): Plan {
  const orders = data.orders.map((order): Order => ({ ...order, route: [] }));
  const bars: Bar[] = [];
  let lane = 0;
  const rows = data.rows.map((sent) => {
    lane = sent.label && !sent.levels ? 0 : lane + 1;
    const row: Row = { ...sent, id: `${sent.kind} ${lane} ${sent.name}`, bars: [] };
    for (const each of sent.bars ?? []) {
      const bar: Bar = { ...each, row, order: each.order === undefined ? undefined : orders[each.order] };
      row.bars.push(bar);
      bars.push(bar);
      if (isWork(bar) && row.kind !== "resource") bar.order?.route.push(bar);
    }
    return row;
  });
  const lotNumber = (bar: Bar): number => Number(bar.lot?.slice(1) ?? 0);
  // A trip has the number of the step that it leads to.
  const place = (bar: Bar): number => 2 * (bar.step ?? 0) - Number(bar.kind === "trip");
  for (const { route } of orders) route.sort((a, b) => lotNumber(a) - lotNumber(b) || place(a) - place(b));
  return { ...data, orders, rows, bars, links: data.links.map(([from, to]) => [bars[from], bars[to]]) };
}

export const isWork = (bar: Bar): boolean => bar.kind === "operation" || bar.kind === "trip";
export const isDue = (bar: Bar): boolean => bar.row.kind === "due";

/** Names the bar's order, or its lot. */
export const jobOf = (bar: Bar): string => (bar.order?.name ?? "") + (bar.lot ?? "");

/** Names the bar's machine, or a trip's vehicle and way. */
export const placeOf = (plan: Plan, bar: Bar): string => plan.texts[bar.tip[1]];

/** Tells whether two bars stand for the same, on any rows and in any plans. */
export function same(a: Bar, b: Bar): boolean {
  return a.kind === b.kind && a.step === b.step && (a.step ? jobOf(a) === jobOf(b) : a.start === b.start && a.row.name === b.row.name);
}

export function selectionOf(bar: Bar): Selection | null {
  if (!bar.order) return null;
  return bar.kind === "operation" && bar.step ? { order: bar.order.name, step: { job: jobOf(bar), step: bar.step } } : { order: bar.order.name };
}

/** Returns the bar at which an order is shown: that of its first operation. */
export const firstOf = (order: Order): Bar | undefined => order.route.find((bar) => bar.kind === "operation") ?? order.route[0];
