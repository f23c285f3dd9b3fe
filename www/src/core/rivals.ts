// The rivals, with their names and a few words on each.
import type { rust } from "./rust.js";

export const RIVALS: Record<rust.Rival, { name: string; about: string }> = {
  paper: {
    name: "q-digest",
    about:
      "The q-digest counts readings in buckets that follow the data. " +
      "It always knows how large its error can be, but its values must be whole numbers in a known range.",
  },
  compact: {
    name: "q-digest, compact",
    about:
      "A packed q-digest sends the shape of its tree instead of ids, so many more buckets fit. " +
      "The others gain from packing too.",
  },
  tdigest: {
    name: "t-digest",
    about:
      "A t-digest keeps the means of groups of readings, with the smallest groups at both ends. " +
      "It is usually accurate, but it promises nothing.",
  },
  kll: {
    name: "KLL",
    about:
      "KLL sorts its readings and drops half of them at random, so its promise is only probable. " +
      "Its library takes no seed, so its result can change between runs.",
  },
  ddsketch: {
    name: "DDSketch",
    about:
      "DDSketch counts in bins that are wider for larger values. " +
      "Its answer is always near the true value, but its rank can be wrong by a whole bin.",
  },
  gk: {
    name: "Greenwald–Khanna",
    about:
      "A Greenwald–Khanna summary keeps some readings, each with its lowest and highest possible rank. " +
      "These move apart whenever a sensor drops readings to save bytes.",
  },
  sample: {
    name: "uniform sample",
    about:
      "A uniform sample keeps readings that are chosen at random. To halve its error, it needs four times as many.",
  },
  histogram: {
    name: "histogram",
    about:
      "A histogram counts in bins of equal width. " +
      "It does well on smooth readings, and fails when most fall into one bin. Try the Zipf readings.",
  },
  medians: {
    name: "median of medians",
    about: "The median of medians sends one value. It answers only the median, and its error can be very large.",
  },
  list: {
    name: "list",
    about: "A list of all readings is exact, but its largest message grows with the network.",
  },
};

/** In a contest the two codings of the q-digest are one entrant, and the path fold is another. */
export type Entrant = Exclude<rust.Rival, "compact"> | "path";

const { compact: _, ...alike } = RIVALS;
export const ENTRANTS: Record<Entrant, { name: string; about: string }> = {
  ...alike,
  path: {
    name: "q-digest, path fold",
    about:
      "The path fold limits how many readings one line can leave in doubt, so it can promise more than the " +
      "paper’s fold.",
  },
};

/** The arguments with which the core runs an entrant. */
export const entryOf = (plan: rust.Plan, entrant: Entrant): [rust.Plan, rust.Rival] =>
  entrant === "path" ? [{ ...plan, fold: "path" }, "paper"] : [{ ...plan, fold: "family" }, entrant];
