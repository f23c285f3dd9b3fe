// The kinds of exercise and their levels.
import type { rust } from "./rust.js";

export const KINDS: Record<rust.Kind, string> = {
  fold: "Fold or keep",
  property: "Find the broken bucket",
  merge: "Merge two digests",
  quantile: "Answer a quantile",
  range: "Answer a range",
  theta: "Find θ",
  size: "Choose a message size",
  adversary: "Fool the median",
};

export const LEVELS = [1, 2, 3];

export const keyOf = (kind: string, level: number): string => `${kind}/${level}`;
export const ALL_KEYS = Object.keys(KINDS).flatMap((kind) => LEVELS.map((level) => keyOf(kind, level)));
