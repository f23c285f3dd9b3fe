// The student's progress, which a host may restore at any time.
import { html, type TemplateResult } from "lit";
import { ALL_KEYS, keyOf, LEVELS } from "../../core/exercises.js";
import { define, LightElement, reactive } from "../../ui/element.js";
import { progress } from "./progress.js";

class SolvedCount extends LightElement {
  static override properties = reactive("kind");
  kind = "";
  private readonly redraw = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    progress.addEventListener("change", this.redraw);
    progress.restore();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    progress.removeEventListener("change", this.redraw);
  }

  protected override render(): TemplateResult {
    const { best } = progress;
    const levels = LEVELS.filter((level) => best[keyOf(this.kind, level)] === 1);
    const solved = ALL_KEYS.filter((key) => best[key] === 1).length;
    return html`<p class="note"><progress aria-label="Solved" max=${ALL_KEYS.length} value=${solved}></progress>
      Solved ${solved} of ${ALL_KEYS.length}${levels.length > 0 ? `; this kind at level ${levels.join(", ")}` : ""}.
      Marking happens in your browser: it suits practice, not exams.</p>`;
  }
}

define("qd-solved", SolvedCount);

export const solvedCount = (kind: string): TemplateResult => html`<qd-solved .kind=${kind}></qd-solved>`;
