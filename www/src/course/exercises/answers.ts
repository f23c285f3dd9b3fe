// A student's last answer to each assigned exercise: keeping it, and showing it again when they come back.
import { keyOf, understand } from "../../core/exercises.js";
import { rust } from "../../core/rust.js";
import type { Given, Settings } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { progressOf } from "../gradebook/progress.js";
import { caseOf } from "./cases.js";

/** The settings that show an answer. Readings are placed in the picture too, so they must be understood. */
export function showing(kind: rust.Kind, exercise: rust.Exercise, answer: string): Given {
  if (kind !== "adversary") return { answer };
  const { meaning } = understand(kind, exercise, answer);
  return { answer, values: meaning.kind === kind ? meaning.values.join(", ") : undefined };
}

export function keepAnswer(settings: Settings, seed: number, text: string): void {
  const { gradebook, assignment } = progressOf(settings);
  const key = keyOf(settings.exercise, settings.level);
  if (!assignment?.exercises.includes(key)) return;
  const [count = 0] = gradebook.marks.answers[key] ?? [];
  gradebook.add({ answers: { [key]: [count + 1, seed, text] } }, assignment);
}

/** The last answer, if it belongs to the case that the student has reached. A review also goes back to its case. */
function lastAnswer(settings: Settings): Given | undefined {
  const { gradebook } = progressOf(settings);
  const last = gradebook.marks.answers[keyOf(settings.exercise, settings.level)];
  const reached = caseOf(settings);
  if (!last || reached.own.case === undefined) return undefined;
  const [, seed, text] = last;
  const number = reached.own.case - (reached.seed - seed);
  if (number < 0 || number > reached.own.case || (seed !== reached.seed && !gradebook.closed)) return undefined;
  const { exercise: kind, level } = settings;
  try {
    const exercise = rust.exercise(kind, level, seed, caseOf({ ...settings, case: number }).aim);
    // An answer that is not understood can be corrected in its field, but "Fold or keep" has none.
    if (kind === "fold") understand(kind, exercise, text);
    return { case: number, ...showing(kind, exercise, text) };
  } catch {
    // A damaged record must not keep the student from the exercise.
    return undefined;
  }
}

/** A student who arrives at an exercise finds it as they left it. Their first change writes that into the scenario. */
export function withLastAnswer(context: Context): Context {
  const { settings } = context;
  const untouched = settings.case === undefined && !settings.answer && !settings.moves && !settings.values;
  const last = untouched && settings.line === undefined && lastAnswer(settings);
  if (!last) return context;
  return {
    ...context,
    settings: { ...settings, ...last },
    set: (changes) => context.set({ ...last, ...changes }),
    go: (changes) => context.go({ ...last, ...changes }),
    type: (key, text, also) => context.type(key, text, { ...last, ...also }),
  };
}
