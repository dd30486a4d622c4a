// The mouse and fingers: pointing, clicking, dragging the sheet or a step, and zooming.
import type { HTMLAttributes } from "preact";
import { useRef } from "preact/hooks";
import type { Camera } from "./camera";
import { dragTo, type Moving, pickUp } from "./move";
import type { Plan } from "./plan";
import type { Sheet } from "./sheet";
import { type Spot, spotAt } from "./spot";

interface Surface {
  plan: Plan;
  sheet: Sheet;
  camera: Camera;
  movable: boolean;
  hover(spot?: Spot, x?: number): void;
  click(spot: Spot | undefined, byTouch: boolean): void;
  /** It is called with nothing if the move is given up. */
  carry(moving?: Moving, from?: Spot): void;
  drop(moving: Moving): void;
}

/** Returns the listeners of the element that scrolls. */
export function usePointer(surface: Surface): HTMLAttributes<HTMLDivElement> {
  // A drag outlasts many renderings.
  const latest = useRef(surface);
  latest.current = surface;
  const gesture = useRef({ dragged: false, byTouch: false, spread: 0 }).current;

  const pointOf = (scroller: Element, { clientX, clientY }: { clientX: number; clientY: number }): [x: number, y: number] => {
    const [corner, { border }] = [scroller.getBoundingClientRect(), latest.current.camera];
    return [clientX - corner.left - border.left, clientY - corner.top - border.top];
  };
  const spotOf = (scroller: Element, event: MouseEvent): Spot | undefined => spotAt(surface.sheet, surface.camera.frame, ...pointOf(scroller, event));

  function pan(scroller: Element, down: PointerEvent): void {
    const [left, top] = [scroller.scrollLeft, scroller.scrollTop];
    track(down, (event) => {
      gesture.dragged = true;
      scroller.scrollTo(left + down.clientX - event.clientX, top + down.clientY - event.clientY);
    });
  }

  function carry(scroller: Element, down: PointerEvent, from: Spot, moving: Moving): void {
    const grip = pointOf(scroller, down)[0] - surface.camera.frame.x(moving.start);
    const onMove = (event: PointerEvent, resting: boolean): void => {
      const { plan, sheet, camera: { frame } } = latest.current;
      const [x, y] = pointOf(scroller, event);
      if (resting) scroller.scrollBy(14 * (Number(x > frame.width - 16) - Number(x < 0)), 10 * (Number(y > frame.height) - Number(y < 0)));
      gesture.dragged = true;
      moving = dragTo(plan, sheet, frame, moving, x - grip, y);
      latest.current.carry(moving, from);
    };
    track(down, onMove, (dropped) => (dropped ? latest.current.drop(moving) : latest.current.carry()));
  }

  return {
    onPointerDown(event) {
      const { currentTarget: scroller, target } = event;
      Object.assign(gesture, { dragged: false, byTouch: event.pointerType !== "mouse", spread: 0 });
      // The scroller itself is only hit on its scroll bars.
      if (event.button !== 0 || !event.isPrimary || target === scroller) return;
      const spot = spotOf(scroller, event);
      // A finger scrolls, unless it is on the selected step.
      const grips = !gesture.byTouch || (target instanceof Element && target.matches(".chart-selected"));
      const moving = surface.movable && grips ? pickUp(surface.plan, spot?.bar) : undefined;
      if (spot && moving) carry(scroller, event, spot, moving);
      else if (!gesture.byTouch) pan(scroller, event);
    },
    onMouseDown(event) {
      // A name that took the focus would lose it when it is scrolled away.
      if (!(event.target instanceof HTMLButtonElement)) return;
      event.preventDefault();
      event.currentTarget.focus({ preventScroll: true });
    },
    onPointerMove(event) {
      if (event.pointerType === "mouse") surface.hover(event.buttons ? undefined : spotOf(event.currentTarget, event), pointOf(event.currentTarget, event)[0]);
    },
    onPointerLeave: () => surface.hover(),
    onClick(event) {
      if (!gesture.dragged && event.target !== event.currentTarget) surface.click(spotOf(event.currentTarget, event), gesture.byTouch);
    },
    onWheel(event) {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      surface.camera.zoom(1.5 ** -Math.max(-1, Math.min(1, event.deltaY / 50)), Math.max(0, pointOf(event.currentTarget, event)[0]));
    },
    onTouchMove(event) {
      if (event.touches.length !== 2) return;
      if (event.cancelable) event.preventDefault();
      const [[x1, y1], [x2, y2]] = [...event.touches].map((touch) => pointOf(event.currentTarget, touch));
      const spread = Math.hypot(x2 - x1, y2 - y1);
      if (gesture.spread > 0) surface.camera.zoom(spread / gesture.spread, (x1 + x2) / 2);
      gesture.spread = spread;
    },
  };
}

/**
 * Follows a pointer once it has moved further than a shaky click, until it is lifted or Escape is pressed.
 * Its last place is also reported at a steady pace, as resting, so that the sheet can scroll under it.
 */
function track(down: PointerEvent, onMove: (event: PointerEvent, resting: boolean) => void, onEnd?: (dropped: boolean) => void): void {
  const stop = new AbortController();
  const options = { signal: stop.signal, capture: true };
  let last: PointerEvent | undefined;
  const timer = setInterval(() => last && onMove(last, true), 30);
  const end = (dropped: boolean): void => {
    stop.abort();
    clearInterval(timer);
    if (last) onEnd?.(dropped);
  };
  addEventListener("pointermove", (event) => {
    if (event.pointerId !== down.pointerId || (!last && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < 5)) return;
    last = event;
    onMove(event, false);
  }, options);
  addEventListener("pointerup", () => end(true), options);
  addEventListener("pointercancel", () => end(false), options);
  addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end(false);
  }, options);
}
