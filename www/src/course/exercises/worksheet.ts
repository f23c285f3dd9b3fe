// Exercises on paper, and the answers on a sheet of their own.
import { KINDS } from "../../core/exercises.js";
import { escaped } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type Assignment, headingOf, placeOfExercise, UNASSIGNED } from "../../scenario/assignment.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { fileName, printable, save, svgUrl } from "../../share/files.js";
import { CHAPTER_TITLES } from "../lesson/story.js";

const UNANSWERED = { answer: "", moves: "", line: 0, solution: false };

export async function saveWorksheet(context: Context, assignment: Assignment, sheet: "worksheet" | "answer key") {
  const { seed = INITIAL.seed, chapters, exercises } = assignment;
  const sections: string[] = [];
  for (const key of exercises) {
    const place = placeOfExercise(key);
    const { exercise: kind, level } = { ...INITIAL, ...place };
    const { prompt, form, solution, digests } = rust.exercise(kind, level, seed);
    const heading = `<h2>${sections.length + 1}. ${KINDS[kind]}, level ${level}</h2><p>${escaped(prompt)}</p>`;
    if (sheet === "answer key") {
      const reason = kind === "fold" ? "" : rust.mark(kind, level, seed, solution).feedback;
      const note = kind === "adversary" ? " Any readings with the same error are right too." : "";
      sections.push(`<section>${heading}<p><b>${escaped(solution)}</b></p><p>${escaped(reason)}${note}</p></section>`);
      continue;
    }
    const [svg] = digests.length > 0 ? await context.stills({ ...UNASSIGNED, ...place, ...UNANSWERED, seed }) : [];
    const picture = svg ? `<img alt="The value tree" src="${svgUrl(svg)}">` : "";
    sections.push(`<section>${heading}${picture}<p>${escaped(form)}</p><div class="room"></div></section>`);
  }
  const reading = chapters.map((chapter) => `${chapter}. ${CHAPTER_TITLES[chapter - 1]}`).join("; ");
  const preface =
    reading && sheet === "worksheet" ? `<p>First work through these chapters: ${escaped(reading)}</p>` : "";
  const title = `${headingOf(assignment)}: ${sheet}, seed ${seed}`;
  save(fileName(`${assignment.name} ${sheet} ${seed}`, "html"), printable(title, preface + sections.join("\n")));
}
