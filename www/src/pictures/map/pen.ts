// The few strokes that a map is made of, on a canvas or as SVG. Points come as x, y, x, y, …

import { FONT_FAMILY } from "../../core/fonts.js";
import { rgb } from "../../core/palette.js";

export type Rectangle = [x: number, y: number, width: number, height: number];

export interface Pen {
  /** A segment for every two points. */
  lines(points: number[], colour: string, width: number, alpha?: number): void;
  dots(points: number[], radius: number, colour: string, alpha?: number): void;
  rings(points: number[], radius: number, colour: string, width: number): void;
  fill(rectangle: Rectangle, colour: string, alpha?: number): void;
  /** A rectangle with round corners and an edge. */
  plate(rectangle: Rectangle, colour: string, edge: string, alpha?: number): void;
  text(x: number, y: number, text: string, size: number, colour: string, halo?: string): void;
  image(image: HTMLCanvasElement, rectangle: Rectangle, alpha: number): void;
}

/** The smallest text on a map is 13 px where its usual text is 15 px. */
export const smallOf = (font: number): number => (font * 13) / 15;

export const centredAt = ([x, y]: number[], width: number, height: number): Rectangle => [
  x - width / 2,
  y - height / 2,
  width,
  height,
];

export function imageOf(rgba: Uint8ClampedArray<ArrayBuffer>, width: number): HTMLCanvasElement {
  const pixels = new ImageData(rgba, width);
  const canvas = Object.assign(document.createElement("canvas"), { width, height: pixels.height });
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  return canvas;
}

export function outline(pen: Pen, [x, y, width, height]: Rectangle, colour: string, weight: number): void {
  const [right, bottom] = [x + width, y + height];
  pen.lines([x, y, right, y, right, y, right, bottom, right, bottom, x, bottom, x, bottom, x, y], colour, weight);
}

/** An ellipse is drawn as so many straight lines. */
const SIDES = 64;

export function ellipse(pen: Pen, [x, y]: number[], [across, down]: number[], colour: string, weight: number): void {
  const corner = (at: number): number[] => {
    const turn = (2 * Math.PI * at) / SIDES;
    return [x + across * Math.cos(turn), y + down * Math.sin(turn)];
  };
  pen.lines(Array.from({ length: SIDES }, (_, at) => [...corner(at), ...corner(at + 1)]).flat(), colour, weight);
}

export function crosses(pen: Pen, points: number[], r: number, colour: string, width: number): void {
  const strokes: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    const [x, y] = [points[at], points[at + 1]];
    strokes.push(x - r, y - r, x + r, y + r, x - r, y + r, x + r, y - r);
  }
  pen.lines(strokes, colour, width);
}

const cornerOf = ([, , , height]: Rectangle): number => Math.min(5, height / 4);

/** Where specks are set. It is kept, since a slider asks for it many times a second. */
let scratch: ImageData | undefined;
let scratchCanvas: HTMLCanvasElement | undefined;

export class CanvasPen implements Pen {
  private readonly context: CanvasRenderingContext2D;
  private font = "";

  constructor(
    canvas: HTMLCanvasElement,
    private readonly ratio: number,
  ) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
  }

  clear(): this {
    const { width, height } = this.context.canvas;
    this.context.clearRect(0, 0, width / this.ratio, height / this.ratio);
    return this;
  }

  private ink(colour: string, alpha = 1, lineWidth = 1): CanvasRenderingContext2D {
    const { context } = this;
    context.fillStyle = colour;
    context.strokeStyle = colour;
    context.globalAlpha = alpha;
    context.lineWidth = lineWidth;
    return context;
  }

  lines(points: number[], colour: string, width: number, alpha = 1): void {
    const context = this.ink(colour, alpha, width);
    context.lineCap = width > 2 ? "round" : "butt";
    // Many short paths rasterize much faster than one that spans the map.
    const batch = width > 1 ? 4 : 1024;
    for (let start = 0; start < points.length; start += batch) {
      context.beginPath();
      for (let at = start; at < Math.min(start + batch, points.length); at += 4) {
        context.moveTo(points[at], points[at + 1]);
        context.lineTo(points[at + 2], points[at + 3]);
      }
      context.stroke();
    }
  }

  dots(points: number[], radius: number, colour: string, alpha = 1): void {
    const context = this.ink(colour, alpha);
    if (radius < 1.3 && points.length > 4000) {
      this.specks(points, Math.max(Math.round(1.8 * radius * this.ratio), 1), colour);
      return;
    }
    for (let at = 0; at < points.length; at += 2) {
      context.beginPath();
      context.arc(points[at], points[at + 1], radius, 0, 2 * Math.PI);
      context.fill();
    }
  }

  /** Thousands of tiny squares, set pixel by pixel: a canvas takes several times as long to draw them one by one. */
  private specks(points: number[], side: number, colour: string): void {
    const { context, ratio } = this;
    const { width, height } = context.canvas;
    const [ink] = new Uint32Array(Uint8Array.of(...rgb(colour), 255).buffer);
    if (scratch?.width !== width || scratch.height !== height) scratch = new ImageData(width, height);
    const pixels = new Uint32Array(scratch.data.buffer).fill(0);
    for (let at = 0; at < points.length; at += 2) {
      const left = Math.round(points[at] * ratio - side / 2);
      const top = Math.round(points[at + 1] * ratio - side / 2);
      if (left < 0 || left + side > width) continue;
      for (let cell = 0; cell < side * side; cell++)
        pixels[(top + Math.floor(cell / side)) * width + left + (cell % side)] = ink;
    }
    scratchCanvas ??= document.createElement("canvas");
    if (scratchCanvas.width !== width || scratchCanvas.height !== height)
      Object.assign(scratchCanvas, { width, height });
    scratchCanvas.getContext("2d")?.putImageData(scratch, 0, 0);
    context.drawImage(scratchCanvas, 0, 0, width / ratio, height / ratio);
  }

  rings(points: number[], radius: number, colour: string, width: number): void {
    const context = this.ink(colour, 1, width);
    for (let at = 0; at < points.length; at += 2) {
      context.beginPath();
      context.arc(points[at], points[at + 1], radius, 0, 2 * Math.PI);
      context.stroke();
    }
  }

  fill(rectangle: Rectangle, colour: string, alpha = 1): void {
    this.ink(colour, alpha).fillRect(...rectangle);
  }

  plate(rectangle: Rectangle, colour: string, edge: string, alpha = 1): void {
    const context = Object.assign(this.ink(colour, alpha, 1.4), { strokeStyle: edge });
    context.beginPath();
    context.roundRect(...rectangle, cornerOf(rectangle));
    context.fill();
    context.stroke();
  }

  text(x: number, y: number, text: string, size: number, colour: string, halo?: string): void {
    const context = this.ink(halo ?? colour, 1, size / 4);
    const font = `600 ${Math.round(2 * size) / 2}px ${FONT_FAMILY}`;
    // Setting a font makes the browser work out the styles of the whole page.
    if (this.font !== font) context.font = font;
    this.font = font;
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    if (halo) context.strokeText(text, x, y);
    this.ink(colour).fillText(text, x, y);
  }

  image(image: HTMLCanvasElement, rectangle: Rectangle, alpha: number): void {
    this.ink("#000", alpha).drawImage(image, ...rectangle);
  }
}

const short = (x: number): number => Math.round(x * 10) / 10;
const box = ([x, y, width, height]: Rectangle): string => `x="${x}" y="${y}" width="${width}" height="${height}"`;
const pngs = new WeakMap<HTMLCanvasElement, string>();

export class SvgPen implements Pen {
  private readonly parts: string[] = [];

  private each(points: number[], stride: number, piece: (...numbers: number[]) => string): string {
    return Array.from({ length: points.length / stride }, (_, at) =>
      piece(...points.slice(at * stride, (at + 1) * stride).map(short)),
    ).join("");
  }

  lines(points: number[], colour: string, width: number, alpha = 1): void {
    const path = this.each(points, 4, (x, y, toX, toY) => `M${x} ${y}L${toX} ${toY}`);
    if (path) this.parts.push(`<path d="${path}" stroke="${colour}" stroke-width="${width}" opacity="${alpha}"/>`);
  }

  dots(points: number[], radius: number, colour: string, alpha = 1): void {
    this.lines(
      points.flatMap((_, at) => (at % 2 ? [] : [points[at], points[at + 1], points[at], points[at + 1]])),
      colour,
      2 * radius,
      alpha,
    );
  }

  rings(points: number[], radius: number, colour: string, width: number): void {
    const circles = this.each(points, 2, (x, y) => `<circle cx="${x}" cy="${y}" r="${radius}"/>`);
    this.parts.push(`<g fill="none" stroke="${colour}" stroke-width="${width}">${circles}</g>`);
  }

  fill(rectangle: Rectangle, colour: string, alpha = 1): void {
    this.parts.push(`<rect ${box(rectangle)} fill="${colour}" opacity="${alpha}"/>`);
  }

  plate(rectangle: Rectangle, colour: string, edge: string, alpha = 1): void {
    const paint = `fill="${colour}" stroke="${edge}" stroke-width="1.4" opacity="${alpha}"`;
    this.parts.push(`<rect ${box(rectangle)} rx="${cornerOf(rectangle)}" ${paint}/>`);
  }

  text(x: number, y: number, text: string, size: number, colour: string, halo = "none"): void {
    const escaped = new XMLSerializer().serializeToString(document.createTextNode(text));
    const paint = `fill="${colour}" stroke="${halo}" stroke-width="${size / 4}" paint-order="stroke"`;
    this.parts.push(`<text x="${x}" y="${y}" font-size="${size}" ${paint}>${escaped}</text>`);
  }

  image(image: HTMLCanvasElement, rectangle: Rectangle, alpha: number): void {
    if (!pngs.has(image)) pngs.set(image, image.toDataURL());
    this.parts.push(
      `<image ${box(rectangle)} preserveAspectRatio="none" opacity="${alpha}" href="${pngs.get(image)}"/>`,
    );
  }

  document(width: number, height: number): string {
    const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    const type = `font-family="${FONT_FAMILY}" font-weight="600" text-anchor="middle" dominant-baseline="central"`;
    const strokes = 'stroke-linecap="round" stroke-linejoin="round"';
    return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${type} ${strokes}>${this.parts.join("")}</svg>`;
  }
}
