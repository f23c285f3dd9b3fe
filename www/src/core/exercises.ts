// The kinds of exercise and their levels.
import type { rust } from "./rust.js";

export const KINDS: Record<rust.Kind, string> = {
  fold: "Fold or keep",
  property: "Find the broken bucket",
  merge: "Merge two digests",
  quantile: "Find a quantile",
  range: "Count a range",
  theta: "Find the worst error",
  size: "Size a message",
  adversary: "Fool the median",
};

export const ALL_KINDS = Object.keys(KINDS) as rust.Kind[];
export const LEVELS = [1, 2, 3];

export const levelName = (level: number): string => ["Easy", "Medium", "Hard"][level - 1];

/** Such as "Count a range, medium". */
export const exerciseName = (kind: rust.Kind, level: number): string =>
  `${KINDS[kind]}, ${levelName(level).toLowerCase()}`;

export const keyOf = (kind: string, level: number): string => `${kind}/${level}`;
export const keysOf = (kind: string): string[] => LEVELS.map((level) => keyOf(kind, level));
export const ALL_KEYS = ALL_KINDS.flatMap(keysOf);
