// How long the exercises take. These are estimates from the size of their cases: nobody was timed.
import type { rust } from "../../core/rust.js";
import { placeOfExercise } from "../../scenario/assignment.js";
import { INITIAL } from "../../scenario/settings.js";

/** The minutes for one case, at each level. */
export const MINUTES: Record<rust.Kind, [easy: number, medium: number, hard: number]> = {
  fold: [2, 3, 5],
  property: [2, 3, 4],
  merge: [3, 5, 8],
  quantile: [2, 4, 6],
  range: [2, 4, 6],
  theta: [2, 3, 4],
  size: [3, 5, 7],
  adversary: [5, 8, 12],
};

/** The minutes for one case of each of these exercises. */
export function minutesFor(keys: string[]): number {
  const places = keys.map((key) => ({ ...INITIAL, ...placeOfExercise(key) }));
  return places.reduce((sum, { exercise, level }) => sum + MINUTES[exercise][level - 1], 0);
}
