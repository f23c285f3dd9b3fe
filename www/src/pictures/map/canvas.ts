// The pen for the screen. It draws thousands of links and dots within one frame.
import { FONT_FAMILY } from "../../core/fonts.js";
import { rgb } from "../../core/palette.js";
import { cornerOf, type Pen, type Rectangle } from "./pen.js";

/** A dot with a radius `below` this is a square, whose side is in radii. From so many on, they are set as pixels. */
const SPECK = { below: 1.3, side: 1.8, fromCount: 2000 };
/** From so many lines on, those of up to so many of the screen's pixels are made of hairlines. */
const HAIRLINES = { fromCount: 50, upTo: 3 };

/** Each line as a few of one pixel side by side, which a canvas without a graphics card draws several times as fast. */
function asHairlines(points: number[], pixels: number, ratio: number): number[] {
  const count = Math.ceil(pixels);
  const thin: number[] = [];
  for (let strand = 0; strand < count; strand++) {
    const aside = ((strand / (count - 1) - 0.5) * (pixels - 1)) / ratio;
    for (let at = 0; at < points.length; at += 4) {
      const steep = Math.abs(points[at + 3] - points[at + 1]) > Math.abs(points[at + 2] - points[at]);
      const [across, down] = steep ? [aside, 0] : [0, aside];
      thin.push(points[at] + across, points[at + 1] + down, points[at + 2] + across, points[at + 3] + down);
    }
  }
  return thin;
}

const scaledImages = new WeakMap<HTMLCanvasElement, HTMLCanvasElement>();

/** An image at another size. The last is kept, since scaling a terrain takes much longer than copying it. */
function scaled(image: HTMLCanvasElement, width: number, height: number): HTMLCanvasElement {
  const kept = scaledImages.get(image);
  if (kept?.width === width && kept.height === height) return kept;
  const copy = Object.assign(document.createElement("canvas"), { width, height });
  copy.getContext("2d")?.drawImage(image, 0, 0, width, height);
  scaledImages.set(image, copy);
  return copy;
}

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
    const pixels = width * this.ratio;
    if (pixels > 1 && pixels <= HAIRLINES.upTo && alpha === 1 && points.length > 4 * HAIRLINES.fromCount) {
      this.lines(asHairlines(points, pixels, this.ratio), colour, 1 / this.ratio);
      return;
    }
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
    if (radius < SPECK.below) {
      const side = SPECK.side * radius;
      if (points.length > 2 * SPECK.fromCount) this.specks(points, Math.max(Math.round(side * this.ratio), 1), colour);
      else this.squares(points, side);
      return;
    }
    for (let at = 0; at < points.length; at += 2) {
      context.beginPath();
      context.arc(points[at], points[at + 1], radius, 0, 2 * Math.PI);
      context.fill();
    }
  }

  private squares(points: number[], side: number): void {
    for (let at = 0; at < points.length; at += 2)
      this.context.fillRect(points[at] - side / 2, points[at + 1] - side / 2, side, side);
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
    const context = this.ink("#000", alpha);
    const pixels = rectangle.map((side) => Math.round(side * this.ratio));
    const [x, y, width, height] = pixels.map((side) => side / this.ratio);
    // A copy of a zoomed image could be huge.
    const fits = pixels[2] > 0 && pixels[3] > 0 && pixels[2] <= context.canvas.width;
    context.drawImage(fits ? scaled(image, pixels[2], pixels[3]) : image, x, y, width, height);
  }
}
