// The inputs that override how a table is read.
import { html, nothing, type TemplateResult } from "lit";
import { excerpt } from "../core/format.js";
import type { rust } from "../core/rust.js";
import { field, menu, textOf } from "../ui/controls.js";

const SEPARATORS = {
  "": "Detect",
  comma: "Comma",
  semicolon: "Semicolon",
  tab: "Tab",
  bar: "Bar",
  space: "Spaces",
  none: "None: one column",
};
const MARKS = { "": "Detect", point: "Point: 1.5", comma: "Comma: 1,5" };

/** Reads codes such as "-9999; ERR; wind: 99". A comma parts them too, unless it stands between two digits. */
const codesIn = (text: string): rust.MissingCode[] =>
  text
    .split(/;|,(?!\d)|(?<!\d),/)
    .filter((part) => part.trim())
    .map((part) => {
      const colon = part.lastIndexOf(":");
      return { code: part.slice(colon + 1).trim(), column: colon > 0 ? part.slice(0, colon).trim() : undefined };
    });

const written = (codes: rust.MissingCode[] = []): string =>
  codes.map(({ code, column }) => (column ? `${column}: ${code}` : code)).join("; ");

/** A menu of an archive's files or a workbook's sheets, where there are several. */
export function partMenu(
  label: string,
  names: string[],
  chosen: string | undefined,
  choose: (name: string) => void,
): unknown {
  if (names.length < 2) return nothing;
  const options = Object.fromEntries([["-1", "Detect"], ...names.map((name, at) => [at, excerpt(name, 60)])]);
  return menu(label, options, String(names.indexOf(chosen ?? "")), (at) => choose(names[Number(at)]));
}

export function readingOptions(options: rust.ReadOptions, change: (changes: rust.ReadOptions) => void): TemplateResult {
  const typed = (
    label: string,
    hint: string,
    value: string,
    read: (text: string) => rust.ReadOptions,
  ): TemplateResult =>
    field(
      label,
      html`<input type="text" size=${Math.max(hint.length, 10)} aria-label=${label} placeholder=${hint} .value=${value}
        @change=${(event: Event) => change(read(textOf(event).trim()))} />`,
    );
  return html`<div class="bar">
    ${typed("Missing-value codes", "−9999; ERR; wind: 99", written(options.missing), (text) => ({ missing: codesIn(text) }))}
    ${menu("Separator", SEPARATORS, options.separator ?? "", (mark) => change({ separator: (mark || undefined) as rust.Separator }))}
    ${menu("Decimal mark", MARKS, options.decimal ?? "", (mark) => change({ decimal: (mark || undefined) as rust.Decimal }))}
    ${typed("Header line (0: none)", "detect", String(options.header ?? ""), (text) => ({ header: text ? Number(text) : undefined }))}
  </div>`;
}
