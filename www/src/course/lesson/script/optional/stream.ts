// Chapter 14: a stream of readings.
import { html } from "lit";
import { num, plural } from "../../../../core/format.js";
import { itemsOf } from "../../../../scenario/settings.js";
import { streamModelOf, streamOf } from "../../../../views/stream/index.js";
import { again, type Beat, type Chapter, done } from "../../chapter.js";
import { play } from "../../inputs.js";
import { buildsOn } from "./prerequisites.js";

/** How many readings the reader adds. */
const OWN_READINGS = 3;

const stream = streamOf("random");

const arriving: Beat = {
  name: "stream",
  title: "Readings keep coming",
  initial: stream.initial,
  async page(context) {
    const scene = await stream.scene(context);
    const { k, steps } = await streamModelOf(context);
    const { n, buckets } = steps[steps.length - 1];
    // The scene opens on the finished stream, so its last step alone does not tell that the reader has played it.
    const played = context.settings.autoplay;
    const start = played ? context.play : () => context.go({ autoplay: true });
    return {
      scene,
      text: html`
        ${buildsOn(4)}
        <p>
          In a <dfn>stream</dfn>, the readings come one by one, and we see each only once.
          After every ${num(k)} readings, all buckets get one more slot. Then more dots fit, and fold.
        </p>
      `,
      task: "Watch the number of buckets.",
      action: play({ ...context, play: start }, "Play the stream"),
      reply(step) {
        if (!played || step !== scene.steps - 1) return undefined;
        return done(
          `${plural(n, "reading")} are in ${plural(buckets.length, "bucket")}. ` +
            "A slot is never taken away, so no bucket ever has too many dots.",
        );
      },
    };
  },
};

const adding: Beat = {
  name: "own-stream",
  title: "Add your own",
  initial: stream.initial,
  async page(context) {
    const { bound, steps } = await streamModelOf(context);
    const { n, buckets } = steps[steps.length - 1];
    const added = itemsOf(context.settings.drops).length;
    const state = `${plural(n, "reading")} are in ${plural(buckets.length, "bucket")}.`;
    return {
      scene: await stream.scene(context),
      text: html`
        <p>
          However long the stream is, the digest never needs more than 4k&nbsp;+&nbsp;1&nbsp;=&nbsp;${num(bound)}
          buckets. Try to make it as large as you can.
        </p>
      `,
      task: `Tap under a value to add ${OWN_READINGS} readings.`,
      reply() {
        if (added === 0) return undefined;
        if (added < OWN_READINGS) return again(state);
        return done(`${state} More readings bring more slots, so buckets with few dots fold again.`);
      },
    };
  },
};

export const streamChapter: Chapter = { title: "One reading at a time", beats: [arriving, adding] };
