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

/** Which of the parts these settings show, or -1. */
export const partAt = (assignment: Assignment, { view, chapter, exercise, level }: Given): number =>
  partsOf(assignment).findIndex(
    (part) =>
      part.view === view &&
      (view === "lesson" ? part.chapter === chapter : part.exercise === exercise && part.level === level),
  );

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

/** FNV-1a of an assignment and a student. Stored work and students' cases depend on it, so it never changes. */
export function fingerprint({ name, chapters, exercises, seed }: Assignment, student = ""): number {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(JSON.stringify([name, chapters, exercises, seed, student])))
    hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}
