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

/** An input has room for at least this many characters. */
const MIN_INPUT_SIZE = 10;
/** Longer names of files and sheets are cut. */
const MAX_NAME_LENGTH = 60;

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
  choose: (name?: string) => void,
): unknown {
  if (names.length < 2) return nothing;
  const options = Object.fromEntries(names.map((name, at) => [at, excerpt(name, MAX_NAME_LENGTH)]));
  const chosenAt = names.indexOf(chosen ?? "");
  const select = (key: string): void => choose(key === "" ? undefined : names[Number(key)]);
  return menu(label, { ...options, "": "Detect" }, chosenAt < 0 ? "" : String(chosenAt), select);
}

function textField(label: string, hint: string, value: string, change: (text: string) => void): TemplateResult {
  const input = html`
    <input
      type="text"
      size=${Math.max(hint.length, MIN_INPUT_SIZE)}
      aria-label=${label}
      placeholder=${hint}
      .value=${value}
      @change=${(event: Event) => change(textOf(event).trim())}
    />
  `;
  return field(label, input);
}

export function readingOptions(options: rust.ReadOptions, change: (changes: rust.ReadOptions) => void): TemplateResult {
  const setCodes = (text: string): void => change({ missing: codesIn(text) });
  const setSeparator = (name: string): void => change({ separator: (name || undefined) as rust.Separator });
  const setDecimal = (name: string): void => change({ decimal: (name || undefined) as rust.Decimal });
  const setHeader = (text: string): void => change({ header: text ? Number(text) : undefined });
  return html`
    <div class="bar">
      ${textField("Missing-value codes", "−9999; ERR; wind: 99", written(options.missing), setCodes)}
      ${menu("Separator", SEPARATORS, options.separator ?? "", setSeparator)}
      ${menu("Decimal mark", MARKS, options.decimal ?? "", setDecimal)}
      ${textField("Header line (0: none)", "detect", String(options.header ?? ""), setHeader)}
    </div>
  `;
}
