// The changes that need a word from the planner first.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Form, Select, Submit, Tick, useValues, When } from "./form";
import { edit as plantEdit } from "./pages/Plant";
import { Cancel, closeDialog, Dialog, Figures } from "./parts";
import { act, doubt, view } from "./server";
import { go } from "./state";
import type { Plan, Step } from "./types";
import { isDated, likelyNow, typed } from "./words";

/** A dialog hides the page, so its change is for the revision at its opening, or at its last refusal. */
function useSubmit(): (name: string, request: object) => Promise<void> {
  const seen = useRef(view.peek()?.revision);
  return (name, request) => act(name, request, {}, seen.current).then(closeDialog).finally(() => (seen.current = view.peek()?.revision));
}

export function Replan({ plan }: { plan: Plan }): VNode {
  const submit = useSubmit();
  const [values, field] = useValues({ seconds: "10" });
  const [hold, setHold] = useState(plan.holds);
  return (
    <Dialog title="Replan">
      <Form label="Replan" onSubmit={() => submit("replan", { seconds: Number(values.seconds), hold })}>
        <p class="muted">gamx looks for a better plan, beginning from this one. Pinned steps stay. You can stop at any time, and keep the best so far.</p>
        <Select label="Search for" {...field("seconds")} options={[["3", "3 seconds"], ["10", "10 seconds"], ["60", "1 minute"], ["600", "10 minutes"]]} />
        <Tick label="Change the next day's work only where that saves much" checked={hold} onChange={setHold} />
        <Submit label="Start"><Cancel /></Submit>
      </Form>
    </Dialog>
  );
}

export function Publish(): VNode {
  const submit = useSubmit();
  const { plan, published, home } = view.value ?? {};
  return (
    <Dialog title="Publish this draft?">
      <Form label="Publish" onSubmit={() => submit("publish", {})}>
        {plan && <Figures totals={plan} against={published} />}
        <p class="muted">It becomes the plan of {home}, from which lists are handed out. Earlier plans stay under History.</p>
        {plantEdit.value && <p class="note warn">The form under Plant has edits that you have not applied. They are not in this draft.</p>}
        <Submit label="Publish">
          {published && <button type="button" onClick={() => { closeDialog(); go("changes"); }}>See the changes</button>}
          <Cancel />
        </Submit>
      </Form>
    </Dialog>
  );
}

export function Doubt(): VNode | null {
  const asked = doubt.value;
  return asked && (
    <Dialog title={asked.title} onClose={() => asked.settle(false)}>
      <div class="form">
        {asked.text.split("\n").map((line) => <p>{line}</p>)}
        <div class="buttons"><Cancel onClick={() => asked.settle(false)} /><button class="primary" onClick={() => asked.settle(true)}>{asked.action}</button></div>
      </div>
    </Dialog>
  );
}

export function Down({ plan, name }: { plan: Plan; name?: string }): VNode {
  const submit = useSubmit();
  const names = plan.resources.filter((resource) => !resource.isFixture).map((resource) => resource.name);
  const [values, field] = useValues({ name: name && names.includes(name) ? name : names[0], start: likelyNow(), end: "" });
  return (
    <Dialog title="Mark as down">
      <Form label="Mark as down" onSubmit={() => submit("change", { down: values })}>
        <Select label="Machine, person or vehicle" {...field("name")} options={names} />
        <div class="row"><When label="From" required {...field("start")} /><When label="Until" required {...field("end")} /></div>
        <p class="muted">Its work in that time moves, even if it is pinned.</p>
        <Submit label="Mark as down"><Cancel /></Submit>
      </Form>
    </Dialog>
  );
}

/** Sets the present time, and with a step reports that as done or as open again. */
export function Floor({ step }: { step?: Step }): VNode {
  const submit = useSubmit();
  const [values, field] = useValues({ now: likelyNow() });
  const reopens = step?.state === "done";
  const report = step && { job: step.job, done: reopens ? step.step - 1 : step.step };
  const label = step ? (reopens ? "Mark as not done" : "Mark as done") : "Set the time";
  return (
    <Dialog title={step ? `${step.job}, ${step.title}` : "What time is it?"}>
      <Form label={label} onSubmit={() => submit("change", { floor: { ...values, ...report } })}>
        {step && <p>{reopens ? "This step and those after it are planned again." : "This step and those before it count as done."}</p>}
        <When label={isDated() ? "It is now" : "The time is now"} required {...field("now")}
          hint="Other work that the plan has before this time counts as done. Nothing is planned before it." />
        <Submit label={label}><Cancel /></Submit>
      </Form>
    </Dialog>
  );
}

export function Move({ step }: { step: Step }): VNode {
  const submit = useSubmit();
  const [values, field] = useValues({ machine: step.machine ?? "", start: typed(step.start) });
  const [pinsTime, setPinsTime] = useState(!step.pin || step.pin.start !== undefined);
  // The field holds whole minutes, and a step that is only pinned must not move.
  const start = !pinsTime ? "" : values.start === typed(step.start) ? String(step.start) : values.start;
  return (
    <Dialog title={`${step.job}, ${step.title}`}>
      <Form label="Move or pin" onSubmit={() => submit("change", { pin: { job: step.job, step: step.step, machine: values.machine, start } })}>
        <Select label="Machine" {...field("machine")} options={step.machines} />
        <Tick label="Also fix its start" checked={pinsTime} onChange={setPinsTime} />
        {pinsTime && <When label="Start" required {...field("start")} hint="Outside working hours, it begins with the next shift." />}
        <p class="muted">The step stays there through every replan, until you free it.</p>
        <Submit label="Pin here"><Cancel /></Submit>
      </Form>
    </Dialog>
  );
}
