// Zoom and scrolling. The browser scrolls an empty extent, and the picture stays in sight and follows.
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Axis, Frame, margin } from "./axis";
import { type Border, borderOf } from "./Picture";
import type { Bar, Plan } from "./plan";
import type { Sheet } from "./sheet";
import type { Spot } from "./spot";
import { finest } from "./ticks";

export interface Camera {
  frame: Frame;
  border: Border;
  /** It is false until the chart has a size. */
  ready: boolean;
  /** This is the style of what is scrolled. */
  extent: { width?: string; height: string };
  /** The time at that x stays where it is. A factor of 0 fits the whole plan. */
  zoom(this: void, factor: number, x: number): void;
  /** With close, it also zooms in on a bar that is too small to read. */
  reveal(this: void, spot: Spot, close?: boolean): void;
  scrollTo(this: void, top: number): void;
  onScroll(this: void): void;
}

/** A browser scrolls nothing much wider than this. */
const widest = 4e6;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

export function useCamera(scroller: RefObject<HTMLElement | null>, plan: Plan, sheet: Sheet, folded: boolean): Camera {
  const size = useSize(scroller);
  const axis = useMemo(() => new Axis(plan.from, plan.to, folded ? plan.folds : []), [plan, folded]);
  const border = useMemo(() => borderOf(plan, size.width), [plan, size.width]);
  const [width, height] = [Math.max(50, size.width - border.left), Math.max(1, size.height - border.top - border.bottom)];
  const fitted = (width - 2 * margin) / axis.length;
  const closest = Math.min(widest / axis.length, plan.clock ? (120 * plan.clock.unit) / finest(plan.clock) : 1e5);

  // The left edge is kept as a time, so it outlasts folding and a new plan. A scale of 0 stays fitted.
  const [wish, setWish] = useState<{ scale?: number; start: number; top: number }>({ start: plan.from, top: 0 });
  const opening = useRef<number>(undefined);
  if (size.width > 0) opening.current ??= openingScale(plan, fitted);
  const scale = clamp(wish.scale ?? opening.current ?? 0, fitted, closest);
  const left = Math.round(clamp(axis.at(wish.start) * scale, 0, axis.length * (scale - fitted)));
  const top = Math.round(clamp(wish.top, 0, sheet.height - height));
  const frame = useMemo(() => new Frame(axis, scale, left, top, width, height), [axis, scale, left, top, width, height]);

  const strays = (): boolean => Math.abs(scroller.current!.scrollLeft - left) >= 1 || Math.abs(scroller.current!.scrollTop - top) >= 1;
  useLayoutEffect(() => {
    if (strays()) scroller.current!.scrollTo(left, top);
  }, [frame]);

  const aim = (newScale: number, newLeft: number, newTop: number): void =>
    setWish({ scale: newScale > fitted ? newScale : 0, start: axis.timeAt(newLeft / newScale), top: newTop });

  return {
    frame,
    border,
    ready: size.width > 0,
    extent: { width: scale > fitted ? `${border.left + 2 * margin + axis.length * scale}px` : undefined, height: `${border.top + Math.max(60, sheet.height) + border.bottom}px` },
    zoom(factor, x) {
      const next = clamp(scale * factor, fitted, closest);
      aim(next, ((left + x - margin) * next) / scale + margin - x, top);
    },
    reveal({ line, bar }, close) {
      const next = bar && close ? clamp(readableScale(frame, bar), scale, closest) : scale;
      const [start, end] = bar ? [bar.start, bar.end].map((time) => margin + axis.at(time) * next) : [];
      const stays = !bar || (next === scale && Math.min(end, left + width) - Math.max(start, left) >= Math.min(end - start, 60) - 0.5);
      const nearest = clamp(top, line.top + line.height - height, line.top);
      aim(next, stays ? left : start - width / 4, Math.abs(nearest - top) < (close ? 1 : 80) ? nearest : line.top - height / 3);
    },
    scrollTo: (newTop) => aim(scale, left, newTop),
    onScroll() {
      if (strays()) aim(scale, scroller.current!.scrollLeft, scroller.current!.scrollTop);
    },
  };
}

function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    // A chart that is hidden, as it is on paper, keeps its size.
    const observer = new ResizeObserver(([{ contentRect: { width, height } }]) => width > 0 && setSize({ width: Math.floor(width), height: Math.floor(height) }));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return size;
}

/** A plan opens whole if its usual operation can then be seen, and else with its beginning, at a size that has room for labels. */
function openingScale(plan: Plan, fitted: number): number {
  const lengths = plan.bars.filter((bar) => bar.kind === "operation" && bar.end > bar.start).map((bar) => bar.work ?? bar.end - bar.start);
  const usual = Float64Array.from(lengths).sort().at(lengths.length >> 1);
  return usual === undefined || usual * fitted >= 14 ? 0 : 26 / usual;
}

/** Returns the frame's own scale unless the bar is a sliver in it. */
function readableScale({ axis, scale, width }: Frame, bar: Bar): number {
  const length = axis.at(bar.end) - axis.at(bar.start);
  if (length === 0 || length * scale >= 8) return scale;
  const rest = axis.at(bar.order?.completion ?? bar.end) - axis.at(bar.start);
  return clamp((0.7 * width) / rest, 12 / length, 60 / length);
}
