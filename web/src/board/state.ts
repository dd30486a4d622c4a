// What belongs to this tab alone.
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Selection } from "../chart/props";
import { act, faultsOf } from "./server";
import type { Fault } from "./types";

export const page = signal(location.hash.slice(1));
addEventListener("hashchange", () => (page.value = location.hash.slice(1)));

export const selection = signal<Selection | null>(null);
export const dialog = signal<ComponentChildren>(null);
/** Why something that has no form of its own was not done. */
export const trouble = signal<Fault[] | null>(null);

export function go(to: string): void {
  location.hash = page.value = to;
}

export function showOrder(order: string): void {
  selection.value = { order };
  go("plan");
}

/** Acts for a button, a key or a drag. */
export function perform(name: string, request: object = {}, then?: () => void): void {
  trouble.value = null;
  act(name, request).then((done) => done && then?.(), (error: unknown) => (trouble.value = faultsOf(error)));
}
