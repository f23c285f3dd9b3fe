// Chapter 6: what a digest can answer, and how wrong it can be.
import { html } from "lit";
import { percent, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { levelOf } from "../../../pictures/tree/geometry.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Scene } from "../../../scene/view.js";
import { again, type Beat, type BeatContext, type Chapter, done, predicted } from "../chapter.js";
import { degrees, HALVES, READINGS } from "../film/cast.js";
import { type Cutting, cuttingOf, doubtShot, inDoubt, promiseShot, walkShot, worstLineShot } from "../film/cut.js";
import { film, TIME } from "../film/reel.js";
import { middleOf } from "../film/row.js";
import { choices } from "../inputs.js";
import { quantiles, range } from "./deeper/queries.js";

/** Where the first line stands. It cuts only the top bucket. */
const FIRST_LINE = 8;
/** The milliseconds in which the cut buckets gather. */
const GATHERING = 1400;

function lineScene(context: BeatContext, { cut, edge }: Cutting, shot: Shot, change = TIME.drag): Scene {
  const [left, doubtful, right] = cut.counts;
  return film(context, {
    label: "The buckets, with a line across them",
    glide: { change },
    shot: () => shot,
    narration: () =>
      `After ${degrees(edge)}, ${left} dots are surely left, ${doubtful} in doubt and ${right} surely right.`,
  });
}

const line: Beat = {
  name: "line",
  title: "Draw a line",
  initial: { ...READINGS, line: FIRST_LINE },
  worked: { line: 3 },
  async page(context) {
    const cutting = await cuttingOf(context);
    const { cut, edge } = cutting;
    const [sure, doubtful] = cut.counts;
    return {
      scene: lineScene(context, cutting, doubtShot(cutting)),
      text: html`
        <p>
          How many readings are left of this line? Most buckets are clearly on one side of it. But when the line cuts a
          bucket, its dots could be on either side. They are <dfn class="doubt">in doubt</dfn>.
        </p>
      `,
      task: "Drag the line, and watch which dots are in doubt.",
      reply() {
        if (edge === FIRST_LINE) return undefined;
        if (doubtful === 0) return again("Here no dot is in doubt. Try a place where the line cuts some buckets.");
        return done(
          `Between ${sure} and ${sure + doubtful} readings are left of the line. ` +
            `Only the ${plural(doubtful, "dot")} in the cut buckets can make the answer wrong.`,
        );
      },
    };
  },
};

const promise: Beat = {
  name: "promise",
  title: "How much doubt?",
  initial: { ...READINGS, line: 3 },
  worked: { answer: "4" },
  async page(context) {
    const { answer, k } = context.settings;
    const cutting = await cuttingOf(context);
    const { sigma, n, slots } = cutting;
    const levels = levelOf(sigma);
    const answered = answer !== "";
    const question = html`
      <p>
        With other readings, every bucket that the line cuts could be full. So let us count those buckets, and the empty
        ones too. They have dashed edges.
      </p>
    `;
    const formula = html`
      <p>
        This is the q-digest’s <dfn>promise</dfn>, merged or not. With σ&nbsp;=&nbsp;${sigma} values there are
        log₂&nbsp;σ&nbsp;=&nbsp;${levels} levels. With n&nbsp;=&nbsp;${n} readings and k&nbsp;=&nbsp;${k} there are
        ⌊n/k⌋&nbsp;=&nbsp;${plural(slots, "slot")}. So <b class="doubt">at most ${plural(levels * slots, "dot")}</b> are in doubt.
      </p>
    `;
    const options = Object.fromEntries([levels / 2, levels, 2 * levels, sigma - 1].map((count) => [count, `${count}`]));
    return {
      scene: lineScene(context, cutting, promiseShot(cutting, levels, answered), GATHERING),
      text: answered ? formula : question,
      keepsText: true,
      task: "How many buckets can one line cut at most?",
      inputs: choices(context, options),
      reply: () =>
        answered
          ? predicted(Number(answer) === levels, "It cuts at most one on each level. A larger k means less doubt.")
          : undefined,
    };
  },
};

const walk: Beat = {
  name: "walk",
  title: "Walk to the median",
  initial: { ...READINGS, line: 0 },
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
      scene: lineScene(context, cutting, walkShot(cutting, passed), TIME.action),
      text: html`
        <p>
          The median is dot number ${middle} of our ${n}. To find it, move the line to the right. When the line has
          passed the whole of a bucket, we count that bucket’s dots.
        </p>
      `,
      task: `Stop the line as soon as ${middle} or more dots are counted.`,
      reply() {
        if (!result || counted < middle) return undefined;
        if (edge > result.answer.value) return again(`That is too far. The count reached ${middle} further left.`);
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
  initial: { ...READINGS, line: 14 },
  worked: { line: 3 },
  deeper: [range],
  async page(context) {
    const cutting = await cuttingOf(context);
    const { summary, sigma, n, slots, cut } = cutting;
    const promised = levelOf(sigma) * slots;
    const worst = inDoubt(rust.cutAt(summary));
    const found = inDoubt(cut) === worst;
    const search = html`
      <p>
        The promise of ${promised} dots holds even for the worst readings. Most digests do much better, and the base
        station can check that itself. It simply tries every line.
      </p>
    `;
    const named = html`
      <p>
        The cut buckets form a path from the top, and this one is the <dfn>heaviest path</dfn>. Its share of all dots is
        called <dfn>θ</dfn> (theta): ${worst}&nbsp;÷&nbsp;${n}&nbsp;=&nbsp;${percent(rust.theta(summary.digest))}.
      </p>
    `;
    return {
      scene: lineScene(context, cutting, worstLineShot(cutting, promised)),
      text: found ? named : search,
      keepsText: true,
      task: "Find a line with the most dots in doubt.",
      reply: () => (found ? done(`This digest is never wrong by more than ${plural(worst, "dot")}.`) : undefined),
    };
  },
};

export const queriesChapter: Chapter = {
  title: "Asking the digest",
  beats: [line, promise, walk, theta],
  numbered: [[line], [promise], [promise, { ...HALVES, line: 3 }], [walk], [theta], [range], [quantiles]],
  linked: 7,
};
