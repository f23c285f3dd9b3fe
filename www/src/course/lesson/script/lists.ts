// Chapter 2: exactness has a price, and who pays it.
import { html } from "lit";
import { bytes, num, plural } from "../../../core/format.js";
import type { MapDrawing } from "../../../pictures/map/element.js";
import { MAX_SENSORS } from "../../../scenario/settings.js";
import { depthOf, networkOf } from "../../../views/models.js";
import { network } from "../../../views/network/index.js";
import { Wave } from "../../../views/network/wave.js";
import { type Beat, type Chapter, done, predicted } from "../chapter.js";
import { FIELD } from "../stage/field.js";
import { choices, play } from "../stage/inputs.js";
import { messageScene, tappedOf, tapScene } from "../stage/maps.js";

const sendingAll: Beat = {
  title: "Then send everything",
  initial: FIELD,
  async page(context) {
    const model = await networkOf(context);
    return {
      scene: messageScene(model, "list", "Each small dot in a message is one value."),
      text: html`
        <p>
          There is a sure way. Each sensor passes on a <dfn>list</dfn> of every value that it has heard, and how often.
          The base station can then sort them all. Each small dot in a message is one value.
        </p>
      `,
      task: "Send the lists, and watch their length.",
      action: play(context, "Send the lists"),
      reply(step) {
        if (step <= depthOf(model)) return undefined;
        return done("The median is exact now. But the lists swell like rivers on their way to the sea.");
      },
    };
  },
};

const battery: Beat = {
  title: "Somebody pays for that",
  initial: FIELD,
  worked: { sensor: 20 },
  async page(context) {
    const model = await networkOf(context);
    const { bytes: sent, load } = model.report.list;
    const tapped = tappedOf(context, model);
    const wave = new Wave(model);
    const batteries: MapDrawing["overlay"] = (pen, projection, palette) => {
      if (tapped !== undefined) wave.drawBatteries(pen, projection, palette, "list", wave.last);
    };
    const narration =
      tapped === undefined
        ? "All batteries start full."
        : "These are the batteries when the first one is empty. The lit sensors all send through the one you tapped.";
    return {
      scene: tapScene(context, model, narration, batteries),
      text: html`<p>Every byte that a sensor sends drains its battery, and we ask for the median again and again.</p>`,
      task: "Whose battery dies first? Tap that sensor.",
      reply() {
        if (tapped === undefined) return undefined;
        const isBaseStation = tapped === 0;
        const size = plural(isBaseStation ? 0 : sent[tapped], "byte");
        const busiest = !isBaseStation && sent[tapped] === load.largest;
        const comparison = busiest ? "the most of all" : `but the busiest sends ${load.largest}`;
        return predicted(
          busiest,
          `This one sends ${size}, ${comparison}. ` +
            "When the busiest dies, all behind it are cut off, though their batteries are fine.",
        );
      },
    };
  },
};

const GROWTH = { same: "About the same", more: "Clearly more" };
/** A message has clearly grown if it is more than this many times as large. */
const CLEAR_GROWTH = 1.2;

const growth: Beat = {
  title: "And real networks are large",
  initial: { readings: "random", scheme: "list", sensors: 4000 },
  worked: { answer: "more", sensors: 8000 },
  linked: true,
  async page(context) {
    const { report, setup, long } = await networkOf(context);
    const { answer, sensors } = context.settings;
    const half = { ...setup.plan, sensors: Math.ceil(sensors / 2) };
    const now = report.list.load.largest;
    const before = answer ? (await context.work.run(long, "report", half)).list.load.largest : now;
    return {
      scene: await network.scene({ ...context, set: () => {} }),
      text: html`
        <p>
          Here are ${num(report.topology.off.length)} sensors with finer readings.
          Thicker lines carry more bytes, and the busiest sensor sends <b>${bytes(now)}</b>.
        </p>
      `,
      task: "With twice as many sensors, how much will the busiest one send?",
      inputs: choices(context, GROWTH, { sensors: Math.min(2 * sensors, MAX_SENSORS) }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          answer === (now > CLEAR_GROWTH * before ? "more" : "same"),
          `It went from ${bytes(before)} to ${bytes(now)}. ` +
            "We need a message that stays small, however many readings it stands for.",
        );
      },
    };
  },
};

export const listsChapter: Chapter = {
  title: "Sending everything drains the centre",
  beats: [sendingAll, battery, growth],
};
