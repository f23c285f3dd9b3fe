// One digest on the stage: the value tree, with its message above it and the median's two lines across it.
import { num, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { LINE, widthOf } from "../../../pictures/labels.js";
import type { Box } from "../../../pictures/shapes.js";
import { byBucket, type Dot, type Pane, peaksOf } from "../../../pictures/tree/drawing.js";
import { type Counts, edgesOf, levelOf, packed, rangeOf } from "../../../pictures/tree/geometry.js";
import { MARGIN, STROKE } from "../../../pictures/tree/measures.js";
import type { Scenery, Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import type { Trays } from "../../../pictures/tree/trays.js";
import { degrees, withKeys } from "./cast.js";
import { drawMessage, messageRoom } from "./entries.js";
import { between, isNarrow, labelSize, say } from "./marks.js";

/** The room under the axis for the median's label, in ems. */
export const MEDIAN_ROOM = 1.4;
const BAND_OPACITY = 0.1;
/** The rings are dashed, so that they do not look like slots. */
const RING_DASHES = "3 2.5";

/** The dots of a digest, by bucket. */
export type Buckets = Map<number, Dot[]>;

export const bucketsOf = (dots: rust.Dot[], when: "before" | "after"): Buckets =>
  byBucket(withKeys(dots), (dot) => dot[when]);

export const countsIn = (buckets: Buckets): Counts => new Map([...buckets].map(([id, dots]) => [id, dots.length]));

/** The pane leaves room for all its dots to be in their leaves, so that folding changes no sizes. */
export function paneWith(buckets: Buckets, sigma: number, slots: number, more?: Partial<Pane>): Pane {
  const counts = countsIn(buckets);
  const leaves = countsIn(byBucket([...buckets.values()].flat(), ({ value = 1 }) => sigma + value - 1));
  return { counts, dots: buckets, slots, peaks: peaksOf(leaves, counts), ...more };
}

/** How many levels stand above the leaves, up to the highest bucket that holds dots. */
export const levelsUsed = (buckets: Buckets, sigma: number): number =>
  levelOf(sigma) - Math.min(...[...buckets.keys()].map(levelOf));

export const medianOf = (counts: Counts, sigma: number): rust.Answer => rust.quantile(packed(counts, sigma), 0.5);

export const describeMedian = ({ low, high }: rust.Answer): string =>
  low === high ? degrees(low) : `${num(low)} to ${degrees(high)}`;

/** The buckets in words, for a screen reader. */
export function describeBuckets(counts: Counts, sigma: number): string {
  const ordered = [...counts].sort(([a], [b]) => edgesOf(a, sigma)[1] - edgesOf(b, sigma)[1] || b - a);
  const entries = ordered.map(([id, count], at) => `${at ? count : plural(count, "dot")} at ${rangeOf(id, sigma)}`);
  return `The message has ${plural(counts.size, "entry", "entries")}: ${entries.join(", ")}.`;
}

/** What a change has done to the message, and to the two lines around the `median` if they are shown. */
export function describeSize(counts: Counts, median?: rust.Answer): string {
  const size = `The message has ${plural(counts.size, "entry", "entries")}`;
  return median ? `${size}, and the median is ${describeMedian(median)}.` : `${size}.`;
}

/** The whole width, without so many ems at the top and at the bottom. */
export const treeBox = (sheet: Sheet, top: number, bottom: number): Box => ({
  ...between(sheet, top, bottom),
  x: MARGIN,
  width: sheet.bounds.width - 2 * MARGIN,
});

/** The lines end on the axis, and their label stands under its numbers. The `truth` follows that label. */
export function drawMedianLines({ sheet, layout, pane }: Trays, truth?: number): void {
  const { palette, font } = sheet;
  const median = medianOf(pane.counts, sheet.setup.sigma);
  const [left, right] = [median.low - 1, median.high].map((edge) => layout.x(edge));
  const top = layout.box.y;
  const foot = layout.axis;
  const band = { x: left, y: top, width: right - left, height: foot - top };
  sheet.rect("ground", "median's band", band, { fill: palette.doubt, "fill-opacity": BAND_OPACITY });
  const look = { stroke: palette.doubt, "stroke-width": sheet.stroke(STROKE.thick), "stroke-linecap": "round" };
  sheet.line("lines", "median's lowest", [left, top, left, foot], look);
  sheet.line("lines", "median's highest", [right, top, right, foot], look);
  const vague = median.low < median.high && !isNarrow(sheet);
  const words = `the median is ${vague ? "somewhere from " : ""}${describeMedian(median)}`;
  const y = layout.box.y + layout.box.height + (LINE * font) / 2 + 1;
  say(sheet, "median", words, "doubt", [(left + right) / 2, y, 0.5]);
  if (truth === undefined) return;
  const after = Math.max((left + right) / 2 + widthOf(words, labelSize(sheet), true) / 2, widthOf(words, font, true));
  say(sheet, "truth", `(truly ${degrees(truth)})`, "exact", [after + font / 2, y, 0], [layout.left, y, 0]);
}

/** Rings where the folded readings stood. Only the sensors know them: the message does not. */
function drawForgotten({ sheet, layout, pane }: Trays): void {
  const { sigma } = sheet.setup;
  const folded = [...(pane.dots ?? [])].flatMap(([id, dots]) => (id < sigma ? dots : []));
  if (folded.length === 0 || layout.pitch === 0) return;
  const look = {
    fill: "none",
    stroke: sheet.palette.exact,
    "stroke-width": sheet.stroke(STROKE.ring),
    "stroke-dasharray": RING_DASHES,
  };
  for (const [leaf, dots] of byBucket(folded, ({ value = 1 }) => sigma + value - 1)) {
    for (const [at, place] of layout.seating.placesIn(leaf, dots.length).entries()) {
      sheet.disc("slots", `ring ${dots[at].key}`, place, look);
      sheet.rings.set(dots[at].key, { ...place, dot: dots[at] });
    }
  }
  const y = layout.axis - layout.seating.stackHeight(2) - (LINE * sheet.font) / 2;
  const words = isNarrow(sheet) ? "forgotten values" : "the exact values, now forgotten";
  say(sheet, "forgotten", words, "exact", [layout.right - sheet.font / 2, y, 1]);
}

interface Extras extends Omit<Shot, "panes" | "scenery"> {
  /** Shows what the folds have cost: the values that are forgotten, and where the median can be. */
  median?: boolean;
  /** Draws something more. */
  draw?: Scenery["draw"];
}

export function digestShot(pane: Pane, { median, draw, ...state }: Extras = {}): Shot {
  // A phone's close-up of one test needs all the room.
  const closeUp = (sheet: Sheet): boolean => state.focus !== undefined && isNarrow(sheet);
  const scenery: Scenery = {
    boxes: (sheet) => [treeBox(sheet, closeUp(sheet) ? 0 : messageRoom(sheet), MEDIAN_ROOM)],
    draw(sheet, digests) {
      if (!closeUp(sheet)) drawMessage(sheet, { counts: pane.counts });
      if (median) {
        drawForgotten(digests[0]);
        drawMedianLines(digests[0]);
      }
      draw?.(sheet, digests);
    },
  };
  return { ...state, panes: [pane], scenery };
}
