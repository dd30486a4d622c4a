// The bar, the notices and the keys that all pages share.
import { useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Doubt, Publish, Replan } from "./dialogs";
import { Faults } from "./form";
import { answers, Ask } from "./pages/Ask";
import { Changes } from "./pages/Changes";
import { HandOut } from "./pages/HandOut";
import { History } from "./pages/History";
import { Load } from "./pages/Load";
import { bring, Orders } from "./pages/Orders";
import { PlanPage } from "./pages/Plan";
import { PlantPage } from "./pages/Plant";
import { Empty, IconButton } from "./parts";
import { call, isLost, isSearching, status, underWay, view } from "./server";
import { dialog, go, page, perform, trouble } from "./state";
import type { Answers, Plan, Search, View } from "./types";
import { length, moment, sentence } from "./words";

const pages: [id: string, title: string, Page: (props: { view: View; plan: Plan }) => VNode][] = [
  ["plan", "Plan", PlanPage],
  ["load", "Load", Load],
  ["changes", "Changes", Changes],
  ["ask", "Ask", Ask],
  ["orders", "Bring orders", Orders],
  ["plant", "Plant", PlantPage],
  ["handout", "Hand out", HandOut],
  ["history", "History", History],
];

const root = document.documentElement;
root.dataset.theme = localStorage.getItem("theme") ?? "";

function switchTheme(): void {
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  localStorage.setItem("theme", (root.dataset.theme = isDark ? "light" : "dark"));
}

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const name = key === "y" || (key === "z" && event.shiftKey) ? "redo" : key === "z" ? "undo" : null;
  // A field has an undo of its own.
  const isTyping = event.target instanceof Element && event.target.closest("input, dialog");
  if (name && (event.ctrlKey || event.metaKey) && !isTyping && view.value?.[name]) {
    event.preventDefault();
    perform(name);
  }
});

// A file may be dropped anywhere. The browser would otherwise leave the board to show it.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const file = event.dataTransfer?.files[0];
  if (file) bring(file);
});

export function Frame(): VNode {
  const shown = view.value;
  const plan = shown?.plan;
  const [id, title, Page] = pages.find(([each]) => each === page.value) ?? pages[0];
  useEffect(() => void (document.title = plan ? `${title} · ${plan.name} · gamx` : "gamx"), [title, plan?.name]);
  useEffect(() => document.querySelector("nav [aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" }), [id]);
  // The control that had the focus may be gone or disabled by now.
  useEffect(() => {
    const focused = document.activeElement;
    if (plan && (focused === document.body || focused?.matches(":disabled"))) document.querySelector("main")?.focus({ preventScroll: true });
  }, [shown, id, dialog.value, isSearching.value]);
  useSignalEffect(() => void fetchAnswers(status.value?.answers ?? 0));
  return (
    <>
      <header class="top">
        <div class="identity">
          <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M1 2h8v3H1zM4 6.5h11v3H4zM2 11h9v3H2z" /></svg>
          <h1 title={shown?.home}>{plan?.name ?? "gamx"}<span class="unseen">{plan && `: ${title}`}</span></h1>
          {plan && <span class={`badge ${shown.isDraft ? "warn" : "good"}`} role="status">{shown.isDraft ? "Draft" : "Published"}</span>}
        </div>
        {plan && <nav aria-label="Pages">{pages.map(([each, name]) => <a href={`#${each}`} aria-current={each === id ? "page" : undefined}>{name}</a>)}</nav>}
        <div class="buttons">
          {shown && <Actions view={shown} />}
          <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
        </div>
        <i class="activity" hidden={underWay.value === 0} />
      </header>
      <main key={id} tabIndex={-1} class={plan && id === "plan" ? "full" : ""}>
        <Notices />
        {!shown ? <Empty title={isLost.value ? "" : "Opening the board…"} /> : plan ? <Page view={shown} plan={plan} /> : <Orders view={shown} plan={null} />}
      </main>
      {dialog.value}
      <Doubt />
    </>
  );
}

/** A search may end while any page is open. Its fault shows there, and its answers under Ask. */
async function fetchAnswers(number: number): Promise<void> {
  const known = answers.peek()?.number;
  if (number === (known ?? 0) && (known !== undefined || status.peek() === null)) return;
  const next = await call<Answers>("answers").catch(() => null);
  if (next === null || next.number === answers.peek()?.number) return;
  answers.value = next;
  if (known === undefined) return;
  if (next.fault) trouble.value = next.fault.faults;
  else if (next.list?.length && document.hasFocus()) go("ask");
}

function Actions({ view: shown }: { view: View }): VNode {
  const [plan, isBusy] = [shown.plan, isSearching.value];
  return (
    <>
      {(plan ?? shown.undo) && <>
        <IconButton icon="undo" label="Undo" title={`Undo (Ctrl+Z)\n${shown.undo}`} disabled={!shown.undo || isBusy} onClick={() => perform("undo")} />
        <IconButton icon="redo" label="Redo" title={`Redo (Ctrl+Shift+Z)\n${shown.redo}`} disabled={!shown.redo || isBusy} onClick={() => perform("redo")} />
      </>}
      {plan && <>
        <button disabled={isBusy} onClick={() => (dialog.value = <Replan plan={plan} />)}>Replan…</button>
        <button class="primary" disabled={!shown.isDraft || isBusy} onClick={() => (dialog.value = <Publish />)}>Publish…</button>
      </>}
    </>
  );
}

function Notices(): VNode {
  const now = status.value;
  return (
    <div class="notices">
      {isLost.value && <p class="note bad" role="alert">The board has stopped. Your draft is saved. Start <code>gamx board</code> again, and open the new link.</p>}
      {now?.fault && <p class="note bad" role="alert">{sentence(now.fault)}</p>}
      {now?.pending && <p class="note" role="status"><i class="spinner" />{now.pending}</p>}
      <Faults faults={trouble.value}><IconButton icon="close" label="Dismiss" onClick={() => (trouble.value = null)} /></Faults>
      {now?.search && !isLost.value && <Searching search={now.search} />}
    </div>
  );
}

function Searching({ search }: { search: Search }): VNode {
  const { best, done = 0, of = 0 } = search.reached ?? {};
  const share = of > 0 ? done / of : search.limit > 0 ? Math.min(1, search.seconds / search.limit) : undefined;
  const reached = best ? `Best so far: ${best.totalTardiness > 0 ? `${length(best.totalTardiness)} of lateness` : "nothing late"}, all done ${moment(best.makespan)}` : of > 0 ? `${done} of ${of} tried` : "";
  return (
    <div class="note searching">
      <strong role="status">{search.title}…</strong>
      <progress aria-label={search.title} {...(share === undefined ? {} : { value: share })} />
      <span>{Math.floor(search.seconds)} s{search.limit > 0 && ` of ${search.limit}`}{reached && ` · ${reached}`}</span>
      <button onClick={() => void call("stop").catch(() => null)}>{best ? "Stop and keep the best" : "Stop"}</button>
    </div>
  );
}
