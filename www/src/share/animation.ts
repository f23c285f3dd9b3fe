// A scene's steps as a GIF or a handout. A hidden copy of the figure draws them, at a fixed size.
import { escaped, num } from "../core/format.js";
import { PALETTES } from "../core/palette.js";
import { picturesIn, svgsIn } from "../pictures/picture.js";
import type { Given } from "../scenario/settings.js";
import type { Timeline } from "../scene/timeline.js";
import { Colours } from "./colours.js";
import { imageOf, printable, svgUrl } from "./files.js";
import { Frames, GifWriter } from "./gif.js";
import type { SharedFigure } from "./source.js";

/** A handout takes no more steps than this. A GIF of more steps leaves some out. */
const MAX_STEPS = 300;
/** A GIF has about this many frames, if it adds frames within steps or leaves steps out. */
const FRAME_BUDGET = 160;
const MAX_FRAMES_PER_STEP = 10;
/** A GIF's colours are chosen from this many of its frames. */
const SAMPLES = 6;
/** In milliseconds, the least that any frame stays, and that the last one stays before the GIF starts again. */
const MIN_DELAY = 60;
const LAST_DELAY = 2500;

/** Gets the share of the work that is done, and throws to cancel the rest. */
export type Progress = (share: number) => void;

/** So many numbers at equal distances, with both ends. */
const spaced = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => from + ((to - from) * at) / Math.max(count - 1, 1));

/** The cursors of a GIF's frames. A whole number is a step at rest. */
function cursorsOf({ first, last }: Timeline): number[] {
  const steps = last - first + 1;
  if (steps > MAX_STEPS) return spaced(first, last, FRAME_BUDGET).map(Math.round);
  const perStep = Math.max(Math.min(MAX_FRAMES_PER_STEP, Math.floor(FRAME_BUDGET / steps)), 1);
  return spaced(first, last, (steps - 1) * perStep + 1);
}

function delayAt(cursor: number, { last, pace: [motion, pause] }: Timeline): number {
  const usual = Number.isInteger(cursor) ? Math.max(2 * pause, motion) : motion / MAX_FRAMES_PER_STEP;
  return Math.max(usual, cursor === last ? LAST_DELAY : MIN_DELAY);
}

const captionAt = (copy: SharedFigure, cursor: number): string =>
  copy.session.scene?.narration(Math.ceil(cursor)).replace(/\s+/g, " ") ?? "";

/** Lets the page show the progress, and hear a click on Cancel. A timer would take a second in a tab that is hidden. */
const giveWay = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });

/** Gives a function that moves the copy to a cursor. After `count` moves, the work is done. */
function mover(copy: SharedFigure, count: number, progress: Progress): (cursor: number) => Promise<void> {
  let done = 0;
  return async (cursor) => {
    await giveWay();
    progress(done++ / count);
    copy.session.timeline.seek(cursor);
    await copy.drawn();
  };
}

/** The main picture as it stands. A map's canvases are far quicker to copy than its SVG is to draw. */
async function layersOf(copy: SharedFigure): Promise<CanvasImageSource[]> {
  const [picture] = picturesIn(copy);
  return picture.canvases?.() ?? [await imageOf(picture.svg())];
}

/** Lends the hidden copy. The progress shows from the start, since a large network takes a while to compute again. */
function withCopy(
  figure: SharedFigure,
  changes: Given,
  progress: Progress,
  use: (copy: SharedFigure) => Promise<Blob>,
): Promise<Blob> {
  progress(0);
  return figure.withCopy(changes, use);
}

export const gif = (figure: SharedFigure, changes: Given, progress: Progress): Promise<Blob> =>
  withCopy(figure, { ...changes, theme: figure.theme }, progress, async (copy) => {
    const { timeline } = copy.session;
    const [{ width, height }] = picturesIn(copy);
    const palette = PALETTES[copy.theme];
    const cursors = cursorsOf(timeline);
    const captions = cursors.map((cursor) => captionAt(copy, cursor));
    const frames = new Frames(width, height, palette, captions);
    const moveTo = mover(copy, SAMPLES + cursors.length, progress);
    const frame = async (at: number): Promise<ImageData> => {
      await moveTo(cursors[at]);
      return frames.draw(await layersOf(copy), captions[at]);
    };

    const samples: ImageData[] = [];
    for (const at of spaced(0, cursors.length - 1, SAMPLES)) samples.push(await frame(Math.round(at)));
    const writer = new GifWriter(new Colours(palette, samples));
    for (const [at, cursor] of cursors.entries()) writer.add(await frame(at), delayAt(cursor, timeline));
    return writer.finish();
  });

export const handout = (figure: SharedFigure, changes: Given, progress: Progress): Promise<Blob> =>
  withCopy(figure, { ...changes, theme: "light", panels: "side" }, progress, async (copy) => {
    const { first, last } = copy.session.timeline;
    const steps = last - first + 1;
    if (steps > MAX_STEPS) {
      throw new Error(
        `There are ${num(steps)} steps, and a handout has at most ${MAX_STEPS}. Choose fewer steps, or step by level.`,
      );
    }
    const moveTo = mover(copy, steps, progress);
    const sections: string[] = [];
    for (let step = first; step <= last; step++) {
      await moveTo(step);
      const name = `Step ${sections.length + 1}`;
      const images = svgsIn(copy).map((svg) => `<img alt="${name}" src="${svgUrl(svg)}">`);
      sections.push(`<section><h2>${name}</h2><p>${escaped(captionAt(copy, step))}</p>${images.join("")}</section>`);
    }
    return printable(`The q-digest, step by step: ${copy.session.context.settings.view}`, sections.join("\n"));
  });
