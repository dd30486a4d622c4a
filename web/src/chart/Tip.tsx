import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Box } from "./spot";

/** Shows some lines below a box of its parent, or above it where there is no room. The hint tells what keys do there. */
export function Tip({ lines, hint, near }: { lines: string[]; hint?: string; near: Box }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { offsetWidth: width, offsetHeight: height, parentElement: parent, style } = element.current!;
    const [below, above] = [near.top + near.height + 8, near.top - height - 8];
    style.left = `${Math.max(4, Math.min(near.left, parent!.clientWidth - width - 4))}px`;
    style.top = `${below + height <= parent!.clientHeight || above < -40 ? below : above}px`;
  });
  // The chart's live region says the same.
  return <div ref={element} class="chart-tip" aria-hidden="true">{lines.map((line) => <div>{line}</div>)}{hint && <small>{hint}</small>}</div>;
}
