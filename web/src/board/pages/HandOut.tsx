// Lists for the floor, and dates for the ERP.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { FileButton, Form, Input, Select, Submit, Tick, useValues } from "../form";
import { Awaited, Card, Empty } from "../parts";
import { call, faultsOf, useReading } from "../server";
import { trouble } from "../state";
import type { Download, Plan, Resource, View } from "../types";
import { isDated, likelyNow, sentence } from "../words";

const bytesOf = (file: Download): Uint8Array<ArrayBuffer> => Uint8Array.from(atob(file.content), (letter) => letter.charCodeAt(0));

/** Has the browser save a file, and returns what that leaves out. */
async function download(request: object, file?: File | null): Promise<string[]> {
  const made = await call<Download>("handout", request, { file });
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([bytesOf(made)])), download: made.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return made.notes ?? [];
}

export function DownloadButton({ label, request }: { label: string; request: object }): VNode {
  return <button type="button" onClick={() => void download(request).catch((error: unknown) => (trouble.value = faultsOf(error)))}>{label}</button>;
}

export function HandOut({ view, plan }: { view: View; plan: Plan }): VNode {
  if (!view.published) return <Empty title="Publish the plan first"><p>The floor and the ERP get only a plan that you have published.</p></Empty>;
  return (
    <>
      {view.isDraft && <p class="note warn">These files are of the published plan. They have none of your draft's changes.</p>}
      <div class="columns">
        <Dates plan={plan} hasProfile={view.hasProfile} />
        <Card title="The whole plan" about="For a meeting, or for someone without the board.">
          <div class="buttons"><DownloadButton label="Save as a workbook" request={{ kind: "plan.xlsx" }} /><DownloadButton label="Save the chart" request={{ kind: "chart.html" }} /></div>
        </Card>
      </div>
      <Lists resources={view.listed ?? []} />
    </>
  );
}

function Lists({ resources }: { resources: Resource[] }): VNode {
  const [values, field] = useValues({ who: "", day: isDated() ? likelyNow().slice(0, 10) : "", from: "", to: "" });
  const request = { for: values.who ? [values.who] : [], day: values.day, shift: values.from && values.to ? `${values.from}-${values.to}` : "" };
  const loaded = useReading<Download>("handout", { ...request, kind: "lists.html" });
  const preview = useRef<HTMLIFrameElement>(null);
  const names = new Set(resources.flatMap((resource) => [resource.group ?? [], resource.name].flat()));
  const tools = (
    <div class="buttons">
      <DownloadButton label="Save the lists as a workbook" request={{ ...request, kind: "lists.xlsx" }} />
      <button class="primary" disabled={!loaded.value || loaded.isLoading} onClick={() => preview.current?.contentWindow?.print()}>Print</button>
    </div>
  );
  return (
    <Card title="Lists for the floor" about="Each machine, person and vehicle gets a sheet of its own." tools={tools}>
      <div class="row">
        <Select label="For" {...field("who")} options={[["", "Everyone"], ...names]} />
        {isDated() && <>
          <Input label="Day" type="date" {...field("day")} hint="Empty for the whole plan" />
          <Input label="Shift from" type="time" {...field("from")} /><Input label="Shift until" type="time" {...field("to")} />
        </>}
      </div>
      <Awaited loaded={loaded}>
        {(file) => <iframe ref={preview} class="paper" title="The lists as they print" sandbox="allow-same-origin allow-modals" srcdoc={new TextDecoder().decode(bytesOf(file))} />}
      </Awaited>
    </Card>
  );
}

function Dates({ plan, hasProfile }: { plan: Plan; hasProfile: boolean }): VNode {
  const [values, field] = useValues({ kind: "table", zone: plan.zone });
  const [file, setFile] = useState<File | null>(null);
  const [useProfile, setUseProfile] = useState(true);
  const [notes, setNotes] = useState<string[]>([]);
  const systems: [string, string][] = [["table", "Any system: my export, with the dates added"], ["odoo", "Odoo 17 or later"], ["odoo16", "Odoo 16"], ["erpnext", "ERPNext"]];
  return (
    <Card title="Dates for the ERP" about="A CSV file with each planned start and end.">
      <Form label="Dates for the ERP" onSubmit={() => download({ ...values, useProfile }, file).then(setNotes)}>
        <div class="row">
          <Select label="System" {...field("kind")} options={systems} />
          {values.kind !== "table" && <Select label="Time zone of its user" {...field("zone")} options={[...new Set([plan.zone, "UTC", ...Intl.supportedValuesOf("timeZone")])]} />}
        </div>
        {values.kind === "table" && <div class="buttons"><FileButton label="Choose the export" onFile={setFile} /><span class="muted">{file?.name ?? "The file that the plan was made from"}</span></div>}
        {values.kind === "table" && file && hasProfile && <Tick label="Read it by the saved profile" checked={useProfile} onChange={setUseProfile} />}
        {notes.length > 0 && <ul class="note" role="status">{notes.map((note) => <li>{sentence(note)}</li>)}</ul>}
        <Submit label="Save the file" quiet disabled={values.kind === "table" && !file} />
      </Form>
    </Card>
  );
}
