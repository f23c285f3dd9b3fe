// A scene's steps as a GIF or a handout. A hidden copy of the figure draws them, at a fixed size.
import { escaped, num } from "../core/format.js";
import { PALETTES } from "../core/palette.js";
import { picturesIn, svgsIn } from "../pictures/picture.js";
import type { Given } from "../scenario/settings.js";
import { imageOf, printable, svgUrl } from "./files.js";
import { GifWriter } from "./gif.js";
import type { SharedFigure } from "./source.js";

const MAX_STEPS = 300;
/** Frames within steps are added while the whole stays near this many. */
const FRAME_BUDGET = 160;
const MAX_FRAMES_PER_STEP = 10;
/** A frame stays for at least this many milliseconds. */
const MIN_DELAY = 60;

/** Gets the share of the work that is done, and throws to cancel the rest. */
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

/** Calls `each` for up to `within` moments of every step. The picture `rests` at the last of them. */
async function eachFrame(
  copy: SharedFigure,
  within: number,
  progress: Progress,
  each: (still: Still, rests: boolean) => void | Promise<void>,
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
    // The page must get a turn to show the progress, and to hear a click on Cancel.
    await new Promise((resolve) => setTimeout(resolve));
    progress(frame / (steps * frames));
    await each(await stillOf(copy, first + frame / frames), frame % frames === 0);
  }
}

export const gif = (figure: SharedFigure, changes: Given, progress: Progress): Promise<Blob> =>
  figure.withCopy({ ...changes, theme: figure.theme }, async (copy) => {
    const [{ width, height }] = picturesIn(copy);
    const writer = new GifWriter(width, height, PALETTES[copy.theme]);
    const [motion, pause] = copy.session.timeline.pace;
    const restingDelay = Math.max(2 * pause, motion);
    const movingDelay = Math.max(motion / MAX_FRAMES_PER_STEP, MIN_DELAY);
    await eachFrame(copy, MAX_FRAMES_PER_STEP, progress, async ({ svgs: [svg], narration }, rests) => {
      writer.add(await imageOf(svg), narration, rests ? restingDelay : movingDelay);
    });
    return writer.finish();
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
