// The plan: its late orders beside the chart, and what the last change did.
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Chart } from "../../chart/Chart";
import { Down, Floor } from "../dialogs";
import { Figures, IconButton, moves, OrderLink, Outcome, Shift, useFirst } from "../parts";
import { call, isSearching, useLoaded } from "../server";
import { dialog, perform, selection } from "../state";
import type { Effect, Plan, View } from "../types";
import { count, deadline, moment, sentence } from "../words";
import { OrderPanel } from "./OrderPanel";

export function PlanPage({ view, plan }: { view: View; plan: Plan }): VNode {
  const side = useRef<HTMLElement>(null);
  const chosen = selection.value;
  const [dismissed, dismiss] = useState<Effect | null>(null);
  const markDown = (name?: string): void => void (dialog.value = <Down plan={plan} name={name} />);
  return (
    <>
      <div class="summary">
        <Figures totals={plan} against={view.published}>
          <div><dt>Planned from{plan.zone && ` (${plan.zone})`}</dt><dd>{moment(plan.now)}</dd></div>
        </Figures>
        <div class="buttons">
          <button disabled={isSearching.value} onClick={() => (dialog.value = <Floor />)}>Set the time…</button>
          <button disabled={isSearching.value} onClick={() => markDown()}>Mark as down…</button>
        </div>
      </div>
      {plan.caveats && <p class="note warn">{plan.caveats}</p>}
      <div class="desk">
        <section class="card side" ref={side} aria-label="Orders">
          <OrderList plan={plan} hidden={chosen !== null} />
          {chosen && <OrderPanel key={chosen.order} chosen={chosen} />}
        </section>
        <section class="card sheet" aria-label="Chart">
          <div class="canvas">
            <Chart data={plan.chart} selection={chosen} onSelect={(next) => (selection.value = next)} onRow={markDown}
              onMove={(move) => perform("change", { pin: { ...move, start: String(move.start) } })}
              onOpen={() => side.current?.querySelector<HTMLElement>("[aria-current] button")?.focus()} />
          </div>
          <div aria-live="polite">{view.effect && view.effect !== dismissed && <LastChange effect={view.effect} onClose={() => { dismiss(view.effect); side.current?.closest("main")?.focus(); }} />}</div>
        </section>
      </div>
    </>
  );
}

/** It stays in the page behind an order, so that its search, its place and the focus are there on the way back. */
function OrderList({ plan, hidden }: { plan: Plan; hidden: boolean }): VNode {
  const [wanted, setWanted] = useState("");
  const opener = useRef<HTMLElement | null>(null);
  useEffect(() => {
    if (!hidden && document.activeElement === document.body) opener.current?.focus();
  }, [hidden]);
  const found = plan.orders.filter((order) => `${order.name} ${order.makes ?? ""}`.toLowerCase().includes(wanted.trim().toLowerCase()));
  const [orders, more] = useFirst(found);
  const names = orders.filter((order) => order.tardiness > 0 && !order.why).map((order) => order.name);
  const reasons = new Map(useLoaded(async () => (names.length > 0 ? call<[string, string][]>("reasons", { names }) : []), [plan, names.join()]).value);
  return (
    <div class="orders" hidden={hidden}>
      <header>
        <h2>{plan.lateJobCount > 0 ? count(plan.lateJobCount, "late order") : "No order is late"}</h2>
        <input type="search" aria-label="Find an order" placeholder="Find an order" value={wanted} onInput={(event) => setWanted(event.currentTarget.value)} />
      </header>
      <ul>
        {orders.map((order) => (
          <li key={order.name}>
            <button onClick={(event) => { opener.current = event.currentTarget; selection.value = { order: order.name }; }}>
              <span class="line"><strong>{order.name}</strong><Outcome order={order} /></span>
              <span class="muted">{[order.makes, order.due !== undefined ? `due ${deadline(order.due)}` : order.complete !== undefined && `complete ${moment(order.complete)}`].filter(Boolean).join(" · ")}</span>
              {order.tardiness > 0 && <span>{sentence(order.why ?? reasons.get(order.name) ?? "")}</span>}
            </button>
          </li>
        ))}
        {found.length === 0 && <li class="waiting">No order has that in its name or product.</li>}
        {more && <li>{more}</li>}
      </ul>
    </div>
  );
}

function LastChange({ effect, onClose }: { effect: Effect; onClose: () => void }): VNode {
  const { diff } = effect;
  const late = diff ? diff.after.lateJobCount - diff.before.lateJobCount : 0;
  return (
    <div class="effect">
      <div>
        <p>
          <strong>{effect.done}.</strong> {diff && `${moves(diff)}. `}
          {late !== 0 && <strong class={late > 0 ? "worse" : "better"}>Late orders: {diff?.before.lateJobCount} → {diff?.after.lateJobCount}.</strong>}
        </p>
        <ul>{diff?.orders?.map((order) => <li>{order.change === "removed" ? order.name : <OrderLink name={order.name} />} <Shift order={order} /></li>)}</ul>
      </div>
      <IconButton icon="close" label="Hide the last change" onClick={onClose} />
    </div>
  );
}
