// The student's progress in free practice, and where they should go on.
import { html, type TemplateResult } from "lit";
import { ALL_KEYS, ALL_KINDS, KINDS, keyOf, keysOf, LEVELS, levelName } from "../../core/exercises.js";
import { placeOfExercise } from "../../scenario/assignment.js";
import type { Context } from "../../scene/view.js";
import { icon, iconButton } from "../../ui/icons.js";
import { whereabouts } from "../../ui/whereabouts.js";
import { watching } from "../gradebook/element.js";
import type { Marks } from "../gradebook/marks.js";
import { progressOf } from "../gradebook/progress.js";

export const isSolved = ({ best }: Marks, key: string): boolean => best[key] === 1;

export const countSolved = (marks: Marks, keys = ALL_KEYS): number => keys.filter((key) => isSolved(marks, key)).length;

/** The first exercise from `start` on that is not solved. After the last one, the search goes on at the first. */
export function firstUnsolved(marks: Marks, start: string): string | undefined {
  const at = Math.max(ALL_KEYS.indexOf(start), 0);
  return [...ALL_KEYS.slice(at), ...ALL_KEYS.slice(0, at)].find((key) => !isSolved(marks, key));
}

function levelList(context: Context, marks: Marks): TemplateResult {
  const { exercise: kind, level: present } = context.settings;
  const item = (level: number): TemplateResult => html`
    <button
      type="button"
      class="item"
      aria-current=${level === present ? "step" : "false"}
      @click=${() => context.open(placeOfExercise(keyOf(kind, level)))}
    >
      ${levelName(level)}
      ${isSolved(marks, keyOf(kind, level)) ? html`<span class="solved good">${icon("tick")}Solved</span>` : ""}
    </button>
  `;
  return html`
    <p class="note list-title">${KINDS[kind]}</p>
    ${LEVELS.map(item)}
  `;
}

/** The way back to the overview, and a strip with a segment for each kind. It opens the list of this kind's levels. */
export function practiceStrip(context: Context): TemplateResult {
  const { gradebook } = progressOf(context.settings);
  const strip = (): TemplateResult => {
    const { marks } = gradebook;
    return whereabouts({
      shares: ALL_KINDS.map((kind) => countSolved(marks, keysOf(kind)) / LEVELS.length),
      label: `${levelName(context.settings.level)} · ${countSolved(marks)} of ${ALL_KEYS.length} solved`,
      name: "Levels",
      content: () => levelList(context, marks),
    });
  };
  return html`
    ${iconButton("back", "All exercises", () => context.open({ view: "practice" }))}
    ${watching(gradebook, strip)}
  `;
}
