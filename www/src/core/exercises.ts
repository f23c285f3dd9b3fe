// The kinds of exercise, their levels, and how an answer to one is understood.
import { rust } from "./rust.js";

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

/** What an answer says, without marking it. Throws if it is not understood. */
export function understand(kind: rust.Kind, { sigma, digests }: rust.Exercise, answer: string): rust.Understood {
  const buckets = digests[0]?.buckets ?? [];
  const ids = Uint32Array.from(buckets, ({ id }) => id);
  const counts = Uint32Array.from(buckets, ({ count }) => count);
  return rust.understand(kind, sigma, ids, counts, answer);
}
