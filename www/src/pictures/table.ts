// The numbers behind a picture.
import { html, nothing, type TemplateResult } from "lit";
import { num } from "../core/format.js";

const MAX_SHOWN_ROWS = 200;
const DECIMALS = 4;

export type Cell = string | number;

export interface Table {
  head: string[];
  rows: Iterable<Cell[]>;
}

function textOf(cell: Cell): string {
  if (typeof cell === "string") return cell;
  return Number.isNaN(cell) ? "–" : num(cell, DECIMALS);
}

const columnHead = (name: unknown): TemplateResult =>
  name === "" ? html`<td></td>` : html`<th scope="col">${name}</th>`;
const cellsOf = (cells: unknown[]): TemplateResult[] => cells.map((cell) => html`<td>${cell}</td>`);

function headOf(names: unknown[]): unknown {
  if (names.length === 0) return nothing;
  return html`
    <thead>
      <tr>${names.map(columnHead)}</tr>
    </thead>
  `;
}

export function tableOf(caption: string, { head, rows }: Table): TemplateResult {
  const shown: Cell[][] = [];
  let cut = false;
  for (const row of rows) {
    cut = shown.length === MAX_SHOWN_ROWS;
    if (cut) break;
    shown.push(row);
  }
  const note = html`<p class="note">These are the first ${MAX_SHOWN_ROWS} rows. The CSV export has all.</p>`;
  return html`
    <div class="scrolls" tabindex="0" role="group" aria-label=${caption}>
      <table>
        <caption>${caption}</caption>
        ${headOf(head)}
        <tbody>
          ${shown.map((row) => html`<tr>${cellsOf(row.map(textOf))}</tr>`)}
        </tbody>
      </table>
      ${cut ? note : nothing}
    </div>
  `;
}

const factRow = ([name, ...cells]: unknown[]): TemplateResult => html`
  <tr>
    <th scope="row">${name}</th>
    ${cellsOf(cells)}
  </tr>
`;

/** A small table beside a picture. The first cell of each row names it. */
export const factTable = (head: unknown[], rows: unknown[][]): TemplateResult => html`
  <table class="facts">
    ${headOf(head)}
    <tbody>
      ${rows.map(factRow)}
    </tbody>
  </table>
`;
