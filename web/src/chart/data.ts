// What gantt.NewData sends, where the fields are explained.
import type { Clock } from "./clock";

export type Span = [start: number, end: number];

export type Kind =
  | "operation" | "pause" | "setup" | "changeover" | "load" | "blocked" | "hold" | "trip"
  | "handling" | "empty" | "charge" | "level" | "downtime" | "closed" | "due" | "beyond";

export interface ChartData {
  clock: Clock | null;
  from: number;
  to: number;
  earliest: number;
  folds: Span[];
  folded: boolean;
  present: Flag | null;
  end: Flag;
  palette: { fill: string; ink: string }[];
  kinds?: { class: Kind; name: string }[];
  orders: OrderData[];
  rows: RowData[];
  links: [from: number, to: number][];
  allLinks: boolean;
  texts: string[];
  calendars: Span[][];
  choices: string[][];
}

export interface Flag {
  time: number;
  label: string;
}

export interface OrderData {
  name: string;
  label: string;
  code: string;
  makes: string;
  shade: number;
  due?: Flag;
  completion: number;
  late?: string;
  tip: string;
  verdict?: string;
}

export interface RowData {
  kind: "due" | "machine" | "resource" | "vehicle";
  name: string;
  label?: string;
  heading?: string;
  tip?: string;
  busy?: string;
  working?: number;
  preparing?: number;
  thin?: boolean;
  late?: boolean;
  calendar?: number;
  levels?: [time: number, share: number][];
  bars?: BarData[];
}

export interface Piece {
  kind: Kind;
  start: number;
  end: number;
}

export interface BarData extends Piece {
  pieces?: Piece[];
  work?: number;
  order?: number;
  lot?: string;
  step?: number;
  tip: number[];
  labels?: string[];
  choice?: number;
  changed?: boolean;
  critical?: boolean;
  pinned?: boolean;
  running?: boolean;
}
