// The histogram on the tree's own axis: the buckets as blocks whose area is their count, beside the true readings.
import { num } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { LINE, type Place } from "../labels.js";
import type { Box } from "../shapes.js";
import type { HistogramOptions, Truth } from "./drawing.js";
import { packed } from "./geometry.js";
import { blocksOf, type Plot, rowsOf } from "./histogram.js";
import { DOT_RADIUS, FEW_VALUES, STROKE } from "./measures.js";
import { drawRings } from "./rings.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** The free room above the highest bar: pixels under the tree, and a factor once the buckets are down. */
const HEADROOM = { underTree: 3, whenDown: 1.04 };
/** The room above the highest stack for one more reading: so many readings, or a share of that stack. */
const ROOM_TO_ADD = { readings: 1.1, share: 1 / 7 };
/** One reading is at most this many ems high. */
const HIGHEST_UNIT = 2;
/** How much colour a bucket has as it lands. */
const LANDED_TINT = 0.4;
/** A dot in a block: its radius as a share of its room, its least radius, and the height that it needs in a stack. */
const FALLEN_DOT = { share: 0.45, least: 2.5, stackedFrom: 6 };
/** A block's label: the ems of width that it needs, its indent, and how many ems it stands under the top. */
const BLOCK_LABEL = { fromWidth: 1.5, indent: 5, drop: 0.8 };
/** Where the two captions may stand: on these lines, at these shares of the width. */
const CAPTION = { lines: [0.5, 1.5], shares: [1, 0, 0.75, 0.25, 0.5], drop: 2 };
/** The scale of counts: about how many ticks it has, their length, and the distance of their numbers. */
const SCALE = { ticks: 2, tick: 4, gap: 8 };

/** "landed" is the moment between the two, at which the buckets have fallen and plotters has yet to take over. */
export type Height = "up" | "landed" | "down";

const exactBins = new WeakMap<Truth, { key: string; bins: number[][] }>();

/** Counting a million readings is too slow to repeat at every step, so the last result is kept. */
function exactOf(truth: Truth, sight: rust.BinsInSight, scale: rust.Scale): number[][] {
  const key = JSON.stringify(sight);
  const kept = exactBins.get(truth);
  if (kept?.key === key) return kept.bins;
  const bins = rowsOf(rust.exactBins(sight, truth.measured, scale), 3);
  exactBins.set(truth, { key, bins });
  return bins;
}

const yOf = ({ box, top }: Plot, count: number): number => box.y + box.height * (1 - count / top);

/** By bucket, the largest of the blocks that it fell into. */
function largestBlocks({ sheet, index }: Trays): Map<number, Box> {
  const largest = new Map<number, Box>();
  for (const { id, box, pane } of sheet.blocks) {
    const other = largest.get(id);
    if (pane === index && (!other || box.width * box.height > other.width * other.height)) largest.set(id, box);
  }
  return largest;
}

/** Spreads a bucket's readings evenly along the longer side of its block. */
function drawDotsIn(trays: Trays, id: number, box: Box): void {
  const dots = trays.dotsIn(id);
  const stacked = box.height > box.width / 2 && box.height / dots.length > FALLEN_DOT.stackedFrom;
  const room = Math.min(box.height, (stacked ? box.height : box.width) / dots.length);
  const r = Math.max(Math.min(DOT_RADIUS * trays.layout.pitch, FALLEN_DOT.share * room), FALLEN_DOT.least);
  for (const [at, dot] of dots.entries()) {
    const along = (at + 0.5) / dots.length;
    const x = box.x + (stacked ? 0.5 : along) * box.width;
    const y = box.y + (stacked ? 1 - along : 0.5) * box.height;
    trays.dot(dot, { x, y, r }, id, { stroke: trays.sheet.palette.paper, "stroke-width": STROKE.medium });
    trays.keepClear([{ x, y, r }]);
  }
}

/** The buckets where they have fallen. Once they are down, plotters paints them, and their frames are invisible. */
function drawFallen(trays: Trays, landed: boolean): void {
  const { sheet, layout } = trays;
  const shown = landed ? 1 : 0;
  const fill = sheet.tint("approx", LANDED_TINT);
  for (const [id, box] of largestBlocks(trays)) {
    trays.frame(id, box, { rx: 0, fill, "fill-opacity": shown, stroke: sheet.palette.paper, "stroke-width": shown });
    if (layout.pitch) drawDotsIn(trays, id, box);
    else if (landed) trays.fill(id, () => box);
    if (landed || box.width <= BLOCK_LABEL.fromWidth * sheet.font) continue;
    const count = num(trays.pane.counts.get(id) ?? 0);
    const y = box.y + Math.min(box.height / 2, BLOCK_LABEL.drop * sheet.font);
    const text = [`${count} in ${sheet.nameOf(id)}`, count];
    const look = { within: box, order: ORDER.name };
    sheet.label(trays.key("block", id), text, "ink", [[box.x + BLOCK_LABEL.indent, y, 0]], look);
  }
}

function drawCaptions({ sheet, layout, index }: Trays, plot: Plot, ringed: boolean): void {
  const { box, exact } = plot;
  for (const [left, right, count] of exact.filter(([, , count]) => count > 0)) {
    const x = layout.x(left);
    const y = yOf(plot, count);
    sheet.obstacles.push({ x, y, width: layout.x(right) - x, height: yOf(plot, 0) - y });
  }
  for (const block of sheet.blocks) {
    if (block.pane === index && block.box.height > 1) sheet.obstacles.push(block.box);
  }
  const places = CAPTION.lines.flatMap((line) => {
    const y = box.y + line * LINE * sheet.small + CAPTION.drop;
    const inset = layout.bleeds ? sheet.font : 0;
    return CAPTION.shares.map((share): Place => [box.x + inset + share * (box.width - 2 * inset), y, share]);
  });
  const invitation = layout.pane.editor ? ["○ the true readings (+ adds one)"] : [];
  const truth = ringed ? [...invitation, "○ the true readings", "○ true"] : ["— the true histogram", "— true"];
  if (plot.truth) sheet.label(`truth ${index}`, truth, "exact", places);
  sheet.label(`belief ${index}`, ["■ what the digest knows", "■ digest"], "approx", places);
}

function drawScale({ sheet, layout }: Trays, plot: Plot): void {
  if (layout.left === layout.box.x) return;
  const { x } = plot.box;
  const { values } = rust.linearTicks(0, plot.top, SCALE.ticks, true);
  for (const count of values.filter((tick) => tick > 0 && tick < plot.top)) {
    const y = yOf(plot, count);
    sheet.line("ground", `count ${count}`, [x - SCALE.tick, y, x, y], { stroke: sheet.palette.soft });
    sheet.label("scale", num(count), "soft", [[x - SCALE.gap, y, 1]], { order: ORDER.last });
  }
}

/** Notes where plotters paints each block, for the pointer and the labels. */
function noteBlocks({ sheet, layout, pane, index }: Trays, plot: Plot, blocks: number[][]): void {
  const { box, top } = plot;
  for (const [id, left, right, lower, upper] of blocks) {
    const x = Math.max(layout.x(left), box.x);
    const end = Math.min(layout.x(right), box.x + box.width);
    const block = { x, y: yOf(plot, upper), width: end - x, height: (box.height * (upper - lower)) / top };
    sheet.blocks.push({ pane: index, id, count: pane.counts.get(id) ?? 0, box: block });
  }
}

export function drawBand(trays: Trays, options: HistogramOptions, height: Height): void {
  const { sheet, layout, pane, index } = trays;
  const { sigma, units } = sheet.setup;
  const { band, tree, window } = layout;
  const { truth, counts, plotted = counts, editor } = pane;
  if (!band) return;
  const up = height === "up";

  // Zooming in halves the bins as it goes.
  const bins = options.bins * 2 ** Math.round(Math.log2(sigma / (window[1] - window[0])));
  const sight = { sigma, bins, left: window[0], right: window[1] };
  const spread = options.rule === "spread";
  const exact = truth ? exactOf(truth, sight, units.scale) : [];
  const whiskers = options.whiskers ? rowsOf(rust.certainBins(sight, packed(counts, sigma)), 3) : [];
  const blocks = blocksOf(sight, counts, spread);
  const tops = [...exact, ...whiskers, ...blocks].map((row) => row[row.length - 1]);
  const highest = tops.reduce((most, top) => Math.max(most, top), pane.ceiling ?? 1);

  const spare = editor ? Math.max(ROOM_TO_ADD.readings, ROOM_TO_ADD.share * highest) : 0;
  const unit = Math.min((band.height - HEADROOM.underTree) / (highest + spare), HIGHEST_UNIT * sheet.font);
  const bandIsFree = up || sigma <= FEW_VALUES;
  const ringed = bandIsFree && truth !== undefined && drawRings(trays, truth, exact, band, unit);
  if (editor && bandIsFree) sheet.editors.push({ editor, layout });

  const plot: Plot = {
    key: `${index} ${up}`,
    box: up ? band : { ...tree, height: layout.axis - tree.y },
    sight,
    spread,
    top: up ? band.height / unit : HEADROOM.whenDown * highest,
    counts: plotted,
    exact,
    whiskers,
    truth,
    title: pane.title?.at(-1),
  };
  if (height !== "landed") sheet.plots.push(plot);
  noteBlocks(trays, plot, plotted === counts ? blocks : blocksOf(sight, plotted, spread));
  if (up) drawCaptions(trays, plot, ringed);
  else drawFallen(trays, height === "landed");
  if (up || !layout.pitch) drawScale(trays, plot);
}
