// What stands out: the followed order, what is searched for, and the highlight that is chosen.
import { type Bar, isDue, type Order, type Plan, type Row } from "./plan";

export const highlights = {
  late: { name: "Late", key: "L", hint: "Show the late orders", has: (bar: Bar) => bar.order?.late !== undefined },
  changed: { name: "Changes", key: "D", hint: "Show what has changed", has: (bar: Bar) => bar.changed === true },
  critical: { name: "Critical path", key: "C", hint: "Show what sets the plan's end", has: (bar: Bar) => bar.critical === true },
};
export type Highlight = keyof typeof highlights;

export const highlightsOf = (plan: Plan): Highlight[] => (Object.keys(highlights) as Highlight[]).filter((name) => plan.bars.some(highlights[name].has));

export interface Found {
  rows: Row[];
  orders: Order[];
  has(this: void, bar: Bar): boolean;
}

/** Finds rows by name, and orders by name or product. A name that is typed in full comes first. */
export function search(plan: Plan, query: string): Found | undefined {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return undefined;
  const fits = (text = ""): boolean => text.toLowerCase().includes(wanted);
  const whole = ({ label }: { label?: string }): number => Number(label?.toLowerCase() === wanted);
  const rows = plan.rows.filter((row) => row.kind !== "due" && !row.levels && fits(row.label)).sort((a, b) => whole(b) - whole(a));
  const orders = plan.orders.filter((order) => order.route.length > 0 && (fits(order.label) || fits(order.makes))).sort((a, b) => whole(b) - whole(a));
  const [names, chosen] = [new Set(rows.map((row) => row.name)), new Set<Order | undefined>(orders)];
  return { rows, orders, has: (bar) => chosen.has(bar.order) || (!isDue(bar) && names.has(bar.row.name)) };
}

/** Returns the test that a bar has to pass for both the search and the highlight, or nothing without either. */
export function filterOf(found?: Found, highlight?: Highlight): ((bar: Bar) => boolean) | undefined {
  const has = highlight && highlights[highlight].has;
  return found && has ? (bar) => found.has(bar) && has(bar) : (found?.has ?? has);
}

export interface Look {
  followed?: Order;
  /** Where it is set, the other bars keep only a share of their strength. Beside a followed order they can still be read. */
  lit?: (bar: Bar) => boolean;
  strength: number;
  /** These pairs are joined: as one that follows the other, or as part and assembly. */
  trail: [Bar, Bar][];
  links: [Bar, Bar][];
}

const pairs = (bars: Bar[]): [Bar, Bar][] => bars.slice(1).map((bar, i) => [bars[i], bar]);

export function lookOf(plan: Plan, followed: Order | undefined, filter: Look["lit"], highlight?: Highlight): Look {
  const critical = highlight === "critical" ? plan.bars.filter((bar) => bar.critical && bar.row.kind !== "resource") : [];
  const trail = pairs(critical.sort((a, b) => a.start - b.start || a.end - b.end));
  const strength = filter ? 0.22 : 0.42;
  if (!followed) return { lit: filter, strength, trail, links: plan.allLinks && !filter ? plan.links : [] };
  const links = plan.links.filter((link) => link.some((bar) => bar.order === followed));
  const related = new Set<Order | undefined>([followed, ...links.flat().map((bar) => bar.order)]);
  trail.push(...pairs(followed.route).filter(([a, b]) => a.lot === b.lot));
  return { followed, lit: (bar) => related.has(bar.order) || filter?.(bar) === true, strength, trail, links };
}
