// An assignment's progress strip: its parts, what is done, and the score.
import { html, nothing, type TemplateResult } from "lit";
import { exerciseName } from "../core/exercises.js";
import { percent } from "../core/format.js";
import { type Assignment, assignmentOf, headingOf, partAt, partsOf } from "../scenario/assignment.js";
import { toLink } from "../scenario/formats.js";
import { type Given, INITIAL, type Key, pick, type Settings, shows } from "../scenario/settings.js";
import type { Context } from "../scene/view.js";
import { button } from "../ui/controls.js";
import { icon } from "../ui/icons.js";
import { whereabouts } from "../ui/whereabouts.js";
import { noticeOf, watching } from "./gradebook/element.js";
import type { Gradebook } from "./gradebook/gradebook.js";
import { scoreOf, sharesOf } from "./gradebook/marks.js";
import { progressOf } from "./gradebook/progress.js";
import { standingLine } from "./gradebook/standing.js";
import { placeOf } from "./lesson/place.js";
import { CHAPTER_TITLES } from "./lesson/story.js";

function nameOf(part: Given): string {
  const { view, chapter, exercise, level } = { ...INITIAL, ...part };
  return view === "lesson" ? CHAPTER_TITLES[chapter - 1] : exerciseName(exercise, level);
}

/** Whether the figure shows an assignment to a student. */
export const isAssigned = (settings: Settings): boolean =>
  !["teach", "practice"].includes(settings.view) && Boolean(assignmentOf(settings)) && shows(settings, "controls");

function partList(context: Context, assignment: Assignment, shares: number[]): TemplateResult {
  const here = partAt(assignment, context.settings);
  const item = (part: Given, at: number): TemplateResult => html`
    <button
      type="button"
      class="item"
      aria-current=${at === here ? "step" : "false"}
      @click=${() => context.open(part)}
    >
      ${nameOf(part)}
      ${shares[at] === 1 ? html`<span class="solved good">${icon("tick")}Done</span>` : nothing}
    </button>
  `;
  return html`
    <p class="note list-title">${headingOf(assignment)}</p>
    ${partsOf(assignment).map(item)}
  `;
}

/** How far the reader has come in the chapter that they are reading. */
function shareRead(settings: Settings): number {
  const { beats, beat } = placeOf(settings);
  return (beats.indexOf(beat) + 1) / beats.length;
}

function strip(context: Context, { marks }: Gradebook, assignment: Assignment): TemplateResult {
  const { settings } = context;
  const shares = sharesOf(marks, assignment);
  const here = partAt(assignment, settings);
  const reading = settings.view === "lesson" && here !== undefined;
  const place = here === undefined ? "" : `${here + 1} of ${shares.length} · `;
  return html`
    ${whereabouts({
      shares: reading ? shares.with(here, Math.max(shares[here], shareRead(settings))) : shares,
      label: place + headingOf(assignment),
      name: "Your assignment",
      content: () => partList(context, assignment, shares),
    })}
    <b class="score">Score ${percent(scoreOf(marks, assignment), 0)}</b>
  `;
}

/** The strip. It also notes where the student is, for their next visit. */
export function assignmentStrip(context: Context): unknown {
  const { settings } = context;
  const { gradebook, assignment } = progressOf(settings);
  if (!assignment) return nothing;
  if (partAt(assignment, settings) !== undefined) {
    const place: Key[] = settings.view === "lesson" ? ["view", "chapter", "beat"] : ["view", "exercise", "level"];
    gradebook.bookmark(toLink({ given: pick(settings, place), data: {} }));
  }
  return watching(gradebook, () => strip(context, gradebook, assignment));
}

/** Whether the work is saved, or what the student must know instead. A lecturer also gets the way out of a preview. */
export function assignmentNotice(context: Context): unknown {
  const { gradebook, assignment } = progressOf(context.settings);
  if (!assignment) return nothing;
  const leave = (): void => context.open({ view: "teach", preview: undefined, panels: undefined });
  const content = (): TemplateResult => {
    const { notice, standing, marks } = gradebook;
    return html`
      <div class="recording">
        ${standing && !notice ? standingLine(standing, scoreOf(marks, assignment)) : noticeOf(gradebook)}
        ${context.settings.preview ? button("Leave the preview", leave, "link") : nothing}
      </div>
    `;
  };
  return watching(gradebook, content);
}
