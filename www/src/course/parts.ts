// The bar above an assignment: its parts, what is done, and the score.
import { html, nothing, type TemplateResult } from "lit";
import { KINDS } from "../core/exercises.js";
import { percent } from "../core/format.js";
import { type Assignment, assignmentOf, headingOf, partAt, partsOf } from "../scenario/assignment.js";
import { toLink } from "../scenario/formats.js";
import { type Given, INITIAL, type Key, pick, shows } from "../scenario/settings.js";
import type { Context } from "../scene/view.js";
import { button } from "../ui/controls.js";
import { define, reactive } from "../ui/element.js";
import { GradebookElement } from "./gradebook/element.js";
import type { Gradebook } from "./gradebook/gradebook.js";
import { scoreOf, sharesOf } from "./gradebook/marks.js";
import { progressOf } from "./gradebook/progress.js";
import { CHAPTER_TITLES } from "./lesson/story.js";

/** With more parts, only the present one shows its name. */
const MOST_NAMED = 5;

function nameOf(part: Given): string {
  const { view, chapter, exercise, level } = { ...INITIAL, ...part };
  return view === "lesson" ? CHAPTER_TITLES[chapter - 1] : `${KINDS[exercise]}, level ${level}`;
}

class PartsBar extends GradebookElement {
  static override properties = reactive("context", "gradebook", "assignment");
  declare context: Context;
  declare gradebook: Gradebook;
  declare assignment: Assignment;

  protected override updated(): void {
    super.updated();
    const { settings } = this.context;
    if (partAt(this.assignment, settings) === undefined) return;
    const place: Key[] = settings.view === "lesson" ? ["view", "chapter", "beat"] : ["view", "exercise", "level"];
    this.gradebook.bookmark(toLink({ given: pick(settings, place), data: {} }));
  }

  private partButtons(): TemplateResult[] {
    const { context, assignment, gradebook } = this;
    const parts = partsOf(assignment);
    const shares = sharesOf(gradebook.marks, assignment);
    const here = partAt(assignment, context.settings);
    return parts.map((part, at) => {
      const name = nameOf(part);
      const done = shares[at] === 1;
      const named = parts.length <= MOST_NAMED || at === here;
      return html`
        <button
          type="button"
          title=${name}
          aria-label=${done ? `${name}, done` : name}
          aria-current=${at === here ? "step" : "false"}
          @click=${() => context.open(part)}
        >
          <i .style=${`--share:${shares[at]}`} class=${done ? "done" : ""}>${done ? "✓" : at + 1}</i>
          ${named ? html`<span>${name}</span>` : nothing}
        </button>
      `;
    });
  }

  protected override render(): TemplateResult {
    const { context, assignment, gradebook } = this;
    const leave = (): void => context.open({ view: "teach", preview: undefined, panels: undefined });
    return html`
      <div class="parts">
        <b>${headingOf(assignment)}</b>
        <nav aria-label="Parts">${this.partButtons()}</nav>
        <b class="score">Score ${percent(scoreOf(gradebook.marks, assignment), 0)}</b>
        ${context.settings.preview ? button("Leave the preview", leave) : nothing}
      </div>
      ${this.notice()}
    `;
  }
}

define("qd-parts", PartsBar);

export function partsBar(context: Context): unknown {
  const { settings } = context;
  if (settings.view === "teach" || !assignmentOf(settings) || !shows(settings, "controls")) return nothing;
  const { gradebook, assignment } = progressOf(settings);
  return html`<qd-parts .context=${context} .gradebook=${gradebook} .assignment=${assignment}></qd-parts>`;
}
