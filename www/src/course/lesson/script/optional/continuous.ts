// Chapter 9: a network that is asked again and again.
import { html } from "lit";
import { bytes, percent } from "../../../../core/format.js";
import type { rust } from "../../../../core/rust.js";
import { continuous, continuousRunsOf, toleranceSlider } from "../../../../views/beyond/continuous.js";
import { type Beat, type Chapter, done, predicted } from "../../chapter.js";
import { choices, play } from "../../inputs.js";
import { buildsOn } from "./prerequisites.js";

/** The share of the bytes for all changes to which the reader brings the cost of silence down. */
const WANTED_SHARE = 0.25;

const costOf = (run: rust.ContinuousEpoch[], epoch: number): number => run[epoch].stats.load.total;

const sendingChanges: Beat = {
  name: "send-changes",
  title: "Send only changes",
  initial: continuous.initial,
  async page(context) {
    const scene = await continuous.scene(context);
    const { runs } = await continuousRunsOf(context);
    const { answer } = context.settings;
    const epoch = scene.opening ?? 0;
    return {
      scene,
      text: html`
        ${buildsOn(5, 6)}
        <p>
          A real network is asked again and again, and each round is an <dfn>epoch</dfn>.
          Here a warm cloud moves over the map, and the other readings stay the same.
          So each sensor sends only the counts that have changed.
        </p>
      `,
      task: "Does that make the answer worse?",
      inputs: choices(context, { yes: "Yes", no: "No" }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          answer === "no",
          "The receiver keeps the last digest and corrects it, so the answer is the same. " +
            `Epoch ${epoch + 1} costs ${bytes(costOf(runs.changes, epoch))}, ` +
            `and whole digests would cost ${bytes(costOf(runs.rebuild, epoch))}.`,
        );
      },
    };
  },
};

const stayingSilent: Beat = {
  name: "stay-silent",
  title: "Or send nothing",
  initial: { ...continuous.initial, policy: "silent", tolerance: 0 },
  async page(context) {
    const scene = await continuous.scene(context);
    const { runs } = await continuousRunsOf(context);
    const epoch = scene.opening ?? 0;
    const cost = costOf(runs.silent, epoch);
    const wanted = Math.floor(WANTED_SHARE * costOf(runs.changes, epoch));
    return {
      scene,
      text: html`
        <p>
          A sensor can also stay silent while its readings have moved by less than a <dfn>tolerance</dfn>.
          With ${percent(context.settings.tolerance)} of the range of values,
          epoch ${epoch + 1} costs <b>${bytes(cost)}</b>.
        </p>
      `,
      task: `Bring the cost under ${bytes(wanted)}.`,
      inputs: toleranceSlider(context),
      reply() {
        if (cost >= wanted) return undefined;
        return done(
          `The cost is ${bytes(cost)}. But the base station now uses old readings, so θ no longer limits the error.`,
        );
      },
    };
  },
};

function firstEmptyBattery(run: rust.ContinuousEpoch[]): string {
  const epoch = run.findIndex(({ stats }) => stats.dead > 0);
  return epoch < 0 ? `not within ${run.length} epochs` : `in epoch ${epoch + 1}`;
}

const batteries: Beat = {
  name: "batteries",
  title: "Batteries run out",
  initial: continuous.initial,
  async page(context) {
    const scene = await continuous.scene(context);
    const { runs } = await continuousRunsOf(context);
    return {
      scene: { ...scene, opening: 0, pace: [100, 0] },
      text: html`
        <p>
          Every byte costs battery, even if the sensors send only their changes.
          When a battery is empty, the sensors that sent through it must find another way.
        </p>
      `,
      task: "Watch where the first batteries run out.",
      action: play(context, `Play ${scene.steps} epochs`),
      reply(step) {
        if (step !== scene.steps - 1) return undefined;
        return done(
          `The first battery ran out ${firstEmptyBattery(runs.changes)}. ` +
            `With whole digests that happens ${firstEmptyBattery(runs.rebuild)}, ` +
            `and with silence ${firstEmptyBattery(runs.silent)}.`,
        );
      },
    };
  },
};

export const continuousChapter: Chapter = {
  title: "Asking again and again",
  beats: [sendingChanges, stayingSilent, batteries],
};
