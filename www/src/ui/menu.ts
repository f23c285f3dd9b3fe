// The items of a menu.
import { html, type TemplateResult } from "lit";
import { type IconName, icon } from "./icons.js";

export const menuItem = (symbol: IconName, label: string, click: () => void): TemplateResult => html`
  <button type="button" class="item" @click=${() => click()}>
    ${icon(symbol)}
    ${label}
  </button>
`;

/** An item with controls of its own, which leave the menu open. */
export const menuRow = (symbol: IconName, label: string, controls: unknown): TemplateResult => html`
  <div class="item" role="group" aria-label=${label}>
    ${icon(symbol)}
    <span>${label}</span>
    ${controls}
  </div>
`;
