// The style sheet's colours, as a canvas needs them.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { ChartData } from "./data";

const names = ["surface", "sunken", "line", "edge", "ink", "muted", "accent", "accent-soft", "bad", "bad-soft", "good", "good-soft", "warn", "warn-soft"] as const;

export interface Theme extends Record<(typeof names)[number], string> {
  /** An order's bars have its tint, and its full fill with that ink while it is followed. */
  shades: { tint: string; fill: string; ink: string }[];
  textures: Record<"hatch" | "stripes" | "cross" | "dots", CanvasPattern>;
  font: string;
  /** So many pixels of the device make one of the page. */
  ratio: number;
}

/** Textures repeat after so many pixels. */
export const tile = 6;

export function readTheme(palette: ChartData["palette"], ratio: number, scheme = ""): Theme {
  // Only an element can tell which side of light-dark() holds.
  const probe = document.body.appendChild(Object.assign(document.createElement("i"), { className: "chart-tint", hidden: true }));
  probe.style.colorScheme = scheme;
  const resolve = (name: string, fill = ""): string => {
    probe.style.setProperty("--fill", fill);
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  };
  const colours = Object.fromEntries(names.map((name) => [name, resolve(name)])) as Record<(typeof names)[number], string>;
  const shades = palette.map((colour) => ({ ...colour, tint: resolve("tint", colour.fill) }));
  const font = getComputedStyle(probe).fontFamily;
  probe.remove();

  const [rising, falling] = ["M-3 3l6-6M0 6l6-6M3 9l6-6", "M-3 3l6 6M0 0l6 6M3-3l6 6"];
  const textures = {
    hatch: texture(ratio, rising, colours.edge, 1),
    stripes: texture(ratio, falling, colours.surface, 1.4),
    cross: texture(ratio, rising + falling, colours.bad, 0.8),
    dots: texture(ratio, "M1 1.5h1.4M4 4.5h1.4", colours.muted, 1.4),
  };
  return { ...colours, shades, textures, font, ratio };
}

function texture(ratio: number, path: string, colour: string, width: number): CanvasPattern {
  const size = Math.round(tile * ratio);
  const context = Object.assign(document.createElement("canvas"), { width: size, height: size }).getContext("2d")!;
  context.scale(size / tile, size / tile);
  Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke(new Path2D(path));
  return context.createPattern(context.canvas, "repeat")!;
}

/** Follows the system's theme, the root's data-theme, and the density of the screen that the window is on. */
export function useTheme(palette: ChartData["palette"]): Theme {
  const [changes, setChanges] = useState(0);
  useLayoutEffect(() => {
    const [stop, count] = [new AbortController(), () => setChanges(changes + 1)];
    for (const query of ["(prefers-color-scheme: dark)", `(resolution: ${devicePixelRatio}dppx)`]) {
      matchMedia(query).addEventListener("change", count, { signal: stop.signal });
    }
    const observer = new MutationObserver(count);
    observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    return () => {
      stop.abort();
      observer.disconnect();
    };
  }, [changes]);
  return useMemo(() => readTheme(palette, devicePixelRatio), [changes]);
}
