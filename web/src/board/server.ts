// What the tab knows of the server, and the calls that change it.
import { batch, computed, signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { Doubt, Failure, Fault, Status, View } from "./types";

/** The server has the same limit. */
const maxUpload = 32 << 20;

export const view = signal<View | null>(null);
export const status = signal<Status | null>(null);
/** Whether the server has stopped answering. */
export const isLost = signal(false);
/** The changes that are on their way. */
export const underWay = signal(0);
export const isSearching = computed(() => Boolean(status.value?.search));
/** A doubt that waits for the planner's word. */
export const doubt = signal<(Doubt & { settle: (agreed: boolean) => void }) | null>(null);

export class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.faults.map((fault) => fault.cause).join("\n"));
  }
}

export const faultsOf = (error: unknown): Fault[] => (error instanceof Refusal ? error.failure.faults : [{ cause: String(error) }]);
const refusal = (cause: string): Refusal => new Refusal({ faults: [{ cause }] });

export type Files = Partial<Record<"file" | "plant", File | null>>;

export async function call<T>(name: string, request: object = {}, files: Files = {}, consent: string[] = [], revision = 0): Promise<T> {
  const body = new FormData();
  body.set("call", JSON.stringify({ request, revision, consent }));
  for (const [field, file] of Object.entries(files)) {
    if (file && file.size > maxUpload) throw refusal(`${file.name} is larger than the board's limit of ${maxUpload >> 20} MiB.`);
    if (file) body.set(field, file);
  }
  const response = await fetch(`api/${name}`, { method: "POST", body }).catch(() => null);
  if (response?.ok) return (await response.json()) as T;
  if (response?.status === 422) throw new Refusal((await response.json()) as Failure);
  throw refusal("The board does not answer, so nothing was done.");
}

/** Answers may cross on their way, so an older revision is dropped. */
function show(next: View): void {
  batch(() => {
    if (next.revision > (view.value?.revision ?? -1)) view.value = next;
    status.value = next;
  });
}

export async function refresh(): Promise<void> {
  const next = await call<Status>("status");
  if (underWay.value > 0) return;
  if (next.revision !== view.value?.revision) show(await call<View>("view"));
  else if (JSON.stringify(next) !== JSON.stringify(status.value)) status.value = next;
}

/** Keeps the tab up to date with other tabs, the files and the cluster. */
export async function follow(): Promise<never> {
  for (;;) {
    isLost.value = await refresh().then(() => false, () => true);
    await new Promise((wake) => setTimeout(wake, isSearching.value ? 200 : 1000));
  }
}

async function send(name: string, request: object, files: Files, revision: number, consent: string[] = []): Promise<boolean> {
  try {
    show(await call<View>(name, request, files, consent, revision));
    return true;
  } catch (error) {
    const failure = error instanceof Refusal ? error.failure : undefined;
    const asked = failure?.doubt;
    if (failure?.stale) show(await call<View>("view"));
    if (!asked) throw error;
    const agreed = await new Promise<boolean>((settle) => (doubt.value = { ...asked, settle }));
    doubt.value = null;
    return agreed && send(name, request, files, revision, [...consent, asked.key]);
  }
}

let queue: Promise<unknown> = Promise.resolve();

/** Changes the draft, after the changes before it. The result is false if the planner has backed out. Seen is the revision that it was meant for. */
export function act(name: string, request: object = {}, files: Files = {}, seen?: number): Promise<boolean> {
  underWay.value++;
  const result = queue.then(() => send(name, request, files, seen ?? view.value?.revision ?? 0)).finally(() => underWay.value--);
  queue = result.catch(() => null);
  return result;
}

export interface Loaded<T> {
  value?: T;
  faults?: Fault[];
  isLoading: boolean;
}

/** Asks again whenever one of the keys changes, and keeps the last value meanwhile. */
export function useLoaded<T>(load: () => Promise<T>, keys: unknown[]): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({ isLoading: true });
  useEffect(() => {
    let isWanted = true;
    setLoaded((last) => ({ ...last, isLoading: true }));
    load().then(
      (value) => isWanted && setLoaded({ value, isLoading: false }),
      (error: unknown) => isWanted && setLoaded({ faults: faultsOf(error), isLoading: false }),
    );
    return () => (isWanted = false);
  }, keys);
  return loaded;
}

/** Reads something of the revision that the tab shows. */
export const useReading = <T>(name: string, request: object = {}): Loaded<T> =>
  useLoaded(() => call<T>(name, request), [name, JSON.stringify(request), view.value?.revision]);
