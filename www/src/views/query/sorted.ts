// A digest's buckets, sorted by one line or two into sure and in doubt.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { Pane, Strip } from "../../pictures/tree/drawing.js";
import { bucketsAcross } from "../../pictures/tree/geometry.js";
import { FEW_VALUES } from "../../pictures/tree/layout.js";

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

/** The tree and the strip, with every bucket sorted by the lines. A line's empty buckets are lit as well. */
export function sortedBy(
  { inside, crossed, counts, lines, exact }: rust.Cut,
  pane: Pane,
  list: rust.Bucket[],
  sigma: number,
  n: number,
): { panes: Pane[]; strip: Strip } {
  const marks = new Map<number, Tone>([
    ...list.map(({ id }): [number, Tone] => [id, "soft"]),
    ...inside.map((id): [number, Tone] => [id, "approx"]),
    ...crossed.map((id): [number, Tone] => [id, "doubt"]),
  ]);
  const cut = sigma <= FEW_VALUES ? lines.flatMap((edge) => bucketsAcross(edge, sigma)) : [];
  for (const id of cut) if (!marks.has(id)) marks.set(id, "doubt");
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
