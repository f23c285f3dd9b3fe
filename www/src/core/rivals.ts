// The rivals, and what each promises about a rank.
import type { rust } from "./rust.js";

export type Guarantee = "certain" | "probable" | "none";

export const RIVALS: Record<rust.Rival, { name: string; guarantee: Guarantee; about: string }> = {
  paper: {
    name: "q-digest",
    guarantee: "certain",
    about: "The paper’s q-digest sends wide tuples and answers with a bucket’s right end, which always errs upward.",
  },
  compact: {
    name: "q-digest, compact",
    guarantee: "certain",
    about:
      "Packed tightly, and with each count spread evenly over its bucket, the q-digest gains much and keeps its certain interval. The rivals would gain from such packing too.",
  },
  tdigest: {
    name: "t-digest",
    guarantee: "none",
    about:
      "A t-digest keeps weighted means, finest at the tails, and interpolates. It needs no σ and is usually accurate, but promises no bound.",
  },
  kll: {
    name: "KLL",
    guarantee: "probable",
    about:
      "KLL halves sorted buffers at random, so its bound holds with high probability. The library tosses its own coins, and its points can vary between runs.",
  },
  ddsketch: {
    name: "DDSketch",
    guarantee: "none",
    about:
      "DDSketch counts in bins that widen with the value. It is certain about the relative error of the value, but promises nothing about the rank.",
  },
  gk: {
    name: "Greenwald–Khanna",
    guarantee: "certain",
    about:
      "A Greenwald–Khanna summary keeps readings with bounds on their ranks. The bounds are certain, but widen each time that a sensor drops some to save room.",
  },
  sample: {
    name: "uniform sample",
    guarantee: "probable",
    about: "A uniform sample is simple and needs no σ. Its error falls only with the square root of its size.",
  },
  histogram: {
    name: "histogram",
    guarantee: "none",
    about:
      "An equi-width histogram merges without loss and suits smooth readings. It fails where they crowd into one bin: try Zipf.",
  },
  medians: {
    name: "median of medians",
    guarantee: "none",
    about: "The median of medians sends one value. It answers only the median, and can be far off.",
  },
  list: {
    name: "list",
    guarantee: "certain",
    about: "The list is exact, and its largest message grows with the network.",
  },
};
