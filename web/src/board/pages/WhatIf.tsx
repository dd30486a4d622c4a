// The form for a planner's own variants.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Form, Input, RowFault, Select, Submit, When } from "../form";
import { IconButton } from "../parts";
import { act, isSearching } from "../server";
import type { Plan, Variant } from "../types";
import { nameLike } from "../words";
import { periodEnd } from "./Calendars";

/** The server has the same limit. */
const maxVariants = 5;

interface Idea {
  kind: string;
  subject: string;
  number: string;
  start: string;
  end: string;
}

interface Kind {
  label: string;
  /** What it can be about. A kind with nothing to be about is not offered. */
  subjects: string[];
  number?: string;
  isTimed?: boolean;
  variant: (idea: Idea) => Variant;
}

function kindsOf(plan: Plan): Record<string, Kind> {
  const names = (...kinds: string[]): string[] => plan.resources.filter((resource) => kinds.includes(resource.kind)).map((resource) => resource.name);
  const groups = [...new Set(plan.resources.flatMap((resource) => resource.group ?? []))];
  const countOf = (name: string): number => plan.resources.find((resource) => resource.name === name)?.count ?? 1;
  return {
    machine: {
      label: "One more machine like", subjects: names("machine"),
      variant: ({ subject }) => ({ name: `one more machine like ${subject}`, addMachines: [{ name: nameLike(subject, names("machine")), like: subject }] }),
    },
    overtime: {
      label: "Overtime for", subjects: [...groups, ...names("machine", "resource", "vehicle")], isTimed: true,
      variant: ({ subject, start, end }) =>
        ({ name: `overtime for ${subject} from ${start.replace("T", " ")}`, overtime: [{ for: subject, start: 0, end: 0, ...periodEnd("start", start), ...periodEnd("end", end) }] }),
    },
    people: {
      label: "More people or tools", subjects: names("resource"), number: "How many more",
      variant: ({ subject, number }) => ({ name: `${number} more of ${subject}`, resources: [{ name: subject, count: countOf(subject) + Math.round(Number(number)) }] }),
    },
    vehicles: {
      label: "More vehicles like", subjects: names("vehicle"), number: "How many more",
      variant: ({ subject, number }) => ({ name: `${number} more like ${subject}`, addVehicles: [{ like: subject, count: Math.round(Number(number)) }] }),
    },
    without: { label: "Without", subjects: names("machine", "vehicle"), variant: ({ subject }) => ({ name: `without ${subject}`, remove: [subject] }) },
    slower: {
      label: "Everything takes longer", subjects: names("vehicle").length > 0 ? ["steps", "trips"] : ["steps"], number: "By percent",
      variant: ({ subject, number }) => ({ name: `${subject} take ${number}% longer`, scale: { [subject === "steps" ? "durations" : "travel"]: Number((1 + Number(number) / 100).toFixed(3)) } }),
    },
  };
}

const blank: Idea = { kind: "machine", subject: "", number: "1", start: "", end: "" };
const ideas = signal<Idea[]>([blank]);

export function WhatIf({ plan }: { plan: Plan }): VNode {
  const kinds = kindsOf(plan);
  const offered = Object.entries(kinds).filter(([, kind]) => kind.subjects.length > 0);
  const all = ideas.value.map((idea) => ({ ...idea, subject: kinds[idea.kind].subjects.includes(idea.subject) ? idea.subject : kinds[idea.kind].subjects[0] }));
  return (
    <Form label="What if" onSubmit={() => act("compare", { variants: all.map((idea) => kinds[idea.kind].variant(idea)) })}>
      <p class="muted">Each is planned by itself. The draft gets the same search again, so luck is never shown as a gain.</p>
      {all.map((idea, i) => {
        const kind = kinds[idea.kind];
        const field = (key: keyof Idea): { value: string; onChange: (value: string) => void } => ({ value: idea[key], onChange: (value) => (ideas.value = all.with(i, { ...idea, [key]: value })) });
        return (
          <div class="row">
            <Select label={`Variant ${i + 1}`} {...field("kind")} options={offered.map(([id, { label }]) => [id, label])} />
            <Select label="Which" {...field("subject")} options={kind.subjects} />
            {kind.number && <Input required type="number" label={kind.number} {...field("number")} />}
            {kind.isTimed && <><When required label="From" {...field("start")} /><When required label="Until" {...field("end")} /></>}
            {all.length > 1 && <IconButton icon="close" label={`Remove variant ${i + 1}`} onClick={() => (ideas.value = all.toSpliced(i, 1))} />}
            <RowFault path={`spec.variants[${i}]`} />
          </div>
        );
      })}
      <Submit label="Compare" disabled={isSearching.value}>
        <button type="button" disabled={all.length >= maxVariants} onClick={() => (ideas.value = [...all, blank])}>Add a variant</button>
      </Submit>
    </Form>
  );
}
