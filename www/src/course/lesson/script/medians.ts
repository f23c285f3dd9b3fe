// Chapter 1: sums can be combined on the way, and medians cannot.
import { html } from "lit";
import { num, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import type { Given } from "../../../scenario/settings.js";
import { button } from "../../../ui/controls.js";
import { overviewOf } from "../../../views/models.js";
import { again, type Beat, type Chapter, done, predicted } from "../chapter.js";
import { degrees, FIELD, usualReadingOf } from "../film/cast.js";
import { besideBase, fieldOf, type Sensor } from "../film/field.js";
import { fireShot, mediansShot, sumsShot } from "../film/fieldshots.js";
import { behind } from "../film/messages.js";
import { askingShot } from "../film/question.js";
import { film } from "../film/reel.js";
import { middleOf, nearestRank } from "../film/row.js";
import { choices, play } from "../inputs.js";

/** The milliseconds in which the opening's question crosses the field. */
const ASKING = 2200;

const sums: Beat = {
  name: "sums",
  title: "An average is easy",
  initial: FIELD,
  async page(context) {
    const field = await fieldOf(context);
    const totals = rust.totals(field.model.setup.plan);
    const [{ sum, count, average }] = totals;
    return {
      scene: film(context, {
        label: "The sensors",
        steps: field.depth + 1,
        pace: [900, 350],
        glide: { entrance: { state: askingShot(field), duration: ASKING } },
        shot: (step) => sumsShot(field, totals, step),
        narration: () => "Each circle is a sensor with its reading. Each message has a sum and a count.",
      }),
      text: html`
        <p>
          Each thermometer is a <dfn>sensor</dfn> with one <dfn>reading</dfn>. Messages hop along the lines to the
          <dfn>base station</dfn>, and every byte costs battery. For the average, a sensor sends only a sum and a count.
        </p>
      `,
      task: "Send the sums. How many numbers does each message have?",
      action: play(context, "Send the sums"),
      reply(step) {
        if (step < field.depth) return undefined;
        return done(
          "Every message had only two numbers, because sums can be added. " +
            `The base station adds them all, and divides ${num(sum)} by ${count}. ` +
            `So the average is ${degrees(average)}.`,
        );
      },
    };
  },
};

/** The base station's numbers take this many times as long to line up as a hop takes. */
const LINING_UP = 2.5;

const medians: Beat = {
  name: "medians",
  title: "A median is hard",
  initial: FIELD,
  worked: { answer: "no" },
  async page(context) {
    const field = await fieldOf(context);
    const sent = rust.medians(field.model.setup.plan);
    const [answer] = sent;
    const off = Math.abs(nearestRank(field, answer) - middleOf(field.sensors.length));
    const senders = besideBase(field).map((sensor) => sensor.behind);
    const predicting = context.settings.answer === "";
    return {
      scene: film(context, {
        label: "The sensors, and their readings in a row",
        steps: field.depth + 2,
        weight: (step) => (step > field.depth ? LINING_UP : 1),
        opening: predicting ? 0 : -1,
        pace: [750, 400],
        shot: (step) => mediansShot(field, sent, step),
        narration: () => "Each message is one median. A thicker line stands for more readings.",
      }),
      text: html`
        <p>The row of dots shows all readings from cold to warm. The one in the middle is the <dfn>median</dfn>.</p>
        <p>Now each sensor sends one number: the median of its own reading and the numbers that it receives.</p>
      `,
      task: "Will the base station get the true median?",
      inputs: choices(context, { yes: "Yes", no: "No" }, { step: 1 }, context.play),
      reply(step) {
        if (step <= field.depth) return undefined;
        const why =
          off === 0
            ? `The base station answers ${degrees(answer)}, which is right only by luck.`
            : `The base station answers ${degrees(answer)}, which is ${plural(off, "position")} away from the middle.`;
        const text =
          `${why} One number stood for ${plural(senders[0] ?? 1, "reading")}, and another for only ` +
          `${senders.at(-1) ?? 1}. Both counted the same.`;
        return predicting ? done(text) : predicted((context.settings.answer === "yes") === (off === 0), text);
      },
    };
  },
};

/** By how many degrees the reader should make the answer wrong. */
const ABSURD = 10;

/**
 * The network of the beat's released number: a base station, and three levels on which each sensor has two children.
 */
const TIDY_PLACES =
  "0.5_0.5 0.25_0.5 0.75_0.5 0.25_0.25 0.25_0.75 0.75_0.25 0.75_0.75 0.06_0.12 " +
  "0.42_0.08 0.06_0.88 0.42_0.92 0.58_0.08 0.94_0.12 0.58_0.92 0.94_0.88";
const TIDY = { cool: 10, hot: 90, sigma: 128 };
const TIDY_NETWORK: Given = {
  readings: "typed",
  values: "10,10,10,90,10,10,10,90,10,10,10,10,90,10,10",
  sigma: TIDY.sigma,
  range: 33,
  edits: [...TIDY_PLACES.split(" ").map((place, sensor) => `m${sensor}_${place}`), "b0"].join(),
};

const fire: Beat = {
  name: "fire",
  title: "How wrong can it get?",
  initial: FIELD,
  worked: { values: "3,16,16,16,16,16,2,16,16,16,16,16,3,3,16,16,16,16,1,4,16,16,16,16,2,3,5,5,6,10" },
  async page(context) {
    const { values, sigma } = context.settings;
    const field = await fieldOf(context);
    const sent = rust.medians(field.model.setup.plan);
    const [answer] = sent;
    const truth = (await overviewOf(context, field.model)).median.exact;
    const hot = sigma === TIDY.sigma ? TIDY.hot : sigma;
    const coolOf = ({ number }: Sensor): number => (sigma === TIDY.sigma ? TIDY.cool : (usualReadingOf(number) ?? 1));
    const toggle = (tapped: Sensor): void => {
      const readings = rust.parseValues(values, sigma);
      for (const sensor of behind(field, tapped)) readings[sensor.number] = tapped.value === hot ? coolOf(sensor) : hot;
      context.set({ values: readings.join() });
    };
    const touched = values !== FIELD.values;
    const burning = field.sensors.filter(({ value }) => value === hot).length;
    const wrongBy = Math.abs(answer - truth);
    const comparison = `The true median is ${degrees(truth)}, and the base station answers ${degrees(answer)}.`;
    return {
      scene: film(context, {
        label: "The sensors, and their readings in a row",
        shot: () => fireShot(field, sent, { hot, toggle, truth: touched ? truth : undefined }),
        narration: () => (touched ? comparison : "Each small square is the median that a sensor sends."),
      }),
      text: html`
        <p>
          Start a fire. When you tap a sensor, it becomes hot, and so do all sensors that send through it.
          The squares are the medians that the sensors send.
        </p>
      `,
      task: `Make the base station’s answer wrong by ${degrees(ABSURD)} or more.`,
      inputs: touched ? button("Put out the fire", () => context.set({ values: undefined })) : undefined,
      reply() {
        if (!touched) return undefined;
        if (wrongBy < ABSURD) {
          return again(`It is wrong by ${degrees(wrongBy)}. Try a sensor on the thickest line.`);
        }
        return done(
          `${burning} of the ${field.sensors.length} sensors are hot, ` +
            `but the base station answers ${degrees(answer)}. ` +
            "A median does not say how many readings it stands for, so medians cannot be combined.",
        );
      },
    };
  },
};

export const mediansChapter: Chapter = {
  title: "Why a median is hard",
  beats: [sums, medians, fire],
  numbered: [[sums], [sums], [medians], [fire, TIDY_NETWORK]],
  linked: 4,
};
