// The line that says whether the work is saved, and the way to hand it in.
import { html, nothing, type TemplateResult } from "lit";
import { percent } from "../../core/format.js";
import { icon } from "../../ui/icons.js";
import { popup } from "../../ui/popup.js";
import type { Standing } from "./gradebook.js";

function handInButton(score: number, handIn: () => void): TemplateResult {
  const confirm = (event: Event): void => {
    // The button is about to go, so the line that reports the outcome takes the focus.
    (event.target as Element).closest(".recording")?.querySelector<HTMLElement>(".standing")?.focus();
    handIn();
  };
  const content = (): TemplateResult => html`
    <h3 class="title">Hand in with a score of ${percent(score, 0)}?</h3>
    <p>Some courses give you a grade only after you hand in. After that, you may not be able to raise your score.</p>
    <div class="bar">
      <button type="button" class="primary" @click=${confirm}>Hand in now</button>
      <button type="button" class="quiet" data-closes>Keep working</button>
    </div>
  `;
  return popup({ name: "Hand in", face: "Hand in", button: "link", placement: "bottom-end", content });
}

export const standingLine = ({ text, saved, handIn }: Standing, score: number): TemplateResult => html`
  <p class="note standing" tabindex="-1">${saved ? icon("tick") : nothing}${text}</p>
  ${handIn ? handInButton(score, handIn) : nothing}
`;
