// What was understood of a table, and the means to correct it.
import { html, nothing, type TemplateResult } from "lit";
import { excerpt, num, plural } from "../core/format.js";
import type { rust } from "../core/rust.js";
import { tableOf } from "../pictures/table.js";
import { field, menu, textOf } from "../ui/controls.js";
import type { Choice } from "./choice.js";

const SHOWN_ROWS = 5;
const SHOWN_COLUMNS = 40;

export function readingOptions(options: rust.Options, change: (changes: rust.Options) => void): TemplateResult {
  const numeric = (label: string, key: "missing" | "header", hint: string): TemplateResult => {
    const typed = (event: Event): void => {
      const text = textOf(event).trim().replace("−", "-");
      change({ [key]: text ? Number(text.replace(",", ".")) : undefined });
    };
    return field(
      label,
      html`<input type="text" size="10" aria-label=${label} placeholder=${hint} .value=${String(options[key] ?? "")} @change=${typed} />`,
    );
  };
  const separators = {
    "": "Detect",
    comma: "Comma",
    semicolon: "Semicolon",
    tab: "Tab",
    bar: "Bar",
    space: "Spaces",
    none: "None: one column",
  };
  const marks = { "": "Detect", point: "Point: 1.5", comma: "Comma: 1,5" };
  return html`<div class="bar">
    ${numeric("Missing-value code", "missing", "−9999")}
    ${menu("Separator", separators, options.separator ?? "", (mark) => change({ separator: (mark || undefined) as rust.Separator }))}
    ${menu("Decimal mark", marks, options.decimal ?? "", (mark) => change({ decimal: (mark || undefined) as rust.Decimal }))}
    ${numeric("Header line (0: none)", "header", "detect")}
  </div>`;
}

export function preview(
  name: string,
  { columns, notes }: rust.Table,
  choice: Choice,
  change: (changes: Partial<Choice>) => void,
): TemplateResult {
  const shown = columns.slice(0, SHOWN_COLUMNS);
  const length = columns[0].values.length;
  const rows = Array.from({ length: Math.min(length, SHOWN_ROWS) }, (_, row) => shown.map(({ values }) => values[row]));
  const names = Object.fromEntries(columns.map((column, at) => [at, excerpt(column.name)]));
  const column = (label: string, key: "reading" | "east" | "north", options = names): TemplateResult =>
    menu(label, options, String(choice[key]), (at) => change({ [key]: Number(at) }));
  const kinds = { none: "None: scatter them", plane: "x and y", degrees: "Latitude and longitude" };
  const degrees = choice.positions === "degrees";
  const caption = `${excerpt(name)}: ${plural(length, "row")}, ${plural(columns.length, "numeric column")}`;
  return html`${tableOf(caption, { head: shown.map((one) => excerpt(one.name, 80)), rows })}
    <ul class="notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>
    <div class="bar">
      ${column("Column of readings", "reading", { ...names, "-1": "None: positions only" })}
      ${menu("Positions", kinds, choice.positions, (positions) => change({ positions: positions as Choice["positions"] }))}
      ${choice.positions === "none" ? nothing : html`${column(degrees ? "Longitude" : "x", "east")}${column(degrees ? "Latitude" : "y", "north")}`}
    </div>`;
}

export function describeRows({ rows, unread, unplaced, range }: rust.ImportedRows, degrees: boolean): string {
  const left = (count: number, what: string): string =>
    count > 0 ? ` ${plural(count, "row")} left out for a missing ${what}.` : "";
  const radio = range === undefined ? "" : ` Suggested radio range: ${num(range, 9)}${degrees ? " km" : ""}.`;
  return `${plural(rows.length, "sensor")}.${left(unread, "reading")}${left(unplaced, "position")}${radio}`;
}
