// The optional beats about buckets and COMPRESS.
import { html } from "lit";
import { plural } from "../../../../core/format.js";
import { rust } from "../../../../core/rust.js";
import { levelOf, parentOf, ROOT } from "../../../../pictures/tree/geometry.js";
import { compress } from "../../../../views/examples.js";
import { histogramOptions } from "../../../../views/histogram.js";
import { compressOf, DOTS, paneOf, slotsOf } from "../../../../views/models.js";
import { walkScene } from "../../../../views/walk.js";
import { again, type Beat, done } from "../../chapter.js";
import { READINGS } from "../../film/cast.js";
import { bucketsOf, countsIn, paneWith } from "../../film/digest.js";
import { familyOf } from "../../film/folding.js";
import { pilesShot } from "../../film/piles.js";
import { film } from "../../film/reel.js";
import { stepping } from "../../inputs.js";

export const ids: Beat = {
  name: "ids",
  title: "The names in the textbooks",
  initial: compress.initial,
  async page(context) {
    const model = await compressOf(context);
    const { worked, summary, sigma, units, dots } = model;
    const pane = paneOf(model, worked.k, dots);
    const { n, after } = worked.trace;
    const opening = { buckets: [], text: `These ${plural(after.length, "bucket")} stand for ${plural(n, "reading")}.` };
    const setup = { sigma, units, peaks: pane.counts, numbered: true, histogram: histogramOptions(context) };
    const scene = walkScene(setup, pane, [opening, ...rust.examine(summary.digest)]);
    return {
      scene,
      ...stepping(context, scene, "Check the next bucket"),
      text: html`
        <p>
          The inventors give each bucket an <dfn>id</dfn>, level by level. Bucket 1 is the <dfn>root</dfn>, and those on
          the number line are <dfn>leaves</dfn>. Two neighbours are <dfn>siblings</dfn>, and they fold into their
          <dfn>parent</dfn>. The number of slots is the <dfn>threshold</dfn>, and our two rules are called properties 1
          and 2.
        </p>
      `,
      sequel: html`<p>A message sends each bucket as a <dfn>tuple</dfn> of two numbers: its id and its count.</p>`,
      task: "Check both rules on each bucket of this digest.",
      reply(step) {
        if (step !== after.length) return undefined;
        return done(
          "Every bucket follows both rules. The first keeps a digest accurate, and the second keeps it small.",
        );
      },
    };
  },
};

export const papersExample: Beat = {
  name: "papers-example",
  title: "The inventors’ example",
  initial: compress.initial,
  worked: { values: "1x5, 3x4, 4x6, 5, 6, 7, 8" },
  async page(context) {
    const { trace } = (await compressOf(context)).worked;
    const scene = await compress.scene(context);
    return {
      scene,
      text: html`
        <p>
          This example comes from the paper that invented the q-digest. The rings under the number line are the true
          readings. There is only one reading of 1, so the first test folds it.
        </p>
      `,
      task: "Tap under the 1 to add readings, and run the test. Can you make them stay where they are?",
      ...stepping(context, scene, "Run the next test"),
      reply(step) {
        const { sigma, k } = context.settings;
        // The leaf of the value 1 has the id σ.
        const stays = trace.after.some(({ id }) => id === sigma);
        if (step === 0 || !stays) return undefined;
        return done(
          `They stay, because they are now more than the ⌊${trace.n}/${k}⌋ = ${trace.threshold} slots can hold.`,
        );
      },
    };
  },
};

/** Two digests whose merged dots fill the slots of k buckets exactly, and of which some are in two piles. */
const TWO_PILES = {
  ...READINGS,
  source: "merge",
  a: "8,12,14,3,3,4,6,9,11",
  b: "1,4,4,5,7,7,2,3,5,5,6,10,3,4,6,9,13,16,2",
} as const;

export const proof: Beat = {
  name: "proof",
  title: "Why 4k + 1?",
  initial: TWO_PILES,
  async page(context) {
    const { source, sigma, k = 1 } = context.settings;
    const dots = await DOTS[source](context);
    const buckets = bucketsOf(dots, "after");
    const counts = countsIn(buckets);
    const slots = slotsOf(counts, sigma, k);
    const parents = new Set([...counts.keys()].filter((id) => id > ROOT).map(parentOf));
    const upward = [...parents].sort((a, b) => levelOf(b) - levelOf(a) || a - b);
    const families = upward.map((parent) => familyOf(counts, 2 * parent, slots));
    const pane = paneWith(buckets, sigma, slots);
    return {
      scene: film(context, {
        label: "The buckets, and a pile for each family",
        steps: families.length + 2,
        pace: [900, 0],
        shot: (step) => pilesShot(pane, families, step, k),
        narration: (step) =>
          families[step - 1] ? `Family ${step} makes a pile of ${plural(families[step - 1].sum, "dot")}.` : "",
      }),
      text: html`
        <p>
          Here are ${plural(dots.length, "dot")}, and k&nbsp;=&nbsp;${k} gives ${plural(slots, "slot")}. Two
          <dfn>children</dfn> and their <dfn>parent</dfn>, the bucket above them, are a <dfn>family</dfn>. A family that
          did not fold has more than ${plural(slots, "dot")}.
        </p>
      `,
      task: "Pile up the dots of each such family.",
      action(step) {
        if (step > families.length) return { label: "Start again", run: () => context.seek(0) };
        const label = step < families.length ? "Make the next pile" : "How many piles can there be?";
        return { label, run: () => context.move(1) };
      },
      reply(step) {
        if (step < families.length) return undefined;
        if (step === families.length)
          return again(
            "A dot is in at most two piles: its bucket is a child in one family, and the parent in another.",
          );
        return done(
          `All dots twice make ${2 * dots.length}. A pile uses more than ${slots} of them, ` +
            `so there are at most 2k\u00a0=\u00a0${2 * k} piles. Each pile stands for 2 child buckets. ` +
            `With the top bucket, that makes 4k\u00a0+\u00a01\u00a0=\u00a0${4 * k + 1}.`,
        );
      },
    };
  },
};
