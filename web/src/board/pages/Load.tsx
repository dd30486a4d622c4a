// How full each work centre is in each day or week.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Tick } from "../form";
import { Awaited, Card } from "../parts";
import { useReading } from "../server";
import type { Load as Loads, LoadRow, Plan } from "../types";
import { hours, isDated, typed } from "../words";

export function Load({ plan }: { plan: Plan }): VNode {
  const days = isDated() ? (Date.parse(typed(plan.makespan)) - Date.parse(typed(plan.now))) / 864e5 : 0;
  const [by, setBy] = useState(!isDated() ? "" : days < 15 ? "day" : "week");
  const [showsAll, setShowsAll] = useState(false);
  const loaded = useReading<Loads>("load", { name: by });
  const tools = (
    <div class="buttons">
      {plan.resources.some((resource) => resource.group) && <Tick label="Each machine of a work centre" checked={showsAll} onChange={setShowsAll} />}
      {isDated() && <div class="segments">{["day", "week"].map((each) => <button aria-pressed={by === each} onClick={() => setBy(each)}>By {each}</button>)}</div>}
    </div>
  );
  return (
    <Card title="Load" about="The share of open time that goes to work and setups." tools={tools}>
      <Awaited loaded={loaded}>{(load) => <HeatMap load={load} showsAll={showsAll} />}</Awaited>
    </Card>
  );
}

function HeatMap({ load, showsAll }: { load: Loads; showsAll: boolean }): VNode {
  const size = load.periods.length;
  const lines = Array.from({ length: size && load.rows.length / size }, (_, i) => load.rows.slice(i * size, (i + 1) * size));
  const centres = lines.filter(([first]) => !first.group).flatMap((line) =>
    [line, ...lines.filter(([first]) => showsAll && line[0].kind === "group" && first.group === line[0].name)]);
  return (
    <div class="table heat" role="group" aria-label="Load" tabIndex={0}>
      <table>
        <thead><tr><td />{load.periods.map((period) => <th scope="col">{period.title}<small>{period.date}</small></th>)}</tr></thead>
        <tbody>
          {centres.map((line) => <tr><th scope="row" class={line[0].group ? "member" : ""}>{line[0].kind === "fleet" ? "Vehicles" : line[0].name}</th>{line.map((row) => <Cell row={row} />)}</tr>)}
        </tbody>
      </table>
    </div>
  );
}

function Cell({ row }: { row: LoadRow }): VNode {
  if (row.unlimited) return <td class="level-0">{row.busy > 0 ? hours(row.busy) : "–"}<small>no limit</small></td>;
  if (row.available === 0) return <td class="closed">closed</td>;
  const share = row.busy / row.available;
  const level = [0.001, 0.5, 0.75, 0.9].filter((least) => share >= least).length;
  return <td class={`level-${level}`} title={`Work: ${hours(row.work)}\nSetups: ${hours(row.setup)}`}>{Math.round(100 * share)}%<small>{hours(row.busy)} of {hours(row.available)}</small></td>;
}
