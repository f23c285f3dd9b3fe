// Chapter 4: COMPRESS, and why its result is small.
import { html, type TemplateResult } from "lit";
import { num, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { type Tests, through } from "../../../pictures/tree/drawing.js";
import { rangeOf } from "../../../pictures/tree/geometry.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import { itemsOf } from "../../../scenario/settings.js";
import { remembered, split } from "../../../scene/view.js";
import { button, slider } from "../../../ui/controls.js";
import { icon } from "../../../ui/icons.js";
import { compressOf, type ExampleModel } from "../../../views/models.js";
import { describeTest } from "../../../views/trace/narration.js";
import { foldDots } from "../../../views/trace/steps.js";
import { again, type Beat, type Chapter, done, predicted } from "../chapter.js";
import { READINGS } from "../film/cast.js";
import { bucketsOf, describeMedian, describeSize, digestShot, medianOf, paneWith } from "../film/digest.js";
import { everyMove, Folding } from "../film/folding.js";
import { COUNTS, growthOf, growthReel } from "../film/growth.js";
import { film } from "../film/reel.js";
import { rulesShot } from "../film/treeshots.js";
import { papersExample, proof } from "./deeper/compress.js";

/** How many of COMPRESS's tests the reader predicts. */
const PREDICTIONS = 4;
/** The tests after those take this share of a predicted one's time. */
const HURRY = 0.4;
/** How many entries the message may have for which the reader chooses k. */
const ENTRIES = 6;
const K_STOPS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 30];
/** From this many readings on, the reader has seen that the message does not grow. */
const MANY_READINGS = 3000;

const byHand: Beat = {
  name: "fold",
  title: "Fold whatever fits",
  initial: READINGS,
  worked: { moves: everyMove(31, 2) },
  async page(context) {
    const model = await compressOf(context);
    const { threshold } = model.worked.trace;
    const folding = new Folding(context, model, threshold);
    const finished = folding.possible.length === 0;
    return {
      scene: film(
        context,
        folding.reel(finished ? rulesShot(folding.pane(), model.sigma) : digestShot(folding.pane())),
      ),
      text: html`
        <p>
          Now two neighbours may fold only if all their dots fit into the ${plural(threshold, "slot")} of the wider
          bucket. The dots that are already there also need slots.
        </p>
      `,
      sequel: html`
        <p><b>Rule 1:</b> a wide bucket never holds more dots than it has slots.</p>
        <p><b>Rule 2:</b> neighbours must fold if all their dots fit.</p>
      `,
      task: "Tap dots to fold them, until nothing more fits.",
      inputs: finished ? undefined : folding.buttons(finished),
      reply() {
        if (finished)
          return done(
            "You have just run the algorithm COMPRESS. " +
              "Its result is a q-digest, or digest for short. It follows two rules.",
          );
        return folding.refusal;
      },
    };
  },
};

/** COMPRESS's tests, without its last pass, which only finds that nothing more folds. */
function testsOf({ steps }: rust.Trace): rust.Step[] {
  const lastPass = steps.findLast(({ folds }) => folds)?.pass ?? 1;
  return steps.filter(({ pass }) => pass <= lastPass);
}

/** COMPRESS's run as pictures. After so many tests, the next one is marked. */
function runOf({ dots, sigma, worked }: ExampleModel): (tested: number, phase: Tests["phase"]) => Shot {
  const { threshold } = worked.trace;
  const tests = testsOf(worked.trace);
  return remembered((tested: number, phase: Tests["phase"]) => {
    const buckets = bucketsOf(dots, "before");
    const made = tests.slice(0, phase === "decided" ? tested + 1 : tested);
    for (const test of made.filter(({ folds }) => folds)) foldDots(buckets, test);
    const test = tests.at(tested);
    return digestShot(
      paneWith(buckets, sigma, threshold),
      test && { tests: { tests: [test], phase }, focus: test.parent.id },
    );
  });
}

function neighboursOf({ parent: { id } }: rust.Step, sigma: number): string {
  return `${rangeOf(2 * id, sigma)} and ${rangeOf(2 * id + 1, sigma)}`;
}

function score(results: boolean[], questions: number): TemplateResult {
  const marks = results.map(
    (right) => html`<span class=${right ? "good" : "bad"}>${icon(right ? "tick" : "close")}</span>`,
  );
  const words =
    results.length < questions
      ? `Question ${results.length + 1} of ${questions}`
      : `${results.filter(Boolean).length} of ${questions} right`;
  return html`<p class="tally">${marks}${words}</p>`;
}

const predicting: Beat = {
  name: "do-they-fit",
  title: "Do they fit?",
  initial: READINGS,
  worked: { answer: "yes,no,no,yes" },
  deeper: [papersExample],
  async page(context) {
    const model = await compressOf(context);
    const { sigma } = model;
    const { threshold, before, after } = model.worked.trace;
    const tests = testsOf(model.worked.trace);
    const questions = Math.min(PREDICTIONS, tests.length);
    const answers = itemsOf(context.settings.answer).slice(0, questions);
    const results = answers.map((answer, at) => (answer === "yes") === tests[at].folds);
    const asked = answers.length < questions ? tests[answers.length] : undefined;
    const reach = asked ? answers.length : tests.length;
    const run = runOf(model);
    const answer = (given: string) => (): void => {
      context.go({ answer: [...answers, given].join(), step: answers.length + 1 });
      context.play();
    };
    const buttons = html`${button("Yes, they fit", answer("yes"))}${button("No, too many", answer("no"))}`;
    return {
      scene: film(context, {
        label: "The buckets",
        steps: reach + 1,
        opening: -1,
        pace: [2000, 0],
        weight: (step) => (step > questions ? HURRY : 1),
        shot: (step) => run(step, "asked"),
        motion(cursor, shot) {
          const [step, progress] = split(cursor);
          const tested = Math.max(step - 1, 0);
          const decided = (): Shot => run(tested, "decided");
          return through(
            progress,
            [0, () => shot(tested)],
            [0.3, () => run(tested, "trying")],
            [0.55, decided],
            [0.8, decided],
            [1, () => shot(step)],
          );
        },
        narration: (step) => describeSize(run(step, "asked").panes[0].counts),
      }),
      text: html`
        <p>
          A computer starts again from the number line. It tests the neighbours from left to right, and then it goes up
          one <dfn>level</dfn>. If all their dots fit into the ${plural(threshold, "slot")}, the dots move up.
        </p>
      `,
      task: asked ? `Will the dots at ${neighboursOf(asked, sigma)} move up?` : "Now COMPRESS goes on by itself.",
      given: asked && describeTest(asked),
      inputs: html`${asked ? buttons : undefined}${score(results, questions)}`,
      reply(step) {
        if (!asked && step === tests.length) {
          return done(
            `COMPRESS has turned ${before.length} entries into ${after.length}. ` +
              "Rare temperatures have moved up into wide buckets, and common ones have kept their exact value.",
          );
        }
        const test = tests.at(answers.length - 1);
        if (answers.length === 0 || !test) return undefined;
        const fit = test.folds ? "fit" : "did not fit";
        const dots = `${plural(test.sum, "dot")} at ${neighboursOf(test, sigma)}`;
        const text = `The ${dots} ${fit} into ${plural(threshold, "slot")}.`;
        return { ...predicted(results[results.length - 1], text), question: answers.length };
      },
    };
  },
};

const choosingK: Beat = {
  name: "k",
  title: "Choose k",
  initial: READINGS,
  worked: { k: 3 },
  async page(context) {
    const { values, sigma, k } = context.settings;
    const { dots, worked } = await compressOf(context);
    const { n, threshold } = worked.trace;
    const pane = paneWith(bucketsOf(dots, "after"), sigma, threshold);
    const sizeAt = (stop: number): number => rust.workCompress(values, sigma, stop).worked.trace.after.length;
    const stops = K_STOPS.filter((stop) => stop <= Math.max(n, k ?? 1));
    const division = `${n} ÷ ${k} gives ${plural(threshold, "slot")}`;
    const best = stops.findLast((stop) => sizeAt(stop) <= ENTRIES);
    return {
      scene: film(context, {
        label: "The buckets",
        shot: () => digestShot(pane, { median: true }),
        narration: () => describeSize(pane.counts, medianOf(pane.counts, sigma)),
      }),
      text: html`
        <p>
          The slots come from a number <dfn>k</dfn> that we choose. Slots = readings ÷ k, rounded down. Here
          ${n}&nbsp;÷&nbsp;${k} gives <b>${plural(threshold, "slot")}</b>.
        </p>
      `,
      task: `Find the largest k whose message has at most ${ENTRIES} entries.`,
      inputs: slider(context, "k", "k", stops),
      reply() {
        if (k === READINGS.k && k !== best) return undefined;
        if (pane.counts.size > ENTRIES) return again(`${division}. The message is too long. Try a smaller k.`);
        if (k !== best) return again(`${division}. The message is short enough. Now try a larger k.`);
        const median = describeMedian(medianOf(pane.counts, sigma));
        return done(
          `The message has ${pane.counts.size} entries, and the median is ${median}. ` +
            "A small k gives a short message, and a large k gives a more exact answer.",
        );
      },
    };
  },
};

const moreReadings: Beat = {
  name: "more-readings",
  title: "More readings",
  initial: { k: READINGS.k, sigma: 65_536, count: 30 },
  worked: { count: 10_000 },
  deeper: [proof],
  async page(context) {
    const growth = growthOf(context.settings);
    const { k, n, ceiling } = growth;
    const seen = n >= MANY_READINGS;
    return {
      scene: film(context, growthReel(growth)),
      text: html`
        <p>
          Now the readings have decimals, and k is ${k} again. More readings bring more slots. The dashed line is at
          4k&nbsp;+&nbsp;1&nbsp;=&nbsp;${num(ceiling)} entries.
        </p>
      `,
      task: "Add thousands of readings.",
      inputs: slider(context, "count", "Readings", COUNTS),
      reply() {
        if (!seen) return undefined;
        return done(
          "The list grows, but the digest never passes that line. " +
            "Neighbours with few dots always fold, so only a few well-filled buckets remain.",
        );
      },
    };
  },
};

export const compressChapter: Chapter = {
  title: "Folding by rule",
  beats: [byHand, predicting, choosingK, moreReadings],
  numbered: [
    [byHand],
    [predicting],
    [predicting, { ...READINGS, ...predicting.worked }],
    [choosingK, { ...READINGS, k: 16 }],
    [proof, { ...READINGS, source: "compress" }],
    [moreReadings],
    [papersExample],
  ],
  linked: 7,
};
