// A scene's steps as a GIF or a handout. A hidden copy of the figure draws them, at a fixed size.
import { applyPalette, type Frame, GIFEncoder, quantize } from "gifenc";
import { escaped, num } from "../core/format.js";
import { PALETTES } from "../core/palette.js";
import { FONT_FAMILY, picturesIn, svgsIn } from "../pictures/picture.js";
import type { Given } from "../scenario/settings.js";
import { canvasOf, imageOf, printable, svgUrl } from "./files.js";
import type { SharedFigure } from "./source.js";

const MAX_STEPS = 300;
/** Frames within steps are added while the whole stays near this many. */
const FRAME_BUDGET = 160;
const CAPTION = 76;
const COLOURS = 127;
/** A pixel is not sent again while each channel is within this of what it shows. */
const UNNOTICED = 6;
/** The GIF disposal method that leaves a frame under the next. */
const KEEP = 1;

/** Is told the share that is done, and throws to cancel. */
export type Progress = (share: number) => void;

interface Still {
  svgs: string[];
  narration: string;
}

async function stillOf(copy: SharedFigure, cursor: number): Promise<Still> {
  const { timeline, scene } = copy.session;
  timeline.seek(cursor);
  await copy.drawn();
  return { svgs: svgsIn(copy), narration: scene?.narration(timeline.step).replace(/\s+/g, " ") ?? "" };
}

/** Calls `each` for every step, and for up to `within` moments on the way to it. */
async function eachFrame(
  copy: SharedFigure,
  within: number,
  progress: Progress,
  each: (still: Still, rests: boolean) => unknown,
): Promise<void> {
  const { first, last } = copy.session.timeline;
  const steps = last - first + 1;
  if (steps > MAX_STEPS) {
    throw new Error(
      `There are ${num(steps)} steps, and at most ${MAX_STEPS} are exported. Choose fewer steps, or step by level.`,
    );
  }
  const frames = Math.max(Math.min(within, Math.floor(FRAME_BUDGET / steps)), 1);
  for (let frame = 0; frame <= (steps - 1) * frames; frame++) {
    await new Promise((resolve) => setTimeout(resolve));
    progress(frame / (steps * frames));
    await each(await stillOf(copy, first + frame / frames), frame % frames === 0);
  }
}

function caption(context: CanvasRenderingContext2D, text: string, top: number): void {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines[lines.length - 1]}${word} `;
    if (context.measureText(longer).width > context.canvas.width - 24) lines.push(`${word} `);
    else lines[lines.length - 1] = longer;
  }
  for (const [at, line] of lines.entries()) context.fillText(line, 12, top + 24 + 22 * at);
}

/** A frame with only the pixels that differ from those `shown`, which it brings up to date. The rest is transparent. */
function changesOf(rgba: Uint8ClampedArray, shown: Uint8ClampedArray): Frame & { indices: Uint8Array } {
  const first = shown[3] === 0;
  const changed: number[] = [];
  for (let at = 0; at < rgba.length; at += 4) {
    const apart = (channel: number): number => Math.abs(rgba[at + channel] - shown[at + channel]);
    if (first || Math.max(apart(0), apart(1), apart(2)) > UNNOTICED) changed.push(at / 4);
  }
  const [pixels, known] = [new Uint32Array(rgba.buffer), new Uint32Array(shown.buffer)];
  for (const at of changed) known[at] = pixels[at];
  const fresh = new Uint8ClampedArray(Uint32Array.from(changed.length > 0 ? changed : [0], (at) => pixels[at]).buffer);
  const palette = quantize(fresh, COLOURS);
  const [found, indices] = [applyPalette(fresh, palette), new Uint8Array(pixels.length).fill(palette.length)];
  for (const [place, at] of changed.entries()) indices[at] = found[place];
  return { indices, palette: [...palette, [0, 0, 0]], transparent: !first, transparentIndex: palette.length };
}

export const gif = (figure: SharedFigure, changes: Given, progress: Progress): Promise<Blob> =>
  figure.withCopy({ ...changes, theme: figure.theme }, async (copy) => {
    const encoder = GIFEncoder();
    const { width, height } = picturesIn(copy)[0];
    const context = canvasOf(width, height + CAPTION);
    const [{ paper, ink }, [motion, pause]] = [PALETTES[copy.theme], copy.session.timeline.pace];
    const shown = new Uint8ClampedArray(4 * width * (height + CAPTION));
    await eachFrame(copy, 10, progress, async ({ svgs: [svg], narration }, rests) => {
      Object.assign(context, { fillStyle: paper }).fillRect(0, 0, width, height + CAPTION);
      context.drawImage(await imageOf(svg), 0, 0);
      caption(Object.assign(context, { fillStyle: ink, font: `16px ${FONT_FAMILY}` }), narration, height);
      const { data } = context.getImageData(0, 0, width, height + CAPTION);
      const delay = rests ? Math.max(2 * pause, motion) : Math.max(motion / 10, 60);
      const { indices, ...colours } = changesOf(data, shown);
      encoder.writeFrame(indices, width, height + CAPTION, { ...colours, delay, dispose: KEEP });
    });
    encoder.finish();
    return new Blob([encoder.bytes()], { type: "image/gif" });
  });

export const handout = (figure: SharedFigure, changes: Given, progress: Progress): Promise<Blob> =>
  figure.withCopy({ ...changes, theme: "light", panels: "side" }, async (copy) => {
    const sections: string[] = [];
    await eachFrame(copy, 1, progress, ({ svgs, narration }) => {
      const step = `Step ${sections.length + 1}`;
      const images = svgs.map((svg) => `<img alt="${step}" src="${svgUrl(svg)}">`).join("");
      sections.push(`<section><h2>${step}</h2><p>${escaped(narration)}</p>${images}</section>`);
    });
    return printable(`The q-digest, step by step: ${copy.session.context.settings.view}`, sections.join("\n"));
  });
