// Chapter 12: the q-digest among other sketches.
import { html } from "lit";
import { rivals } from "../../../../views/beyond/rivals.js";
import { type Beat, type Chapter, done, predicted } from "../../chapter.js";
import { choices } from "../../inputs.js";
import { buildsOn } from "./prerequisites.js";

const measuring: Beat = {
  name: "rivals",
  title: "Other sketches",
  initial: rivals.initial,
  async page(context) {
    const { answer, budget } = context.settings;
    return {
      scene: await rivals.scene(context),
      text: html`
        ${buildsOn(6, 7)}
        <p>
          The q-digest is one of many <dfn>quantile sketches</dfn>.
          Here all get the same readings and ${budget} bytes a message.
          A dot shows the error that we measured. A t-digest often has a small one.
        </p>
      `,
      task: "Can a base station know that error?",
      inputs: choices(context, { yes: "Yes", no: "No" }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          answer === "no",
          "To measure it, you need all the readings. A base station only knows what its sketch promises, " +
            "and a t-digest promises nothing.",
        );
      },
    };
  },
};

const crowding: Beat = {
  name: "crowded-readings",
  title: "When readings crowd",
  initial: rivals.initial,
  async page(context) {
    const crowded = context.settings.readings === "zipf";
    return {
      scene: await rivals.scene(context),
      text: html`
        <p>
          A histogram and DDSketch also promise a largest error: their fullest bin.
          Their bins must be chosen before the readings are known, and here we chose the best ones afterwards.
        </p>
      `,
      task: "Make a few small values very common, and watch the promises.",
      action: () => ({
        label: crowded ? "Go back to the first readings" : "Crowd the readings",
        run: () => context.set({ readings: crowded ? undefined : "zipf" }),
      }),
      reply() {
        if (!crowded) return undefined;
        return done(
          "One fixed bin can get most of the readings. The q-digest’s buckets follow the readings, " +
            "but it needs whole numbers in a known range.",
        );
      },
    };
  },
};

export const rivalsChapter: Chapter = { title: "Why not a t-digest?", beats: [measuring, crowding] };
