// Chapter 1: sums merge, and medians do not.
import { html } from "lit";
import { num, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { depthOf, hopsOf, networkOf, overviewOf } from "../../../views/models.js";
import { again, type Beat, type Chapter, done } from "../chapter.js";
import { FIELD } from "../stage/field.js";
import { play } from "../stage/inputs.js";
import { numberScene, tappedOf, tapScene, wayOf } from "../stage/maps.js";
import { COOL, HOT, RIGGED, riggedOf } from "../stage/rigged.js";

const hops: Beat = {
  title: "Radios only reach next door",
  initial: FIELD,
  worked: { sensor: 5 },
  async page(context) {
    const model = await networkOf(context);
    const tapped = tappedOf(context, model);
    const far = tapped === undefined ? undefined : hopsOf(model, tapped);
    return {
      scene: tapScene(context, model, "Each circle shows its sensor’s reading.", wayOf(model, tapped)),
      text: html`<p>Each thermometer is a <dfn>sensor</dfn> with a weak radio. Its messages hop along these lines to the <dfn>base station</dfn>, and every hop costs battery.</p>`,
      task: "Tap a sensor whose message needs the most hops.",
      reveal: () =>
        far !== undefined &&
        (far < depthOf(model)
          ? again(`That one needs ${plural(far, "hop")}. Some need more.`)
          : done(`It needs ${plural(far, "hop")}. So each sensor had better sum up what it hears, and send once.`)),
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
      text: html`<p>Let us warm up with the average. Each sensor adds its own reading to the sums that it hears, and sends just a sum and a count.</p>`,
      task: "Send them, and watch the messages stay short.",
      inputs: play(context, "Send the sums"),
      reveal: (step) =>
        step === depthOf(model) &&
        done(
          `The base station divides: ${sent[0]} = ${num(sums[0] / sums.length, 1)}. That is exact, because sums can be added.`,
        ),
    };
  },
};

const middles: Beat = {
  title: "Try the same with medians",
  initial: FIELD,
  async page(context) {
    const model = await networkOf(context);
    const sent = Array.from(rust.medians(model.setup.plan), (median) => num(median));
    const truth = num((await overviewOf(context, model)).median.exact);
    return {
      scene: numberScene(
        model,
        sent,
        "Only the blue number is sent. The disc behind it shows how many readings it stands for.",
        true,
      ),
      text: html`<p>The <dfn>median</dfn> is the middle one of the sorted readings. What if each sensor sends the median of its own reading and the numbers that it hears?</p>`,
      task: "Send them, and watch the discs grow.",
      inputs: play(context, "Send the medians"),
      reveal: (step) =>
        step === depthOf(model) &&
        done(
          `The base station answers ${sent[0]}, ${sent[0] === truth ? "which happens to be right" : `but the truth is ${truth}`}. The largest disc had no more say than the smallest.`,
        ),
    };
  },
};

const rigged: Beat = {
  title: "Break the median of medians",
  initial: RIGGED.initial,
  worked: RIGGED.broken,
  linked: true,
  async page(context) {
    const { scene, toggles, answer, truth, hot, all } = await riggedOf(context);
    return {
      scene,
      text: html`<p>How wrong can that get? Here is a tidier network, where every sensor reads ${COOL} or ${HOT}.</p>`,
      task: `Tap sensors to make them hot. Make the base station answer ${HOT} while most still read ${COOL}.`,
      inputs: toggles,
      reveal: () =>
        answer !== truth &&
        done(
          `Broken: it answers ${num(answer)}, with ${hot} of ${all} hot. A median forgets how many readings stand behind it.`,
        ),
    };
  },
};

export const medians: Chapter = {
  title: "Averages are cheap, medians are not",
  beats: [hops, average, middles, rigged],
};
