// The page that gamx gantt writes. All but the chart is in it already.
import { render } from "preact";
import "../theme.css";
import { Chart, type ChartData } from "./Chart";
import "./page.css";
import type { Selection } from "./props";

const data = JSON.parse(document.getElementById("data")!.textContent) as ChartData;
const [holder, jobs] = ["chart", "jobs"].map((id) => document.getElementById(id)!);
const choices = [...jobs.querySelectorAll<HTMLInputElement>("[type=radio]")];
const orderOf = (choice: HTMLInputElement): string => data.orders[Number(choice.value)].name;

function show(selection: Selection | null): void {
  render(<Chart data={data} selection={selection} onSelect={show} />, holder);
  for (const choice of choices) choice.checked = orderOf(choice) === selection?.order;
}

for (const choice of choices) choice.addEventListener("change", () => show({ order: orderOf(choice) }));
// The arrow keys click too, but without a count, and they have to keep the table in sight.
jobs.addEventListener("click", ({ target, detail }) => detail > 0 && (target as Element).closest(".chip") && holder.scrollIntoView({ block: "nearest" }));
jobs.addEventListener("keydown", ({ key }) => key === "Escape" && show(null));

const find = jobs.querySelector<HTMLInputElement>("[type=search]")!;
find.addEventListener("input", () => {
  for (const row of jobs.querySelectorAll<HTMLElement>("tbody tr")) row.hidden = !row.firstElementChild?.textContent.toLowerCase().includes(find.value.toLowerCase());
});

show(null);
