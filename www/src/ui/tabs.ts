// The choice between the topics of a view.
import { html, type TemplateResult } from "lit";
import { choiceChip } from "./chips.js";

/** A row of all `options`. A narrow figure has no room for it, and shows one chip with a list instead. */
export function tabs(
  name: string,
  options: Record<string, string>,
  value: string,
  choose: (value: string) => void,
): TemplateResult {
  const tab = ([option, text]: [string, string]): TemplateResult => html`
    <button type="button" aria-pressed=${option === value} @click=${() => choose(option)}>${text}</button>
  `;
  return html`
    <div class="topics">
      <div>${Object.entries(options).map(tab)}</div>
      ${choiceChip(name, options, value, choose)}
    </div>
  `;
}
