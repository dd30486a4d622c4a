// What the draft changes in the published plan.
import type { VNode } from "preact";
import { Awaited, Card, Empty, Figures, moves, OrderLink, Outcome, Shift, Table, useFirst } from "../parts";
import { useReading } from "../server";
import { perform } from "../state";
import type { Diff, View } from "../types";
import { count, deadline, moment, sentence } from "../words";

export function Changes({ view }: { view: View }): VNode {
  if (!view.published) return <Empty title="Nothing is published yet"><p>Once a plan is, this page shows what each draft changes in it.</p></Empty>;
  if (!view.isDraft) return <Empty title="No changes"><p>You see the published plan. A move, a replan or new orders begin a draft.</p></Empty>;
  return <Differences />;
}

function Differences(): VNode {
  const loaded = useReading<Diff>("changes");
  const [orders, moreOrders] = useFirst(loaded.value?.orders ?? []);
  const [steps, moreSteps] = useFirst(loaded.value?.steps ?? []);
  const time = (t?: number): string => (t === undefined ? "–" : moment(t));
  return (
    <Awaited loaded={loaded}>{(diff) => (
      <>
        <Card title="Since the published plan" about={`${moves(diff)}.`} tools={<button onClick={() => perform("discard")}>Discard the draft</button>}>
          <Figures totals={diff.after} against={diff.before} />
          {orders.length > 0 && (
            <Table label="Orders that change" headings={["Order", "Change", "Was complete", "Is complete", "Due", "Outcome"]}>
              {orders.map((order) => (
                <tr>
                  <th scope="row">{order.change === "removed" ? order.name : <OrderLink name={order.name} />}</th>
                  <td><Shift order={order} /></td><td>{time(order.wasComplete)}</td><td>{time(order.complete)}</td>
                  <td>{order.due === undefined ? "–" : deadline(order.due)}</td><td>{order.change !== "removed" && <Outcome order={order} />}</td>
                </tr>
              ))}
            </Table>
          )}
          {moreOrders}
        </Card>
        <Card title="What the floor has to be told" about={`${count(diff.steps?.length ?? 0, "step")} with another machine or another turn.`}>
          {steps.length > 0 && (
            <Table label="Steps that change" headings={["Machine", "Start", "Order", "Change"]}>
              {steps.map((step) => <tr><th scope="row">{step.machine}</th><td>{moment(step.start)}</td><td>{step.job}</td><td class="wrap">{sentence(step.text)}</td></tr>)}
            </Table>
          )}
          {moreSteps}
        </Card>
      </>
    )}</Awaited>
  );
}
