// A scene's steps as a GIF or a handout. A hidden copy of the figure draws them, at a fixed size.
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { num } from "../core/format.js";
import { PALETTES } from "../core/palette.js";
import { FONT_FAMILY, picturesIn } from "../pictures/picture.js";
import type { Given } from "../scenario/settings.js";
import { canvasOf, escaped, imageOf, printable, svgUrl } from "./files.js";
import type { SharedFigure } from "./source.js";

const MAX_STEPS = 300;
/** Frames within steps are added while the whole stays near this many. */
const FRAME_BUDGET = 160;
const CAPTION = 76;

/** Is told the share that is done, and throws to cancel. */
export type Progress = (share: number) => void;

interface Still {
  svg: string;
  narration: string;
}

async function stillOf(copy: SharedFigure, cursor: number): Promise<Still> {
  const { timeline, scene } = copy.session;
  timeline.seek(cursor);
  await copy.drawn();
  return { svg: picturesIn(copy)[0].svg(), narration: scene?.narration(timeline.step).replace(/\s+/g, " ") ?? "" };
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

export const gif = (figure: SharedFigure, changes: Given, progress: Progress): Promise<Blob> =>
  figure.withCopy({ ...changes, theme: figure.theme }, async (copy) => {
    const encoder = GIFEncoder();
    const { width, height } = picturesIn(copy)[0];
    const context = canvasOf(width, height + CAPTION);
    const [{ paper, ink }, [motion, pause]] = [PALETTES[copy.theme], copy.session.timeline.pace];
    await eachFrame(copy, 10, progress, async ({ svg, narration }, rests) => {
      Object.assign(context, { fillStyle: paper }).fillRect(0, 0, width, height + CAPTION);
      context.drawImage(await imageOf(svg), 0, 0);
      caption(Object.assign(context, { fillStyle: ink, font: `16px ${FONT_FAMILY}` }), narration, height);
      const { data } = context.getImageData(0, 0, width, height + CAPTION);
      const palette = quantize(data, 128);
      const delay = rests ? Math.max(2 * pause, motion) : Math.max(motion / 10, 60);
      encoder.writeFrame(applyPalette(data, palette), width, height + CAPTION, { palette, delay });
    });
    encoder.finish();
    return new Blob([encoder.bytes()], { type: "image/gif" });
  });

export const handout = (figure: SharedFigure, changes: Given, progress: Progress): Promise<Blob> =>
  figure.withCopy({ ...changes, theme: "light" }, async (copy) => {
    const sections: string[] = [];
    await eachFrame(copy, 1, progress, ({ svg, narration }) => {
      const step = `Step ${sections.length + 1}`;
      sections.push(
        `<section><h2>${step}</h2><p>${escaped(narration)}</p><img alt="${step}" src="${svgUrl(svg)}"></section>`,
      );
    });
    return printable(`The q-digest, step by step: ${copy.session.context.settings.view}`, sections.join("\n"));
  });
