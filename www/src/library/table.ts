import { rust } from "../core/rust.js";
import { bytesOf, number, oneOf, options, refuse } from "./checks.js";

/** The numeric columns of CSV, TSV or spaced text, with NaN where a number is missing. The options override guesses. */
export function readTable(content: Uint8Array | string, given: rust.Options = {}): rust.Table {
  const { separator, decimal, header, missing } = options(given, ["separator", "decimal", "header", "missing"]);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : bytesOf("The table", content);
  if (bytes.length > rust.maxFileBytes())
    refuse("The table’s size", bytes.length, `at most ${rust.maxFileBytes()} bytes`);
  if (separator !== undefined) oneOf("separator", separator, ["comma", "semicolon", "tab", "bar", "space", "none"]);
  if (decimal !== undefined) oneOf("decimal", decimal, ["point", "comma"]);
  if (header !== undefined && header !== header >>> 0) refuse("header", header, "a line’s number, or 0 for none");
  if (missing !== undefined) number("missing", missing);
  return rust.readTable(bytes, given);
}
