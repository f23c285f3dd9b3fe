// A sample of one kind of exercise, at the level that the lecturer chooses.
import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { KINDS, LEVELS, levelName } from "../../core/exercises.js";
import type { rust } from "../../core/rust.js";
import { define, LightElement, reactive } from "../../ui/element.js";
import { icon } from "../../ui/icons.js";
import { popup } from "../../ui/popup.js";
import { sampleOf } from "../exercises/thumbnails.js";
import { MINUTES } from "./durations.js";

const titleOf = (kind: rust.Kind): string => `A sample of “${KINDS[kind]}”`;

class Sample extends LightElement {
  static override properties = reactive("kind", "level");
  kind: rust.Kind = "fold";
  private level = 1;

  private levelButton(level: number): TemplateResult {
    const choose = (): void => {
      this.level = level;
    };
    return html`
      <button type="button" aria-pressed=${level === this.level} @click=${choose}>${levelName(level)}</button>
    `;
  }

  protected override render(): TemplateResult {
    const { kind, level } = this;
    const { exercise, picture } = sampleOf(kind, level);
    return html`
      <b>${titleOf(kind)}</b>
      <div class="switches" role="group" aria-label="Level">${LEVELS.map((one) => this.levelButton(one))}</div>
      <div class="miniature" inert>${keyed(level, picture)}</div>
      <div class="sample-words" aria-live="polite">
        <p>${exercise.prompt}</p>
        <p>Answer: <b class="approx">${exercise.solution}</b></p>
        <p class="note">We estimate ${MINUTES[kind][level - 1]} minutes for a case like this.</p>
      </div>
    `;
  }
}

define("qd-sample", Sample);

/** The name of a kind, as a button that opens its sample. */
export const sampleButton = (kind: rust.Kind): TemplateResult =>
  popup({
    name: titleOf(kind),
    face: html`${KINDS[kind]}${icon("down")}`,
    button: "quiet",
    placement: "right",
    content: () => html`<qd-sample .kind=${kind}></qd-sample>`,
  });
