// The student's progress in free practice.
import { html, type TemplateResult } from "lit";
import { ALL_KEYS, keyOf, LEVELS } from "../../core/exercises.js";
import { define, reactive } from "../../ui/element.js";
import { GradebookElement } from "../gradebook/element.js";
import type { Gradebook } from "../gradebook/gradebook.js";

class SolvedCount extends GradebookElement {
  static override properties = reactive("kind", "gradebook");
  kind = "";
  declare gradebook: Gradebook;

  protected override render(): TemplateResult {
    const { best } = this.gradebook.marks;
    const levels = LEVELS.filter((level) => best[keyOf(this.kind, level)] === 1);
    const solved = ALL_KEYS.filter((key) => best[key] === 1).length;
    const ofThisKind = levels.length > 0 ? `; this kind at level ${levels.join(", ")}` : "";
    return html`
      <p class="note">
        <progress aria-label="Solved" max=${ALL_KEYS.length} value=${solved}></progress>
        Solved ${solved} of ${ALL_KEYS.length}${ofThisKind}.
        Marking happens in your browser: it suits practice, not exams.
      </p>
      ${this.notice()}
    `;
  }
}

define("qd-solved", SolvedCount);

export const solvedCount = (gradebook: Gradebook, kind: string): TemplateResult =>
  html`<qd-solved .gradebook=${gradebook} .kind=${kind}></qd-solved>`;
