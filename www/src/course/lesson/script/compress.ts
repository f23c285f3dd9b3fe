// Chapter 4: COMPRESS, and why few buckets remain.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { tree } from "../../../pictures/tree/element.js";
import { countsOf, parentOf } from "../../../pictures/tree/geometry.js";
import { itemsOf } from "../../../scenario/settings.js";
import { type Context, type Scene, still } from "../../../scene/view.js";
import { button, slider } from "../../../ui/controls.js";
import { compress } from "../../../views/examples.js";
import { histogramOptions } from "../../../views/histogram.js";
import { compressOf, type ExampleModel, paneOf } from "../../../views/models.js";
import { K_STOPS } from "../../../views/readings.js";
import { calledRightly } from "../../../views/trace/predict.js";
import { traceScene } from "../../../views/trace/scene.js";
import { again, type Beat, type Chapter, done, predicted } from "../chapter.js";
import { familyRow, messageStrip, roomForFamilies } from "../stage/counts.js";
import { READINGS } from "../stage/field.js";
import { choices, play, stepping } from "../stage/inputs.js";
import { everyMove, FoldingByHand, familyOf, ROOT } from "../stage/trays.js";

/** How many of COMPRESS's tests the reader predicts. */
const PREDICTIONS = 4;
/** How many parts the message may have for which the reader chooses k. */
const PARTS = 6;
/** Thousands of readings of a hundred values, thinning out towards the high ones. */
const CROWD = Array.from({ length: 100 }, (_, at) => `${1 + at + Math.floor(at ** 2 / 11)}x30`).join();

function digestScene(context: Context, model: ExampleModel, narration: string): Scene {
  const { sigma, units, worked, dots } = model;
  const pane = paneOf(model, worked.k, dots);
  const setup = { sigma, units, peaks: pane.counts, histogram: histogramOptions(context) };
  return still(tree(setup, { panes: [pane] }), narration);
}

const byHand: Beat = {
  title: "Fold whatever fits",
  initial: READINGS,
  worked: { moves: everyMove(31, 2) },
  async page(context) {
    const model = await compressOf(context);
    const { threshold, before } = model.worked.trace;
    const trays = new FoldingByHand(context, model, threshold);
    return {
      ...trays.withMessage(),
      text: html`<p>Our readings are back in their leaves, and now the buckets have slots.</p>`,
      task: "Start at the bottom, and fold until nothing more fits.",
      inputs: trays.undoButton,
      reply() {
        if (trays.finished) {
          return done(
            `${before.length} buckets became ${trays.counts.size}. You have just run the algorithm called COMPRESS.`,
          );
        }
        if (!trays.refused) return undefined;
        return again(
          `Both siblings and their parent hold ${trays.refused.sum} together, ` +
            `which is too many for ${plural(threshold, "slot")}.`,
        );
      },
    };
  },
};

const predicting: Beat = {
  title: "Think like COMPRESS",
  initial: { ...READINGS, predict: true, steps: `2-${PREDICTIONS + 1}` },
  async page(context) {
    const model = await compressOf(context);
    const scene = traceScene(context, model, { sources: [{}] });
    const askingSteps = Array.from({ length: PREDICTIONS }, (_, at) => at + 1);
    const next = button("Next question", () => context.move(1), "primary");
    const prompt = (step: number): TemplateResult =>
      html`${scene.prompt?.(step)}${scene.holds?.(step) || step >= PREDICTIONS ? nothing : next}`;
    return {
      scene: { ...scene, prompt },
      text: html`
        <p>
          COMPRESS goes from left to right, and then up a level.
          It asks just one question: do two siblings and their parent fit into the parent’s slots?
        </p>
      `,
      task: `Predict its first ${PREDICTIONS} answers. Will the marked dots fold?`,
      narrated: (step) => !scene.holds?.(step),
      reply() {
        if (askingSteps.some((step) => scene.holds?.(step))) return undefined;
        const right = calledRightly(model.worked.trace);
        return predicted(
          right,
          `${right ? "" : "Not all of your predictions were right. "}Rare values fold, and common ones stay.`,
        );
      },
    };
  },
};

const wholeRun: Beat = {
  title: "Let it run",
  initial: { ...READINGS, stride: "level" },
  async page(context) {
    const model = await compressOf(context);
    const scene = traceScene(context, model, { sources: [{}] });
    return {
      scene: { ...scene, pace: [1400, 300] },
      text: html`
        <p>One trip from the leaves to the root is a <dfn>pass</dfn>. COMPRESS repeats it until nothing folds.</p>
      `,
      task: "Run it, and watch the warm readings climb.",
      action: play(context, "Run COMPRESS"),
      reply(step) {
        if (step !== scene.steps - 1) return undefined;
        return done("The few warm readings went far up. The crowded middle stayed in its leaves.");
      },
    };
  },
};

const choosingK: Beat = {
  title: "k is the dial",
  initial: { ...READINGS, k: 16 },
  worked: { k: 3 },
  async page(context) {
    const model = await compressOf(context);
    const { values, sigma, k } = context.settings;
    const best = K_STOPS.findLast((stop) => rust.workCompress(values, sigma, stop).worked.trace.after.length <= PARTS);
    const { after, threshold } = model.worked.trace;
    return {
      scene: digestScene(context, model, `With k = ${k}, the message has ${plural(after.length, "part")}.`),
      inset: messageStrip("The message", countsOf(after), sigma),
      text: html`<p>A smaller k means more slots, so more folds, and a shorter and blurrier message.</p>`,
      task: `Find the largest k whose message has at most ${PARTS} parts.`,
      inputs: slider(context, "k", "k", K_STOPS),
      reply() {
        if (k === best) {
          return done(
            `That is the sharpest digest that fits, with ${plural(threshold, "slot")}. ` +
              "A sensor can turn the dial just so.",
          );
        }
        return after.length <= PARTS ? again("It fits, but a sharper one does too.") : undefined;
      },
    };
  },
};

const families: Beat = {
  title: "Why so few are left",
  initial: READINGS,
  worked: { moves: "18,20,12,4" },
  async page(context) {
    const model = await compressOf(context);
    const { sigma, units, worked, dots } = model;
    const { n, threshold } = worked.trace;
    const pane = paneOf(model, worked.k, dots);
    const filled = [...pane.counts.keys()].filter((id) => id > ROOT);
    const moves = itemsOf(context.settings.moves).map(Number);
    const tapped = moves.filter((id) => filled.includes(id));
    const foundByParent = new Map(tapped.map((id) => [parentOf(id), familyOf(pane.counts, id, threshold)]));
    const found = [...foundByParent.values()];
    const all = new Set(filled.map(parentOf)).size;
    const marks = new Map(found.flatMap(({ siblings }) => siblings.map(({ id }): [number, Tone] => [id, "good"])));
    const pick = (id: number): void => context.set({ moves: [...tapped, id].join() });
    const picture = tree(
      { sigma, units, peaks: pane.counts, pick },
      { panes: [{ ...pane, marks }], tests: found.length > 0 ? { tests: found, phase: "decided" } : undefined },
    );
    const sums = found.map(({ sum }) => sum);
    const complete = found.length === all;
    const narration = "A dot can count twice at most: with its siblings, and as a parent’s. So the row has each twice.";
    return {
      scene: still(picture, narration),
      inset: familyRow(n, threshold, sums, complete),
      text: html`
        <p>
          Two siblings and their parent are a <dfn>family</dfn>.
          A bucket stays filled only if its family is too heavy to fold, and that uses up dots.
          A dot can be in two families, so the long row has every dot twice.
        </p>
      `,
      task: "Tap filled buckets until you have found every such family.",
      reply() {
        if (!complete) return undefined;
        const room = roomForFamilies(n, threshold, sums);
        return done(
          `You found ${all}. ` +
            `Each costs at least ${threshold + 1} dots, so the rest of the row could pay for only ${room} more.`,
        );
      },
    };
  },
};

const crowd: Beat = {
  title: "Now bring a crowd",
  initial: READINGS,
  worked: { answer: "same", values: CROWD, sigma: 1024 },
  async page(context) {
    const model = await compressOf(context);
    const { answer, k = 1 } = context.settings;
    const { n, after, threshold } = model.worked.trace;
    const most = roomForFamilies(n, threshold, []);
    const narration =
      `${num(n)} readings fill ${plural(after.length, "bucket")}. ` +
      `A family costs at least ${num(threshold + 1)} dots, so the row pays for ${most}.`;
    return {
      scene: digestScene(context, model, narration),
      inset: familyRow(n, threshold, [], true),
      text: html`
        <p>
          Each dashed loop is the cheapest family possible.
          More readings make the row longer. But the slots, n/k, grow too.
        </p>
      `,
      task: "With thousands of readings, a much larger tree and the same k, how many loops will fit?",
      inputs: choices(context, { same: "About as many", more: "Far more" }, { values: CROWD, sigma: 1024 }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          answer === "same",
          "The row has 2n dots, and a loop takes more than n/k: fewer than 2k loops fit. " +
            `So whatever n is, the buckets stay within 4k\u00a0+\u00a01, here ${4 * k + 1}.`,
        );
      },
    };
  },
};

const papersExample: Beat = {
  title: "Make a value stay sharp",
  initial: compress.initial,
  worked: { values: "1x5, 3x4, 4x6, 5, 6, 7, 8" },
  linked: true,
  async page(context) {
    const { trace } = (await compressOf(context)).worked;
    const scene = await compress.scene(context);
    return {
      scene,
      text: html`
        <p>
          This is the small example from the paper that invented the q-digest.
          The first test folds its only reading of 1.
        </p>
      `,
      task: "Tap under the value 1 to add readings, and run the test. Can you make them stay in their leaf?",
      ...stepping(context, scene, "Run the next test"),
      reply(step) {
        const { sigma, k } = context.settings;
        // The leaf of the value 1 has the id σ.
        const stays = trace.after.some(({ id }) => id === sigma);
        if (step === 0 || !stays) return undefined;
        return done(
          `They stay: their family now holds more than the threshold, ⌊${trace.n}/${k}⌋ = ${trace.threshold}.`,
        );
      },
    };
  },
};

export const compressChapter: Chapter = {
  title: "COMPRESS",
  beats: [byHand, predicting, wholeRun, choosingK, families, crowd, papersExample],
};
