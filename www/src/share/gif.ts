// Pictures with captions, as the frames of an animated GIF.
import { applyPalette, type Frame, GIFEncoder, quantize } from "gifenc";
import { FONT_FAMILY } from "../core/fonts.js";
import type { Palette } from "../core/palette.js";
import { canvasOf } from "./files.js";

/** The caption's measures, in pixels. */
const CAPTION = { height: 76, margin: 12, firstBaseline: 24, lineHeight: 22, fontSize: 16 };
/** With the transparent one, a frame's colours fit in seven bits. */
const COLOURS = 127;
/** A pixel is not sent again while each channel is within this of what it shows. */
const UNNOTICED = 6;
/** The GIF disposal method that leaves a frame under the next. */
const KEEP = 1;
/** A pixel has a byte each for red, green, blue and opacity. */
const CHANNELS = 4;

function wrapped(context: CanvasRenderingContext2D, text: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const word of text.split(" ")) {
    if (context.measureText(`${line}${word} `).width > width) {
      lines.push(line);
      line = "";
    }
    line += `${word} `;
  }
  return [...lines, line];
}

/** The numbers of the pixels that differ noticeably. */
function changedPixels(rgba: Uint8ClampedArray, shown: Uint8ClampedArray): number[] {
  const changed: number[] = [];
  for (let at = 0; at < rgba.length; at += CHANNELS) {
    const apart = (channel: number): number => Math.abs(rgba[at + channel] - shown[at + channel]);
    if (Math.max(apart(0), apart(1), apart(2)) > UNNOTICED) changed.push(at / CHANNELS);
  }
  return changed;
}

/** A frame with only the chosen pixels. The rest have the index after the last colour. */
function frameOf(pixels: Uint32Array, chosen: number[]): Omit<Frame, "transparent"> & { indices: Uint8Array } {
  // A palette needs at least one colour, even if nothing has changed.
  const sample = Uint32Array.from(chosen.length > 0 ? chosen : [0], (at) => pixels[at]);
  const rgba = new Uint8ClampedArray(sample.buffer);
  const palette = quantize(rgba, COLOURS);
  const found = applyPalette(rgba, palette);
  const transparentIndex = palette.length;
  const indices = new Uint8Array(pixels.length).fill(transparentIndex);
  for (const [place, at] of chosen.entries()) indices[at] = found[place];
  return { indices, palette: [...palette, [0, 0, 0]], transparentIndex };
}

/** After the first frame, each holds only the pixels that have changed, which keeps the file small. */
export class GifWriter {
  private readonly encoder = GIFEncoder();
  private readonly context: CanvasRenderingContext2D;
  /** What a viewer shows after the frames so far. */
  private shown?: Uint8ClampedArray;

  /** The size is that of the pictures, without their caption. */
  constructor(
    width: number,
    private readonly pictureHeight: number,
    private readonly palette: Palette,
  ) {
    this.context = canvasOf(width, pictureHeight + CAPTION.height);
  }

  /** Adds a frame that stays for `delay` milliseconds. */
  add(picture: HTMLImageElement, caption: string, delay: number): void {
    this.draw(picture, caption);
    const { width, height } = this.context.canvas;
    const { data } = this.context.getImageData(0, 0, width, height);
    const pixels = new Uint32Array(data.buffer);
    const changed = this.shown ? changedPixels(data, this.shown) : [...pixels.keys()];
    const { indices, ...colours } = frameOf(pixels, changed);
    const transparent = this.shown !== undefined;
    this.encoder.writeFrame(indices, width, height, { ...colours, transparent, delay, dispose: KEEP });

    this.shown ??= data;
    const shownPixels = new Uint32Array(this.shown.buffer);
    for (const at of changed) shownPixels[at] = pixels[at];
  }

  finish(): Blob {
    this.encoder.finish();
    return new Blob([this.encoder.bytes()], { type: "image/gif" });
  }

  private draw(picture: HTMLImageElement, caption: string): void {
    const { context, palette, pictureHeight } = this;
    const { width, height } = context.canvas;
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, width, height);
    context.drawImage(picture, 0, 0);
    context.fillStyle = palette.ink;
    context.font = `${CAPTION.fontSize}px ${FONT_FAMILY}`;
    for (const [at, line] of wrapped(context, caption, width - 2 * CAPTION.margin).entries()) {
      context.fillText(line, CAPTION.margin, pictureHeight + CAPTION.firstBaseline + CAPTION.lineHeight * at);
    }
  }
}
