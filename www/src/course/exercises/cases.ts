// Which case an exercise shows, and what an answer to it earns.
import { ALL_KEYS, keyOf } from "../../core/exercises.js";
import { type Assignment, fingerprint } from "../../scenario/assignment.js";
import { type Given, type Settings, shows } from "../../scenario/settings.js";
import type { Gradebook } from "../gradebook/gradebook.js";
import { progressOf } from "../gradebook/progress.js";

export interface Case {
  seed: number;
  aim: Settings["aim"];
  /** Whether its solution was shown. It then earns nothing. */
  solutionSeen(): boolean;
  noteSolutionSeen(): void;
  /** Notes a score, and gives the total. */
  record(score: number): number;
  /** The settings that name this case. */
  own: Given;
  /** The settings that name the next case. */
  next: Given;
}

/** There are few cases for each aim, so a new case changes the aim too. */
const AIMS = ["median", "lower", "upper"] as const;
/** Seeds wrap around here, so that they stay exact as JavaScript numbers. */
const SEED_LIMIT = 2 ** 53;
/** The cases of free practice whose solution was shown in this visit. */
const revealed = new Set<string>();

function practiceCase(settings: Settings, gradebook: Gradebook, assignment?: Assignment): Case {
  const { exercise, level, seed, aim } = settings;
  const key = keyOf(exercise, level);
  const hasAim = exercise === "adversary";
  const id = hasAim ? `${key}/${seed}/${aim}` : `${key}/${seed}`;
  const nextAim = AIMS[(AIMS.indexOf(aim) + 1) % AIMS.length];
  const counted = assignment ?? { chapters: [], exercises: shows(settings, "controls") ? ALL_KEYS : [key] };
  return {
    seed,
    aim,
    solutionSeen: () => revealed.has(id),
    noteSolutionSeen: () => revealed.add(id),
    record: (score) => gradebook.add({ best: { [key]: score } }, counted),
    own: {},
    next: { seed: seed + 1, ...(hasAim && { aim: nextAim }) },
  };
}

/** An assignment's cases are numbered, so that one count says which of them earn nothing any more. */
function assignedCase(settings: Settings, gradebook: Gradebook, assignment: Assignment): Case {
  const key = keyOf(settings.exercise, settings.level);
  const reached = gradebook.marks.reached[key] ?? 0;
  const number = settings.case ?? reached;
  const firstSeed = assignment.seed ?? fingerprint(assignment, gradebook.student);
  const solutionSeen = (): boolean => number < (gradebook.marks.spent[key] ?? 0);
  if (number > reached) gradebook.add({ reached: { [key]: number } }, assignment);
  return {
    seed: (firstSeed + number) % SEED_LIMIT,
    aim: AIMS[number % AIMS.length],
    solutionSeen,
    noteSolutionSeen() {
      if (!solutionSeen()) gradebook.add({ spent: { [key]: number + 1 } }, assignment);
    },
    record: (score) => gradebook.add({ best: { [key]: score } }, assignment),
    own: { case: number },
    next: { case: Math.max(number, reached) + 1 },
  };
}

export function caseOf(settings: Settings): Case {
  const { gradebook, assignment } = progressOf(settings);
  return assignment?.exercises.includes(keyOf(settings.exercise, settings.level))
    ? assignedCase(settings, gradebook, assignment)
    : practiceCase(settings, gradebook, assignment);
}
