// Chapter 6: the error bound, θ, and the queries.
import { html } from "lit";
import { num, percent, plural } from "../../../core/format.js";
import { evenStops, slider } from "../../../ui/controls.js";
import { compressOf } from "../../../views/models.js";
import { queryModelOf, queryScene } from "../../../views/query/index.js";
import { again, type Beat, type Chapter, done, predicted } from "../chapter.js";
import { READINGS } from "../stage/field.js";
import { choices, play } from "../stage/inputs.js";
import { lineScene } from "../stage/lines.js";

/** Keeps the player on a query's answer. */
const ANSWER = "999-999";

const doubt: Beat = {
  title: "Draw a line",
  initial: { ...READINGS, line: 8 },
  worked: { line: 3 },
  async page(context) {
    const { cut, worst, n } = await queryModelOf(context);
    const most = worst.counts[1];
    return {
      scene: await lineScene(context, "The strip below lines up the same dots: surely left, in doubt, surely right."),
      text: html`<p>How many readings lie left of this line? Most buckets are clearly on one side. But the dots in a bucket that it cuts are <dfn>in doubt</dfn>.</p>`,
      task: "Drag the line to where the most dots are in doubt.",
      reveal: () =>
        cut.counts[1] === most &&
        done(
          `It is ${most} of ${n} at worst. That share, ${percent(most / n)}, is called θ (theta). The base station can read it off the digest.`,
        ),
    };
  },
};

const bound: Beat = {
  title: "How bad could it get?",
  initial: { ...READINGS, line: 3 },
  worked: { answer: "4" },
  async page(context) {
    const { k, sigma } = (await compressOf(context)).worked;
    const { answer } = context.settings;
    const levels = Math.log2(sigma);
    return {
      scene: await lineScene(context, "The line never cuts a leaf.", answer !== ""),
      text: html`<p>Other readings might fill every slot in the line’s way. Move it about, and watch the dashed buckets, empty ones too.</p>`,
      task: "How many buckets can one line cut at most?",
      inputs: choices(context, { 2: "2", 4: "4", 8: "8", 15: "15" }),
      reveal: () =>
        answer !== "" &&
        predicted(
          Number(answer) === levels,
          `It cuts one on each of ${levels} levels, and each holds at most n/k. So θ is at most ${levels}/${k} here. With σ values there are log₂ σ levels, and θ ≤ log₂ σ / k.`,
        ),
    };
  },
};

const walk: Beat = {
  title: "Walk to the median",
  initial: { ...READINGS, steps: "2-999" },
  async page(context) {
    const scene = await queryScene(context, true);
    const { walk, units } = await queryModelOf(context);
    return {
      scene: { ...scene, opening: 0, pace: [700, 700] },
      text: html`<p>Now slide the line in from the left, and count each bucket once it lies wholly behind the line. Stop when the count reaches rank ${num(walk.target)}.</p>`,
      task: "Start the walk, and watch the strip fill.",
      inputs: play(context, "Walk"),
      reveal: (step) =>
        step === scene.steps - 1 &&
        done(
          `The line stops at ${units.text(walk.result?.answer.value ?? 0)}. Only the dots in doubt there can make that wrong.`,
        ),
    };
  },
};

const error: Beat = {
  title: "Catch it being wrong",
  initial: { ...READINGS, steps: ANSWER },
  worked: { q: 0.05 },
  async page(context) {
    const { walk, worst, n } = await queryModelOf(context);
    const off = (walk.result?.error ?? 0) * n;
    return {
      scene: await queryScene(context, true),
      text: html`<p>The same walk finds any rank. The rings at the bottom are the true readings in order. How far the answer stands from the wanted rank is its <dfn>rank error</dfn>.</p>`,
      task: "Drag the wanted rank until the answer is off.",
      reveal: () =>
        off > 0 &&
        done(
          `It is off by ${num(off, 1)} in rank. Try as you may, it will not pass the ${worst.counts[1]} dots that θ allows.`,
        ),
    };
  },
};

const range: Beat = {
  title: "Count a range",
  initial: { ...READINGS, ask: "range", low: 5, high: 8, steps: ANSWER },
  worked: { low: 3, high: 9 },
  async page(context) {
    const { lines, worst } = await queryModelOf(context);
    const unsure = lines.cut?.counts[1] ?? 0;
    return {
      scene: await queryScene(context, true),
      text: html`<p>How many sensors read between two temperatures? That takes two lines. One line left at most ${plural(worst.counts[1], "dot")} in doubt.</p>`,
      task: "Drag both ends until more than that are in doubt.",
      reveal: () =>
        unsure > worst.counts[1] &&
        done(`Now ${unsure} are. Each end brings its own doubt, so a range can err by twice θ.`),
    };
  },
};

const quantiles: Beat = {
  title: "Any quantile, on other readings",
  initial: { values: "1, 2x2, 3, 4x5, 5x2, 6, 7, 9, 10x2, 11x6, 12, 14, 15, 16x3", sigma: 16, k: 7, rule: "spread" },
  worked: { q: 0.9 },
  linked: true,
  async page(context) {
    const scene = await queryScene(context);
    const { overview, walk } = await queryModelOf(context);
    return {
      scene: { ...scene, opening: 0 },
      text: html`<p>The reading at rank q × n is the <dfn>q-quantile</dfn>, which gives the q-digest its name. The median has q = 0.5.</p>`,
      task: "Find the value that only a tenth of the readings pass: set q, and step to the answer.",
      inputs: slider(context, "q", "q", evenStops(1, 20)),
      reveal: (step) =>
        step === scene.steps - 1 &&
        (context.settings.q === 0.9
          ? done(
              `Its rank is off by ${percent(walk.result?.error ?? 0)} of n, within θ = ${percent(overview.confidence.theta)}. One digest answers every q.`,
            )
          : again("Nine tenths should lie at or below it.")),
    };
  },
};

export const asking: Chapter = { title: "Queries, and θ", beats: [doubt, bound, walk, error, range, quantiles] };
