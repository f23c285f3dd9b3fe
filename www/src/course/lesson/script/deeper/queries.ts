// The optional beats about other questions.
import { html } from "lit";
import { percent, plural } from "../../../../core/format.js";
import { evenStops, slider } from "../../../../ui/controls.js";
import { queryModelOf, queryScene } from "../../../../views/query/index.js";
import { again, type Beat, done } from "../../chapter.js";
import { READINGS } from "../../film/cast.js";
import { inDoubt } from "../../film/cut.js";
import { play } from "../../inputs.js";

const UPPER_QUARTILE = 0.75;

export const quantiles: Beat = {
  name: "quantiles",
  title: "More than the median",
  initial: { values: "1, 2x2, 3, 4x5, 5x2, 6, 7, 9, 10x2, 11x6, 12, 14, 15, 16x3", sigma: 16, k: 7, rule: "spread" },
  worked: { q: UPPER_QUARTILE },
  async page(context) {
    const scene = await queryScene(context, context.settings.ask === "quantile");
    const { overview, walk } = await queryModelOf(context);
    return {
      scene: { ...scene, opening: 0, pace: [500, 200] },
      text: html`
        <p>
          The walk can stop after any share q of the dots. The value that it finds is the <dfn>q-quantile</dfn>, and the
          median has q&nbsp;=&nbsp;0.5. One digest answers all quantiles, and that gives the q-digest its name.
        </p>
      `,
      task: "Three quarters of the readings are at or below one value. Set q, and find it.",
      inputs: slider(context, "q", "q", evenStops(1, 20)),
      action: play(context, "Find the value"),
      reply(step) {
        if (step !== scene.steps - 1) return undefined;
        if (context.settings.q !== UPPER_QUARTILE)
          return again("That is another quantile. Three quarters are q = 0.75.");
        const error = percent(walk.result?.error ?? 0);
        return done(
          `The answer misses its place by ${error} of the readings. ` +
            `In this digest, no answer can miss by more than ${percent(overview.confidence.theta)}.`,
        );
      },
    };
  },
};

export const range: Beat = {
  name: "range",
  title: "Count a range",
  initial: { ...READINGS, ask: "range", low: 5, high: 8 },
  worked: { low: 3, high: 9 },
  async page(context) {
    const { lines, worst } = await queryModelOf(context);
    const unsure = lines.cut ? inDoubt(lines.cut) : 0;
    const scene = await queryScene(context, true);
    return {
      scene: { ...scene, range: [scene.steps - 1, scene.steps - 1] },
      text: html`
        <p>
          How many readings lie between two temperatures? That question needs two lines. In this digest, one line leaves
          at most ${plural(inDoubt(worst), "dot")} in doubt.
        </p>
      `,
      task: `Drag both lines until more than ${plural(inDoubt(worst), "dot")} are in doubt.`,
      reply() {
        if (unsure <= inDoubt(worst)) return undefined;
        return done(
          `Now ${unsure} dots are in doubt. Each line cuts its own buckets, so a range can be wrong by twice θ.`,
        );
      },
    };
  },
};
