import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { highlights } from "./look";
import { isDue, type Plan } from "./plan";
import { draw, marks, Pen, type Shape } from "./shapes";
import type { Theme } from "./theme";

/** Explains the shapes that the plan has. */
export function Key({ plan, theme }: { plan: Plan; theme: Theme }): VNode {
  const entries = useMemo(() => {
    const all = (plan.kinds ?? []).map((kind): [Shape, string] => [kind.class, kind.name]);
    if (plan.bars.some(highlights.late.has)) all.push(["late", marks.late]);
    for (const mark of ["changed", "pinned", "running"] as const) if (plan.bars.some((bar) => bar[mark])) all.push([mark, marks[mark]]);
    if (plan.links.length > 0) all.push(["link", "part of"]);
    if (plan.bars.some(isDue)) all.push(["due", "due date"]);
    return all;
  }, [plan]);
  return <ul class="chart-key" aria-label="Key">{entries.map(([shape, name]) => <li key={shape}><Swatch shape={shape} theme={theme} />{name}</li>)}</ul>;
}

function Swatch({ shape, theme }: { shape: Shape; theme: Theme }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const [pen, { tint }] = [new Pen(canvas.current!, theme, 26, 18), theme.shades[0]];
    if (shape in marks) draw(pen, "operation", 1, 9, 24, 16, tint);
    draw(pen, shape, 1, 9, 24, 16, shape in marks ? theme.ink : shape === "due" ? theme.muted : tint);
  }, [theme]);
  return <canvas ref={canvas} aria-hidden="true" />;
}
