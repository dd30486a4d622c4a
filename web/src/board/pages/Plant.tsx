// The form for what changes often in a plant.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Faults, FileButton, Form, Input, RowFault, Select, Submit, Tick } from "../form";
import { Awaited, Card, IconButton, Table, useFirst } from "../parts";
import { act, faultsOf, useReading } from "../server";
import { go } from "../state";
import type { Fault, Part, Plant, Variant } from "../types";
import { isDated, nameLike } from "../words";
import { Calendars, Periods } from "./Calendars";
import { DownloadButton } from "./HandOut";

/** An edit outlives a look at another page. Base is the plant that it began from, as JSON. */
export const edit = signal<{ base: string; plant: Plant; variant: Required<Pick<Variant, "addMachines" | "addVehicles" | "remove">> } | null>(null);
addEventListener("beforeunload", (event) => edit.value && event.preventDefault());

type Edit = NonNullable<typeof edit.value>;
/** Changes a copy of the edit. */
export type Update = (change: (next: Edit) => unknown) => void;
type List = "machines" | "resources" | "vehicles";

const paths = { machines: "spec.instance.machines", resources: "spec.instance.resources", vehicles: "spec.instance.transport.vehicles" };

export function PlantPage(): VNode {
  const loaded = useReading<Plant>("plant");
  return <Awaited loaded={loaded}>{(plant) => <PlantForm saved={plant} />}</Awaited>;
}

function PlantForm({ saved }: { saved: Plant }): VNode {
  const base = JSON.stringify(saved);
  const shown = edit.value ?? { base, plant: saved, variant: { addMachines: [], addVehicles: [], remove: [] } };
  const update: Update = (change) => {
    const next = structuredClone(shown);
    change(next);
    edit.value = next;
  };
  const isOvertaken = shown.base !== base;
  const save = async (): Promise<void> => {
    const variant = Object.values(shown.variant).some((list) => list.length > 0) ? { name: "plant", ...shown.variant } : undefined;
    await act("change", { plant: { ...shown.plant, variant } });
    edit.value = null;
    go("plan");
  };
  // With vehicles a machine needs its travel times, which a copy or the workbook gives.
  const addMachine = !shown.plant.vehicles && (
    <button type="button" onClick={() => update(({ plant }) => plant.machines?.push({ name: "", calendar: plant.calendars?.[0]?.name, pausable: isDated(), isNew: true }))}>Add a machine</button>
  );
  const props = { edit: shown, update };
  return (
    <Form label="Plant" class="stack" onSubmit={save}>
      <Card title="Machines" about="A copy can do all that its original can." tools={addMachine}><Parts {...props} list="machines" /></Card>
      {isDated() && <Calendars calendars={shown.plant.calendars ?? []} update={update} />}
      <div class="columns">
        {shown.plant.resources && <Card title="People and tools"><Parts {...props} list="resources" /></Card>}
        {shown.plant.vehicles && <Card title="Vehicles"><Parts {...props} list="vehicles" /></Card>}
      </div>
      <Downtime {...props} />
      <Workbook />
      {edit.value && (
        <div class="card footer">
          {isOvertaken && <p class="note warn" role="alert">The plant has been changed elsewhere since you began. If you apply this form, it replaces those changes.</p>}
          <Submit label={isOvertaken ? "Apply and replace them" : "Apply to the draft"}><button type="button" onClick={() => (edit.value = null)}>Drop these edits</button></Submit>
        </div>
      )}
    </Form>
  );
}

function Parts({ edit: { plant, variant }, update, list }: { edit: Edit; update: Update; list: List }): VNode {
  const [parts, more] = useFirst(plant[list] ?? [], 200);
  const calendars: (string | [string, string])[] = [["", "Around the clock"], ...(plant.calendars ?? []).map((calendar) => calendar.name)];
  const own = { machines: ["Work centre", "Pauses over breaks", "Any number at once"], resources: ["How many"], vehicles: ["How many"] }[list];
  const taken = [...(plant.machines ?? []), ...variant.addMachines].map((machine) => machine.name);
  const row = (part: Part, i: number): VNode => {
    const [path, { name }] = [`${paths[list]}[${i}]`, part];
    const set = (fields: Partial<Part>): void => update((next) => Object.assign(next.plant[list]?.[i] ?? {}, fields));
    const isGone = variant.remove.includes(name);
    const number = isGone ? 0 : 1 + (variant.addVehicles.find((added) => added.like === name)?.count ?? 0);
    const setNumber = (n: number): void => update(({ variant: next }) => {
      next.remove = [...next.remove.filter((other) => other !== name), ...(n < 1 ? [name] : [])];
      next.addVehicles = [...next.addVehicles.filter((added) => added.like !== name), ...(n > 1 ? [{ like: name, count: n - 1 }] : [])];
    });
    return (
      <tr class={isGone ? "gone" : ""}>
        <th scope="row">{part.isNew ? <Input bare required label="Name of the new machine" path={path} value={name} onChange={(text) => set({ name: text })} /> : name}<RowFault path={`variant.remove[${variant.remove.indexOf(name)}]`} /></th>
        {isDated() && <td><Select bare label={`Shifts of ${name}`} path={`${path}.calendar`} value={part.calendar} options={calendars} onChange={(calendar) => set({ calendar })} /></td>}
        {list === "resources" && <td><Input bare required type="number" label={`How many of ${name}`} path={`${path}.count`} value={part.count ?? 1} onChange={(n) => n && set({ count: Math.round(Number(n)) })} /></td>}
        {list === "vehicles" && <td><Input bare required type="number" label={`How many like ${name}`} value={number} onChange={(n) => n && setNumber(Math.round(Number(n)))} /></td>}
        {list === "machines" && <>
          <td><Input bare label={`Work centre of ${name}`} path={`${path}.group`} value={part.group} onChange={(group) => set({ group })} /></td>
          <td><Tick bare label={`${name} pauses over breaks`} checked={part.pausable} onChange={(pausable) => set({ pausable })} /></td>
          <td><Tick bare label={`${name} takes any number at once`} checked={part.unlimited} onChange={(unlimited) => set({ unlimited })} /></td>
          <td class="number">
            <button type="button" class="quiet" aria-label={`Copy ${name}`} onClick={() => update((next) => next.variant.addMachines.push({ name: nameLike(name, taken), like: name }))}>Copy</button>
            <button type="button" class="quiet" aria-label={`${isGone ? "Keep" : "Remove"} ${name}`} onClick={() => setNumber(isGone ? 1 : 0)}>{isGone ? "Keep" : "Remove"}</button>
          </td>
        </>}
      </tr>
    );
  };
  return (
    <>
      <Table label={list} headings={["Name", ...(isDated() ? ["Shifts"] : []), ...own, ...(list === "machines" ? [""] : [])]}>{parts.map(row)}</Table>
      {more}
      {list === "machines" && variant.addMachines.map((added, i) => (
        <div class="row">
          <Input required label={`Name of the copy of ${added.like}`} path={`variant.addMachines[${i}]`} value={added.name} onChange={(name) => update((next) => (next.variant.addMachines[i].name = name))} />
          <IconButton icon="close" label={`Drop the copy of ${added.like}`} onClick={() => update((next) => next.variant.addMachines.splice(i, 1))} />
        </div>
      ))}
      {list === "vehicles" && <RowFault path="variant.addVehicles" />}
    </>
  );
}

function Downtime({ edit: { plant }, update }: { edit: Edit; update: Update }): VNode {
  const all = (["machines", "resources", "vehicles"] as const).flatMap((list) => (plant[list] ?? []).map((part, i) => ({ part, list, i })));
  const [chosen, choose] = useState("0");
  const periodsOf = (next: Edit, { list, i }: (typeof all)[number]): NonNullable<Part["downtime"]> => ((next.plant[list] ?? [])[i].downtime ??= []);
  return (
    <Card title="Downtime" about="Repairs, maintenance and leave.">
      {all.map((each) => (
        <Periods of={each.part.name} path={`${paths[each.list]}[${each.i}].downtime`} periods={each.part.downtime} update={(change) => update((next) => change(periodsOf(next, each)))} />
      ))}
      <div class="row">
        <Select label="Add downtime for" value={chosen} onChange={choose} options={all.map(({ part }, i) => [String(i), part.name])} />
        <button type="button" aria-label="Add downtime" onClick={() => update((next) => periodsOf(next, all[Number(chosen)]).push({ start: 0, end: 0, startAt: "", endAt: "" }))}>Add</button>
      </div>
    </Card>
  );
}

function Workbook(): VNode {
  const [faults, setFaults] = useState<Fault[]>([]);
  const read = (plant: File): void => void act("workbook", {}, { plant }).then(() => go("plan"), (error: unknown) => setFaults(faultsOf(error)));
  return (
    <Card title="Routings, changeovers and travel times" about="What seldom changes comes from the plant's workbook. What that says replaces what the draft has.">
      <div class="buttons"><FileButton label="Read a workbook" onFile={read} /><DownloadButton label="Save a template" request={{ kind: "template" }} /></div>
      <Faults faults={faults} />
    </Card>
  );
}
