import type { RefObject, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Frame } from "./axis";
import type { Camera } from "./camera";
import { hasMoved, type Moving, nudge, pickUp, tipOfMove } from "./move";
import type { Scene } from "./paint";
import { Picture } from "./Picture";
import { type Bar, firstOf, same, selectionOf } from "./plan";
import { usePointer } from "./pointer";
import type { Selection } from "./props";
import { along, type Box, boxOf, firstInSight, locate, type Place, type Spot, spotAt, tipOf, walk } from "./spot";
import { Tip } from "./Tip";

interface Props {
  scene: Scene;
  camera: Camera;
  scroller: RefObject<HTMLDivElement | null>;
  /** The keyboard is at the cursor. */
  cursor?: Spot;
  selected?: Bar;
  onCursor(this: void, place: Place): void;
  onSelect(this: void, selection: Selection | null): void;
  onDrop?(this: void, moving: Moving): void;
  onRow?(this: void, name: string): void;
  onOpen?(this: void): void;
}

const px = ({ left, top, width, height }: Box): Record<string, string> => ({ left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });

/** Is the part of the chart that scrolls, and that is one stop for the Tab key. */
export function Grid({ scene, camera, scroller, cursor, selected, onCursor, onSelect, onDrop, onRow, onOpen }: Props): VNode {
  const { plan, sheet, frame, look } = scene;
  const [moving, setMoving] = useState<Moving>();
  const [hover, setHover] = useState<Spot & { x: number; frame: Frame }>();
  // The cursor shows for the keyboard. Its tip also shows for a finger, which cannot point.
  const [shows, setShows] = useState<"tip" | "ring" | "both">();

  function choose({ line, bar }: Spot, byKey: boolean): void {
    if (!bar && line.order) {
      onSelect({ order: line.order.name });
      if (!line.bars.some((each) => frame.shows(each))) onCursor({ line, bar: firstOf(line.order) });
    } else if (!bar) {
      if (line.row?.kind === "machine") onRow?.(line.row.name);
    } else if (!selected || !same(bar, selected)) onSelect(selectionOf(bar));
    else if (byKey && onOpen) onOpen();
    else onSelect(null);
  }

  function drop(dropped: Moving): void {
    setMoving(undefined);
    if (hasMoved(dropped)) onDrop?.(dropped);
  }

  const listeners = usePointer({
    plan, sheet, camera, drop, movable: onDrop !== undefined,
    hover: (spot, x = 0) => setHover((old) => (spot && old?.frame === frame && old.line === spot.line && old.bar === spot.bar ? old : spot && { ...spot, x, frame })),
    click(spot, byTouch) {
      setShows(byTouch && spot ? "tip" : undefined);
      setMoving(undefined);
      if (!spot) return onSelect(null);
      onCursor({ ...spot, inSight: true });
      choose(spot, false);
    },
    carry(carried, from) {
      if (from && !moving) onCursor({ ...from, inSight: true });
      setShows(undefined);
      setMoving(carried);
    },
  });

  /** Returns the line on which the step would land. */
  const landing = (step: Moving): Spot | undefined => (sheet.view === "machine" && step.machine.name !== step.bar.row.name ? locate(sheet, { line: step.machine }) : cursor);

  /** Returns whether the key was one of its own, as walkBy does. While a step is carried, the cursor stays. */
  function moveBy({ key, shiftKey }: KeyboardEvent): boolean {
    const step = moving ?? (onDrop && shiftKey ? pickUp(plan, cursor?.bar) : undefined);
    if (step && key.startsWith("Arrow")) {
      const next = nudge(plan, frame, step, key);
      const line = landing(next)?.line;
      setMoving(next);
      if (line) camera.reveal({ line, bar: { ...next.bar, start: next.start, end: next.start } });
    } else if (moving && key === "Enter") drop(moving);
    else if (moving && key === "Escape") setMoving(undefined);
    else return moving !== undefined && /^([ np]|Home|End|Page.*)$/i.test(key);
    return true;
  }

  function walkBy({ key }: KeyboardEvent): boolean {
    const from = cursor ?? firstInSight(sheet, frame) ?? spotAt(sheet, frame, -1, 0);
    if (!from) return false;
    if (key === "Enter" || key === " ") choose(from, true);
    else if (/^[np]$/i.test(key)) {
      const next = from.bar && along(sheet, from.bar, key.toLowerCase() === "n" ? 1 : -1);
      if (next?.bar) {
        onCursor(next);
        onSelect(selectionOf(next.bar));
      }
    } else {
      const next = walk(sheet, frame, from, key);
      if (!next) return false;
      onCursor(cursor ? next : from);
    }
    return true;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    setHover(undefined);
    if (moveBy(event) || walkBy(event)) {
      event.preventDefault();
      event.stopPropagation();
      setShows("both");
    } else if (event.key === "Escape") setShows(shows && "ring");
  }

  function onFocus(): void {
    if (!scroller.current?.matches(":focus-visible")) return;
    setShows("both");
    const first = cursor?.bar && !frame.shows(cursor.bar) ? firstInSight(sheet, frame) : (cursor ?? firstInSight(sheet, frame));
    if (first) onCursor({ ...first, inSight: first !== cursor });
  }

  const boxAt = ({ line, bar }: Spot): Box => (bar ? boxOf(frame, line, bar) : { left: 12 - camera.border.left, top: line.top - frame.top, width: 0, height: line.height });
  const lands = moving && landing(moving);
  const ghost = moving && lands && boxOf(frame, lands.line, moving.bar, frame.x(moving.start) - frame.x(moving.bar.start));
  const pointed = hover?.frame === frame && sheet.lines.includes(hover.line) ? hover : undefined;
  const chosen = selected && (cursor?.bar && same(cursor.bar, selected) ? cursor : locate(sheet, { bar: selected }));
  const keyboard = shows === "ring" || shows === "both";
  const ringed = keyboard && !moving ? cursor : undefined;
  const said = moving ? tipOfMove(plan, moving) : cursor && shows ? tipOf(plan, cursor) : [];
  const hint = moving ? "Enter drops it, Esc cancels" : onDrop && cursor?.bar?.kind === "operation" && cursor.bar.choice === undefined ? "This step cannot be moved" : undefined;

  function tip(): VNode | undefined {
    const near = ghost ?? (pointed ? boxAt(pointed) : cursor && shows && shows !== "ring" ? boxAt(cursor) : undefined);
    const lines = pointed && !moving ? tipOf(plan, pointed) : said;
    if (!near || lines.length === 0 || near.top < -near.height || near.top > frame.height || near.left > frame.width) return undefined;
    const left = camera.border.left + (pointed?.bar && !moving ? pointed.x - 12 : near.left);
    return <Tip lines={lines} hint={shows === "both" && !pointed ? hint : undefined} near={{ ...near, left, top: near.top + camera.border.top }} />;
  }

  const grips = onDrop && pointed?.bar?.choice !== undefined;
  return (
    <div class={keyboard ? "chart-grid chart-keyboard" : "chart-grid"}>
      <div
        ref={scroller} class="chart-sheet" tabIndex={0} role="application" aria-label="Gantt chart" aria-description="Use the arrow keys. A question mark lists all keys."
        style={{ overflowX: camera.extent.width ? "auto" : "hidden", cursor: moving ? "grabbing" : grips ? "grab" : (pointed?.bar ?? pointed?.line)?.order ? "pointer" : "" }}
        {...listeners} onScroll={camera.onScroll} onKeyDown={onKeyDown} onFocus={onFocus}
        onBlur={() => {
          setShows(undefined);
          setMoving(undefined);
        }}
      >
        <div style={camera.extent}>
          {camera.ready && (
            <Picture scene={{ ...scene, targets: moving?.machines }} border={camera.border} opensRows={onRow !== undefined} focused={ringed?.bar ? undefined : ringed?.line}>
              {pointed?.bar && !moving && <i class="chart-pointed" style={px(boxAt(pointed))} />}
              {chosen && <i class={onDrop && chosen.bar?.choice !== undefined ? "chart-selected chart-grip" : "chart-selected"} style={px(boxAt(chosen))} />}
              {ringed?.bar && <i class="chart-cursor" style={px(boxAt(ringed))} />}
              {ghost && <i class="chart-ghost" style={px(ghost)} />}
              {sheet.lines.length === 0 && <p class="chart-empty">{look.lit ? "No order matches." : "Nothing is left to do."}</p>}
            </Picture>
          )}
        </div>
      </div>
      {tip()}
      <p class="unseen" role="status">{shows && [...said, hint].filter(Boolean).join(". ")}</p>
    </div>
  );
}
