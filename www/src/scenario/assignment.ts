// An assignment: some chapters and exercises, as settings.
import { type Given, itemsOf, PANELS, type Settings } from "./settings.js";

export interface Assignment {
  name: string;
  chapters: number[];
  /** Keys such as "theta/1". */
  exercises: string[];
  /** The seed of everyone's first cases. Without it, each student has their own. */
  seed?: number;
}

/** Takes a scenario out of its assignment. */
export const UNASSIGNED: Given = {
  chapters: undefined,
  exercises: undefined,
  cases: undefined,
  name: undefined,
  preview: undefined,
};

const distinct = (list = ""): string[] => [...new Set(itemsOf(list))];

export function assignmentOf({ name = "", chapters, exercises, cases }: Given): Assignment | undefined {
  if (!chapters && !exercises) return undefined;
  return { name, chapters: distinct(chapters).map(Number), exercises: distinct(exercises), seed: cases };
}

export const headingOf = ({ name }: Assignment): string => name.trim() || "The q-digest";

export function placeOfExercise(key: string): Given {
  const [exercise, level] = key.split("/");
  return { view: "exercises", exercise: exercise as Settings["exercise"], level: Number(level) };
}

/** Where each part begins: the chapters, and then the exercises. */
export const partsOf = ({ chapters, exercises }: Assignment): Given[] => [
  ...chapters.map((chapter): Given => ({ view: "lesson", chapter, beat: 1 })),
  ...exercises.map(placeOfExercise),
];

/** Which of the parts these settings show, if any. */
export function partAt(assignment: Assignment, { view, chapter, exercise, level }: Given): number | undefined {
  const at = partsOf(assignment).findIndex((part) => {
    if (part.view !== view) return false;
    return view === "lesson" ? part.chapter === chapter : part.exercise === exercise && part.level === level;
  });
  return at < 0 ? undefined : at;
}

/** What a student opens: the first part, without the app's menu. */
export function studentSettings(assignment: Assignment): Given {
  const { name, chapters, exercises, seed } = assignment;
  return {
    ...partsOf(assignment)[0],
    ...(chapters.length > 0 && { chapters: chapters.join() }),
    ...(exercises.length > 0 && { exercises: exercises.join() }),
    ...(seed !== undefined && { cases: seed }),
    ...(name && { name }),
    panels: PANELS.filter((panel) => panel !== "nav" && panel !== "tools").join(),
  };
}

const FNV_OFFSET_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** FNV-1a of an assignment and a student. Stored work and students' cases depend on it, so it never changes. */
export function fingerprint({ name, chapters, exercises, seed }: Assignment, student = ""): number {
  const bytes = new TextEncoder().encode(JSON.stringify([name, chapters, exercises, seed, student]));
  let hash = FNV_OFFSET_BASIS;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, FNV_PRIME);
  return hash >>> 0;
}
