// The rivals, with their names and a few words on each.
import type { rust } from "./rust.js";

export const RIVALS: Record<rust.Rival, { name: string; about: string }> = {
  paper: {
    name: "q-digest",
    about:
      "The q-digest’s stored value is a bucket’s right end, which always errs upward. Interpolating spreads each count over its bucket, within the same certain bound.",
  },
  compact: {
    name: "q-digest, compact",
    about:
      "Packed, the q-digest sends its tree’s shape in place of ids, and fits several times the buckets. The others then send differences in short codes, and gain too.",
  },
  tdigest: {
    name: "t-digest",
    about:
      "A t-digest keeps weighted means, finest at the tails, and interpolates. It needs no σ and is usually accurate, but promises no bound.",
  },
  kll: {
    name: "KLL",
    about:
      "KLL halves sorted buffers at random, so its bound holds with high probability. Its library takes no seed, so its figure can vary between runs.",
  },
  ddsketch: {
    name: "DDSketch",
    about:
      "DDSketch counts in bins that widen with the value. It is certain about the relative error of the value, but its fullest bin is all that bounds the rank.",
  },
  gk: {
    name: "Greenwald–Khanna",
    about:
      "A Greenwald–Khanna summary keeps readings with bounds on their ranks. The bounds are certain, but widen each time that a sensor drops some to save room.",
  },
  sample: {
    name: "uniform sample",
    about: "A uniform sample is simple and needs no σ. Its error falls only with the square root of its size.",
  },
  histogram: {
    name: "histogram",
    about:
      "An equi-width histogram merges without loss and suits smooth readings. Its fullest bin bounds its error, and it fails where they crowd into one: try Zipf.",
  },
  medians: {
    name: "median of medians",
    about: "The median of medians sends one value. It answers only the median, and can be far off.",
  },
  list: {
    name: "list",
    about: "The list is exact, and its largest message grows with the network.",
  },
};

/** In a contest the two codings of the q-digest are one entrant, and the path fold is another. */
export type Entrant = Exclude<rust.Rival, "compact"> | "path";

const { compact: _, ...alike } = RIVALS;
export const ENTRANTS: Record<Entrant, { name: string; about: string }> = {
  ...alike,
  path: {
    name: "q-digest, path fold",
    about: "The path fold limits what a path from the root holds, which is the very thing that θ measures.",
  },
};

/** The arguments with which the core runs an entrant. */
export const entryOf = (plan: rust.Plan, entrant: Entrant): [rust.Plan, rust.Rival] =>
  entrant === "path" ? [{ ...plan, fold: "path" }, "paper"] : [{ ...plan, fold: "family" }, entrant];
