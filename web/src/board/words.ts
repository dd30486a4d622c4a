// Times and counts as a planner reads them, always in the plant's zone.
import * as clock from "../chart/clock";
import { view } from "./server";
import type { Order } from "./types";

const present = (): clock.Clock | null => view.value?.plan?.chart.clock ?? null;

export const isDated = (): boolean => present() !== null;
export const moment = (time: number): string => clock.moment(present(), time);
export const length = (time: number): string => clock.length(present(), Math.abs(time));
export function hours(time: number): string {
  const minute = clock.minute / (present()?.unit ?? clock.minute);
  return clock.hours(present(), isDated() && time > minute ? Math.round(time / minute) * minute : time);
}
/** The value of a field for a time. */
export const typed = (time: number): string => (isDated() ? clock.toLocal(present(), time) : String(time));

/** Midnight belongs to the day that it ends: work that is due on Friday must not read as due on Saturday. */
export const deadline = (time: number): string => (typed(time).endsWith("T00:00") ? moment(time - clock.minute / (present()?.unit ?? 1)).replace(/\d\d:\d\d(:\d\d)?/, "24:00") : moment(time));

export const count = (n: number, thing: string): string => `${n.toLocaleString("en")} ${thing}${n === 1 ? "" : "s"}`;
/** The name of a file keeps its case. */
export const sentence = (text: string): string => text.replace(/^[a-z](?![^ ]*[./]\w)/, (letter) => letter.toUpperCase());

export function outcome(order: Order): string {
  if (order.complete === undefined) return "finished";
  if (order.due === undefined) return "no due date";
  return order.tardiness > 0 ? `${length(order.tardiness)} late` : "on time";
}

/** Moves a date such as 2027-03-22 on by whole days. */
export const addDays = (date: string, days: number): string => new Date(Date.parse(date.slice(0, 10)) + days * 864e5).toISOString().slice(0, 10);

/** This computer's time, in a zone, as a field holds it. */
export const wallClock = (timeZone: string): string =>
  new Date().toLocaleString("sv", { timeZone, dateStyle: "short", timeStyle: "short" }).replace(" ", "T");

/** The real time while the plan covers it, and else the plan's own present. */
export function likelyNow(): string {
  const plan = view.value?.plan;
  if (!plan) return "";
  const [own, real] = [typed(plan.now), plan.zone ? wallClock(plan.zone) : ""];
  return own < real && real < addDays(typed(plan.makespan), 14) ? real : own;
}

/** Gives "lathe (2)", or the first such name that is not taken. */
export const nameLike = (name: string, taken: string[], n = 2): string => (taken.includes(`${name} (${n})`) ? nameLike(name, taken, n + 1) : `${name} (${n})`);
