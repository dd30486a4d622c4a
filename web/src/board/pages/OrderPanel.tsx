// One order: why it is late, its dates, and its steps.
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Selection } from "../../chart/props";
import { Floor, Move } from "../dialogs";
import { Form, Input, Submit, useValues, When } from "../form";
import { Awaited, IconButton, Outcome, useFirst } from "../parts";
import { act, useReading } from "../server";
import { dialog, go, perform, selection } from "../state";
import type { Step, Story } from "../types";
import { deadline, length, moment, sentence, typed } from "../words";

export function OrderPanel({ chosen }: { chosen: Selection }): VNode {
  const loaded = useReading<Story>("order", { name: chosen.order });
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that opened the panel is now hidden. The chart keeps a focus that it has.
  useEffect(() => void (document.activeElement?.closest(".canvas") ?? heading.current?.focus()), []);
  return (
    <div class="order" onKeyDown={(event) => event.key === "Escape" && (selection.value = null)}>
      <header>
        <IconButton icon="back" label="Back to all orders" onClick={() => (selection.value = null)} />
        <h2 ref={heading} tabIndex={-1}>{chosen.order}</h2>
        {loaded.value && <Outcome order={loaded.value} />}
      </header>
      <div class="body"><Awaited loaded={loaded}>{(story) => <Details story={story} chosen={chosen} />}</Awaited></div>
    </div>
  );
}

function Details({ story, chosen }: { story: Story; chosen: Selection }): VNode {
  const waits = story.why?.waits?.slice(0, 4) ?? [];
  const [steps, more] = useFirst(story.steps, 100);
  const facts = [["Makes", story.makes], ["Due", story.due !== undefined && deadline(story.due)], ["Complete", story.complete !== undefined && moment(story.complete)]];
  return (
    <>
      <dl class="facts">{facts.map(([name, text]) => text && <div><dt>{name}</dt><dd>{text}</dd></div>)}</dl>
      <section>
        <h3>Steps</h3>
        <ol class="steps">
          {steps.map((step, i) => (
            <StepItem key={`${step.job} ${step.step}`} order={chosen.order} step={step}
              isChosen={chosen.step ? chosen.step.job === step.job && chosen.step.step === step.step : i === steps.findIndex((each) => each.state !== "done")} />
          ))}
        </ol>
        {more}
      </section>
      {waits.length > 0 && (
        <section>
          <h3>It waits for</h3>
          <ul class="waits">
            {waits.map((wait) => <li style={{ "--share": `${(100 * wait.time) / waits[0].time}%` }}><span>{sentence(wait.for)}</span><span>{length(wait.time)}</span></li>)}
          </ul>
          {story.tardiness > 0 && <button onClick={() => perform("advise", { name: story.name }, () => go("ask"))}>What would help it?</button>}
        </section>
      )}
      <Dates story={story} />
    </>
  );
}

function StepItem({ order, step, isChosen }: { order: string; step: Step; isChosen: boolean }): VNode {
  const { job, step: count } = step;
  return (
    <li class={step.state} aria-current={isChosen ? "step" : undefined}>
      <button class="head" aria-expanded={isChosen} onClick={() => (selection.value = { order, step: { job, step: count } })}>
        <span class="line">
          <strong>{job !== order && `${job}, `}{sentence(step.title)}</strong>
          {step.pin && <span class="badge accent">{step.pin.start === undefined ? "machine pinned" : "pinned"}</span>}
          {step.state !== "open" && <span class="badge">{step.state === "done" ? "done" : "under way"}</span>}
        </span>
        {step.machine && <span class="muted">{step.machine} · {moment(step.start)}</span>}
      </button>
      {isChosen && (
        <div class="buttons">
          {step.state === "open" && <button onClick={() => (dialog.value = <Move step={step} />)}>Move or pin…</button>}
          {step.state === "open" && step.pin && <button onClick={() => perform("change", { pin: { job, step: count } })}>Free</button>}
          <button onClick={() => (dialog.value = <Floor step={step} />)}>{step.state === "done" ? "Not done…" : "Done…"}</button>
        </div>
      )}
    </li>
  );
}

function Dates({ story }: { story: Story }): VNode {
  const first = { release: story.release > 0 ? typed(story.release) : "", due: story.due === undefined ? "" : typed(story.due), weight: String(story.weight ?? 1) };
  const [values, field] = useValues(first, JSON.stringify(first));
  // The fields hold whole minutes, and a date that is left alone must not move.
  const exact = (key: "release" | "due"): string => (values[key] && values[key] === first[key] ? String(story[key]) : values[key]);
  const save = (): Promise<boolean> => act("change", { order: { name: story.name, release: exact("release"), due: exact("due"), weight: Number(values.weight) } });
  return (
    <Form label="Dates and priority" onSubmit={save}>
      <h3>Dates and priority</h3>
      <When label="Due" {...field("due")} />
      <When label="Not before" {...field("release")} />
      <Input label="Priority" type="number" required {...field("weight")} hint="With 3, an hour of its lateness counts as three." />
      <Submit label="Apply" quiet />
    </Form>
  );
}
