// Chapter 10: what a lost message costs, and two ways to make up for it.
import { html } from "lit";
import { bytes, num, percent } from "../../../../core/format.js";
import type { rust } from "../../../../core/rust.js";
import type { Context } from "../../../../scene/view.js";
import { loss, lossSlider, lossyRunsOf } from "../../../../views/beyond/loss.js";
import { type Beat, type Chapter, done, predicted } from "../../chapter.js";
import { choices } from "../../inputs.js";
import { buildsOn } from "./prerequisites.js";

/** How the last epoch went, with this way to recover. */
async function lastEpochOf(context: Context, recovery: rust.Recovery): Promise<rust.LossStats> {
  const { epochs } = (await lossyRunsOf(context)).runs[recovery];
  return epochs[epochs.length - 1].stats;
}

const dropping: Beat = {
  name: "lost-message",
  title: "A message is lost",
  initial: loss.initial,
  async page(context) {
    const { missing, counted } = await lastEpochOf(context, "drop");
    return {
      scene: await loss.scene(context),
      text: html`
        ${buildsOn(5, 6)}
        <p>
          A message carries the readings of all sensors behind it, so they are lost with it.
          With ${percent(context.settings.loss)} of the messages lost,
          <b>${num(missing)} of ${num(missing + counted)}</b> readings are missing.
          θ says nothing about them.
        </p>
      `,
      task: "Lose more messages, until half of the readings are missing.",
      inputs: lossSlider(context),
      reply() {
        if (missing < counted) return undefined;
        return done("A reading needs many hops to reach the base station, and it can be lost on each of them.");
      },
    };
  },
};

const caching: Beat = {
  name: "last-digest",
  title: "Use the last digest",
  initial: loss.initial,
  async page(context) {
    const { stale, certain } = await lastEpochOf(context, "cache");
    const { answer } = context.settings;
    return {
      scene: await loss.scene(context),
      text: html`
        <p>
          A sensor can keep the last digest that it got from each neighbour.
          If the next one is lost, it uses the old one. Then no reading is missing.
        </p>
      `,
      task: "Can we still be sure where the median is?",
      inputs: choices(context, { yes: "Yes", no: "No" }, { recovery: "cache" }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          (answer === "yes") === Boolean(certain),
          `${num(stale)} readings are old. Since they were sent, they may have changed to any value.`,
        );
      },
    };
  },
};

const retrying: Beat = {
  name: "send-again",
  title: "Send it again",
  initial: loss.initial,
  async page(context) {
    const drop = await lastEpochOf(context, "drop");
    const retry = await lastEpochOf(context, "retry");
    const { answer } = context.settings;
    return {
      scene: await loss.scene(context),
      text: html`
        <p>
          A sensor can also send a lost message again.
          The message must never arrive twice, because the digest would count its readings twice.
        </p>
      `,
      task: "How many more bytes will the network send?",
      inputs: choices(context, { few: "A few more", twice: "Twice as many" }, { recovery: "retry" }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          answer === (retry.load.total < 2 * drop.load.total ? "few" : "twice"),
          `It sends ${bytes(retry.load.total)} instead of ${bytes(drop.load.total)}, ` +
            `because only lost messages are repeated. Now ${num(retry.missing)} readings are missing.`,
        );
      },
    };
  },
};

export const lossChapter: Chapter = { title: "Lost messages", beats: [dropping, caching, retrying] };
