// Which case an exercise shows, and what an answer to it earns.
import { ALL_KEYS, keyOf } from "../../core/exercises.js";
import type { rust } from "../../core/rust.js";
import { type Assignment, fingerprint } from "../../scenario/assignment.js";
import { type Given, type Settings, shows } from "../../scenario/settings.js";
import type { Gradebook } from "../gradebook/gradebook.js";
import { progressOf } from "../gradebook/progress.js";

export interface Case {
  seed: number;
  aim: Settings["aim"];
  /** Whether a mistake spends it, as its solution always does. */
  oneTry: boolean;
  /** Whether it earns nothing any more. */
  spent(): boolean;
  noteSolutionSeen(): void;
  /** An address can hold an answer that was never handed in, and its reply tells just as much. */
  noteReplySeen(review: rust.Review): void;
  /** Notes what an answer earns, and gives the total. */
  record(answer: string, review: rust.Review): number;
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

/**
 * Whether an assigned case of this kind has only one try. The reply to a mistake leads to the right answer, or is it.
 * Only the median is fooled by trial and error, and there the reply says nothing about which readings to choose.
 */
export const hasOneTry = (kind: rust.Kind): boolean => kind !== "adversary";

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
    oneTry: false,
    spent: () => revealed.has(id),
    noteSolutionSeen: () => revealed.add(id),
    noteReplySeen: () => {},
    record: (_, { marking }) => gradebook.add({ best: { [key]: revealed.has(id) ? 0 : marking.score } }, counted),
    own: {},
    next: { seed: seed + 1, ...(hasAim && { aim: nextAim }) },
  };
}

/** A wrong answer, or a wrong decision in a fold exercise, which is handed in one decision at a time. */
const hasMistake = ({ marking, evidence }: rust.Review): boolean =>
  evidence.kind === "fold" ? evidence.right.includes(false) : marking.score < 1;

/**
 * The decisions so far in a first try at a fold exercise, once one of them is wrong. That mistake spends the case at
 * once, so that going back cannot undo it, but the decisions that follow these still earn their share.
 */
let firstTry: { id: string; answer: string } | undefined;

/** An assignment's cases are numbered, so that one count says which of them earn nothing any more. */
function assignedCase(settings: Settings, gradebook: Gradebook, assignment: Assignment): Case {
  const key = keyOf(settings.exercise, settings.level);
  const reached = gradebook.marks.reached[key] ?? 0;
  const number = settings.case ?? reached;
  const id = `${fingerprint(assignment)}/${key}/${number}`;
  const firstSeed = assignment.seed ?? fingerprint(assignment, gradebook.student);
  const oneTry = hasOneTry(settings.exercise);
  const spending = { spent: { [key]: number + 1 } };
  const wasSpent = (): boolean => number < (gradebook.marks.spent[key] ?? 0);
  const spent = (): boolean => wasSpent() && !(firstTry?.id === id && firstTry.answer === settings.answer);
  const spend = (): void => {
    if (!wasSpent()) gradebook.add(spending, assignment);
  };
  if (number > reached) gradebook.add({ reached: { [key]: number } }, assignment);
  return {
    seed: (firstSeed + number) % SEED_LIMIT,
    aim: AIMS[number % AIMS.length],
    oneTry,
    spent,
    noteSolutionSeen() {
      firstTry = undefined;
      spend();
    },
    noteReplySeen(review) {
      if (oneTry && hasMistake(review)) spend();
    },
    record(answer, review) {
      const earns = !spent();
      const spends = oneTry && hasMistake(review);
      firstTry = earns && spends && settings.exercise === "fold" ? { id, answer } : undefined;
      const best = { [key]: earns ? review.marking.score : 0 };
      return gradebook.add({ best, ...(spends && spending) }, assignment);
    },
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

/** What a student is told about a spent case. */
export function whySpent({ oneTry }: Case): string {
  const reason = oneTry ? "You have tried this case or seen its solution" : "You have seen this solution";
  return `${reason}, so solve a new case to earn the points.`;
}
