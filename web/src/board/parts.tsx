// Small things that several pages show.
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Faults } from "./form";
import type { Loaded } from "./server";
import { dialog, showOrder } from "./state";
import type { Diff, Order, OrderChange, Totals } from "./types";
import { count, isDated, length, moment, outcome } from "./words";

const icons = {
  undo: "M8 4 4 8l4 4M4 8h8a4 4 0 0 1 0 8H9",
  redo: "m12 4 4 4-4 4M16 8H8a4 4 0 0 0 0 8h3",
  close: "m5 5 10 10M15 5 5 15",
  back: "m12 4-6 6 6 6",
  theme: "M10 3a7 7 0 1 0 7 7 5 5 0 0 1-7-7z",
  upload: "M10 13V3M6 7l4-4 4 4M3 13v4h14v-4",
};

export const Icon = ({ name }: { name: keyof typeof icons }): VNode => <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={icons[name]} /></svg>;

export function IconButton(props: { icon: keyof typeof icons; label: string; title?: string; disabled?: boolean; onClick: () => void }): VNode {
  return (
    <button type="button" class="quiet square" aria-label={props.label} title={props.title ?? props.label} disabled={props.disabled} onClick={props.onClick}>
      <Icon name={props.icon} />
    </button>
  );
}

export const closeDialog = (): void => void (dialog.value = null);

/** The browser's own dialog keeps the focus inside, and gives it back when it closes. */
export function Dialog({ title, onClose = closeDialog, children }: { title: string; onClose?: () => void; children: ComponentChildren }): VNode {
  const [box, id] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const [own, opener] = [box.current, document.activeElement];
    own?.showModal();
    return () => {
      own?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return <dialog ref={box} aria-labelledby={id} onCancel={onClose}><h2 id={id}>{title}</h2>{children}</dialog>;
}

export const Cancel = ({ onClick = closeDialog }: { onClick?: () => void }): VNode => <button type="button" onClick={onClick}>Cancel</button>;

export function Card(props: { title: string; about?: string; tools?: ComponentChildren; children?: ComponentChildren }): VNode {
  return (
    <section class="card panel">
      <header><div><h2>{props.title}</h2>{props.about && <p class="muted">{props.about}</p>}</div>{props.tools}</header>
      {props.children}
    </section>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return <div class="empty"><h2>{title}</h2>{children}</div>;
}

/** Shows what has been loaded, or that it is on its way, or why it will not come. */
export function Awaited<T>({ loaded, children }: { loaded: Loaded<T>; children: (value: T) => ComponentChildren }): VNode {
  if (loaded.faults) return <Faults faults={loaded.faults} />;
  return loaded.value === undefined ? <p class="waiting" role="status"><i class="spinner" />One moment…</p> : <>{children(loaded.value)}</>;
}

/** A table that scrolls sideways on a small screen, also by keyboard. A heading that begins with ">" is that of numbers. */
export function Table({ label, headings, children }: { label: string; headings: string[]; children: ComponentChildren }): VNode {
  return (
    <div class="table" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead><tr>{headings.map((text) => (text ? <th scope="col" class={text.startsWith(">") ? "number" : ""}>{text.replace(">", "")}</th> : <td />))}</tr></thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

/** Returns the first items of a long list, and the button that shows more. */
export function useFirst<T>(items: T[], step = 50): [T[], VNode | false] {
  const [most, setMost] = useState(step);
  const more = items.length > most && <button class="more" onClick={() => setMost(most * 3)}>Show more ({(items.length - most).toLocaleString("en")} left)</button>;
  return [items.slice(0, most), more];
}

export function Outcome({ order }: { order: Order }): VNode {
  return <span class={`badge ${order.tardiness > 0 ? "bad" : order.due === undefined || order.complete === undefined ? "" : "good"}`}>{outcome(order)}</span>;
}

export const OrderLink = ({ name }: { name: string }): VNode => <button class="link" onClick={() => showOrder(name)}>{name}</button>;

export const loses = (order: OrderChange): boolean => order.newlyLate ?? (order.by > 0 && order.tardiness > 0);

export function Shift({ order }: { order: OrderChange }): VNode {
  const moved = order.change === "later" || order.change === "earlier" ? `${length(order.by)} ${order.change}` : order.change === "same" ? "same time" : order.change;
  const tone = loses(order) ? "bad" : order.noLongerLate || order.by < 0 ? "good" : "";
  return <span class={`badge ${tone}`}>{moved}{order.newlyLate && ", now late"}{order.noLongerLate && ", now on time"}</span>;
}

/** Sums up who gains and who loses. */
export function moves(diff: Diff): string {
  const parts = (["later", "earlier", "new", "finished", "removed"] as const).flatMap((change) => {
    const n = diff.counts[change];
    return n ? `${count(n, "order")} ${change}` : [];
  });
  return parts.join(", ") || "No order's date changes";
}

function Delta({ by, text }: { by: number; text: string }): VNode | null {
  return Math.abs(by) < 1e-6 ? null : <small class={by > 0 ? "worse" : "better"}>{by > 0 ? "+" : "−"}{text}</small>;
}

/** A plan's figures, each with its difference from another plan's. */
export function Figures({ totals, against, children }: { totals: Totals; against?: Totals | null; children?: ComponentChildren }): VNode {
  const other = against ?? totals;
  const [late, lateness, end] = [totals.lateJobCount - other.lateJobCount, totals.totalTardiness - other.totalTardiness, totals.makespan - other.makespan];
  return (
    <dl class="figures">
      <div><dt>Late orders</dt><dd>{totals.lateJobCount} <span class="muted">of {totals.jobCount}</span> <Delta by={late} text={String(Math.abs(late))} /></dd></div>
      <div title="The sum of each order's lateness times its priority">
        <dt>Lateness</dt><dd>{totals.totalTardiness > 0 ? length(totals.totalTardiness) : "None"} <Delta by={lateness} text={length(lateness)} /></dd>
      </div>
      <div><dt>{isDated() ? "All done by" : "All done at"}</dt><dd>{totals.jobCount === 0 ? "–" : <>{moment(totals.makespan)} <Delta by={end} text={length(end)} /></>}</dd></div>
      {children}
    </dl>
  );
}
