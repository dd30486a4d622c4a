// Bringing an export: how it is read, its questions and its totals.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Faults, FileButton, Form, Input, Select, Submit, Tick, useValues } from "../form";
import { Awaited, Card, Icon } from "../parts";
import { act, call, useLoaded } from "../server";
import { go, perform, selection } from "../state";
import type { Choice, Inspection, Plan, View } from "../types";
import { count, isDated, likelyNow, wallClock } from "../words";
import { Columns, Questions, Totals } from "./Reading";

/** The count tells two files of one name apart. */
const brought = signal<{ file: File; count: number } | null>(null);

export function bring(file: File): void {
  brought.value = { file, count: (brought.value?.count ?? 0) + 1 };
  go("orders");
}

/** The first plan is only a start, so a search follows at once. */
const replan = (hold: boolean, seconds: number): void => perform("replan", { seconds, hold, forOrders: true }, () => go("plan"));

export function Orders({ view, plan }: { view: View; plan: Plan | null }): VNode {
  if (brought.value) return <Export key={brought.value.count} file={brought.value.file} view={view} plan={plan} />;
  return (
    <div class="welcome">
      <h2>{plan ? "Bring new orders" : "From your orders to a plan"}</h2>
      <p class="muted">
        {plan ? "A new export takes the place of the draft's orders. The plant, your pins and the plan so far stay."
          : "gamx says when each order will be complete, why one is late, and what each machine does next."}
      </p>
      <div class="drop">
        <Icon name="upload" />
        <strong>Drop an export of your open orders here</strong>
        <span class="muted">A workbook or a CSV file from Odoo, ERPNext, SAP, Epicor or your own sheet, or a gamx manifest</span>
        <FileButton primary label="Choose a file" onFile={bring} />
      </div>
      {!plan && <>
        <p>No file at hand? <button onClick={() => perform("example", {}, () => replan(false, 2))}>Try the example plant</button></p>
        <p class="muted">Everything stays on this computer, in {view.home}</p>
      </>}
    </div>
  );
}

const encodings: [string, string][] = [
  ["windows-1252", "Western Europe"], ["windows-1250", "Central Europe"], ["windows-1251", "Cyrillic"], ["windows-1253", "Greek"], ["windows-1254", "Turkish"],
  ["windows-1257", "Baltic"], ["shift_jis", "Japanese"], ["gb18030", "Simplified Chinese"], ["big5", "Traditional Chinese"], ["euc-kr", "Korean"],
];

function Export({ file, view, plan }: { file: File; view: View; plan: Plan | null }): VNode {
  const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const [values, field] = useValues({ now: plan ? likelyNow() : wallClock(ownZone), "time-zone": ownZone, shifts: "Mon-Fri 06:00-14:00", encoding: "", instance: "" });
  const [plant, setPlant] = useState<File | null>(null);
  const [choices, setChoices] = useState<Choice[]>([]);
  const [useProfile, setUseProfile] = useState(true);
  const [keepProfile, setKeepProfile] = useState(true);
  const describes = !plan && !plant;
  const settings = Object.entries(values).filter(([option, value]) => value && (describes || !["time-zone", "shifts"].includes(option)));
  const request = { choices: [...settings.map(([option, value]) => ({ option, value })), ...choices], useProfile, keepProfile };
  const loaded = useLoaded(() => call<Inspection>("inspect", request, { file, plant }), [JSON.stringify(request.choices), useProfile, plant, view.revision]);
  const found = loaded.value;
  const isClear = found?.totals && !found.questions?.length && !found.faults?.length;
  const submit = async (): Promise<void> => {
    await act("bring", request, { file, plant });
    brought.value = selection.value = null;
    if (found?.isManifest && !view.plan) replan(false, 5);
    else if (found?.isManifest) go("plan");
    else replan(plan?.holds ?? false, 5);
  };
  return (
    <Form label="Bring orders" class="stack" onSubmit={submit}>
      <Card title={file.name} tools={<FileButton label="Choose another file" onFile={bring} />}
        about={found?.isManifest ? "A manifest brings its own plant, and replaces the whole draft." : "Check the totals against your system before you plan."}>
        {!found?.isManifest && <>
          <div class="row">
            <Input label="Time of the export" type={!plan || isDated() ? "datetime-local" : "number"} {...field("now")} hint="Nothing is planned before it." />
            {describes && <>
              <Select label="Time zone" {...field("time-zone")} options={[...new Set([ownZone, "UTC", ...Intl.supportedValuesOf("timeZone")])]} />
              <Input label="Working hours" {...field("shifts")} placeholder="Around the clock" hint="You can refine them under Plant." />
            </>}
            {(found?.faults?.length || values.encoding || values.instance) && <>
              <Select label="Text encoding" {...field("encoding")} options={[["", "Unicode"], ...encodings.map(([code, name]): [string, string] => [code, `${name} (${code})`])]} />
              <Input label="Sheet" {...field("instance")} placeholder="The one with the orders" />
            </>}
          </div>
          {!plan && <div class="buttons">
            <FileButton label="Add the plant's workbook" onFile={setPlant} />
            <span class="muted">{plant?.name ?? "If you have one. It gives shifts, people, routings and vehicles."}</span>
          </div>}
          {view.hasProfile && <Tick label="Read it by the saved profile" checked={useProfile} onChange={(on) => { setUseProfile(on); setKeepProfile(on); }} />}
        </>}
      </Card>
      <Awaited loaded={loaded}>{(inspection) => (
        <>
          <Faults faults={inspection.faults?.map((cause) => ({ cause }))} />
          {view.hasProfile && useProfile && !isClear && !inspection.isManifest && <p class="note">If this is another kind of file than the last one, untick the saved profile above.</p>}
          {inspection.unlisted && <p class="note warn">The file lacks {count(inspection.unlisted.length, "open order")} of the draft, which will leave the plan: {inspection.unlisted.slice(0, 12).join(", ")}{inspection.unlisted.length > 12 && " and more"}.</p>}
          <Questions inspection={inspection} choices={choices} onChange={setChoices} />
          <div class="columns">
            <Totals inspection={inspection} choices={describes && !inspection.isManifest ? choices : null} onChange={setChoices} />
            <Columns inspection={inspection} choices={choices} onChange={setChoices} />
          </div>
        </>
      )}</Awaited>
      <div class="card footer">
        <Submit label="Plan these orders" disabled={!isClear || loaded.isLoading}>
          <button type="button" onClick={() => (brought.value = null)}>Cancel</button>
          {found?.table && <Tick label={view.hasProfile && !useProfile ? "Replace the saved profile by this reading" : "Keep the answers as the profile for the next export"} checked={keepProfile} onChange={setKeepProfile} />}
        </Submit>
      </div>
    </Form>
  );
}
