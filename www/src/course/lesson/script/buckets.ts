// Chapter 3: what is sent, what a fold loses, and why there are slots.
import { html } from "lit";
import { plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { packed } from "../../../pictures/tree/geometry.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import { compressOf } from "../../../views/models.js";
import { again, type Beat, type Chapter, done } from "../chapter.js";
import { READINGS } from "../film/cast.js";
import {
  bucketsOf,
  describeBuckets,
  describeMedian,
  digestShot,
  levelsUsed,
  medianOf,
  paneWith,
} from "../film/digest.js";
import { usualField } from "../film/field.js";
import { everyMove, Folding, shortens } from "../film/folding.js";
import { film } from "../film/reel.js";
import { afterPouring, beforePouring } from "../film/treeshots.js";
import { play } from "../inputs.js";
import { ids } from "./deeper/compress.js";

/** How many entries the shorter message has, and how many the one that is too short. */
const SHORTER = 11;
const TOO_SHORT = 2;
/** The folds of a reader who has made each of them. */
const SHORTER_MOVES = "28,26,24,16";
const TOO_SHORT_MOVES = everyMove(31, 4);

const entries = (count: number): string => plural(count, "entry", "entries");

const numberLine: Beat = {
  name: "number-line",
  title: "Onto a number line",
  initial: READINGS,
  async page(context) {
    const field = await usualField(context);
    const { dots, sigma } = await compressOf(context);
    const pane = paneWith(bucketsOf(dots, "before"), sigma, 0);
    return {
      scene: film(context, {
        label: "The sensors, over a number line",
        steps: 2,
        // Readings from a link are not those of the field, so they start on the line.
        opening: context.settings.values === READINGS.values ? 0 : 1,
        pace: [2400, 0],
        shot: (step) => (step === 0 ? beforePouring(field, pane) : afterPouring(field, pane)),
        narration: (step) => (step === 0 ? "The dots are on the sensors." : describeBuckets(pane.counts, sigma)),
      }),
      text: html`
        <p>
          Back to our ${field.sensors.length} sensors. To find the median, we do not need to know which sensor had which
          reading. We only need to know how often each temperature occurs.
        </p>
      `,
      task: "Let the dots fall onto the number line.",
      action: play(context, "Let them fall"),
      reply(step) {
        if (step === 0) return undefined;
        return done(
          "Equal readings now stand together. The message needs only one entry for each temperature, " +
            `which says how often it occurs. That makes ${entries(pane.counts.size)}.`,
        );
      },
    };
  },
};

const shorter: Beat = {
  name: "shorter",
  title: "A shorter message",
  initial: READINGS,
  worked: { moves: SHORTER_MOVES },
  async page(context) {
    const model = await compressOf(context);
    const folding = new Folding(context, model);
    const finished = folding.counts.size <= SHORTER;
    const levels = Math.max(levelsUsed(folding.buckets, model.sigma), 1);
    const alone = folding.last && !shortens(folding.last);
    return {
      scene: film(context, folding.reel(digestShot(folding.pane({ levels })))),
      text: html`
        <p>
          Each number is a small <dfn>bucket</dfn> for its dots. Two <dfn>neighbours</dfn> can <dfn>fold</dfn>: their
          dots move up into the wide bucket over them. Then one entry replaces two.
        </p>
      `,
      task: `Tap dots to fold them, until the message has ${entries(SHORTER)}.`,
      inputs: folding.buttons(finished),
      carries: { moves: folding.moves || undefined },
      reply() {
        if (finished) {
          return done(
            `The message has fewer entries, and it still counts all ${model.dots.length} readings. ` +
              "So what did we lose?",
          );
        }
        return alone ? again("That bucket’s neighbour was empty, so the message is as long as before.") : undefined;
      },
    };
  },
};

const forgetting: Beat = {
  name: "forgetting",
  title: "What a fold forgets",
  initial: { ...READINGS, moves: SHORTER_MOVES },
  worked: { moves: TOO_SHORT_MOVES },
  async page(context) {
    const model = await compressOf(context);
    const folding = new Folding(context, model);
    const finished = folding.counts.size <= TOO_SHORT;
    const levels = Math.max(levelsUsed(folding.buckets, model.sigma), 1);
    const median = medianOf(folding.counts, model.sigma);
    return {
      scene: film(context, folding.reel(digestShot(folding.pane({ levels }), { median: true }), median)),
      text: html`
        <p>
          A wide bucket knows how many readings it holds, but not their exact values. So its dots have mixed
          colours. The two lines show where the median can be, if we know only this message.
        </p>
      `,
      task: `Keep folding until the message has ${entries(TOO_SHORT)}. Watch the lines.`,
      inputs: folding.buttons(finished),
      carries: { moves: finished ? folding.moves : undefined },
      reply() {
        if (!finished) return undefined;
        return done(
          `The message is very short, but the median could now be anything from ${describeMedian(median)}. ` +
            "A wide bucket with many dots forgets too much.",
        );
      },
    };
  },
};

const slots: Beat = {
  name: "slots",
  title: "Slots",
  deeper: [ids],
  initial: { ...READINGS, moves: TOO_SHORT_MOVES },
  async page(context) {
    const model = await compressOf(context);
    const { sigma } = model;
    const { threshold } = model.worked.trace;
    const folded = new Folding(context, model);
    const overfull = rust.violationsAt(packed(folded.counts, sigma), threshold).heavy;
    const spilled = folded.without(overfull);
    const marks = new Map(overfull.map((id): [number, Tone] => [id, "bad"]));
    const levels = Math.max(levelsUsed(folded.buckets, sigma), 1);
    const shots: Shot[] = [
      digestShot(folded.pane({ levels }), { median: true }),
      digestShot(folded.pane({ slots: threshold, marks, levels }), { median: true }),
      digestShot(spilled.pane({ slots: threshold }), { median: true }),
    ];
    return {
      scene: film(context, {
        label: "The buckets",
        steps: shots.length,
        pace: [1100, 900],
        shot: (step) => shots[step],
        narration: (step) => describeBuckets(shots[step].panes[0].counts, sigma),
      }),
      text: html`
        <p>
          So we limit what a wide bucket may hold. Each one gets ${threshold} <dfn>slots</dfn>, and a slot takes one
          dot. The buckets on the number line need no limit, because they know their exact value.
        </p>
      `,
      task: "Add the slots. Which buckets hold too many dots?",
      action: play(context, "Add the slots"),
      carries: { moves: spilled.moves || undefined },
      reply(step) {
        if (step < shots.length - 1) return undefined;
        if (overfull.length === 0) return done("Every dot has found a slot, so all your folds are allowed.");
        const median = describeMedian(medianOf(spilled.counts, sigma));
        return done(
          `${plural(overfull.length, "bucket")} had more dots than slots, which is not allowed. ` +
            `We undo all folds of their dots, and the median is again ${median}.`,
        );
      },
    };
  },
};

export const bucketsChapter: Chapter = {
  title: "Buckets",
  beats: [numberLine, shorter, forgetting, slots],
  numbered: [
    [numberLine],
    [shorter],
    [forgetting],
    [forgetting, { ...READINGS, moves: everyMove(31, 16) }],
    [slots, { ...READINGS, moves: "31,28,26,24,22,16,15,14,13,12" }],
    [ids],
  ],
  linked: 6,
};
