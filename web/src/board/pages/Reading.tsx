// How a file is read, with the controls that correct it.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Input, Select, Tick } from "../form";
import { Card, IconButton, Table } from "../parts";
import type { Choice, Inspection, Question } from "../types";
import { count, sentence } from "../words";

interface Props {
  inspection: Inspection;
  choices: Choice[];
  onChange: (choices: Choice[]) => void;
}

/** A column is taken for one field, and a field has one column. */
function withChoice(choices: Choice[], next: Choice): Choice[] {
  const partsOf = ({ value }: Choice): string[] => /^([^=]*)=(.*)$/s.exec(value)?.slice(1) ?? [value];
  const [field, heading] = partsOf(next);
  const rivals = (old: Choice): boolean =>
    old.option === next.option && next.option === "column" && ((partsOf(old)[0] === field && field !== "ignore") || partsOf(old)[1] === heading);
  return [...choices.filter((old) => !rivals(old)), next];
}

export function Questions({ inspection, choices, onChange }: Props): VNode | null {
  const [open, answered] = [inspection.questions ?? [], choices.filter((choice) => choice.meaning)];
  if (open.length + answered.length === 0) return null;
  return (
    <Card title={open.length > 0 ? `${count(open.length, "question")} before it can be planned` : "All questions are answered"}
      about={open.length > 0 ? "The file can be read in more than one way, and each gives another plan." : undefined}>
      {open.map((question) => <Asked key={question.text} question={question} onAnswer={(choice) => onChange(withChoice(choices, choice))} />)}
      {answered.length > 0 && <ul class="answered">
        {answered.map((choice) => (
          <li><span>{choice.meaning}</span><IconButton icon="close" label={`Take back: ${choice.meaning}`} onClick={() => onChange(choices.filter((other) => other !== choice))} /></li>
        ))}
      </ul>}
    </Card>
  );
}

/** A word in capitals at the end of a reading is for the planner to fill in. */
const blank = /(?<==)(HEADING|NAME|NUMBER|DATE)$/;

function Asked({ question, onAnswer }: { question: Question; onAnswer: (choice: Choice) => void }): VNode {
  const [filled, setFilled] = useState("");
  const answer = ({ option, value, meaning = "" }: Choice): void =>
    onAnswer({ option, value: value.replace(blank, () => filled), meaning: `${sentence(question.text)} → ${meaning}${blank.test(value) ? ` (${filled})` : ""}` });
  const word = question.readings.map((reading) => blank.exec(reading.value)?.[0]).find(Boolean);
  return (
    <fieldset class="question">
      <legend>{sentence(question.text)} <small class="muted">{question.place}</small></legend>
      <div class="buttons">
        {word && <Input bare label={sentence(word.toLowerCase())} placeholder={sentence(word.toLowerCase())} value={filled} onChange={setFilled} />}
        {question.readings.map((reading) => (
          <button type="button" disabled={blank.test(reading.value) && !filled} onClick={() => answer(reading)}>{sentence(reading.meaning ?? "")}{blank.test(reading.value) && `: ${filled || "…"}`}</button>
        ))}
      </div>
    </fieldset>
  );
}

/** With choices, a work centre can be marked as unlimited. */
export function Totals({ inspection, choices, onChange }: Omit<Props, "choices"> & { choices: Choice[] | null }): VNode | null {
  const { totals, table, notes = [] } = inspection;
  if (!totals) return null;
  const isFor = (machine: string) => (choice: Choice) => choice.option === "unlimited" && choice.value === machine;
  const facts = [
    ["Orders", `${totals.orders}${totals.unplanned ? `, and ${totals.unplanned} without steps, which are not planned` : ""}`],
    ["Steps", `${totals.steps}${totals.done ? `, ${totals.done} finished` : ""}${totals.running ? `, ${totals.running} under way` : ""}`],
    ["Due", totals.firstDue ? `${totals.firstDue} to ${totals.lastDue}` : inspection.questions?.length ? "Not known yet" : "No order has a due date"],
    ...(table?.leftOut ?? []).map((rows) => ["Left out", `${count(rows.count, "row")}: ${rows.why}`]),
  ];
  return (
    <Card title="Totals">
      <dl class="facts">{facts.map(([name, text]) => <div><dt>{name}</dt><dd>{text}</dd></div>)}</dl>
      <Table label="Work by work centre" headings={["Work centre", ">Steps", `>${sentence(totals.unit ?? "time")}`, ">To do", ...(choices ? ["Any number at once"] : [])]}>
        {totals.work?.map(({ machine, steps, all, left }) => (
          <tr>
            <th scope="row">{machine}</th><td class="number">{steps}</td><td class="number">{all.toFixed(1)}</td><td class="number">{left.toFixed(1)}</td>
            {choices && <td>
              <Tick bare label={`${machine} takes any number at once`} checked={choices.some(isFor(machine))}
                onChange={(on) => onChange(on ? [...choices, { option: "unlimited", value: machine }] : choices.filter((choice) => !isFor(machine)(choice)))} />
            </td>}
          </tr>
        ))}
      </Table>
      {notes.length > 0 && <ul class="note">{notes.map((note) => <li>{note}</li>)}</ul>}
    </Card>
  );
}

const systems: Record<string, string> = { odoo: "Odoo", erpnext: "ERPNext", "erpnext-job-cards": "ERPNext", epicor: "Epicor", sap: "SAP" };
const fieldWords: Record<string, string> = {
  job: "order", group: "work centre", id: "step's id", orderId: "order's id", perUnit: "time per piece", total: "total time", due: "due date", release: "not before",
  status: "step's status", orderStatus: "order's status", step: "step number", operation: "step name", after: "comes after", parent: "is a part of",
};
const worded = (field: string): string => sentence(fieldWords[field] ?? field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

export function Columns({ inspection, choices, onChange }: Props): VNode | null {
  const { table, fields } = inspection;
  if (!table) return null;
  const options = (fields ?? []).map((field): [string, string] => [field, worded(field)]).sort((a, b) => a[1].localeCompare(b[1]));
  const choose = (heading: string, field: string): void =>
    onChange(withChoice(choices, { option: "column", value: field ? `${field}=${heading}` : `ignore=${heading.replaceAll(",", " ")}` }));
  return (
    <Card title="How it is read" about={`${count(table.rows, "row")}${table.profile === "common" ? "" : `, as an export of ${systems[table.profile] ?? table.profile}`}.`}>
      <Table label="Columns" headings={["Column", "Read as", "For example"]}>
        {table.columns.map(({ heading, field = "", unit, samples, why }) => (
          <tr>
            <th scope="row" class="wrap">{heading}</th>
            <td title={why}>
              <Select bare label={`Read ${heading} as`} value={field} onChange={(next) => choose(heading, next)} hint={unit && `in ${unit}`}
                options={[["", "Left out"], ...(field && !fields?.includes(field) ? [field] : []), ...options]} />
            </td>
            <td class="muted wrap">{samples?.slice(0, 2).join(", ")}</td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}
