// A promise, advice and variants, whose answers stand side by side.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FileButton, Form, Input, Select, Submit, Tick, useValues } from "../form";
import { Card, Figures, loses, moves, Shift } from "../parts";
import { act, isSearching } from "../server";
import { go, perform } from "../state";
import type { Answer, Answers, Plan, View } from "../types";
import { sentence } from "../words";
import { WhatIf } from "./WhatIf";

export const answers = signal<Answers | null>(null);

const questions = { promise: "When can we deliver?", advise: "What would help?", compare: "What if…" };
const asked = signal<keyof typeof questions>("promise");

export function Ask({ view, plan }: { view: View; plan: Plan }): VNode {
  const found = answers.value;
  return (
    <>
      <section class="card panel" aria-label="Question">
        <div class="segments">
          {Object.entries(questions).map(([id, text]) => <button aria-pressed={asked.value === id} onClick={() => (asked.value = id as keyof typeof questions)}>{text}</button>)}
        </div>
        {asked.value === "promise" ? <Promising plan={plan} hasProfile={view.hasProfile} /> : asked.value === "advise" ? <Advising plan={plan} /> : <WhatIf plan={plan} />}
      </section>
      {found && !isSearching.value && Boolean(found.list?.length || (found.summary && found.list)) && (
        <Card title="Answers" about={found.summary} tools={<div role="group" aria-label="The draft now"><small class="muted">The draft now</small><Figures totals={plan} /></div>}>
          <div class="answers">{found.list?.map((answer, index) => <AnswerCard answer={answer} onTake={() => perform("take", { number: found.number, index }, () => go("plan"))} />)}</div>
        </Card>
      )}
    </>
  );
}

function Promising({ plan, hasProfile }: { plan: Plan; hasProfile: boolean }): VNode {
  const hasProducts = plan.products.length > 0;
  const models = hasProducts ? plan.products : plan.orders.map((order) => order.name).sort();
  const [values, field] = useValues({ name: "", model: models[0] ?? "", quantity: hasProducts ? "1" : "" });
  const [file, setFile] = useState<File | null>(null);
  const [useProfile, setUseProfile] = useState(false);
  const order = { name: values.name, [hasProducts ? "product" : "like"]: values.model, quantity: values.quantity ? Number(values.quantity) : undefined };
  return (
    <Form label={questions.promise} onSubmit={() => act("promise", { order, useProfile }, { file })}>
      <p class="muted">gamx finds the date at which no other order suffers, and the soonest one if others may wait.</p>
      {!file && <div class="row">
        <Input required label="Name of the new order" {...field("name")} />
        <Select label={hasProducts ? "Product" : "With the steps of"} {...field("model")} options={models} />
        {hasProducts && <Input required type="number" label="Quantity" {...field("quantity")} />}
      </div>}
      {file && hasProfile && <Tick label="Read it by the saved profile" checked={useProfile} onChange={setUseProfile} />}
      <Submit label="Find a date" disabled={isSearching.value}>
        {file ? <button type="button" onClick={() => setFile(null)}>Leave out {file.name}</button> : <FileButton label="Take the orders from a file" onFile={setFile} />}
      </Submit>
    </Form>
  );
}

function Advising({ plan }: { plan: Plan }): VNode {
  const [values, field] = useValues({ name: "" });
  const late = plan.orders.filter((order) => order.tardiness > 0).map((order) => order.name);
  return (
    <Form label={questions.advise} onSubmit={() => act("advise", values)}>
      <p class="muted">gamx looks at what the late orders wait for, tries overtime and one more of each, and ranks them by the lateness saved for each hour added.</p>
      <div class="row"><Select label="Help" {...field("name")} options={[["", "The whole plan"], ...late]} /></div>
      <Submit label="Get advice" disabled={isSearching.value} />
    </Form>
  );
}

function AnswerCard({ answer, onTake }: { answer: Answer; onTake: () => void }): VNode {
  const diff = answer.effect?.diff;
  const losers = diff?.orders?.filter(loses).slice(0, 5) ?? [];
  return (
    <article class={`card answer ${answer.isBest ? "best" : ""}`}>
      <h3>{sentence(answer.title)} {answer.isBest && <span class="badge good">best</span>}</h3>
      {answer.verdict && <p class="verdict">{sentence(answer.verdict)}</p>}
      {answer.remarks?.map((remark) => <p class="muted">{sentence(remark)}</p>)}
      {answer.totals && <Figures totals={answer.totals} />}
      {diff && <p class="muted">Against the draft: {moves(diff).toLowerCase()}.</p>}
      {losers.length > 0 && <ul aria-label="Orders that lose">{losers.map((order) => <li>{order.name} <Shift order={order} /></li>)}</ul>}
      {answer.totals && <button class={answer.isBest ? "primary" : ""} aria-label={`Take into the draft: ${answer.title}`} onClick={onTake}>Take into the draft</button>}
    </article>
  );
}
