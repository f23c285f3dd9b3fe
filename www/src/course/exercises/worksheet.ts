// Exercises on paper, and the answers on a sheet of their own.
import { html, type TemplateResult } from "lit";
import { exerciseName } from "../../core/exercises.js";
import { escaped, messageOf } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type Assignment, headingOf, placeOfExercise, UNASSIGNED } from "../../scenario/assignment.js";
import { type Given, INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { fileName, printable, save, svgUrl } from "../../share/files.js";
import { button } from "../../ui/controls.js";
import { CHAPTER_TITLES } from "../lesson/story.js";

type Sheet = "worksheet" | "answer key";

const UNANSWERED = { answer: "", moves: "", line: 0, solution: false };

/** The model answer and the reason for it, as HTML. */
function solutionOf(kind: rust.Kind, level: number, seed: number, { solution }: rust.Exercise): string {
  const reason = kind === "fold" ? "" : rust.mark(kind, level, seed, solution).feedback;
  const note = kind === "adversary" ? " Any readings with the same error are right too." : "";
  return `<p><b>${escaped(solution)}</b></p><p>${escaped(reason)}${note}</p>`;
}

/** The picture of the exercise that these settings open, and room for the answer, as HTML. */
async function taskOf(context: Context, given: Given, { digests, form }: rust.Exercise): Promise<string> {
  const [svg] = digests.length > 0 ? await context.stills({ ...UNASSIGNED, ...UNANSWERED, ...given }) : [];
  const picture = svg ? `<img alt="The value tree" src="${svgUrl(svg)}">` : "";
  return `${picture}<p>${escaped(form)}</p><div class="room"></div>`;
}

function prefaceOf(chapters: number[]): string {
  if (chapters.length === 0) return "";
  const titles = chapters.map((chapter) => `${chapter}. ${CHAPTER_TITLES[chapter - 1]}`);
  return `<p>First work through these chapters: ${escaped(titles.join("; "))}</p>`;
}

async function saveSheet(context: Context, assignment: Assignment, sheet: Sheet): Promise<void> {
  const { seed = INITIAL.seed, chapters, exercises } = assignment;
  const sections: string[] = [];
  for (const [at, key] of exercises.entries()) {
    const place = placeOfExercise(key);
    const { exercise: kind, level } = { ...INITIAL, ...place };
    const exercise = rust.exercise(kind, level, seed);
    const heading = `<h2>${at + 1}. ${exerciseName(kind, level)}</h2>`;
    const body =
      sheet === "worksheet"
        ? await taskOf(context, { ...place, seed }, exercise)
        : solutionOf(kind, level, seed, exercise);
    sections.push(`<section>${heading}<p>${escaped(exercise.prompt)}</p>${body}</section>`);
  }
  const preface = sheet === "worksheet" ? prefaceOf(chapters) : "";
  const title = `${headingOf(assignment)}: ${sheet}, seed ${seed}`;
  save(fileName(`${assignment.name} ${sheet} ${seed}`, "html"), printable(title, preface + sections.join("\n")));
}

/** The buttons that save an assignment's worksheet and its answer key. */
export function sheetButtons(context: Context, assignment: Assignment): TemplateResult {
  const saveOrComplain = (sheet: Sheet): Promise<void> =>
    saveSheet(context, assignment, sheet).catch((error) => context.showProblem(messageOf(error)));
  return html`
    ${button("Worksheet", () => saveOrComplain("worksheet"))}
    ${button("Answer key", () => saveOrComplain("answer key"))}
  `;
}
