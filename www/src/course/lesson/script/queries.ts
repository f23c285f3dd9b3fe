// Chapter 6: what a digest can answer, and how wrong it can be.
import { html } from "lit";
import { listed, num, percent, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { bucketsAcross, levelOf, rangeOf } from "../../../pictures/tree/geometry.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Given } from "../../../scenario/settings.js";
import type { Scene } from "../../../scene/view.js";
import { again, type Beat, type BeatContext, type Chapter, done, predicted } from "../chapter.js";
import { degrees, HALVES, READINGS } from "../film/cast.js";
import { type Cutting, cuttingOf, doubtShot, inDoubt, promiseShot, walkShot, worstLineShot } from "../film/cut.js";
import { film, TIME } from "../film/reel.js";
import { middleOf } from "../film/row.js";
import { choices } from "../inputs.js";
import { quantiles, range } from "./deeper/queries.js";

/** The digest that the reader has just merged. The released numbers open the same readings, compressed in one go. */
const MERGED: Given = { ...HALVES, source: "merge" };
/** Where the first line stands in each of those, so that it cuts only one bucket with dots. */
const FIRST_LINE = { merged: 6, compressed: 8 };
/** Where the search for the worst line starts. */
const LAST_LINE = 14;
/** The large network of the second bet, with a k that suits it. */
const LARGE = { readings: 8000, sigma: 65_536, k: 200 };
/** The milliseconds in which the cut buckets gather. */
const GATHERING = 1400;

/** The line's slider says where it stands, so the narration says only what follows from that. */
function lineScene(context: BeatContext, narration: string, shot: Shot, change = TIME.drag): Scene {
  return film(context, {
    label: "The buckets, with a line across them",
    glide: { change },
    shot: () => shot,
    narration: () => narration,
  });
}

const describeSides = ({ cut: { counts } }: Cutting): string =>
  `${plural(counts[0], "dot is", "dots are")} surely on the left of the line, ${counts[1]} in doubt, ` +
  `and ${counts[2]} surely on the right.`;

function describeCut({ edge, sigma }: Cutting): string {
  const ranges = bucketsAcross(edge, sigma).map((id) => rangeOf(id, sigma));
  return ranges.length > 0 ? `The line cuts the buckets at ${listed(ranges)}.` : "The line cuts no bucket.";
}

const line: Beat = {
  name: "line",
  title: "Draw a line",
  initial: { ...MERGED, line: FIRST_LINE.merged },
  worked: { line: 3 },
  async page(context) {
    const cutting = await cuttingOf(context);
    const { cut, edge } = cutting;
    const [sure, doubtful] = cut.counts;
    return {
      scene: lineScene(context, describeSides(cutting), doubtShot(cutting)),
      text: html`
        <p>
          How many readings are on the left side of this line? Most buckets are clearly on one side. But when the line
          cuts a bucket, its dots could be on either side. They are <dfn class="doubt">in doubt</dfn>.
        </p>
      `,
      task: "Drag the line, and watch which dots are in doubt.",
      reply() {
        if (edge === FIRST_LINE[context.settings.source === "merge" ? "merged" : "compressed"]) return undefined;
        if (doubtful === 0) return again("Here no dot is in doubt. Try a place where the line cuts some buckets.");
        return done(
          `Between ${sure} and ${sure + doubtful} readings are on the left side. ` +
            `Only the ${plural(doubtful, "dot")} in the cut buckets can make the answer wrong.`,
        );
      },
    };
  },
};

const promise: Beat = {
  name: "promise",
  title: "How much doubt?",
  initial: { ...MERGED, line: 3 },
  worked: { answer: "4" },
  async page(context) {
    const { answer } = context.settings;
    const cutting = await cuttingOf(context);
    const { sigma, n, slots } = cutting;
    const levels = levelOf(sigma);
    const largeLevels = levelOf(LARGE.sigma);
    const largeSlots = rust.threshold(LARGE.readings, LARGE.k);
    const largeShare = (largeLevels * largeSlots) / LARGE.readings;
    const answered = answer !== "";
    const options = Object.fromEntries([levels / 2, levels, 2 * levels, sigma - 1].map((count) => [count, `${count}`]));
    return {
      scene: lineScene(context, describeCut(cutting), promiseShot(cutting, levels, answered), GATHERING),
      text: html`
        <p>
          In the worst case, every bucket that the line cuts is full. Count the dashed buckets, even if they are empty.
        </p>
      `,
      sequel: html`
        <p>
          So the <dfn>promise</dfn> is at most ${levels} levels × ${plural(slots, "slot")} =
          <b class="doubt">${levels * slots}&nbsp;dots</b> in doubt, even after merges.
        </p>
        <p>
          Of ${n} dots, that is a lot. Of ${num(LARGE.readings)}, with k&nbsp;=&nbsp;${LARGE.k}, it is
          ${largeLevels}&nbsp;×&nbsp;${largeSlots}&nbsp;dots, or only ${percent(largeShare)}.
        </p>
        <p class="note">With σ values and n readings, it is log₂&nbsp;σ × n/k.</p>
      `,
      task: "How many buckets can one line cut at most?",
      inputs: choices(context, options),
      reply: () =>
        answered ? predicted(Number(answer) === levels, `It cuts ${levels}: one on each level.`) : undefined,
    };
  },
};

const walk: Beat = {
  name: "walk",
  title: "Walk to the median",
  initial: { ...MERGED, line: 0 },
  worked: { line: 5 },
  deeper: [quantiles],
  async page(context) {
    const cutting = await cuttingOf(context);
    const { summary, n, edge, cut } = cutting;
    const { list, result } = rust.ask(summary, { kind: "quantile", q: 0.5 });
    const passed = list.map(({ id }) => id).filter((id) => cut.inside.includes(id));
    const [counted] = cut.counts;
    const middle = middleOf(n);
    return {
      scene: lineScene(
        context,
        `${plural(counted, "dot is", "dots are")} counted.`,
        walkShot(cutting, passed),
        TIME.action,
      ),
      text: html`
        <p>
          The median is dot number ${middle} of our ${n}. To find it, move the line to the right. When the line has
          passed the whole of a bucket, we count that bucket’s dots.
        </p>
      `,
      task: `Stop the line as soon as ${middle} or more dots are counted.`,
      reply() {
        if (!result || counted < middle) return undefined;
        if (edge > result.answer.value) return again("That is too far. Move the line back to the left.");
        const truth = result.exact === edge ? "That is the true median" : `The true median is ${degrees(result.exact)}`;
        return done(
          `At ${degrees(edge)} the count is ${counted}, so the digest answers ${degrees(edge)}. ${truth}. ` +
            "Only the dots in the cut buckets could have made the answer wrong.",
        );
      },
    };
  },
};

const theta: Beat = {
  name: "theta",
  title: "The digest knows its error",
  initial: { ...MERGED, line: LAST_LINE },
  worked: { line: 10 },
  deeper: [range],
  async page(context) {
    const cutting = await cuttingOf(context);
    const { summary, sigma, n, slots, cut, edge } = cutting;
    const promised = levelOf(sigma) * slots;
    const worst = inDoubt(rust.cutAt(summary));
    const found = inDoubt(cut) === worst;
    return {
      scene: lineScene(context, describeSides(cutting), worstLineShot(cutting, promised)),
      text: html`
        <p>
          Most digests do better than the promise of ${promised} dots. The base station can check that: it tries every
          line.
        </p>
      `,
      sequel: html`
        <p>
          We call these dashed buckets the <dfn>heaviest path</dfn>. Their share of all dots is
          <dfn>θ</dfn> (theta): ${worst}&nbsp;÷&nbsp;${n}&nbsp;=&nbsp;${percent(rust.theta(summary.digest))}.
        </p>
      `,
      task: "Find a line with the most dots in doubt.",
      reply() {
        if (found)
          return done(`This digest is never wrong by more than ${plural(worst, "position")} in the sorted row.`);
        return edge === LAST_LINE ? undefined : again(`${inDoubt(cut)} are in doubt here, but another line has more.`);
      },
    };
  },
};

export const queriesChapter: Chapter = {
  title: "Asking the digest",
  beats: [line, promise, walk, theta],
  numbered: [
    [line, { ...READINGS, line: FIRST_LINE.compressed }],
    [promise, { ...READINGS, line: 3 }],
    [promise, { ...HALVES, line: 3 }],
    [walk, { ...READINGS, line: 0 }],
    [theta, { ...READINGS, line: LAST_LINE }],
    [range],
    [quantiles],
  ],
  linked: 7,
};
