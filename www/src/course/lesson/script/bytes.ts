// Chapter 7: the whole network, the bet, and the trade between bytes and error.

import { html } from "lit";
import { bytes, num, percent } from "../../../core/format.js";
import { chart } from "../../../pictures/chart.js";
import { histogramSpec, medianMarks } from "../../../pictures/histogram.js";
import { changed, pick } from "../../../scenario/settings.js";
import { still } from "../../../scene/view.js";
import { button } from "../../../ui/controls.js";
import { depthOf, networkOf, overviewOf } from "../../../views/models.js";
import { size } from "../../../views/network/controls.js";
import { LARGE_CASE } from "../../../views/network/index.js";
import { again, type Beat, type Chapter, done } from "../chapter.js";
import { messageStrip } from "../stage/counts.js";
import { FIELD } from "../stage/field.js";
import { play } from "../stage/inputs.js";
import { fullestMessageOf, messageScene, recapScene } from "../stage/maps.js";

/** The end of the sentence that gives the true median. */
function aboutBet(bet: number | undefined, truth: number): string {
  if (bet === undefined) return "";
  return bet === truth ? ", just as you bet" : `, and you bet ${bet}`;
}

const bet: Beat = {
  title: "Back to your bet",
  initial: FIELD,
  async page(context) {
    const model = await networkOf(context);
    const { answer, exact } = (await overviewOf(context, model)).median;
    const { digest, list } = model.report;
    return {
      scene: messageScene(model, "digest", "Each card is a digest.", num(answer.value)),
      inset: messageStrip("The fullest message", fullestMessageOf(model), model.sigma),
      text: html`
        <p>
          Now every sensor merges the digests that it hears with its own reading.
          It compresses them with k = ${context.settings.k}, and sends that on.
        </p>
      `,
      task: "Ask them all, at last.",
      action: play(context, "Send the digests"),
      reply(step) {
        if (step <= depthOf(model)) return undefined;
        return done(
          `The digest says ${num(answer.value)} °C. ` +
            `The truth is ${num(exact)}${aboutBet(context.settings.bet, exact)}. ` +
            `No message passed ${bytes(digest.load.largest)}, where a list took ${bytes(list.load.largest)}.`,
        );
      },
    };
  },
};

const large: Beat = {
  title: "Zoom out",
  initial: LARGE_CASE,
  async page(context) {
    const model = await networkOf(context);
    const { median } = await overviewOf(context, model);
    const { digest, list } = model.report;
    return {
      scene: messageScene(model, "digest", "The cards show the largest messages on their way."),
      text: html`
        <p>
          That saved little, because the field was small.
          Here ${num(model.sensors)} sensors measure the height of a desert.
          Each folds just enough to fit ${context.settings.budget} bytes.
        </p>
      `,
      task: "Send the digests, and watch the cards keep their size.",
      action: play(context, "Send the digests"),
      reply(step) {
        if (step <= depthOf(model)) return undefined;
        return done(
          `The busiest sensor sent ${bytes(digest.load.largest)} instead of ${bytes(list.load.largest)}, ` +
            `and the median’s rank is off by ${percent(median.error)}.`,
        );
      },
    };
  },
};

/** The θ to aim for. */
const WANTED_THETA = 0.1;
/** A θ below this one wastes bytes. */
const WASTEFUL_THETA = 0.06;

const price: Beat = {
  title: "Buy accuracy with bytes",
  initial: { sensors: 4000, budget: 80 },
  worked: { budget: 400 },
  linked: true,
  async page(context) {
    const model = await networkOf(context);
    const { median, confidence, histogram } = await overviewOf(context, model);
    const { units, report } = model;
    const spec = histogramSpec(histogram, units, context.settings, medianMarks(median));
    const { value, low, high } = median.answer;
    const narration =
      `The digest’s median is ${units.text(value)}, and certainly ${units.interval(low, high)}. ` +
      `The true one is ${units.text(median.exact)}.`;
    return {
      scene: still(chart("Histogram, exact and approximate", spec), narration),
      text: html`
        <p>
          The bars are the digest, and the orange line is the truth.
          As in the paper, a wide bucket is a spike at its right end.
          At ${bytes(report.digest.load.largest)} a message, θ is <b>${percent(confidence.theta)}</b>.
        </p>
      `,
      task: `Bring θ just under ${percent(WANTED_THETA)}, without wasting battery.`,
      inputs: size(context),
      reply() {
        if (confidence.theta >= WANTED_THETA) return undefined;
        if (confidence.theta < WASTEFUL_THETA) return again("That is more than we asked for. Fewer bytes will do.");
        return done("Twice the bytes roughly halve θ, however many sensors there are.");
      },
    };
  },
};

const recap: Beat = {
  title: "That is the q-digest",
  initial: FIELD,
  async page(context) {
    const model = await networkOf(context);
    const { confidence } = await overviewOf(context, model);
    const own = changed(FIELD, pick(context.settings, ["edits", "values", "k"]));
    return {
      scene: await recapScene(
        context,
        model,
        "The message for the most sensors, and the digest that the base station keeps. " +
          `Its θ is ${percent(confidence.theta)}.`,
      ),
      text: html`
        <ul class="recap">
          <li>A message counts readings in buckets.</li>
          <li>Light families fold, so few buckets remain.</li>
          <li>Slots add up with dots, so merging keeps the limit.</li>
          <li>A line cuts few buckets, so answers are close.</li>
        </ul>
      `,
      task: "Drag the sensors about, and take your network along.",
      inputs: button("Test yourself", () => context.open({ view: "practice" })),
      action: () => ({ label: "Open it in the lab", run: () => context.open({ ...own, view: "network" }) }),
    };
  },
};

export const bytesChapter: Chapter = { title: "Bytes against error", beats: [bet, large, price, recap] };
