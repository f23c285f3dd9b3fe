// Chapter 5: why errors do not pile up.
import { html } from "lit";
import { plural } from "../../../core/format.js";
import { MERGE_CASES, merge, mergeSources } from "../../../views/examples.js";
import { mergeOf } from "../../../views/models.js";
import { traceScene } from "../../../views/trace/scene.js";
import { again, type Beat, type Chapter, done, predicted } from "../chapter.js";
import { HALVES } from "../stage/field.js";
import { choices } from "../stage/inputs.js";
import { everyMove, FoldingByHand } from "../stage/trays.js";

const union: Beat = {
  title: "Two digests meet",
  initial: { ...HALVES, steps: "1-2" },
  worked: { answer: "no" },
  async page(context) {
    const model = await mergeOf(context);
    const sources = mergeSources(context);
    const [a, b] = sources.map(({ slots }) => slots);
    const { answer } = context.settings;
    return {
      scene: traceScene(context, model, { sources, draggable: true }),
      text: html`
        <p>
          A sensor hears two digests, each with half of our readings, and some buckets full.
          It adds them, bucket by bucket, into their <dfn>union</dfn>.
        </p>
      `,
      task: "Can a bucket above the leaves overflow?",
      inputs: choices(context, { yes: "It can", no: "Never" }, { steps: "1-2", autoplay: true }),
      reply(step) {
        if (step === 0) return undefined;
        const { threshold } = model.worked.trace;
        const text = `Each digest brings its own slots: ${a} + ${b} of them, and the union has ${threshold}.`;
        return answer === "" ? done(text) : predicted(answer === "no", text);
      },
    };
  },
};

const overflow: Beat = {
  title: "Try to make one overflow",
  initial: merge.initial,
  worked: { a: "1x2, 3x4, 4, 6x3, 7x2, 8" },
  linked: true,
  async page(context) {
    const { parts, trace, k = 1 } = (await mergeOf(context)).worked;
    const { a, b } = context.settings;
    const changed = a !== merge.initial?.a || b !== merge.initial?.b;
    const [first, second] = parts.map(({ n }) => `⌊${n}/${k}⌋`);
    return {
      scene: await merge.scene(context),
      text: html`<p>Perhaps that was luck. Here are two smaller digests, and you may rig them as you like.</p>`,
      task: "Drag or add rings under either one. Then add the two digests.",
      action: (step) =>
        step === 0
          ? { label: "Add the digests", run: () => context.move(1) }
          : { label: "Take them apart", run: () => context.seek(0) },
      reply(step) {
        if (step === 0) return undefined;
        if (!changed) return again("Nothing overflows. Take the digests apart, and change their readings.");
        return done(
          `It cannot be done: ${first} + ${second} is at most ⌊${trace.n}/${k}⌋ = ${trace.threshold}. ` +
            "Slots add at least as fast as dots, however often digests merge.",
        );
      },
    };
  },
};

const finish: Beat = {
  title: "Fold again, and send it on",
  initial: HALVES,
  worked: { moves: `${everyMove(31, 2)},${everyMove(31, 2)}` },
  async page(context) {
    const model = await mergeOf(context);
    const { threshold, before } = model.worked.trace;
    const trays = new FoldingByHand(context, model, threshold);
    return {
      ...trays.withMessage(),
      text: html`
        <p>
          The union of our two halves has ${plural(before.length, "bucket")}, and room to spare.
          A union and then COMPRESS: that is all of <dfn>MERGE</dfn>.
        </p>
      `,
      task: "Fold until nothing more fits.",
      inputs: trays.undoButton,
      reply() {
        if (!trays.finished) return undefined;
        return done(
          `No wide bucket holds more than ${threshold}, just as if one sensor had compressed all the readings. ` +
            "Soon you will see that this limit is what keeps answers close.",
        );
      },
    };
  },
};

const secondPass: Beat = {
  title: "Is one pass enough?",
  initial: { ...MERGE_CASES["Needs a second pass"], rule: "spread", stride: "level", steps: "4-4" },
  worked: { answer: "yes", steps: "4-5" },
  async page(context) {
    const model = await mergeOf(context);
    const { answer } = context.settings;
    const folds = model.worked.trace.steps.some((test) => test.pass > 1 && test.folds);
    return {
      scene: traceScene(context, model, { sources: mergeSources(context) }),
      text: html`<p>This tiny merge has just finished its first pass, from the leaves to the root.</p>`,
      task: "Look closely. Can anything still fold?",
      inputs: choices(context, { yes: "Yes", no: "No" }, { steps: "4-5", autoplay: true }),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          (answer === "yes") === folds,
          "A parent that folds upward leaves room for its children. That is why COMPRESS goes round again.",
        );
      },
    };
  },
};

export const mergeChapter: Chapter = {
  title: "MERGE: errors do not pile up",
  beats: [union, overflow, finish, secondPass],
};
