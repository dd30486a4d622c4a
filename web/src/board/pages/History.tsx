// The plans that were published.
import type { VNode } from "preact";
import { Awaited, Card, Empty, Table, useFirst } from "../parts";
import { useReading } from "../server";
import { go, perform } from "../state";
import type { Plan, View } from "../types";

export function History({ view, plan }: { view: View; plan: Plan }): VNode {
  const loaded = useReading<{ name: string; time: string }[] | null>("history");
  const [editions, more] = useFirst(loaded.value ?? []);
  const date = (time: string): string =>
    new Date(time).toLocaleString("en-GB", { weekday: "short", day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit", timeZone: plan.zone || undefined });
  return (
    <Awaited loaded={loaded}>{() => editions.length === 0 ? <Empty title="No plan has been published here"><p>Each one that you publish is kept, and can be restored.</p></Empty> : (
      <Card title="Published plans" about={`In ${view.home}. A plan that you restore becomes the draft, with its orders and its plant, until you publish it again.`}>
        <Table label="Published plans" headings={["Plan", plan.zone ? `Published (${plan.zone})` : "Published", ""]}>
          {editions.map(({ name, time }, i) => (
            <tr>
              <th scope="row" class="wrap">{name} {i === 0 && <span class="badge good">latest</span>}</th><td class="wrap">{date(time)}</td>
              <td class="number"><button aria-label={`Restore ${name}`} onClick={() => perform("restore", { name }, () => go("changes"))}>Restore</button></td>
            </tr>
          ))}
        </Table>
        {more}
      </Card>
    )}</Awaited>
  );
}
