// The optional beats about MERGE.
import { html } from "lit";
import { MERGE_CASES, merge, mergeSources } from "../../../../views/examples.js";
import { mergeOf } from "../../../../views/models.js";
import { traceScene } from "../../../../views/trace/scene.js";
import { again, type Beat, done, predicted } from "../../chapter.js";
import { choices } from "../../inputs.js";

export const overflow: Beat = {
  name: "overflow",
  title: "Try to overfill a bucket",
  initial: merge.initial,
  worked: { a: "1x2, 3x4, 4, 6x3, 7x2, 8" },
  async page(context) {
    const { parts, trace, k = 1 } = (await mergeOf(context)).worked;
    const { a, b } = context.settings;
    const changed = a !== merge.initial?.a || b !== merge.initial?.b;
    const [first, second] = parts.map(({ n }) => `⌊${n}/${k}⌋`);
    return {
      scene: await merge.scene(context),
      text: html`
        <p>
          Perhaps that was only luck. Here are two smaller digests. The rings under each one are its true readings, and
          you may change them as you like.
        </p>
      `,
      task: "Drag or add some rings. Then add the two digests.",
      action: (step) =>
        step === 0
          ? { label: "Add the digests", run: () => context.move(1) }
          : { label: "Take them apart", run: () => context.seek(0) },
      reply(step) {
        if (step === 0) return undefined;
        if (!changed) return again("No bucket is too full. Take the digests apart, and change their readings.");
        return done(
          `No readings can overfill a bucket. The two digests bring ${first} + ${second} slots, ` +
            `and the sum always has at least that many: ⌊${trace.n}/${k}⌋ = ${trace.threshold}.`,
        );
      },
    };
  },
};

export const secondPass: Beat = {
  name: "second-pass",
  title: "Is one pass enough?",
  initial: { ...MERGE_CASES["Needs a second pass"], rule: "spread", stride: "level", steps: "4-4" },
  worked: { answer: "yes", steps: "4-5" },
  async page(context) {
    const model = await mergeOf(context);
    const { answer } = context.settings;
    const folds = model.worked.trace.steps.some((test) => test.pass > 1 && test.folds);
    return {
      scene: traceScene(context, model, { sources: mergeSources(context) }),
      text: html`
        <p>
          One trip through all levels, from the number line to the top, is a <dfn>pass</dfn>. This small merge has just
          finished its first pass.
        </p>
      `,
      task: "Look closely. Can anything still fold?",
      inputs: choices(context, { yes: "Yes", no: "No" }, { steps: "4-5", step: 4 }, context.play),
      reply() {
        if (answer === "") return undefined;
        return predicted(
          (answer === "yes") === folds,
          "When a bucket’s dots move up, its slots become free for lower dots. " +
            "That is why COMPRESS makes passes until nothing folds.",
        );
      },
    };
  },
};
