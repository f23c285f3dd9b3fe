// Chapter 3: what a bucket keeps and loses, what is sent, and why there are slots.

import { html } from "lit";
import { plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { tree } from "../../../pictures/tree/element.js";
import { nameOf, packed } from "../../../pictures/tree/geometry.js";
import { still } from "../../../scene/view.js";
import { button } from "../../../ui/controls.js";
import { compress, editor } from "../../../views/examples.js";
import { histogramOptions } from "../../../views/histogram.js";
import { compressOf, paneOf } from "../../../views/models.js";
import { walkScene } from "../../../views/walk.js";
import { again, type Beat, type Chapter, done } from "../chapter.js";
import { READINGS } from "../stage/field.js";
import { stepping } from "../stage/inputs.js";
import { everyMove, FoldingByHand } from "../stage/trays.js";

/** How many parts the small message has. */
const SMALL = 9;
/** How many parts the tiny message has. */
const TINY = 2;
/** Folds that make the small message, and overfill one bucket. */
const SMALL_MOVES = "31,28,26,24,22,16,15,14,13,12";

const numberLine: Beat = {
  title: "Pour them onto a number line",
  initial: READINGS,
  worked: { answer: "20" },
  async page(context) {
    const model = await compressOf(context);
    const trays = new FoldingByHand(context, model);
    const { sigma, dots } = model;
    const middle = Math.ceil(dots.length / 2);
    const tapped = Number(context.settings.answer);
    const tappedLeaf = tapped >= sigma;
    const pick = (id: number): void => context.set({ answer: String(id) });
    const marks = new Map<number, Tone>(tappedLeaf ? [[tapped, "ink"]] : []);
    return {
      scene: trays.scene(
        "The wide trays above are still empty. Together with the stacks, they form the value tree.",
        { marks },
        pick,
      ),
      text: html`
        <p>
          Each of our ${dots.length} readings is now a dot, stacked over its value.
          Counting dots from the left gives each its <dfn>rank</dfn>.
        </p>
      `,
      task: `The median has rank ${middle}. Tap its stack.`,
      reply() {
        if (!tappedLeaf) return undefined;
        const value = tapped - sigma + 1;
        const first = dots.filter((dot) => dot.value < value).length + 1;
        const last = dots.filter((dot) => dot.value <= value).length;
        const ranks = first < last ? `ranks ${first} to ${last}` : `rank ${last}`;
        if (last < middle) return again(`This stack has the ${ranks}. Go further right.`);
        if (first > middle) return again(`This stack has the ${ranks}. Go further left.`);
        return done(`This stack has the ${ranks}, so the median is ${value}. Counts are all that we need.`);
      },
    };
  },
};

const message: Beat = {
  title: "Fit them into a small message",
  initial: READINGS,
  worked: { moves: SMALL_MOVES },
  async page(context) {
    const trays = new FoldingByHand(context, await compressOf(context));
    return {
      ...trays.withMessage(),
      text: html`
        <p>
          Every stack and tray is a <dfn>bucket</dfn>. A message lists the filled ones: which, and how many dots.
          Two neighbours can <dfn>fold</dfn> into the bucket above them.
        </p>
      `,
      task: `Drag dots up, or tap them, until the message has ${SMALL} parts.`,
      inputs: trays.undoButton,
      reply() {
        if (trays.counts.size > SMALL) return undefined;
        return done("It fits, and every reading is still counted. So what did we give up?");
      },
    };
  },
};

const loss: Beat = {
  title: "What a fold forgets",
  initial: READINGS,
  worked: { values: READINGS.values.replace("16", "15") },
  async page(context) {
    const model = await compressOf(context);
    const { sigma, units, worked, dots, summary } = model;
    const original = rust.workCompress(READINGS.values, sigma, worked.k ?? READINGS.k).summary;
    const moved = String(summary.measured.toSorted()) !== String(original.measured.toSorted());
    const pane = {
      ...paneOf(model, worked.k, dots),
      slots: 0,
      title: undefined,
      editor: editor(context, "values", "Readings"),
    };
    return {
      scene: still(
        tree({ sigma, units, peaks: pane.counts, histogram: histogramOptions(context) }, { panes: [pane] }),
        "The rings stay with the sensors. Only the buckets’ counts are sent.",
      ),
      text: html`
        <p>
          Such a message is a <dfn>digest</dfn>. Below it, orange rings are the true readings,
          and blue is the digest’s guess: each bucket spread over its range.
        </p>
      `,
      task: "Drag a ring to another value, so that no bucket’s count changes.",
      inputs: moved ? button("Start again", () => context.set({ values: undefined }), "minor") : undefined,
      reply() {
        if (!moved) return undefined;
        if (String(summary.digest) !== String(original.digest)) {
          return again(
            "That changed the counts. Pointing at a ring shows its bucket: move it within that bucket’s range.",
          );
        }
        return done(
          "The message cannot tell. A bucket keeps how many readings it has, and forgets where in its range they were.",
        );
      },
    };
  },
};

const foldingTooFar: Beat = {
  title: "Now overdo it",
  initial: { ...READINGS, moves: everyMove(31, 16) },
  worked: { moves: everyMove(31, 4) },
  async page(context) {
    const trays = new FoldingByHand(context, await compressOf(context));
    const { low, high } = trays.median;
    const lines = [
      { name: "The lowest", at: low - 1, text: String(low), label: [`from ${low}`] },
      { name: "The highest", at: high, text: String(high), label: [`to ${high}`] },
    ];
    const interval = { from: low, to: high, label: [] };
    return {
      ...trays.withMessage({ interval, lines }),
      text: html`
        <p>Why stop there? For all that the message tells, the median could be anywhere between the two lines.</p>
      `,
      task: `Fold on until the message has ${TINY} parts, and watch the lines.`,
      inputs: trays.undoButton,
      reply() {
        if (trays.counts.size > TINY) return undefined;
        return done(
          `The message is tiny, and the median could be anything from ${low} to ${high}. ` +
            "A wide bucket must not hold many dots.",
        );
      },
    };
  },
};

const slots: Beat = {
  title: "Give each bucket a few slots",
  initial: { ...READINGS, moves: SMALL_MOVES },
  worked: { answer: "6" },
  async page(context) {
    const model = await compressOf(context);
    const { n, threshold } = model.worked.trace;
    const trays = new FoldingByHand(context, model);
    const tapped = Number(context.settings.answer);
    const count = trays.counts.get(tapped) ?? 0;
    const isLeaf = tapped >= model.sigma;
    const overfull = rust.violationsAt(packed(trays.counts, model.sigma), threshold).heavy.includes(tapped);
    const marks = new Map<number, Tone>(count > 0 ? [[tapped, overfull ? "bad" : "ink"]] : []);
    const pick = (id: number): void => context.set({ answer: String(id) });
    return {
      scene: trays.scene(
        `⌊${n}/${model.worked.k}⌋ = ${threshold}. The brackets mean rounding down.`,
        { slots: threshold, marks },
        pick,
      ),
      text: html`
        <p>
          We choose a number <dfn>k</dfn>, here ${model.worked.k}.
          Divide the <dfn>n</dfn> = ${n} readings by it and round down: each bucket gets ${plural(threshold, "slot")}.
          That is the <dfn>threshold</dfn>.
        </p>
      `,
      task: "Tap the wide bucket that holds too many.",
      reply() {
        if (!trays.counts.has(tapped)) return undefined;
        if (isLeaf) return again("That is a leaf. It covers one value and forgets nothing, so it needs no limit.");
        if (!overfull) return again("That one fits.");
        const name = nameOf(tapped, model.sigma);
        return done(`${name} has ${count} dots for ${plural(threshold, "slot")}, so that fold is not allowed.`);
      },
    };
  },
};

const properties: Beat = {
  title: "Two rules make a q-digest",
  initial: compress.initial,
  linked: true,
  async page(context) {
    const model = await compressOf(context);
    const { worked, summary, sigma, units, dots } = model;
    const pane = paneOf(model, worked.k, dots);
    const { n, after } = worked.trace;
    const opening = {
      buckets: [],
      text:
        `These ${plural(after.length, "bucket")} stand for ${plural(n, "reading")}. ` +
        "A message names each by its id, marked #.",
    };
    const setup = { sigma, units, peaks: pane.counts, numbered: true, histogram: histogramOptions(context) };
    const scene = walkScene(setup, pane, [opening, ...rust.examine(summary.digest)]);
    return {
      scene,
      ...stepping(context, scene, "Check the next bucket"),
      text: html`
        <p><b>Property 1:</b> no bucket above the bottom <dfn>leaves</dfn> overflows.</p>
        <p>
          <b>Property 2:</b>
          two <dfn>siblings</dfn> stay only if their dots and their <dfn>parent</dfn>’s are too many for its slots.
          The top bucket, the <dfn>root</dfn>, has no parent.
        </p>
      `,
      task: "Check each bucket of this example.",
      reply(step) {
        if (step !== after.length) return undefined;
        return done("The first rule keeps a digest accurate, and the second keeps it small.");
      },
    };
  },
};

export const bucketsChapter: Chapter = {
  title: "Buckets, and two properties",
  beats: [numberLine, message, loss, foldingTooFar, slots, properties],
};
