import type { VNode } from "preact";
import { stretch } from "./clock";
import { type Bar, type Order, placeOf, type Plan } from "./plan";

/** Lists the stops of the followed order. */
export function Route({ plan, order, onStop }: { plan: Plan; order?: Order; onStop(this: void, bar: Bar): void }): VNode {
  if (!order) return <p class="chart-route chart-hint">Point at a bar for details, and click it to follow its order. Zoom with Ctrl and the wheel, and drag to scroll.</p>;
  return (
    <div class="chart-route">
      <p><strong>{order.label}</strong> {order.tip.split("\n").slice(1).join(" · ")}</p>
      <ol>
        {order.route.map((bar) => (
          <li>
            <button type="button" class={bar.kind === "trip" ? "quiet" : undefined} onClick={() => onStop(bar)}>
              {bar.lot && `lot ${bar.lot.slice(1)}: `}{placeOf(plan, bar)} <small>{stretch(plan.clock, bar.start, bar.end)}</small>
            </button>
          </li>
        ))}
      </ol>
    </div>
  );
}
