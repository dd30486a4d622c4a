// Each kind of activity and each mark has a shape or a texture of its own, so that none depends on colour.
import type { Kind } from "./data";
import { type Theme, tile } from "./theme";

export const marks = { late: "order is late", changed: "changed or new", pinned: "pinned", running: "running" };
export type Shape = Kind | keyof typeof marks | "link";

/** Draws on a canvas in pixels of the page, with edges on those of the device. */
export class Pen {
  readonly context: CanvasRenderingContext2D;

  /** Clears the canvas. The textures move with the sheet, which is scrolled by left and top. */
  constructor(canvas: HTMLCanvasElement, readonly theme: Theme, width: number, height: number, left = 0, top = 0) {
    const { ratio } = theme;
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    Object.assign(canvas.style, { width: `${size.width / ratio}px`, height: `${size.height / ratio}px` });
    this.context = canvas.getContext("2d")!;
    this.context.reset();
    this.context.scale(ratio, ratio);
    Object.assign(this.context, { font: `500 11.5px ${theme.font}`, textBaseline: "middle" });
    const scale = tile / Math.round(tile * ratio);
    for (const texture of Object.values(theme.textures)) texture.setTransform({ a: scale, d: scale, e: -left % tile, f: -top % tile });
    this.box(theme.surface, 0, height / 2, width + 1, height + 2);
  }

  sharp(pixels: number): number {
    return Math.round(pixels * this.theme.ratio) / this.theme.ratio;
  }

  /** Fills a box whose left edge is x, and whose middle is y. Round corners take time, so small ones have none. */
  box(fill: string | CanvasPattern, x: number, y: number, width: number, height: number, radius = 0): void {
    const { context } = this;
    const [left, top] = [this.sharp(x), this.sharp(y - height / 2)];
    const [across, down] = [Math.max(1 / this.theme.ratio, this.sharp(x + width) - left), this.sharp(height)];
    context.fillStyle = fill;
    if (radius === 0 || across < 10 || down < 10) return context.fillRect(left, top, across, down);
    context.beginPath();
    context.roundRect(left, top, across, down, radius);
    context.fill();
  }

  /** Fills an SVG path whose origin is at x and y. */
  sign(fill: string, x: number, y: number, path: string): void {
    this.context.fillStyle = fill;
    this.context.fill(new Path2D(`M${x} ${y}${path}`));
  }

  /** Joins two points by a curve that ends in a dot. */
  join(colour: string, x1: number, y1: number, x2: number, y2: number): void {
    const bend = y1 === y2 ? 0 : Math.min(60, (x2 - x1) / 2);
    Object.assign(this.context, { strokeStyle: colour, lineWidth: 1.25 }).stroke(new Path2D(`M${x1} ${y1}C${x1 + bend} ${y1} ${x2 - bend} ${y2} ${x2} ${y2}`));
    this.sign(colour, x2 - 2.5, y2, "a2.5 2.5 0 1 0 0-.01");
  }

  /** Writes the first of some texts that fits the room. */
  label(ink: string, x: number, y: number, room: number, texts: string[]): void {
    const text = texts.find((each) => this.measure(each) + 4 <= room);
    if (!text) return;
    this.context.fillStyle = ink;
    this.context.fillText(text, Math.round(x + Math.min(6, (room - this.measure(text)) / 2)), Math.round(y) + 0.5);
  }

  measure(text: string): number {
    const width = widths.get(text) ?? this.context.measureText(text).width;
    widths.set(text, width);
    return width;
  }
}

const widths = new Map<string, number>();

/** Draws a shape on a line whose operations have that height. The fill is the order's. */
export function draw(pen: Pen, shape: Shape, x: number, y: number, width: number, height: number, fill: string): void {
  const { theme } = pen;
  const [low, edge] = [Math.min(height, height / 2 + 4), Math.min(3, height / 2)];
  const textured = (ground: string, texture: CanvasPattern, tall: number): void => {
    pen.box(ground, x, y, width, tall);
    if (width >= 3) pen.box(texture, x, y, width, tall);
  };
  switch (shape) {
    case "operation":
      return pen.box(fill, x, y, width, height, 3);
    case "pause":
      for (const side of height > 10 ? [-1, 1] : []) pen.box(fill, x, y + (side * (height - 1)) / 2, width, 1);
      return faint(pen, 0.25, () => pen.box(fill, x, y, width, height));
    case "setup":
      return textured(fill, theme.textures.stripes, height);
    case "changeover":
      return textured(theme.line, theme.textures.hatch, low);
    case "blocked":
      return textured(theme["bad-soft"], theme.textures.cross, low);
    case "downtime":
      return textured(theme.line, theme.textures.dots, height + 2);
    case "hold":
      return pen.box(fill, x, y, width, Math.min(height, 13));
    case "trip":
      return pen.box(fill, x, y, width, low, low / 2);
    case "handling":
      return faint(pen, 0.55, () => pen.box(fill, x, y, width, height));
    case "empty":
      for (let dash = 0; dash < width; dash += 5) pen.box(theme.edge, x + dash, y, Math.min(3, width - dash), 2);
      return;
    case "charge":
      pen.box(theme.good, x, y, width, 12);
      return width > 2 ? pen.box(theme["good-soft"], x + 1, y, width - 2, 10) : undefined;
    case "load":
      pen.box(theme["warn-soft"], x, y, width, height);
      return faint(pen, 0.6, () => [x - 1, x + width - 1].forEach((side) => pen.box(theme.warn, side, y, 1, height)));
    case "level":
      return faint(pen, 0.35, () => pen.sign(theme.good, x, y + height / 2, `v${-height}l${width} ${0.8 * height}v${0.2 * height}`));
    case "closed":
      return pen.box(theme.sunken, x, y, width, height);
    case "due":
      return pen.sign(fill, x + width / 2, y + 5, "l-5-9h10");
    case "beyond":
      return pen.sign(fill, x + width / 2 - 2, y - 5, "l9 5-9 5");
    case "link":
      return pen.join(theme.accent, x, y, x + width - 3, y);
    case "late":
      return pen.box(theme.bad, x, y - (height - edge) / 2, width, edge);
    case "changed":
      return pen.box(theme.ink, x, y + (height - edge) / 2, width, edge);
    case "pinned":
      return pen.sign(fill, x + 4.5, y - 5, "h6v1.5h-1v3l2 2v1h-3.4v3.5h-1.2v-3.5h-3.4v-1l2-2v-3h-1");
    case "running":
      return pen.sign(fill, x + 4, y - 4, "l7 4.5-7 4.5");
  }
}

export function faint(pen: Pen, share: number, paint: () => void): void {
  const before = pen.context.globalAlpha;
  pen.context.globalAlpha = before * share;
  paint();
  pen.context.globalAlpha = before;
}
