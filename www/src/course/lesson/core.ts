// Chapters 2 to 7: from sending everything to the trade between bytes and error.
import { html } from "lit";
import { bytes, num, percent, plural } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { chart } from "../../pictures/chart.js";
import { histogramSpec, medianMarks } from "../../pictures/histogram.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import { button, evenStops, slider } from "../../ui/controls.js";
import { compress, MERGE_CASES, merge, predict } from "../../views/examples.js";
import { histogramOptions } from "../../views/histogram.js";
import { compressOf, mergeOf, networkOf, overviewOf, paneOf } from "../../views/models.js";
import { sensors, size, wire } from "../../views/network/controls.js";
import { network, schemes } from "../../views/network/index.js";
import { queryModelOf, queryScene } from "../../views/query/index.js";
import { walkScene } from "../../views/walk.js";
import type { Chapter } from "./chapter.js";

const SMALL_KS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16];

export const everything: Chapter = {
  title: "Sending everything drains the centre",
  initial: { readings: "random", scheme: "list", sensors: 4000 },
  async page(context) {
    const { list, digest } = (await networkOf(context)).report;
    const lasts = ({ lifetime }: rust.Load): string =>
      lifetime === undefined ? "for ever" : `for ${plural(lifetime, "query", "queries")}`;
    return {
      scene: await network.scene({ ...context, set: () => {} }),
      text: html`<p>For an exact median, each sensor can pass on a <dfn>list</dfn> of all the values that it has heard, and how often.
          The lines on the map are the <dfn>routing tree</dfn>: who sends to whom. Thicker lines carry more bytes.</p>
        <p>Lists swell like rivers. The busiest sensor sends <b>${bytes(list.load.largest)}</b>, so a battery good for 40,000 bytes lasts
          ${lasts(list.load)}. When the sensors around the base station are dead, nothing gets through.</p>
        <p>A <dfn>q-digest</dfn> is a summary, from a research paper of 2004, that gives up a little accuracy to stay small: here at most <b>${bytes(digest.load.largest)}</b>,
          which lasts ${lasts(digest.load)}.</p>`,
      task: html`<p>Add sensors, and see which of the two numbers grows.</p><div class="bar">${sensors(context)}${schemes(context)}</div>`,
    };
  },
};

export const buckets: Chapter = {
  title: "Buckets, and two properties",
  initial: compress.initial,
  async page(context) {
    const model = await compressOf(context);
    const { worked, summary, sigma, units, dots } = model;
    const pane = paneOf(model, worked.k, dots);
    const { n, threshold, after } = worked.trace;
    const [widest] = after;
    const opening = {
      buckets: [],
      text: `These ${plural(after.length, "bucket")} stand for ${plural(n, "reading")}. Step on to check each against both properties.`,
    };
    return {
      scene: walkScene(
        { sigma, units, peaks: pane.counts, numbered: true, histogram: histogramOptions(context) },
        pane,
        [opening, ...rust.examine(summary.digest)],
      ),
      text: html`<p>This is a different tree: the <dfn>value tree</dfn>, inside one message. Readings run from 1 to <dfn>σ</dfn> (sigma), here ${sigma}.
          Each dot is a reading, and each tray a <dfn>bucket</dfn> that counts readings somewhere in its range${widest ? html`: ${plural(widest.count, "reading")} in ${nameOf(widest.id, sigma)}, for example` : ""}.
          The bottom ones, the <dfn>leaves</dfn>, are exact; the top one is the <dfn>root</dfn>. Only filled buckets are sent, each as a <dfn>tuple</dfn> of its id (#) and its count.</p>
        <p>You choose a number <dfn>k</dfn>. With n readings, the <dfn>threshold</dfn> is n/k rounded down: ⌊${n}/${worked.k}⌋ = ${threshold}, the number of slots.</p>
        <p><b>Property 1.</b> Only a leaf may hold more than the threshold. That keeps the digest accurate.</p>
        <p><b>Property 2.</b> A filled bucket, its <dfn>sibling</dfn> beside it and their <dfn>parent</dfn> above hold more than the threshold together. That keeps it small: at most 4k + 1 buckets.</p>`,
      task: html`<p>Raise k until every reading is in a leaf.</p>${slider(context, "k", "k", SMALL_KS)}`,
      done:
        worked.confidence.weight === 0 &&
        `Exact, in ${plural(after.length, "tuple")}. A larger k buys accuracy with bytes.`,
    };
  },
};

export const compressing: Chapter = {
  title: "COMPRESS",
  initial: compress.initial,
  async page(context) {
    const { trace, k } = (await compressOf(context)).worked;
    return {
      scene: await compress.scene(context),
      text: html`<p>COMPRESS turns exact counts into a q-digest. It works from the leaves up, and asks one question of each pair of siblings:
          do they and their parent hold at most the threshold, ⌊${trace.n}/${k}⌋ = ${trace.threshold}?</p>
        <p>If so they <dfn>fold</dfn>: their counts move into the parent. No reading is lost, but its value is now known only to the parent’s range.</p>
        <p>So rare values blur, and common ones stay sharp. Here ${plural(trace.before.length, "leaf", "leaves")} become ${plural(trace.after.length, "bucket")}.
          The last <dfn>pass</dfn> over the tree only confirms that nothing more folds.</p>`,
      task: html`<p>Switch on Predict, step, and call each test. Then tap under the value 1 to add readings, until they stay in their leaf.</p>${predict(context)}`,
      done:
        trace.after.some(({ id }) => id === context.settings.sigma) &&
        "It stays: with its sibling it now holds more than the threshold.",
    };
  },
};

export const merging: Chapter = {
  title: "MERGE: errors do not pile up",
  initial: merge.initial,
  async page(context) {
    const { parts, trace, k, confidence } = (await mergeOf(context)).worked;
    const [a, b] = parts.map((part) => part.n);
    return {
      scene: await merge.scene(context),
      text: html`<p>A sensor that receives digests must MERGE them. All use the same value tree, so it adds the counts of equal buckets. That is their <dfn>union</dfn>, and it loses nothing.
          Then it compresses, with the threshold for all ${trace.n} readings.</p>
        <p>Does each hop blur them more? With k = ${k}, a bucket above the leaves held at most ⌊${a}/${k}⌋ in A and ⌊${b}/${k}⌋ in B. Their sum cannot pass
          ⌊${trace.n}/${k}⌋ = ${trace.threshold}, and here the fullest ends with ${confidence.fullest}.</p>
        <p>So property 1 holds after any number of merges, just as if one sensor had compressed all the readings. The next chapter shows that this alone limits the error.</p>`,
      task: html`<p>Drag the rings under either tree, and step through. Whatever you choose, no bucket above the leaves ends above the threshold.</p>
        <div class="bar">${button("A larger case", () => context.go(MERGE_CASES["After Example 2"]))}
          ${button("The small case", () => context.go(MERGE_CASES["Two small digests"]))}</div>`,
    };
  },
};

export const asking: Chapter = {
  title: "Queries, and θ",
  initial: { values: "1, 2x2, 3, 4x5, 5x2, 6, 7, 9, 10x2, 11x6, 12, 14, 15, 16x3", sigma: 16, k: 7, rule: "spread" },
  async page(context) {
    const { overview, walk, n } = await queryModelOf(context);
    const { sigma, k } = context.settings;
    const { theta, weight, boundAtK } = overview.confidence;
    return {
      scene: { ...(await queryScene(context)), opening: 0 },
      text: html`<p>A reading’s <dfn>rank</dfn> is its place in sorted order. The <dfn>q-quantile</dfn> is the reading at rank q × n: the median has q = 0.5.
          To find it, order the buckets by their right ends, and add their counts until the sum reaches that rank.</p>
        <p>Only a bucket that covers the answer can hide smaller readings, and all of those lie on one path down from the root. So the heaviest path
          anywhere, leaves aside, limits the error of every answer. It holds ${weight} of ${n} readings, a share called <dfn>θ</dfn> (theta): <b>${percent(theta)}</b>.</p>
        <p>A path has log₂ σ = ${Math.log2(sigma)} such buckets, each with at most n/k. With k = ${k}, θ can never pass log₂ σ / k = ${percent(boundAtK)}.
          A count over a range has two ends, and may err twice as much.</p>`,
      task: html`<p>Step to the answer, and move q. Can you push the error past θ? This answer’s rank is off by ${percent(walk.result?.error ?? 0)} of n.</p>${slider(context, "q", "q", evenStops(1, 20))}`,
    };
  },
};

export const trading: Chapter = {
  title: "Bytes against error",
  initial: { sensors: 4000, budget: 80 },
  async page(context) {
    const model = await networkOf(context);
    const { median, confidence, histogram } = await overviewOf(context, model);
    const { units, report, summary } = model;
    const picture = chart(
      "Histogram, exact and approximate",
      histogramSpec(histogram, units, context.settings, medianMarks(median)),
    );
    const told = `The digest’s median is ${units.text(median.answer.value)}, and certainly ${units.interval(median.answer.low, median.answer.high)}. The true one is ${units.text(median.exact)}.`;
    return {
      scene: { steps: 1, shape: "wide", picture: () => picture, narration: () => told },
      text: html`<p>Back on the whole network: ${num(summary.measured.length)} sensors measure the height of the ground. Each compresses just enough for its
          message to fit. The solid bars are all that the base station knows; the open ones are the truth.</p>
        <p>With messages of at most <b>${bytes(report.digest.load.largest)}</b>, θ is <b>${percent(confidence.theta)}</b>, and the median’s rank is off by
          ${percent(median.error)}. An exact list needs ${bytes(report.list.load.largest)}.</p>
        <p>The false spikes are wide buckets, counted at their right ends. Twice the bytes roughly halve θ, though not smoothly: it depends on where the buckets’ edges fall.</p>`,
      task: html`<p>Bring θ under 10% with larger messages. Then see how few bytes will do in the compact format, which packs the buckets more tightly.</p>
        <div class="bar">${size(context)}${wire(context)}</div>`,
      done: confidence.theta < 0.1 && `Under 10%, with at most ${bytes(report.digest.load.largest)} a message.`,
    };
  },
};
