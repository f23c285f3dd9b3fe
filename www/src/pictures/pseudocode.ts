import { html, type TemplateResult } from "lit";

/** Lines by name. Leading spaces indent. */
export type Code = Record<string, string>;

export const pseudocode = (title: string, code: Code, ...lit: string[]): TemplateResult =>
  html`<div class="code"><h2>${title}</h2><ol>${Object.entries(code).map(
    ([name, line]) =>
      html`<li class="depth-${(line.length - line.trimStart().length) / 2}" aria-current=${lit.includes(name) ? "step" : "false"}>${line.trimStart()}</li>`,
  )}</ol></div>`;
