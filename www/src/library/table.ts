// Tables, read as the page reads them.
import { readersNow, rust } from "../core/rust.js";
import { bytesOf, oneOf, options, refuse } from "./checks.js";

type Codes = number | string | (number | string)[];

const isLineNumber = (line: number): boolean => Number.isInteger(line) && line >= 0 && line < 2 ** 32;

export interface TableOptions extends Omit<rust.ReadOptions, "missing"> {
  /** Numbers and words that stand for a missing number: for all columns, or by a column's name. */
  missing?: Codes | Record<string, Codes>;
}

function codesOf(missing: TableOptions["missing"] = [], column?: string): rust.MissingCode[] {
  const byColumn = typeof missing === "object" && missing !== null && !Array.isArray(missing);
  if (byColumn && column === undefined) return Object.entries(missing).flatMap(([name, codes]) => codesOf(codes, name));
  return [missing].flat().map((code) => {
    // The exponent keeps 9.999 from being taken for a number of thousands.
    if (typeof code === "number") return { code: code.toExponential(), column };
    return typeof code === "string"
      ? { code: code.trim(), column }
      : refuse("missing", code, "a number, a word, an array of those, or an object of them by column");
  });
}

/** The numeric columns of a table in any format, with NaN where a number is missing. The options override guesses. */
export function readTable(content: Uint8Array | string, given: TableOptions = {}): rust.Table {
  const { separator, decimal, header, missing, sheet, file } = options(given, [
    "separator",
    "decimal",
    "header",
    "missing",
    "sheet",
    "file",
  ]);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : bytesOf("The table", content);
  if (bytes.length > rust.maxFileBytes())
    refuse("The table’s size", bytes.length, `at most ${rust.maxFileBytes()} bytes`);
  if (separator !== undefined) oneOf("separator", separator, ["comma", "semicolon", "tab", "bar", "space", "none"]);
  if (decimal !== undefined) oneOf("decimal", decimal, ["point", "comma"]);
  if (header !== undefined && !isLineNumber(header)) refuse("header", header, "a line’s number, or 0 for none");
  for (const [key, name] of Object.entries({ sheet, file }))
    if (name !== undefined && typeof name !== "string") refuse(key, name, "a name");
  return readersNow().readTable(bytes, { ...given, missing: codesOf(missing) }, true);
}
