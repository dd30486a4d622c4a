import type { VNode } from "preact";
import { useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useCamera } from "./camera";
import "./chart.css";
import type { ChartData } from "./data";
import { Grid } from "./Grid";
import { Key } from "./Key";
import { filterOf, type Highlight, highlights, highlightsOf, lookOf, search } from "./look";
import type { Moving } from "./move";
import { Paper } from "./Paper";
import { firstOf, jobOf, type Order, read, type Row } from "./plan";
import type { Move, Selection } from "./props";
import { Route } from "./Route";
import { layOut, type View, viewsOf } from "./sheet";
import { locate, type Place } from "./spot";
import { useTheme } from "./theme";
import { Buttons, type Command, Help, Search, Views } from "./Toolbar";

export type { ChartData };

interface Props {
  data: ChartData;
  selection: Selection | null;
  onSelect(this: void, selection: Selection | null): void;
  /** With it, operations can be moved. Without it, the followed order's route is listed. */
  onMove?(this: void, move: Move): void;
  /** It is called on a click or Enter on a machine's name. */
  onRow?(this: void, name: string): void;
  /** It is called on Enter on the selected step. */
  onOpen?(this: void): void;
}

const keyOf = (selection: Selection | null): string => JSON.stringify([selection?.order, selection?.step?.job, selection?.step?.step]);

/** Is the Gantt chart with its toolbar. It fills its parent. */
export function Chart({ data, selection, onSelect, onMove, onRow, onOpen }: Props): VNode {
  const plan = useMemo(() => read(data), [data]);
  const offered = useMemo(() => ({ views: viewsOf(plan), highlights: highlightsOf(plan) }), [plan]);
  const [wishedView, setView] = useState<View>("machine");
  const [wishedHighlight, setHighlight] = useState<Highlight>();
  const [query, setQuery] = useState("");
  const [folded, setFolded] = useState(data.folded);
  const [keyed, setKeyed] = useState(!onMove && innerWidth > 620);
  const [place, setPlace] = useState<Place>({});
  // A new plan may lack the view or the highlight.
  const view = offered.views.includes(wishedView) ? wishedView : "machine";
  const highlight = offered.highlights.find((each) => each === wishedHighlight);

  const found = useMemo(() => search(plan, query), [plan, query]);
  const filter = useMemo(() => filterOf(found, highlight), [found, highlight]);
  const sheet = useMemo(() => layOut(plan, view, filter), [plan, view, view === "order" && filter]);
  const followed = plan.orders.find((order) => order.name === selection?.order);
  const selected = followed?.route.find((bar) => bar.kind === "operation" && bar.step === selection?.step?.step && jobOf(bar) === selection?.step?.job);
  const look = useMemo(() => lookOf(plan, followed, filter, highlight), [plan, followed, filter]);
  const cursor = useMemo(() => locate(sheet, place), [sheet, place]);

  const [scroller, field, help] = [useRef<HTMLDivElement>(null), useRef<HTMLInputElement>(null), useId()];
  const camera = useCamera(scroller, plan, sheet, folded);
  const scene = { plan, sheet, frame: camera.frame, theme: useTheme(plan.palette), look };

  // These are what the next rendering has to act on: a selection that the chart has asked for, a jump, and a step that was dropped.
  const pending = useRef({ selection: "", jump: false, drop: false }).current;

  function select(next: Selection | null): void {
    pending.selection = keyOf(next);
    onSelect(next);
  }

  /** Goes to a place that may be far away, or only in another view. */
  function jump(to: Place, home: View = view === "order" ? view : "machine"): void {
    if (!locate(sheet, to)) {
      setView(home);
      if (home === "order") {
        setQuery("");
        setHighlight(undefined);
      }
    }
    pending.jump = true;
    setPlace(to);
  }

  function pick(match: Row | Order, only: boolean): void {
    if ("route" in match) {
      select({ order: match.name });
      jump({ bar: firstOf(match) });
    } else if (match.kind !== "due") jump({ line: match }, match.kind);
    // The sheet takes the focus once it has the new cursor.
    if (only) requestAnimationFrame(() => scroller.current?.focus());
  }

  function drop({ bar, machine, start }: Moving): void {
    pending.drop = true;
    onMove?.({ job: jobOf(bar), step: bar.step ?? 0, machine: machine.name, start });
  }

  useLayoutEffect(() => {
    const bar = selected ?? (followed && firstOf(followed));
    if (bar && pending.selection !== keyOf(selection)) jump({ bar });
    pending.selection = "";
  }, [keyOf(selection)]);

  // Other lines begin with the first that has work in sight, unless the cursor is among them.
  useLayoutEffect(() => {
    if (cursor) camera.reveal(cursor);
    else if (camera.ready) camera.scrollTo(view === "order" && !filter ? (sheet.lines.find(({ bars }) => bars.some((bar) => scene.frame.shows(bar)))?.top ?? 0) : 0);
  }, [view, view === "order" && query, view === "order" && highlight]);

  useLayoutEffect(() => {
    if (!camera.ready) return;
    if (cursor && !place.inSight) camera.reveal(cursor, pending.jump);
    pending.jump = false;
  }, [place, camera.ready]);

  useLayoutEffect(() => {
    if (cursor && pending.drop) camera.reveal(cursor);
    pending.drop = false;
  }, [plan]);

  /** Zooms on the cursor if it is in sight, on the plan's beginning if that is, and else on the middle. */
  const zoom = (factor: number) => () => {
    const { frame } = camera;
    camera.zoom(factor, cursor?.bar && frame.shows(cursor.bar) ? Math.max(0, frame.x(cursor.bar.start)) : frame.left === 0 ? 0 : frame.width / 2);
  };
  const shown: Command[] = offered.highlights.map((name) => ({ ...highlights[name], pressed: name === highlight, act: () => setHighlight(name === highlight ? undefined : name) }));
  const folds: Command[] = plan.folds.length === 0 ? [] : [{ name: "Fold", key: "F", hint: "Fold closed time away", pressed: folded, act: () => setFolded(!folded) }];
  const zooms: Command[] = [
    { name: "Zoom out", sign: "−", key: "-", hint: "Zoom out", act: zoom(0.5) },
    { name: "Fit", key: "0", hint: "Show the whole plan", act: zoom(0) },
    { name: "Zoom in", sign: "+", key: "+", hint: "Zoom in", act: zoom(2) },
  ];
  const key: Command = { name: "Key", key: "K", hint: "Explain the shapes", pressed: keyed, act: () => setKeyed(!keyed) };
  const commands = [...shown, ...folds, ...zooms, key];

  function actionOf(pressed: string): (() => void) | undefined {
    const popover = document.getElementById(help);
    if (pressed === "?") return () => popover?.togglePopover();
    if (pressed === "/") return () => field.current?.focus();
    if (pressed !== "Escape") return commands.find((command) => command.key === (pressed === "=" ? "+" : pressed.toUpperCase()))?.act;
    // Each Escape lets go of one thing.
    if (popover?.matches(":popover-open")) return () => popover.hidePopover();
    if (selection) return () => select(null);
    if (highlight) return () => setHighlight(undefined);
    if (query) return () => setQuery("");
  }

  function onKeyDown(event: KeyboardEvent): void {
    const act = event.ctrlKey || event.metaKey || event.altKey || event.target === field.current ? undefined : actionOf(event.key);
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  }

  return (
    <div class="chart" onKeyDown={onKeyDown}>
      <div class="chart-toolbar">
        <Views all={offered.views} view={view} onView={setView} />
        <Search field={field} query={query} found={found} onQuery={setQuery} onPick={pick} />
        {shown.length > 0 && <div class="segments" role="group" aria-label="Highlight"><Buttons commands={shown} /></div>}
        <Buttons commands={folds} />
        <div class="segments" role="group" aria-label="Zoom"><Buttons commands={zooms} /></div>
        <Buttons commands={[key]} />
        <Help id={help} commands={commands} movable={onMove !== undefined} />
      </div>
      {keyed && <Key plan={plan} theme={scene.theme} />}
      <Grid scene={scene} camera={camera} scroller={scroller} cursor={cursor} selected={selected} onCursor={setPlace} onSelect={select} onDrop={onMove && drop} onRow={onRow} onOpen={onOpen} />
      <Paper scene={scene} />
      {!onMove && <Route plan={plan} order={followed} onStop={(bar) => jump({ bar })} />}
    </div>
  );
}
