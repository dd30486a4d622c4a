// Stands in for the board in the chart's browser tests, which bundle it themselves.
import { render } from "preact";
import "../theme.css";
import { Chart, type ChartData } from "./Chart";
import * as clock from "./clock";
import type { Selection } from "./props";

const state: { data?: ChartData; selection: Selection | null } = { selection: null };
const calls: string[] = [];

function show(change: Partial<typeof state>): void {
  const { data, selection } = Object.assign(state, change);
  if (!data) return;
  render(
    <main style={{ height: "100vh" }}>
      <Chart
        data={data} selection={selection} onSelect={(next) => show({ selection: next })}
        onMove={({ job, step, machine, start }) => calls.push(`move ${job} ${step} to ${machine} at ${start}`)}
        onRow={(name) => calls.push(`row ${name}`)} onOpen={() => calls.push("open")}
      />
    </main>,
    document.body,
  );
}

Object.assign(window, { show, state, calls, clock });
