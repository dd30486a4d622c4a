import type { RefObject, VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Found } from "./look";
import type { Order, Row } from "./plan";
import { type View, views } from "./sheet";

/** A command has a button, and a key that acts while the focus is in the chart. */
export interface Command {
  name: string;
  key: string;
  hint: string;
  /** The button shows this in place of its name. */
  sign?: string;
  pressed?: boolean;
  act(this: void): void;
}

export function Buttons({ commands }: { commands: Command[] }): VNode {
  return (
    <>
      {commands.map(({ name, key, hint, sign, pressed, act }) => (
        <button key={name} type="button" class={sign && "chart-sign"} aria-label={sign && name} aria-pressed={pressed} title={`${hint} (${key})`} onClick={act}>{sign ?? name}</button>
      ))}
    </>
  );
}

export function Views({ all, view, onView }: { all: View[]; view: View; onView(this: void, view: View): void }): VNode {
  return (
    <div class="segments" role="group" aria-label="Rows by">
      {all.map((each) => <button key={each} type="button" aria-pressed={each === view} onClick={() => onView(each)}>{views[each]}</button>)}
    </div>
  );
}

interface SearchProps {
  field: RefObject<HTMLInputElement | null>;
  query: string;
  found?: Found;
  onQuery(this: void, query: string): void;
  onPick(this: void, match: Row | Order, only: boolean): void;
}

/** Enter goes from match to match. */
export function Search({ field, query, found, onQuery, onPick }: SearchProps): VNode {
  const next = useRef(0);
  const matches = found ? [...found.rows, ...found.orders] : [];
  return (
    <div class="chart-search">
      <input
        ref={field} type="search" value={query} placeholder="Order, product or machine" aria-label="Search the chart"
        onInput={(event) => {
          next.current = 0;
          onQuery(event.currentTarget.value);
        }}
        onKeyDown={(event) => event.key === "Enter" && matches.length > 0 && onPick(matches[next.current++ % matches.length], matches.length === 1)}
      />
      <span role="status">{found && `${matches.length || "none"} found`}</span>
    </div>
  );
}

/** Lists the keys. Its button opens it. */
export function Help({ id, commands, movable }: { id: string; commands: Command[]; movable: boolean }): VNode {
  const keys = [
    ["← → ↑ ↓", "Go from step to step, and from row to row"],
    ["Home End", "Go to the row's name, or its last step"],
    ["Enter", movable ? "Select the step; again, open it. On a machine's name, open that" : "Follow the step's order"],
    ["N P", "Go to the order's next or previous step"],
    ...(movable ? [["Shift ← → ↑ ↓", "Move the step in time, or to another machine. Enter drops it"]] : []),
    ["Esc", "Let go"],
    ["/", "Search. Enter goes from match to match"],
    ...commands.map(({ key, hint }) => [key, hint]),
    ["?", "Show these keys"],
  ];
  return (
    <>
      <button type="button" class="chart-sign" popovertarget={id} aria-label="Keyboard help" title="Keyboard help (?)">?</button>
      <div id={id} class="chart-help" popover="auto" role="dialog" aria-label="The chart's keys">
        <strong>The chart's keys</strong>
        <dl>{keys.map(([names, hint]) => <div key={names}><dt>{names.split(" ").map((name) => <kbd>{name}</kbd>)}</dt><dd>{hint}</dd></div>)}</dl>
      </div>
    </>
  );
}
