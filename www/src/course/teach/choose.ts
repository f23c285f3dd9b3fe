// The ticks that make an assignment.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { ALL_KEYS, KINDS, keyOf, LEVELS } from "../../core/exercises.js";
import { itemsOf } from "../../scenario/settings.js";
import { check } from "../../ui/controls.js";
import type { Form } from "../../ui/form.js";
import { CHAPTER_TITLES, STORY } from "../lesson/story.js";

const CHAPTERS = CHAPTER_TITLES.map((_, at) => String(at + 1));

interface Tick {
  ticked: boolean;
  toggle(): void;
}

/** Whether an item is in a list, and how to change that. The list keeps the order of `all`. */
function tickOf(form: Form, key: "chapters" | "exercises", all: string[], item: string): Tick {
  const chosen = itemsOf(form.settings[key]);
  const ticked = chosen.includes(item);
  const toggled = all.filter((one) => (one === item ? !ticked : chosen.includes(one)));
  return { ticked, toggle: () => form.set({ [key]: toggled.join() }) };
}

export function chapterTicks(form: Form): TemplateResult {
  const ticks = CHAPTERS.map((chapter, at) => {
    const { ticked, toggle } = tickOf(form, "chapters", CHAPTERS, chapter);
    return check(`${chapter}. ${CHAPTER_TITLES[at]}`, ticked, toggle);
  });
  return html`
    <fieldset>
      <legend>Chapters</legend>
      ${ticks.slice(0, STORY.length)}
      <div class="optional">${ticks.slice(STORY.length)}</div>
    </fieldset>
  `;
}

export function exerciseTicks(form: Form): TemplateResult {
  const cell = (kind: string, name: string, level: number): TemplateResult => {
    const { ticked, toggle } = tickOf(form, "exercises", ALL_KEYS, keyOf(kind, level));
    return html`
      <td>
        <label>
          <input type="checkbox" aria-label="${name}, level ${level}" .checked=${live(ticked)} @change=${toggle} />
        </label>
      </td>
    `;
  };
  const row = ([kind, name]: [string, string]): TemplateResult => html`
    <tr>
      <th scope="row">${name}</th>
      ${LEVELS.map((level) => cell(kind, name, level))}
    </tr>
  `;
  return html`
    <fieldset>
      <legend>Exercises</legend>
      <table class="ticks">
        <thead>
          <tr>
            <th>Level</th>
            ${LEVELS.map((level) => html`<th>${level}</th>`)}
          </tr>
        </thead>
        <tbody>${Object.entries(KINDS).map(row)}</tbody>
      </table>
    </fieldset>
  `;
}
