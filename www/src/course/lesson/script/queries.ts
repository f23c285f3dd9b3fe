// Chapter 6: the error bound, θ, and the queries.
import { html } from "lit";
import { num, percent, plural } from "../../../core/format.js";
import type { rust } from "../../../core/rust.js";
import type { Scene } from "../../../scene/view.js";
import { evenStops, slider } from "../../../ui/controls.js";
import { compressOf } from "../../../views/models.js";
import { queryModelOf, queryScene } from "../../../views/query/index.js";
import { again, type Beat, type Chapter, done, predicted } from "../chapter.js";
import { HALVES, READINGS } from "../stage/field.js";
import { choices, play } from "../stage/inputs.js";
import { lineScene } from "../stage/lines.js";

/** The step of a query's scene on which its buckets are listed, after the step on θ. */
const LISTING_STEP = 1;

/** Keeps the scene on a query's last step, which shows the answer. */
const answerOnly = (scene: Scene): Scene => ({ ...scene, range: [scene.steps - 1, scene.steps - 1] });

/** How many readings a line leaves in doubt. */
function inDoubt({ counts: [_left, doubtful, _right] }: rust.Cut): number {
  return doubtful;
}

const doubt: Beat = {
  title: "Draw a line",
  initial: { ...READINGS, line: 8 },
  worked: { line: 3 },
  async page(context) {
    const { cut, worst, n } = await queryModelOf(context);
    const most = inDoubt(worst);
    return {
      scene: await lineScene(context, "The strip below lines up the same dots: surely left, in doubt, surely right."),
      text: html`
        <p>
          How many readings lie left of this line? Most buckets are clearly on one side.
          But the dots in a bucket that it cuts are <dfn>in doubt</dfn>.
          The strip shows the same dots in one row.
        </p>
      `,
      task: "Drag the line to where the most dots are in doubt.",
      reply() {
        if (inDoubt(cut) !== most) return undefined;
        return done(
          `It is ${most} of ${n} at worst. That share, ${percent(most / n)}, is called θ (theta). ` +
            "The base station can read it off the digest.",
        );
      },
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
      text: html`
        <p>
          Other readings might fill every slot in the line’s way.
          Move it about, and watch the dashed buckets, empty ones too.
        </p>
      `,
      task: "How many buckets can one line cut at most?",
      inputs: choices(context, { 2: "2", 4: "4", 8: "8", 15: "15" }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          Number(answer) === levels,
          `It cuts one on each of the ${levels} levels above the leaves, and each holds at most n/k. ` +
            `So θ is at most ${levels}/${k} here. ` +
            "Call the number of values σ (sigma): then there are log₂ σ such levels, and θ ≤ log₂ σ / k.",
        );
      },
    };
  },
};

const merged: Beat = {
  title: "And after a merge?",
  initial: { ...HALVES, line: 3 },
  worked: { answer: "same", source: "merge" },
  async page(context) {
    const { answer, source } = context.settings;
    const { cut } = await queryModelOf(context);
    const narration =
      source === "merge"
        ? "These are the same readings, merged from two digests."
        : "These readings were compressed in one go.";
    return {
      scene: await lineScene(context, narration, true),
      text: html`
        <p>
          In a network, these readings would be compressed, merged, and compressed again.
          Each time, they may blur a little more.
        </p>
      `,
      task: "What happens to the limit under the strip, if we merge them from two halves?",
      inputs: choices(context, { same: "It stays", more: "It doubles" }, { source: "merge" }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          answer === "same",
          `The dots sit elsewhere, and ${inDoubt(cut)} are in doubt here. ` +
            "But the line cuts as many buckets, with as many slots. No number of merges can raise that limit.",
        );
      },
    };
  },
};

const walk: Beat = {
  title: "Walk to the median",
  initial: READINGS,
  async page(context) {
    const scene = await queryScene(context, true);
    const { walk, units } = await queryModelOf(context);
    return {
      scene: { ...scene, range: [LISTING_STEP, scene.steps - 1], opening: LISTING_STEP, pace: [700, 700] },
      text: html`
        <p>
          Count each bucket once a line from the left has passed it, until you reach rank ${num(walk.target)}.
          The reading at rank q × n is the <dfn>q-quantile</dfn>, and the median has q = 0.5.
        </p>
      `,
      task: "Start the walk, and watch the strip.",
      action: play(context, "Walk"),
      reply(step) {
        if (step !== scene.steps - 1) return undefined;
        const median = units.text(walk.result?.answer.value ?? 0);
        return done(`The line stops at ${median}. Only the dots in doubt there can make that wrong.`);
      },
    };
  },
};

const error: Beat = {
  title: "Catch it being wrong",
  initial: READINGS,
  worked: { q: 0.03 },
  async page(context) {
    const { walk, worst, n } = await queryModelOf(context);
    const off = (walk.result?.error ?? 0) * n;
    return {
      scene: answerOnly(await queryScene(context, true)),
      text: html`
        <p>
          The rings at the bottom are the true readings in order.
          How far the answer stands from the wanted rank is its <dfn>rank error</dfn>.
        </p>
      `,
      task: "Drag the wanted rank until the error is a whole rank or more.",
      reply() {
        if (off < 1) return undefined;
        return done(
          `It is off by about ${plural(Math.round(off), "rank")}. ` +
            `Try as you may, it will not pass the ${inDoubt(worst)} dots that θ allows.`,
        );
      },
    };
  },
};

const range: Beat = {
  title: "Count a range",
  initial: { ...READINGS, ask: "range", low: 5, high: 8 },
  worked: { low: 3, high: 9 },
  async page(context) {
    const { lines, worst } = await queryModelOf(context);
    const unsure = lines.cut ? inDoubt(lines.cut) : 0;
    return {
      scene: answerOnly(await queryScene(context, true)),
      text: html`
        <p>
          How many sensors read between two temperatures? The answer counts the buckets that end between two lines.
          One line left at most ${plural(inDoubt(worst), "dot")} in doubt.
        </p>
      `,
      task: "Drag both ends until more than that are in doubt.",
      reply() {
        if (unsure <= inDoubt(worst)) return undefined;
        return done(`Now ${unsure} are. Each end brings its own doubt, so a range can err by twice θ.`);
      },
    };
  },
};

const UPPER_QUARTILE = 0.75;

const quantiles: Beat = {
  title: "Any quantile, on other readings",
  initial: { values: "1, 2x2, 3, 4x5, 5x2, 6, 7, 9, 10x2, 11x6, 12, 14, 15, 16x3", sigma: 16, k: 7, rule: "spread" },
  worked: { q: UPPER_QUARTILE },
  linked: true,
  async page(context) {
    const scene = await queryScene(context, context.settings.ask === "quantile");
    const { overview, walk } = await queryModelOf(context);
    return {
      scene: { ...scene, opening: 0, pace: [500, 200] },
      text: html`
        <p>
          Here is another field, with the line at its worst place.
          One digest answers every quantile, and that gives the q-digest its name.
        </p>
      `,
      task: "Three quarters of the readings are at or below one value. Set q, and find it.",
      inputs: slider(context, "q", "q", evenStops(1, 20)),
      action: play(context, "Find the value"),
      reply(step) {
        if (step !== scene.steps - 1) return undefined;
        if (context.settings.q !== UPPER_QUARTILE) return again("Three quarters should lie at or below it.");
        const error = percent(walk.result?.error ?? 0);
        return done(`Its rank is off by ${error} of n, within θ = ${percent(overview.confidence.theta)}.`);
      },
    };
  },
};

export const queriesChapter: Chapter = {
  title: "Queries, and θ",
  beats: [doubt, bound, merged, walk, error, range, quantiles],
};
