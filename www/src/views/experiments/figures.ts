// The words of each claim, in the order of the paper. A link's `step` counts them from 1.
import type { FigureName, Kind } from "../../core/claims.js";

export interface Figure {
  name: FigureName;
  /** Its name in the list of claims. */
  tab: string;
  /** The claim in plain words. */
  heading: string;
  /** The chart's name for screen readers, tables and saved files. */
  title: string;
  /** How to read the chart. */
  shows: string;
  /** Why our numbers may differ from the paper's. It must be true whether they do or not. */
  why: string;
  /** The readings that the chart opens with. */
  lead: Kind;
}

export const FIGURES: Figure[] = [
  {
    name: "histogram",
    tab: "Histogram",
    heading: "400 bytes show the shape of all readings",
    title: "The 32-bin histogram",
    shows: "The bars come from one digest of 400 bytes. The line is the exact histogram of all readings.",
    why:
      "The paper counts all readings of a wide bucket at its right end, and this can make one bar too high. " +
      "Its terrain was Death Valley. Other terrain has other peaks.",
    lead: "terrain",
  },
  {
    name: "error",
    tab: "Median",
    heading: "Longer messages give a better median",
    title: "Median error against message size",
    shows:
      "The error is the share of readings between the digest’s median and the true one. " +
      "Upright strokes run from our best network to our worst.",
    why:
      "On terrain, many readings have almost the same value. " +
      "The error then depends on where the buckets end, and ours can be far from the paper’s.",
    lead: "random",
  },
  {
    name: "theta",
    tab: "Error limit",
    heading: "A digest knows how wrong it can be",
    title: "Table 1: θ and the actual error",
    shows: "Every digest can compute a limit for its own error, called θ. The real error of the median stays under it.",
    why:
      "The paper does not say how a sensor makes its message fit. " +
      "Our sensors fold as little as they can, so small differences are normal.",
    lead: "random",
  },
  {
    name: "largest",
    tab: "Size",
    heading: "A list grows with the network, but a digest does not",
    title: "Largest message against network size",
    shows:
      "For an exact answer, a sensor must send a list of all values that it has received. A digest stops at 400 bytes.",
    why:
      "The paper’s 30 KB is about the size of the whole list. " +
      "In our networks only the base station has the whole list, and it sends nothing.",
    lead: "random",
  },
  {
    name: "above",
    tab: "Load",
    heading: "With lists, a few sensors do most of the work",
    title: "The distribution of message sizes",
    shows:
      "Most sensors send little, so the two lines start together. " +
      "A few lists are very long, but no digest passes 400 bytes.",
    why: "These shares depend on the radio range of the sensors, and the paper does not say which range it used.",
    lead: "random",
  },
  {
    name: "total",
    tab: "Traffic",
    heading: "The larger the network, the more a digest saves",
    title: "Total bytes against network size",
    shows:
      "We add up the bytes of all messages in one query, with digests of at most 160 bytes. " +
      "“2×” means that lists need twice as many.",
    why:
      "A list sends each reading again on every hop. " +
      "The number of hops depends on the radio range, and the paper does not say which range it used.",
    lead: "random",
  },
  {
    name: "residual",
    tab: "Batteries",
    heading: "With digests, the batteries last much longer",
    title: "Residual power after one query",
    shows:
      "With digests, every sensor still has 99% of its power, so their line starts there. " +
      "With lists, a few sensors lose much more.",
    why:
      "A battery can send 40,000 bytes, and we count whole queries until the first one is empty. " +
      "The paper’s longest list has 30 KB, so it can be sent only once.",
    lead: "random",
  },
  {
    name: "spread",
    tab: "Compact",
    heading: "The same bytes can give a better answer",
    title: "More accuracy in the same bytes",
    shows:
      "Our compact format fits more buckets into a message. " +
      "For both lines, we spread each bucket’s readings evenly over its range.",
    why: "Random readings really are spread evenly, so they make this method look too good. Terrain is the fair test.",
    lead: "terrain",
  },
];
