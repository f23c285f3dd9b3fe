// An algorithm as a list of lines, of which some are lit.
import { html, type TemplateResult } from "lit";

/** Lines by name. Two leading spaces indent a line by one level. */
export type Code = Record<string, string>;

function lineOf(line: string, lit: boolean): TemplateResult {
  const text = line.trimStart();
  const depth = (line.length - text.length) / 2;
  return html`<li .style=${`--depth:${depth}`} aria-current=${lit ? "step" : "false"}>${text}</li>`;
}

export const pseudocode = (title: string, code: Code, ...lit: string[]): TemplateResult => html`
  <div class="code">
    <h2>${title}</h2>
    <ol>
      ${Object.entries(code).map(([name, line]) => lineOf(line, lit.includes(name)))}
    </ol>
  </div>
`;
