// These repeat the JSON of internal/board, and of the answers that it passes on. Times are in the plan's unit.
import type { ChartData } from "../chart/Chart";

export interface Fault {
  place?: string;
  path?: string;
  cause: string;
}

export interface Doubt {
  key: string;
  title: string;
  text: string;
  action: string;
}

export interface Failure {
  faults: Fault[];
  doubt?: Doubt;
  stale?: boolean;
}

export interface Score {
  makespan: number;
  totalTardiness: number;
}

export interface Totals extends Score {
  jobCount: number;
  lateJobCount: number;
}

export interface Search {
  title: string;
  seconds: number;
  limit: number;
  reached: { best?: Score; done: number; of: number } | null;
}

export interface Status {
  revision: number;
  pending: string;
  fault: string;
  search: Search | null;
  answers: number;
}

export interface View extends Status {
  home: string;
  isDraft: boolean;
  undo: string;
  redo: string;
  effect: Effect | null;
  hasProfile: boolean;
  published: Totals | null;
  listed: Resource[] | null;
  plan: Plan | null;
}

export interface Plan extends Totals {
  name: string;
  now: number;
  caveats: string;
  holds: boolean;
  /** This is empty without a clock. */
  zone: string;
  orders: (Order & { why?: string })[];
  resources: Resource[];
  products: string[];
  chart: ChartData;
}

export interface Resource {
  name: string;
  kind: "machine" | "resource" | "vehicle";
  group?: string;
  count: number;
  isFixture: boolean;
}

export interface Order {
  name: string;
  makes?: string;
  due?: number;
  complete?: number;
  tardiness: number;
}

export interface Step {
  job: string;
  step: number;
  title: string;
  state: "open" | "running" | "done";
  machine?: string;
  machines: string[];
  start: number;
  end: number;
  pin?: { machine?: string; start?: number };
}

export interface Story extends Order {
  weight?: number;
  release: number;
  why?: { summary: string; waits: { for: string; time: number }[] | null };
  steps: Step[];
}

export type Change = "new" | "later" | "earlier" | "same" | "finished" | "removed";

export interface OrderChange extends Order {
  change: Change;
  wasComplete?: number;
  by: number;
  newlyLate?: boolean;
  noLongerLate?: boolean;
}

export interface Diff {
  before: Totals;
  after: Totals;
  counts: Partial<Record<Change, number>>;
  orders: OrderChange[] | null;
  steps: { job: string; step: number; machine: string; start: number; text: string }[] | null;
}

export interface Effect {
  done: string;
  diff?: Diff;
}

export interface Answer {
  title: string;
  verdict: string;
  remarks: string[] | null;
  totals: Totals | null;
  effect: Effect | null;
  isBest: boolean;
}

export interface Answers {
  number: number;
  title: string;
  summary: string;
  fault: Failure | null;
  list: Answer[] | null;
}

export interface Period {
  start: number;
  end: number;
  startAt?: string;
  endAt?: string;
}

export interface Calendar {
  name: string;
  shifts: { days: string[]; from: string; to: string }[];
  holidays?: string[];
  overtime?: Period[];
}

/** A machine, a person or a vehicle. It has further fields, which the form passes through. */
export interface Part {
  name: string;
  calendar?: string;
  downtime?: Period[];
  group?: string;
  pausable?: boolean;
  unlimited?: boolean;
  count?: number;
  /** The form alone knows this. */
  isNew?: boolean;
}

export interface Variant {
  name: string;
  addMachines?: { name: string; like: string }[];
  addVehicles?: { like: string; count?: number }[];
  resources?: { name: string; count: number }[];
  overtime?: (Period & { for: string })[];
  remove?: string[];
  scale?: { travel?: number; durations?: number };
}

export interface Plant {
  calendars: Calendar[] | null;
  machines: Part[] | null;
  resources: Part[] | null;
  vehicles: Part[] | null;
}

export interface Choice {
  option: string;
  value: string;
  meaning?: string;
}

export interface Question {
  place: string;
  text: string;
  readings: Choice[];
}

export interface Inspection {
  isManifest: boolean;
  fields: string[] | null;
  unlisted: string[] | null;
  table?: {
    profile: string;
    rows: number;
    columns: { number: number; heading: string; field?: string; unit?: string; why?: string; samples?: string[] }[];
    leftOut?: { why: string; count: number }[];
  };
  totals?: {
    orders: number;
    unplanned?: number;
    steps: number;
    done?: number;
    running?: number;
    unit?: string;
    work: { machine: string; steps: number; all: number; left: number }[] | null;
    firstDue?: string;
    lastDue?: string;
  };
  questions?: Question[];
  faults?: string[];
  notes?: string[];
}

export interface LoadRow {
  name: string;
  kind: "machine" | "group" | "resource" | "fleet";
  group?: string;
  unlimited?: boolean;
  available: number;
  busy: number;
  work: number;
  setup: number;
}

export interface Load {
  periods: { title: string; date?: string }[];
  rows: LoadRow[];
}

export interface Download {
  name: string;
  content: string;
  notes: string[] | null;
}
