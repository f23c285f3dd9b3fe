// Chapter 5: why digests can be added, and what a sensor then sends.
import { html } from "lit";
import { plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { byBucket, type Pane } from "../../../pictures/tree/drawing.js";

import { mergeOf } from "../../../views/models.js";
import { type Beat, type Chapter, done } from "../chapter.js";
import { HALVES, withKeys } from "../film/cast.js";
import { bucketsOf, describeBuckets, digestShot, paneWith } from "../film/digest.js";
import { usualField } from "../film/field.js";
import { everyMove, Folding } from "../film/folding.js";
import { digestsAdded, twoDigests } from "../film/pair.js";
import { film } from "../film/reel.js";
import { inCard } from "../film/treeshots.js";
import { play } from "../inputs.js";
import { overflow, secondPass } from "./deeper/merge.js";

const meeting: Beat = {
  name: "two-digests",
  title: "Two digests meet",
  initial: HALVES,
  deeper: [overflow],
  async page(context) {
    const { k = 1 } = context.settings;
    const { dots, sigma, worked } = await mergeOf(context);
    const { n, threshold } = worked.trace;
    const [first, second] = worked.parts.map((part) => rust.threshold(part.n, k));
    const keyed = withKeys(dots);
    const parts = [first, second].map((slots, index): Pane => {
      const own = keyed.filter((_, at) => dots[at].part === index);
      const pane = paneWith(
        byBucket(own, (dot) => dot.before),
        sigma,
        slots,
      );
      return { ...pane, small: true, part: { index, slotsBefore: index * first } };
    });
    const sum = paneWith(bucketsOf(dots, "before"), sigma, threshold);
    const added = `${first} + ${second}`;
    const slots = first + second === threshold ? `${added} = ${plural(threshold, "slot")}` : plural(threshold, "slot");
    return {
      scene: film(context, {
        label: "Two digests",
        steps: 2,
        pace: [1800, 0],
        setup: { unite: context.play },
        shot: (step) => (step === 0 ? twoDigests(parts, sigma) : digestsAdded(sum, parts, sigma, slots)),
        narration: (step) => (step === 0 ? parts : [sum]).map(({ counts }) => describeBuckets(counts, sigma)).join(" "),
      }),
      text: html`
        <p>
          In a network, a sensor receives digests and must combine them. It adds them bucket by bucket.
          We keep k&nbsp;=&nbsp;${k} for all digests. In these two, some buckets are already full.
        </p>
      `,
      task: "Drag one digest onto the other, and watch the full buckets.",
      action: play(context, "Add the digests"),
      reply(step) {
        if (step === 0) return undefined;
        return done(
          `The dots are added, but so are the slots: ${n} readings get ${slots}. ` +
            "So adding digests never gives a bucket more dots than slots.",
        );
      },
    };
  },
};

const foldingAgain: Beat = {
  name: "fold-again",
  title: "Fold again",
  initial: HALVES,
  worked: { moves: `${everyMove(31, 2)},${everyMove(31, 2)}` },
  deeper: [secondPass],
  async page(context) {
    const field = await usualField(context);
    const model = await mergeOf(context);
    const { threshold } = model.worked.trace;
    const folding = new Folding(context, model, threshold);
    const finished = folding.possible.length === 0;
    const reel = folding.reel(digestShot(folding.pane()));
    const packing = {
      steps: 2,
      opening: 0,
      pace: [1600, 0] as [number, number],
      setup: {},
      shot: (step: number) => (step === 0 ? reel.shot(0) : inCard(field, folding.buckets)),
    };
    return {
      scene: film(context, finished ? { ...reel, ...packing } : reel),
      text: html`
        <p>
          The sum has more slots, so some dots can now move further up. Adding digests and then folding is called
          <dfn>MERGE</dfn>. It is all that a sensor has to do.
        </p>
      `,
      task: finished ? "Nothing more fits. Now make it a message." : "Tap dots to fold them, until nothing more fits.",
      inputs: finished ? undefined : folding.buttons(finished),
      action: finished ? play(context, "Pack the message") : undefined,
      reply(step) {
        if (step === 0) return folding.refusal;
        return done(
          `This small card is the whole message. It has ${plural(folding.counts.size, "entry", "entries")}, ` +
            "and it still follows both rules.",
        );
      },
    };
  },
};

export const mergeChapter: Chapter = {
  title: "Merging",
  beats: [meeting, foldingAgain],
  numbered: [[meeting], [overflow], [foldingAgain], [secondPass]],
  linked: 2,
};
