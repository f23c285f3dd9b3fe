// Marks as the elements of SCORM 1.2's data model.
import type { Assignment } from "../../scenario/assignment.js";
import { type Marks, marksIn, scoreOf, storedForm } from "./marks.js";
import type { Runtime, Values } from "./runtime.js";

export const SCORE = "cmi.core.score.raw";
export const STATUS = "cmi.core.lesson_status";
export const MARKS = "cmi.suspend_data";
export const PLACE = "cmi.core.lesson_location";

/** What the platform holds at a launch. Open edX gives neither its score nor its status. */
export interface Held {
  student: string;
  /** There are none in a new attempt. */
  marks?: Marks;
  score: number;
  status: string;
  /** Where the student left off, as a link. */
  place: string;
}

export const heldBy = (runtime: Runtime): Held => ({
  student: runtime.get("cmi.core.student_id"),
  marks: marksIn(runtime.get(MARKS)),
  score: Number(runtime.get(SCORE)) || 0,
  status: runtime.get(STATUS),
  place: runtime.get(PLACE),
});

/** The score as a percentage with two decimals. */
export const percentageOf = (marks: Marks, assignment: Assignment): number =>
  Math.round(scoreOf(marks, assignment) * 10_000) / 100;

/** SCORM allows 4,096 characters. The rest is for the number of the commit. */
const MOST_CHARACTERS = 4050;
const NOT_ASCII = /[^ -~]/g;

/** JSON in ASCII alone, so that a platform that counts bytes finds no more than we do. */
const asciiJson = (value: object): string =>
  JSON.stringify(value).replace(NOT_ASCII, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The marks without as many of their longest answers as must go for them to fit. The scores always fit. */
export function fitted(marks: Marks): Marks {
  const answers = { ...marks.answers };
  const longestFirst = Object.keys(answers)
    .sort()
    .sort((a, b) => answers[b][2].length - answers[a][2].length);
  for (const key of longestFirst) {
    if (asciiJson(storedForm({ ...marks, answers })).length <= MOST_CHARACTERS) break;
    delete answers[key];
  }
  return { ...marks, answers };
}

/** Moodle sends only values that have changed, so each commit has a number of its own. */
export const suspendData = (marks: Marks, commits: number): string =>
  asciiJson({ ...storedForm(fitted(marks)), commits });

function resultOf(score?: number): string {
  if (score === undefined) return "neutral";
  if (score === 1) return "correct";
  return score === 0 ? "wrong" : score.toFixed(2);
}

const LONGEST_RESPONSE = 255;

/** One interaction for each exercise, always at the same index, so that a report has a column for each. */
export function interactionsOf({ best, answers }: Marks, { exercises }: Assignment): Values {
  const values: Values = {};
  for (const [at, key] of exercises.entries()) {
    const response = (answers[key]?.[2] ?? "").replaceAll("⟨", "(").replaceAll("⟩", ")").replace(NOT_ASCII, "?");
    values[`cmi.interactions.${at}.id`] = key.replace("/", "-");
    values[`cmi.interactions.${at}.type`] = "fill-in";
    values[`cmi.interactions.${at}.student_response`] = response.slice(0, LONGEST_RESPONSE);
    values[`cmi.interactions.${at}.result`] = resultOf(best[key]);
  }
  return values;
}

/** SCORM gives the hours four digits. */
const MOST_HOURS = 9999;

/** Milliseconds as HHHH:MM:SS. */
function timespan(milliseconds: number): string {
  const seconds = Math.min(Math.round(milliseconds / 1000), MOST_HOURS * 3600);
  const digits = (value: number, width: number): string => String(Math.floor(value)).padStart(width, "0");
  return `${digits(seconds / 3600, 4)}:${digits((seconds / 60) % 60, 2)}:${digits(seconds % 60, 2)}`;
}

/** What a platform needs to know if this turns out to be the end of the visit. */
export const sessionValues = (): Values => ({
  "cmi.core.session_time": timespan(performance.now()),
  "cmi.core.exit": "suspend",
});
