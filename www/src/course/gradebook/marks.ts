// What a student has done, and its stored form. docs/settings.md specifies that.
import type { Assignment } from "../../scenario/assignment.js";

const VERSION = 1;
const FIELDS = ["best", "reached", "spent", "read"] as const;

/** The last answer to an assigned exercise: how many were given so far, the seed of its case, and its text. */
export type LastAnswer = [count: number, seed: number, text: string];

/**
 * Every number only grows, so two records merge by taking the larger.
 * Each field has at most one entry for each exercise or chapter.
 */
export interface Marks {
  /** Scores from 0 to 1, by keys such as "fold/2". */
  best: Record<string, number>;
  /** The furthest case of each assigned exercise, counted from 0. */
  reached: Record<string, number>;
  /** How many of its cases earn nothing, because of a mistake or because a solution was shown. */
  spent: Record<string, number>;
  /** 1 for each chapter that was followed to its end. */
  read: Record<string, number>;
  answers: Record<string, LastAnswer>;
  /** Whether the student has pressed "Hand in". */
  handedIn: boolean;
}

export function merged(...all: (Partial<Marks> | undefined)[]): Marks {
  const handedIn = all.some((one) => one?.handedIn);
  const marks: Marks = { best: {}, reached: {}, spent: {}, read: {}, answers: {}, handedIn };
  for (const field of FIELDS) {
    for (const [key, value] of all.flatMap((one) => Object.entries(one?.[field] ?? {})))
      marks[field][key] = Math.max(value, marks[field][key] ?? 0);
  }
  for (const [key, answer] of all.flatMap((one) => Object.entries(one?.answers ?? {}))) {
    if (answer[0] > (marks.answers[key]?.[0] ?? 0)) marks.answers[key] = answer;
  }
  return marks;
}

/** Whether `more` would add nothing to `marks`. */
export const covers = (marks: Marks | undefined, more: Partial<Marks> | undefined): boolean =>
  JSON.stringify(merged(marks, more)) === JSON.stringify(merged(marks));

/** Empty fields are left out, except for `best`, by which `marksIn` knows a record. */
export function storedForm({ handedIn, ...marks }: Marks): object {
  const fields = Object.entries(marks).filter(([field, values]) => field === "best" || Object.keys(values).length > 0);
  return { version: VERSION, ...Object.fromEntries(fields), ...(handedIn && { handedIn }) };
}

const CHAPTER_KEY = /^\d\d?$/;
const EXERCISE_KEY = /^[a-z]+\/\d$/;

/** Whether a stored entry can belong to this field. */
function isValidEntry(field: (typeof FIELDS)[number], key: string, value: unknown): value is number {
  const keyPattern = field === "read" ? CHAPTER_KEY : EXERCISE_KEY;
  const most = field === "best" ? 1 : Number.MAX_SAFE_INTEGER;
  return keyPattern.test(key) && typeof value === "number" && value >= 0 && value <= most;
}

function isLastAnswer(key: string, value: unknown): value is LastAnswer {
  if (!EXERCISE_KEY.test(key) || !Array.isArray(value)) return false;
  const [count, seed, text] = value;
  return Number.isSafeInteger(count) && Number.isSafeInteger(seed) && typeof text === "string";
}

/** Gives nothing for a state that is damaged or of another version. */
export function marksIn(state: unknown): Marks | undefined {
  try {
    const stored = typeof state === "string" ? JSON.parse(state) : state;
    if (stored.version !== VERSION || typeof stored.best !== "object") return undefined;
    const marks = merged({ handedIn: stored.handedIn === true });
    for (const field of FIELDS) {
      for (const [key, value] of Object.entries(stored[field] ?? {})) {
        if (isValidEntry(field, key, value)) marks[field][key] = value;
      }
    }
    for (const [key, value] of Object.entries(stored.answers ?? {})) {
      if (isLastAnswer(key, value)) marks.answers[key] = value;
    }
    return marks;
  } catch {
    return undefined;
  }
}

/** The parts that count for a score. */
export type Counted = Pick<Assignment, "chapters" | "exercises">;

/** How much of each part is done, from 0 to 1: the chapters, and then the exercises. */
export const sharesOf = ({ best, read }: Marks, { chapters, exercises }: Counted): number[] => [
  ...chapters.map((chapter) => (read[chapter] ? 1 : 0)),
  ...exercises.map((key) => best[key] ?? 0),
];

/** The mean over the exercises. Chapters count only where there are no exercises. */
export function scoreOf(marks: Marks, counted: Counted): number {
  const shares = sharesOf(marks, counted.exercises.length > 0 ? { ...counted, chapters: [] } : counted);
  return shares.reduce((sum, share) => sum + share, 0) / shares.length;
}

/** An assignment is complete once it is handed in, or when its score cannot rise any more. */
export const isComplete = (marks: Marks, counted: Counted): boolean => marks.handedIn || scoreOf(marks, counted) === 1;
