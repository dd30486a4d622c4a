import { render, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Frame, margin } from "./axis";
import { Key } from "./Key";
import type { Scene } from "./paint";
import { borderOf, Picture } from "./Picture";
import { readTheme } from "./theme";

/** This fits a sheet of A4 or Letter on its side, in pixels. */
const paper = { width: 960, height: 520 };

/** Prints the time that is in sight, with all rows, on as many sheets as they take. */
export function Paper({ scene }: { scene: Scene }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const stop = new AbortController();
    // The browser prints as soon as the listener returns, which is before a change of state would show.
    addEventListener("beforeprint", () => render(<Sheets scene={scene} />, holder.current!), { signal: stop.signal });
    addEventListener("afterprint", () => render(null, holder.current!), { signal: stop.signal });
    return () => stop.abort();
  });
  return <div ref={holder} class="chart-paper" />;
}

function Sheets({ scene }: { scene: Scene }): VNode {
  const { plan, sheet, frame } = scene;
  const [theme, border] = [readTheme(plan.palette, 2, "light"), borderOf(plan, paper.width)];
  const width = paper.width - border.left;
  const zoom = (width - 2 * margin) / (frame.width - 2 * margin);
  const tops = [0];
  for (const { top, height } of sheet.lines) if (top + height > tops[tops.length - 1] + paper.height) tops.push(top);
  const frames = tops.map((top, i) => new Frame(frame.axis, frame.scale * zoom, frame.left * zoom, top, width, (tops[i + 1] ?? sheet.height) - top));
  return <>{frames.map((each) => <Picture scene={{ ...scene, frame: each, theme }} border={border} />)}<Key plan={plan} theme={theme} /></>;
}
