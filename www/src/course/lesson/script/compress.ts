// Chapter 4: COMPRESS, and why few buckets remain.
import { html } from "lit";
import { num, plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { tree } from "../../../pictures/tree/element.js";
import { parentOf } from "../../../pictures/tree/geometry.js";
import { itemsOf } from "../../../scenario/settings.js";
import type { Context, Scene } from "../../../scene/view.js";
import { slider } from "../../../ui/controls.js";
import { compress, K_STOPS } from "../../../views/examples.js";
import { histogramOptions } from "../../../views/histogram.js";
import { compressOf, type ExampleModel, paneOf } from "../../../views/models.js";
import { traceScene } from "../../../views/trace/scene.js";
import { again, type Beat, type Chapter, done, predicted } from "../chapter.js";
import { READINGS, still } from "../stage/field.js";
import { choices, play } from "../stage/inputs.js";
import { everyMove, familyOf, Trays } from "../stage/trays.js";

const CALLS = 4;
/** The message that k must be turned to fit. */
const PARTS = 6;
const CROWD = 100;

function finished(context: Context, model: ExampleModel, narration: string): Scene {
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
    const trays = new Trays(context, model, threshold);
    return {
      scene: trays.scene(trays.message),
      text: html`<p>Our readings are back in their leaves, and now the buckets have slots.</p>`,
      task: "Start at the bottom, and fold until nothing more fits.",
      inputs: trays.undo,
      reveal: () =>
        trays.finished
          ? done(
              `${before.length} buckets became ${trays.counts.size}. You have just run the algorithm called COMPRESS.`,
            )
          : trays.refused !== undefined &&
            again(
              `Both siblings and their parent hold ${trays.refused.sum} together, which is too many for ${plural(threshold, "slot")}.`,
            ),
    };
  },
};

const calls: Beat = {
  title: "Think like COMPRESS",
  initial: { ...READINGS, predict: true, steps: `2-${CALLS + 1}` },
  async page(context) {
    const scene = traceScene(context, await compressOf(context), { sources: [{}] });
    const called = (): boolean =>
      Array.from({ length: CALLS }, (_, at) => at + 1).every((step) => !scene.holds?.(step));
    return {
      scene,
      text: html`<p>COMPRESS goes from left to right, and then up a level. It asks just one question: do two siblings and their parent fit into the parent’s slots?</p>`,
      task: `Call fold or keep, and step on, ${CALLS} times.`,
      reveal: () => called() && done("Rare values fold and blur. Common ones are too heavy to lift, and stay sharp."),
    };
  },
};

const whole: Beat = {
  title: "Let it run",
  initial: { ...READINGS, stride: "level" },
  async page(context) {
    const model = await compressOf(context);
    const scene = traceScene(context, model, { sources: [{}] });
    return {
      scene: { ...scene, pace: [1400, 300] },
      text: html`<p>One trip from the leaves to the root is a <dfn>pass</dfn>. COMPRESS repeats it until nothing folds. Below, blue is the histogram that the buckets still give.</p>`,
      task: "Play it, and watch the warm readings climb.",
      inputs: play(context, "Run COMPRESS"),
      reveal: (step) =>
        step === scene.steps - 1 && done("The few warm readings went far up. The crowded middle is still exact."),
    };
  },
};

const dial: Beat = {
  title: "k is the dial",
  initial: { ...READINGS, k: 16 },
  worked: { k: 3 },
  async page(context) {
    const model = await compressOf(context);
    const { values, sigma, k } = context.settings;
    const best = K_STOPS.findLast((stop) => rust.workCompress(values, sigma, stop).worked.trace.after.length <= PARTS);
    const { after, threshold } = model.worked.trace;
    return {
      scene: finished(context, model, `With k = ${k}, the message has ${plural(after.length, "part")}.`),
      text: html`<p>A smaller k means more slots, so more folds, and a shorter and blurrier message.</p>`,
      task: `Find the largest k whose message has at most ${PARTS} parts.`,
      inputs: slider(context, "k", "k", K_STOPS),
      reveal: () =>
        k === best
          ? done(
              `That is the sharpest digest that fits, with ${plural(threshold, "slot")}. A sensor can turn the dial just so.`,
            )
          : after.length <= PARTS && again("It fits, but a sharper one does too."),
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
    const tapped = itemsOf(context.settings.moves)
      .map(Number)
      .filter((id) => id > 1 && pane.counts.has(id));
    const found = [...new Map(tapped.map((id) => [parentOf(id), familyOf(pane.counts, id, threshold)])).values()];
    const all = new Set([...pane.counts.keys()].filter((id) => id > 1).map(parentOf)).size;
    const marks = new Map(found.flatMap(({ siblings }) => siblings.map(({ id }): [number, Tone] => [id, "good"])));
    const pick = (id: number): void => context.set({ moves: [...tapped, id].join() });
    const picture = tree(
      { sigma, units, peaks: pane.counts, pick },
      { panes: [{ ...pane, marks }], tests: found.length > 0 ? { tests: found, phase: "decided" } : undefined },
    );
    const sums = found.map(({ sum }) => sum).join(" and ");
    return {
      scene: still(
        picture,
        found.length > 0 ? `Families found: ${found.length}. They hold ${sums} dots.` : "No family is found yet.",
      ),
      text: html`<p>Two siblings and their parent are a <dfn>family</dfn>. Every filled bucket below the root is still there because its family was too heavy to fold.</p>`,
      task: "Tap filled buckets until you have found every such family.",
      reveal: () =>
        found.length === all &&
        done(
          `Each of these ${all} needs more than ${threshold} dots. A dot serves two families at most, so ${n} dots cannot pay for many.`,
        ),
    };
  },
};

const crowd: Beat = {
  title: "Now bring a crowd",
  initial: READINGS,
  worked: { answer: "same", values: READINGS.values.replace(/\d+/g, `$&x${CROWD}`) },
  async page(context) {
    const model = await compressOf(context);
    const { answer, k = 1 } = context.settings;
    const { n, after } = model.worked.trace;
    return {
      scene: finished(context, model, `${num(n)} readings fill ${plural(after.length, "bucket")}.`),
      text: html`<p>More dots could pay for more families. But the slots are n/k, so they grow too.</p>`,
      task: `With ${CROWD} times the readings and the same k, how many buckets will be left?`,
      inputs: choices(context, { same: "About as many", more: "Far more" }, { values: crowd.worked?.values }),
      reveal: () =>
        answer !== "" &&
        predicted(
          answer === "same",
          `A family costs more than n/k dots, and a dot serves two, so fewer than 2k families exist. With two siblings each and the root, that is at most 4k + 1 = ${4 * k + 1} buckets, whatever n is.`,
        ),
    };
  },
};

const own: Beat = {
  title: "Make a value stay sharp",
  initial: compress.initial,
  worked: { values: "1x5, 3x4, 4x6, 5, 6, 7, 8" },
  linked: true,
  async page(context) {
    const { trace } = (await compressOf(context)).worked;
    return {
      scene: await compress.scene(context),
      text: html`<p>This is the small example from the paper that invented the q-digest. Step once, and its lonely reading of 1 folds away.</p>`,
      task: "Tap under the value 1 to add readings, until they stay in their leaf.",
      reveal: () =>
        trace.after.some(({ id }) => id === context.settings.sigma) &&
        done(
          `They stay: their family now holds more than the threshold, ⌊${trace.n}/${context.settings.k}⌋ = ${trace.threshold}.`,
        ),
    };
  },
};

export const compressing: Chapter = { title: "COMPRESS", beats: [byHand, calls, whole, dial, families, crowd, own] };
