// Chips: the two or three settings that a view has on show. Each says its value.
import { html, type TemplateResult } from "lit";
import { optionsOf, textOf } from "./controls.js";
import { icon } from "./icons.js";
import { popup } from "./popup.js";

/** A chip that opens a panel, such as one with a slider. In `face`, the value stands in <b>. */
export const chip = (name: string, face: unknown, content: () => unknown): TemplateResult =>
  popup({ name, button: "chip", face: html`<span>${face}</span>${icon("down")}`, content });

/** A chip that chooses one of `options`. It shows the chosen one, unless it is given another `face`. */
export function choiceChip(
  name: string,
  options: Record<string, string>,
  value: string,
  choose: (value: string) => void,
  face: unknown = html`<b>${options[value]}</b>`,
): TemplateResult {
  return html`
    <label class="chip">
      <span aria-hidden="true">${face}</span>
      ${icon("down")}
      <select aria-label=${name} @change=${(event: Event) => choose(textOf(event))}>
        ${optionsOf(options, value)}
      </select>
    </label>
  `;
}

/** A chip that does something at once, such as going back. */
export const actionChip = (face: unknown, click: () => void): TemplateResult =>
  html`<button type="button" class="chip" @click=${() => click()}>${face}</button>`;
