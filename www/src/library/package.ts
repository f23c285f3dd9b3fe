// An assignment for a learning platform.
import { assignmentOf } from "../scenario/assignment.js";
import { toPackage } from "../scenario/package.js";
import { readSettings } from "../scenario/settings.js";
import { options, refuse } from "./checks.js";
import { libraryError } from "./errors.js";

export interface PackageOptions {
  /** Kinds and levels, such as "theta/1". */
  exercises?: string[];
  chapters?: (number | string)[];
  /** Without it, each student has their own cases. */
  seed?: number | string;
  name?: string;
}

/** A SCORM 1.2 package, as the bytes of a zip file. `page` is the text of the built `index.html`. */
export function scormPackage(page: string, given: PackageOptions): Uint8Array {
  if (typeof page !== "string" || !page.includes('id="scenario"></script>')) {
    refuse("page", page, "the text of the built index.html");
  }
  // The page calls this seed `cases`, so the name is changed on the way in, and changed back in an error.
  const { seed: cases, ...rest } = options(given, ["exercises", "chapters", "seed", "name"]);
  const entries = Object.entries({ ...rest, cases }).filter(([, value]) => value !== undefined);
  const read = readSettings(entries.map(([key, value]) => [key, String(value)]));
  if (read.problems.length > 0) throw libraryError("INVALID_ARGUMENT", read.problems[0].replace(/^cases/, "seed"));
  const assignment = assignmentOf(read.given);
  if (!assignment)
    throw libraryError("INVALID_INPUT", "Nothing is assigned. Name some exercises, such as theta/1, or some chapters.");
  return toPackage(page, assignment);
}
