// Pictures with captions, as the frames of an animated GIF.
import { GIFEncoder } from "gifenc";
import { FONT_FAMILY } from "../core/fonts.js";
import type { Palette } from "../core/palette.js";
import { type Colours, UNCHANGED } from "./colours.js";
import { canvasOf } from "./files.js";

/** In pixels, the room around the picture, and the caption's measures. */
const MARGIN = 12;
const CAPTION = { firstBaseline: 24, lineHeight: 22, fontSize: 16 };
const CAPTION_FONT = `${CAPTION.fontSize}px ${FONT_FAMILY}`;
/** The GIF disposal method that leaves a frame under the next. */
const KEEP = 1;

function wrapped(context: CanvasRenderingContext2D, text: string, width: number): string[] {
  context.font = CAPTION_FONT;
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

/** Draws a picture with a caption under it. */
export class Frames {
  private readonly context: CanvasRenderingContext2D;

  /** The size is that of the picture alone. There will be room for the longest of the `captions`. */
  constructor(
    private readonly width: number,
    private readonly pictureHeight: number,
    private readonly palette: Palette,
    captions: string[],
  ) {
    this.context = canvasOf(width + 2 * MARGIN, pictureHeight + 2 * MARGIN);
    const lines = Math.max(...captions.map((caption) => wrapped(this.context, caption, width).length));
    this.context.canvas.height += lines * CAPTION.lineHeight;
  }

  /** `layers` make up the picture, from the bottom one up. */
  draw(layers: CanvasImageSource[], caption: string): ImageData {
    const { context, palette, width, pictureHeight } = this;
    const { canvas } = context;
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, canvas.width, canvas.height);
    for (const layer of layers) context.drawImage(layer, MARGIN, MARGIN, width, pictureHeight);
    context.fillStyle = palette.ink;
    for (const [at, line] of wrapped(context, caption, width).entries()) {
      context.fillText(line, MARGIN, MARGIN + pictureHeight + CAPTION.firstBaseline + CAPTION.lineHeight * at);
    }
    return context.getImageData(0, 0, canvas.width, canvas.height);
  }
}

/** After the first frame, each holds only the pixels that have changed, which keeps the file small. */
export class GifWriter {
  private readonly encoder = GIFEncoder();
  /** The palette entries that a viewer shows after the frames so far. */
  private shown?: Uint8Array;

  constructor(private readonly colours: Colours) {}

  /** Adds a frame that stays for `delay` milliseconds. */
  add(frame: ImageData, delay: number): void {
    const { colours, shown } = this;
    const entries = colours.of(frame);
    this.shown = entries.slice();
    if (shown) {
      for (let at = 0; at < entries.length; at++) if (entries[at] === shown[at]) entries[at] = UNCHANGED;
    }
    // The palette must reach as far as the entry UNCHANGED.
    const palette = shown
      ? undefined
      : Array.from({ length: UNCHANGED + 1 }, (_, at) => colours.palette[at] ?? [0, 0, 0]);
    const options = { palette, transparent: Boolean(shown), transparentIndex: UNCHANGED, delay, dispose: KEEP };
    this.encoder.writeFrame(entries, frame.width, frame.height, options);
  }

  finish(): Blob {
    this.encoder.finish();
    return new Blob([this.encoder.bytes()], { type: "image/gif" });
  }
}
