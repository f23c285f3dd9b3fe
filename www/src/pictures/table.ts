// The numbers behind a picture.
import { html, nothing, type TemplateResult } from "lit";
import { num } from "../core/format.js";

const MAX_SHOWN_ROWS = 200;

export type Cell = string | number;

export interface Table {
  head: string[];
  rows: Iterable<Cell[]>;
}

export function tableOf(caption: string, { head, rows }: Table): TemplateResult {
  const shown: Cell[][] = [];
  for (const row of rows) if (shown.push(row) > MAX_SHOWN_ROWS) break;
  const cell = (value: Cell): TemplateResult =>
    html`<td>${typeof value === "string" ? value : Number.isNaN(value) ? "–" : num(value, 4)}</td>`;
  return html`<div class="scrolls" tabindex="0" role="group" aria-label=${caption}><table>
    <caption>${caption}</caption>
    <thead><tr>${head.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
    <tbody>${shown.slice(0, MAX_SHOWN_ROWS).map((row) => html`<tr>${row.map(cell)}</tr>`)}</tbody></table>
    ${shown.length > MAX_SHOWN_ROWS ? html`<p class="note">These are the first ${MAX_SHOWN_ROWS} rows. The CSV export has all.</p>` : nothing}
  </div>`;
}

/** A small table beside a picture. The first cell of each row names it. */
export const factTable = (head: unknown[], rows: unknown[][]): TemplateResult =>
  html`<table class="facts">
    ${head.length > 0 ? html`<thead><tr>${head.map((name) => (name === "" ? html`<td></td>` : html`<th scope="col">${name}</th>`))}</tr></thead>` : nothing}
    <tbody>${rows.map(([name, ...cells]) => html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table>`;
