// A digest's buckets, sorted by one line or two into sure and in doubt.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { Pane, Strip } from "../../pictures/tree/drawing.js";
import { bucketsAcross } from "../../pictures/tree/geometry.js";
import { FEW_VALUES } from "../../pictures/tree/measures.js";

/** The tones of a cut's three counts: inside, in doubt and outside. The words below are in the same order. */
const TONES: Tone[] = ["approx", "doubt", "soft"];
const ONE_LINE = [
  ["surely left", "left"],
  ["in doubt", "?"],
  ["surely right", "right"],
];
const TWO_LINES = [
  ["surely inside", "in"],
  ["in doubt", "?"],
  ["surely outside", "out"],
];

/** How many readings are in buckets that a line cuts. */
export const inDoubt = ({ counts: [, crossed] }: rust.Cut): number => crossed;

/** The tone of each bucket, by whether it is inside the lines, cut by one, or outside. */
export function tonesBySide(buckets: rust.Bucket[], { inside, crossed }: rust.Cut): Map<number, Tone> {
  const tones = new Map<number, Tone>();
  for (const { id } of buckets) tones.set(id, "soft");
  for (const id of inside) tones.set(id, "approx");
  for (const id of crossed) tones.set(id, "doubt");
  return tones;
}

/** The tree and the strip, with every bucket sorted by the lines. A small tree also marks the empty ones they cut. */
export function sortedBy(
  cut: rust.Cut,
  pane: Pane,
  list: rust.Bucket[],
  sigma: number,
  n: number,
): { panes: Pane[]; strip: Strip } {
  const { counts, lines, exact } = cut;
  const marks = tonesBySide(list, cut);
  const across = sigma <= FEW_VALUES ? lines.flatMap((edge) => bucketsAcross(edge, sigma)) : [];
  for (const id of across) {
    if (!marks.has(id)) marks.set(id, "doubt");
  }
  const buckets = TONES.flatMap((tone) =>
    list.filter(({ id }) => marks.get(id) === tone).map((one) => ({ ...one, tone })),
  );
  const words = lines.length > 1 ? TWO_LINES : ONE_LINE;
  return {
    panes: [{ ...pane, marks }],
    strip: {
      n,
      buckets,
      captions: TONES.map((tone, at) => ({ tone, count: counts[at], words: words[at] })),
      ticks: [{ at: exact, label: `truly ${num(exact)} ${lines.length > 1 ? "inside" : "left"}`, tone: "exact" }],
    },
  };
}
