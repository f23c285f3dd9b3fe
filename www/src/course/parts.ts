// The bar above an assignment: its parts, what is done, and the score.
import { html, nothing, type TemplateResult } from "lit";
import { KINDS } from "../core/exercises.js";
import { type Assignment, assignmentOf, headingOf, partAt, partsOf } from "../scenario/assignment.js";
import { toLink } from "../scenario/formats.js";
import { type Given, INITIAL, pick, shows } from "../scenario/settings.js";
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
    const given = pick(
      settings,
      settings.view === "lesson" ? ["view", "chapter", "beat"] : ["view", "exercise", "level"],
    );
    if (partAt(this.assignment, settings) >= 0) this.gradebook.bookmark(toLink({ given, data: {} }));
  }

  protected override render(): TemplateResult {
    const { context, assignment } = this;
    const { marks } = this.gradebook;
    const [parts, shares, here] = [
      partsOf(assignment),
      sharesOf(marks, assignment),
      partAt(assignment, context.settings),
    ];
    const stop = (part: Given, at: number): TemplateResult => {
      const [name, done] = [nameOf(part), shares[at] === 1];
      return html`<button type="button" title=${name} aria-label="${name}${done ? ", done" : ""}"
        aria-current=${at === here ? "step" : "false"} @click=${() => context.open(part)}>
        <i .style=${`--share:${shares[at]}`} class=${done ? "done" : ""}>${done ? "✓" : at + 1}</i>${parts.length <= MOST_NAMED || at === here ? html`<span>${name}</span>` : nothing}</button>`;
    };
    const leave = (): void => context.open({ view: "teach", preview: undefined, panels: undefined });
    return html`<div class="parts"><b>${headingOf(assignment)}</b><nav aria-label="Parts">${parts.map(stop)}</nav>
      <b class="score">Score ${Math.round(100 * scoreOf(marks, assignment))}%</b>
      ${context.settings.preview ? button("Leave the preview", leave) : nothing}</div>${this.notice()}`;
  }
}

define("qd-parts", PartsBar);

export function partsBar(context: Context): unknown {
  const { settings } = context;
  if (settings.view === "teach" || !assignmentOf(settings) || !shows(settings, "controls")) return nothing;
  const { gradebook, assignment } = progressOf(settings);
  return html`<qd-parts .context=${context} .gradebook=${gradebook} .assignment=${assignment}></qd-parts>`;
}
