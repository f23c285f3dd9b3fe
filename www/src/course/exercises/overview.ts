// The `practice` view: a card for each kind of exercise, with the student's progress.
import { html, nothing, type TemplateResult } from "lit";
import { ALL_KEYS, ALL_KINDS, exerciseName, KINDS, keyOf, keysOf, LEVELS, levelName } from "../../core/exercises.js";
import type { rust } from "../../core/rust.js";
import { placeOfExercise, UNASSIGNED } from "../../scenario/assignment.js";
import { toLink } from "../../scenario/formats.js";
import { INITIAL } from "../../scenario/settings.js";
import { type Context, type Scene, still, type View } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { icon } from "../../ui/icons.js";
import { link } from "../../ui/link.js";
import { noticeOf, watching } from "../gradebook/element.js";
import type { Marks } from "../gradebook/marks.js";
import { progressOf } from "../gradebook/progress.js";
import { countSolved, firstUnsolved, isSolved } from "./solved.js";
import { thumbnailOf } from "./thumbnails.js";

const ABOUT: Record<rust.Kind, string> = {
  fold: "Run COMPRESS by hand.",
  property: "One bucket breaks a rule.",
  merge: "Add them, and then fold.",
  quantile: "Count the buckets in order.",
  range: "How many readings are inside?",
  theta: "Where is the most in doubt?",
  size: "How many bytes does it need?",
  adversary: "Choose readings that mislead it.",
};

const open = (context: Context, key: string): void => context.open({ ...UNASSIGNED, ...placeOfExercise(key) });

const linkTo = (context: Context, key: string, face: unknown, kind: string): TemplateResult =>
  link(face, toLink({ given: placeOfExercise(key), data: {} }), () => open(context, key), false, kind);

function levelLink(context: Context, marks: Marks, kind: rust.Kind, level: number): TemplateResult {
  const key = keyOf(kind, level);
  const solved = isSolved(marks, key);
  const face = html`
    ${solved ? icon("tick") : nothing}
    <span aria-hidden="true">${levelName(level)}</span>
    <span class="unseen">${exerciseName(kind, level)}${solved ? ", solved" : ""}</span>
  `;
  return linkTo(context, key, face, solved ? "level solved" : "level");
}

/** The whole card opens the first level that is not solved yet. */
function card(context: Context, marks: Marks, kind: rust.Kind, thumbnail: unknown): TemplateResult {
  const keys = keysOf(kind);
  const next = keys.find((key) => !isSolved(marks, key)) ?? keys[keys.length - 1];
  return html`
    <li class="surface">
      <div class="miniature" inert>${thumbnail}</div>
      <h3 class="title">${linkTo(context, next, KINDS[kind], "opener")}</h3>
      <p class="soft">${ABOUT[kind]}</p>
      <div class="levels">${LEVELS.map((level) => levelLink(context, marks, kind, level))}</div>
    </li>
  `;
}

function summary(marks: Marks): string {
  const solved = countSolved(marks);
  if (solved === 0) return "Each exercise checks your answer, and has as many new cases as you like.";
  const count = solved === ALL_KEYS.length ? `all ${solved}` : `${solved} of ${ALL_KEYS.length}`;
  return `You have solved ${count}. Each exercise has as many new cases as you like.`;
}

/** Goes on from the furthest exercise that the student has answered. */
function mainButton(context: Context, marks: Marks): TemplateResult {
  const furthest = ALL_KEYS.findLast((key) => key in marks.best);
  const next = firstUnsolved(marks, furthest ?? ALL_KEYS[0]);
  if (!next) return button("Practise again", () => open(context, ALL_KEYS[0]), "primary");
  const { exercise = INITIAL.exercise } = placeOfExercise(next);
  return button(`${furthest ? "Continue" : "Start"}: ${KINDS[exercise]}`, () => open(context, next), "primary");
}

async function scene(context: Context): Promise<Scene> {
  const { gradebook } = progressOf({});
  const thumbnails = await context.work.memo("thumbnails", [], async () => ALL_KINDS.map(thumbnailOf));
  const page = (): TemplateResult => {
    const { marks } = gradebook;
    return html`
      <div class="page-top">
        <div>
          <h2 class="heading">Exercises</h2>
          <p class="soft">${summary(marks)}</p>
        </div>
        ${mainButton(context, marks)}
      </div>
      <ul class="kinds">${ALL_KINDS.map((kind, at) => card(context, marks, kind, thumbnails[at]))}</ul>
      ${noticeOf(gradebook)}
    `;
  };
  return still(html`<div class="practice">${watching(gradebook, page)}</div>`, "The overview of the exercises.");
}

export const practice: View = { layout: "page", scene };
