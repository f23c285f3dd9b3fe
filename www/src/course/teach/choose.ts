// The ticks that make an assignment.
import { html, noChange, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { ALL_KEYS, ALL_KINDS, exerciseName, keyOf, LEVELS, levelName } from "../../core/exercises.js";
import type { rust } from "../../core/rust.js";
import { itemsOf } from "../../scenario/settings.js";
import { check } from "../../ui/controls.js";
import type { Form } from "../../ui/form.js";
import { icon } from "../../ui/icons.js";
import { CHAPTER_TITLES, STORY } from "../lesson/story.js";
import { MINUTES } from "./durations.js";
import { sampleButton } from "./sample.js";

const CHAPTERS = CHAPTER_TITLES.map((_, at) => String(at + 1));

interface Tick {
  ticked: boolean;
  toggle(): void;
}

/** Whether some items are all in a list, and how to change that. The list keeps the order of `all`. */
function tickOf(form: Form, key: "chapters" | "exercises", all: string[], items: string[]): Tick {
  const chosen = itemsOf(form.settings[key]);
  const ticked = items.every((item) => chosen.includes(item));
  const toggled = all.filter((one) => (items.includes(one) ? !ticked : chosen.includes(one)));
  return { ticked, toggle: () => form.set({ [key]: toggled.join() }) };
}

export function chapterTicks(form: Form): TemplateResult {
  const ticks = CHAPTERS.map((chapter, at) => {
    const { ticked, toggle } = tickOf(form, "chapters", CHAPTERS, [chapter]);
    return check(`${chapter}. ${CHAPTER_TITLES[at]}`, ticked, toggle);
  });
  const hasOptional = itemsOf(form.settings.chapters).some((chapter) => Number(chapter) > STORY.length);
  return html`
    <fieldset>
      <legend>Chapters to read</legend>
      ${ticks.slice(0, STORY.length)}
      <details .open=${hasOptional || noChange}>
        <summary>Optional chapters ${icon("down")}</summary>
        ${ticks.slice(STORY.length)}
      </details>
    </fieldset>
  `;
}

export function exerciseTicks(form: Form): TemplateResult {
  const cell = (name: string, keys: string[]): TemplateResult => {
    const { ticked, toggle } = tickOf(form, "exercises", ALL_KEYS, keys);
    return html`
      <td>
        <label><input type="checkbox" aria-label=${name} .checked=${live(ticked)} @change=${toggle} /></label>
      </td>
    `;
  };
  const row = (kind: rust.Kind): TemplateResult => html`
    <tr>
      <th scope="row">
        <div class="kind">
          ${sampleButton(kind)}
          <span class="note">${MINUTES[kind][0]}–${MINUTES[kind].at(-1)} min</span>
        </div>
      </th>
      ${LEVELS.map((level) => cell(exerciseName(kind, level), [keyOf(kind, level)]))}
    </tr>
  `;
  const wholeLevel = (level: number): TemplateResult =>
    cell(
      `One of each kind, ${levelName(level).toLowerCase()}`,
      ALL_KINDS.map((kind) => keyOf(kind, level)),
    );
  return html`
    <table class="ticks">
      <thead>
        <tr>
          <th>
            <div class="kind">
              Exercises to solve
              <span class="note">Estimate</span>
            </div>
          </th>
          ${LEVELS.map((level) => html`<th>${levelName(level)}</th>`)}
        </tr>
      </thead>
      <tbody>${ALL_KINDS.map(row)}</tbody>
      <tfoot>
        <tr>
          <th scope="row">One of each kind</th>
          ${LEVELS.map(wholeLevel)}
        </tr>
      </tfoot>
    </table>
  `;
}
