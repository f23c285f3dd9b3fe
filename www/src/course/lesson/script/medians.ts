// Chapter 1: sums merge, and medians do not.
import { html } from "lit";
import { num, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { depthOf, hopsOf, networkOf, overviewOf } from "../../../views/models.js";
import { again, type Beat, type Chapter, done } from "../chapter.js";
import { FIELD } from "../stage/field.js";
import { COOL, HOT, HOT_AND_COOL, hotAndCoolOf } from "../stage/hotandcool.js";
import { play } from "../stage/inputs.js";
import { numberScene, routeOverlay, tappedOf, tapScene } from "../stage/maps.js";

const hops: Beat = {
  title: "Radios only reach next door",
  initial: FIELD,
  worked: { sensor: 5 },
  async page(context) {
    const model = await networkOf(context);
    const tapped = tappedOf(context, model);
    return {
      scene: tapScene(context, model, "Each circle shows its sensor’s reading.", routeOverlay(model, tapped)),
      text: html`
        <p>
          Each thermometer is a <dfn>sensor</dfn> with a weak radio.
          Its messages hop along these lines to the <dfn>base station</dfn>, and every hop costs battery.
        </p>
      `,
      task: "Tap a sensor whose message needs the most hops.",
      reply() {
        if (tapped === undefined) return undefined;
        const needed = hopsOf(model, tapped);
        if (needed < depthOf(model)) return again(`That one needs ${plural(needed, "hop")}. Some need more.`);
        return done(
          `It needs ${plural(needed, "hop")}. So each sensor had better sum up what it hears, and send once.`,
        );
      },
    };
  },
};

const average: Beat = {
  title: "An average is cheap",
  initial: FIELD,
  async page(context) {
    const model = await networkOf(context);
    const { measured, parents, subtreeSizes } = model.report.topology;
    const sums = [...measured];
    for (let index = sums.length - 1; index > 0; index--) sums[parents[index]] += sums[index];
    const sent = sums.map((sum, index) => `${num(sum)}/${subtreeSizes[index]}`);
    return {
      scene: numberScene(model, sent, "9/2 means: a sum of 9, from 2 readings."),
      text: html`
        <p>
          Let us warm up with the average.
          Each sensor adds its own reading to the sums that it hears, and sends just a sum and a count.
          So “9/2” means a sum of 9, from 2 readings.
        </p>
      `,
      task: "Send them, and watch the messages stay short.",
      action: play(context, "Send the sums"),
      reply(step) {
        if (step !== depthOf(model)) return undefined;
        const mean = num(sums[0] / sums.length, 1);
        return done(`The base station divides: ${sent[0]} = ${mean}. That is exact, because sums can be added.`);
      },
    };
  },
};

const medianOfMedians: Beat = {
  title: "Try the same with medians",
  initial: FIELD,
  async page(context) {
    const model = await networkOf(context);
    const sent = Array.from(rust.medians(model.setup.plan), (median) => num(median));
    const truth = num((await overviewOf(context, model)).median.exact);
    const narration = "Only the blue number is sent. The disc behind it shows how many readings it stands for.";
    return {
      scene: numberScene(model, sent, narration, true),
      text: html`
        <p>
          The <dfn>median</dfn> is the middle one of the sorted readings.
          What if each sensor sends the median of its own reading and the numbers that it hears?
          A disc shows how many readings a number stands for.
        </p>
      `,
      task: "Send them, and watch the discs grow.",
      action: play(context, "Send the medians"),
      reply(step) {
        if (step !== depthOf(model)) return undefined;
        const [answer] = sent;
        const verdict = answer === truth ? "which happens to be right" : `but the truth is ${truth}`;
        return done(
          `The base station answers ${answer}, ${verdict}. The largest disc had no more say than the smallest.`,
        );
      },
    };
  },
};

const breakingMedians: Beat = {
  title: "Break the median of medians",
  initial: HOT_AND_COOL.initial,
  worked: HOT_AND_COOL.broken,
  linked: true,
  async page(context) {
    const { scene, toggles, answer, truth, hotSensors, sensors } = await hotAndCoolOf(context);
    return {
      scene,
      text: html`
        <p>
          How wrong can that get? Here every sensor reads ${COOL} or ${HOT}.
          The base station answers <b class="approx">${num(answer)}</b>,
          and the true median is <b class="exact">${num(truth)}</b>.
        </p>
      `,
      task: `Tap sensors to make them hot. Make the base station answer ${HOT} while most still read ${COOL}.`,
      inputs: toggles,
      reply() {
        if (answer === truth) return undefined;
        return done(
          `Broken: it answers ${num(answer)}, with ${hotSensors} of ${sensors} hot. ` +
            "A median forgets how many readings stand behind it.",
        );
      },
    };
  },
};

export const mediansChapter: Chapter = {
  title: "Averages are cheap, medians are not",
  beats: [hops, average, medianOfMedians, breakingMedians],
};
