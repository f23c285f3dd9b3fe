// Opening what a `toJSON` has stored.
import { refuse } from "./checks.js";
import { libraryError } from "./errors.js";

/** Stored JSON, as text or parsed, once its format and version are known to be right. `thing` names it in errors. */
export function opened<T extends { format: string; version: number }>(
  json: string | T,
  thing: string,
  format: T["format"],
  version: T["version"],
): T {
  let stored: T | null;
  try {
    stored = typeof json === "string" ? JSON.parse(json.replace(/^\uFEFF/, "")) : json;
  } catch (cause) {
    throw libraryError("INVALID_INPUT", `This ${thing}’s JSON is damaged or cut short.`, { cause });
  }
  if (!stored || stored.format !== format) refuse("The JSON’s format", stored?.format, `"${format}"`);
  if (stored.version !== version) refuse("The JSON’s version", stored.version, `${version}, which this release reads`);
  return stored;
}
