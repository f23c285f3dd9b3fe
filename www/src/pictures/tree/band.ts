// The histogram on the tree's own axis: the true readings as rings, and the buckets as blocks of their count's area.
import { num } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { LINE, type Place } from "../labels.js";
import type { Box } from "../shapes.js";
import type { HistogramOptions, Truth } from "./drawing.js";
import { nameOf, packed } from "./geometry.js";
import { blocksOf, type Plot, rowsOf } from "./histogram.js";
import { FEW_VALUES } from "./layout.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** Rings that stand closer than this cannot be counted. */
const LEAST_PITCH = 7;
const MAX_RINGS = 600;

/** "landed" is the moment between the two, at which the buckets have fallen and plotters has yet to take over. */
export type Height = "up" | "landed" | "down";

const exactBins = new WeakMap<Truth, { key: string; bins: number[][] }>();

/** Counting a million readings is too slow to repeat at every step. */
function exactOf(truth: Truth, sight: rust.BinsInSight, scale: rust.Scale): number[][] {
  const key = JSON.stringify(sight);
  if (exactBins.get(truth)?.key !== key)
    exactBins.set(truth, { key, bins: rowsOf(rust.exactBins(sight, truth.measured, scale), 3) });
  return exactBins.get(truth)?.bins ?? [];
}

/** Stacks the rings in their bins, one reading to `unit` pixels. Gives their pitch, or 0 if they would be too small. */
function drawRings({ sheet, layout, index }: Trays, truth: Truth, exact: number[][], band: Box, unit: number): number {
  const single = exact.every(([left, right]) => right - left === 1);
  const columns = single ? Math.ceil((LEAST_PITCH + 1) / unit) : 1;
  const pitch = Math.max(Math.min(unit * columns, layout.x(exact[0][1]) - layout.x(exact[0][0])), LEAST_PITCH);
  const [from, to] = layout.window;
  if (single ? columns * pitch > layout.x(1) - layout.x(0) + 0.01 : unit < 4) return 0;
  const dots = truth.dots.filter(({ value = 0 }) => value - 0.5 > from && value - 0.5 < to);
  if (dots.length > MAX_RINGS || (truth.dots.length === 0 && truth.measured.length > 0)) return 0;

  const filled = exact.map(() => 0);
  const place = (bin: number, value: number, total: number): { x: number; y: number; r: number } => {
    const at = filled[bin]++;
    const x = layout.x(value - 0.5) + ((at % columns) - (Math.min(columns, total) - 1) / 2) * pitch;
    const y = band.y + band.height - 1 - pitch / 2 - Math.floor(at / columns) * unit * columns;
    return { x, y, r: Math.min(0.36 * pitch, 0.42 * sheet.font) };
  };
  const look = { fill: sheet.palette.paper, stroke: sheet.palette.exact, "stroke-width": pitch > 9 ? 1.8 : 1.3 };
  for (const dot of dots) {
    const value = dot.value ?? 0;
    const bin = exact.findIndex(([, right]) => value <= right);
    const disc = place(bin, value, exact[bin][2]);
    sheet.disc("dots", `ring ${dot.key}`, disc, { ...look, "data-reading": String(value) }, dot.part);
    sheet.rings.set(dot.key, { ...disc, dot });
  }
  for (const [bin, [, value, count]] of layout.pane.editor && single ? exact.entries() : []) {
    const [x, y] = [layout.x(value - 0.5), band.y + band.height - 1 - (Math.ceil(filled[bin] / columns) + 0.6) * pitch];
    const arm = Math.min(0.3 * pitch, 4);
    const plus = {
      stroke: sheet.tint("exact", count ? 0.75 : 0.6),
      "stroke-width": 1.5,
      "stroke-linecap": "round",
      class: "unprinted",
    };
    sheet.obstacles.push({ x: x - arm, y: y - arm, width: 2 * arm, height: 2 * arm });
    sheet.line("lines", `add ${index}/${value}`, [x - arm, y, x + arm, y], plus);
    sheet.line("lines", `add ${index}/${value}/up`, [x, y - arm, x, y + arm], plus);
  }
  return pitch;
}

/** The buckets where they have fallen, with their readings spread evenly inside. */
function drawFallen(trays: Trays, height: Height): void {
  const { sheet, layout, index } = trays;
  const { sigma, units } = sheet.setup;
  const largest = new Map<number, Box>();
  for (const { id, box, pane } of sheet.blocks) {
    const other = largest.get(id);
    if (pane === index && (!other || box.width * box.height > other.width * other.height)) largest.set(id, box);
  }
  for (const [id, box] of largest) {
    const count = trays.pane.counts.get(id) ?? 0;
    const landed = height === "landed";
    trays.frame(id, box, {
      rx: 0,
      fill: sheet.tint("approx", 0.4),
      "fill-opacity": +landed,
      stroke: sheet.palette.paper,
      "stroke-width": +landed,
    });
    if (!layout.pitch && landed) trays.fill(id, () => box);
    const upright = box.height > box.width / 2 && box.height / count > 6;
    const r = Math.max(
      Math.min(0.41 * layout.pitch, 0.45 * box.height, (0.45 * (upright ? box.height : box.width)) / count),
      2.5,
    );
    for (const [at, dot] of layout.pitch ? trays.dotsIn(id).entries() : []) {
      const [across, up] = upright ? [0.5, (at + 0.5) / count] : [(at + 0.5) / count, 0.5];
      const disc = { x: box.x + across * box.width, y: box.y + (1 - up) * box.height, r };
      trays.dot(dot, disc, id);
      trays.keepClear([disc]);
    }
    const y = box.y + Math.min(box.height / 2, 0.8 * sheet.font);
    const text = [`${num(count)} in ${nameOf(id, sigma, units)}`, num(count)];
    if (!landed && box.width > 1.5 * sheet.font)
      sheet.label(trays.key("block", id), text, "ink", [[box.x + 5, y, 0]], { within: box, order: ORDER.range });
  }
}

function drawCaptions({ sheet, layout, index }: Trays, plot: Plot, ringed: boolean): void {
  const { box, top, exact } = plot;
  const y = (count: number): number => box.y + box.height * (1 - count / top);
  for (const [left, right, count] of exact) {
    const x = layout.x(left);
    if (count > 0) sheet.obstacles.push({ x, y: y(count), width: layout.x(right) - x, height: y(0) - y(count) });
  }
  for (const { pane, box } of sheet.blocks) if (pane === index && box.height > 1) sheet.obstacles.push(box);
  const line = LINE * sheet.small;
  const places = [0.5, 1.5].flatMap((row) =>
    [1, 0, 0.75, 0.25, 0.5].map((share): Place => [box.x + share * box.width, box.y + row * line + 2, share]),
  );
  const truth = ringed
    ? [...(layout.pane.editor ? ["○ the true readings (+ adds one)"] : []), "○ the true readings", "○ true"]
    : ["▔ the true histogram", "▔ true"];
  sheet.label(`truth ${index}`, truth, "exact", places);
  sheet.label(`belief ${index}`, ["■ what the digest knows", "■ digest"], "approx", places);
}

function drawScale({ sheet, layout }: Trays, { box, top }: Plot): void {
  const y = (count: number): number => box.y + box.height * (1 - count / top);
  if (layout.left === layout.box.x) return;
  const { values } = rust.linearTicks(0, top, 2, true);
  for (const count of values.filter((tick) => tick > 0 && tick < top)) {
    sheet.line("ground", `count ${count}`, [box.x - 4, y(count), box.x, y(count)], { stroke: sheet.palette.soft });
    sheet.label("scale", num(count), "soft", [[box.x - 8, y(count), 1]], { order: ORDER.last });
  }
}

export function drawBand(trays: Trays, options: HistogramOptions, height: Height): void {
  const { sheet, layout, pane, index } = trays;
  const { sigma, units } = sheet.setup;
  const { band, tree, window } = layout;
  const { truth, counts, plotted = counts, editor } = pane;
  if (!band || !truth) return;
  // Zooming in halves the bins as it goes.
  const bins = options.bins * 2 ** Math.round(Math.log2(sigma / (window[1] - window[0])));
  const sight = { sigma, bins, left: window[0], right: window[1] };
  const spread = options.rule === "spread";
  const exact = exactOf(truth, sight, units.scale);
  const whiskers = options.whiskers ? rowsOf(rust.certainBins(sight, packed(counts, sigma)), 3) : [];
  const all = blocksOf(sight, counts, spread);
  const highest = [...exact, ...whiskers, ...all].reduce(
    (most, row) => Math.max(most, row[row.length - 1]),
    pane.ceiling ?? 1,
  );

  const unit = Math.min((band.height - 3) / (highest + (editor ? Math.max(1.1, highest / 7) : 0)), 2 * sheet.font);
  const beneath = height === "up" || sigma <= FEW_VALUES;
  const ringed = beneath && drawRings(trays, truth, exact, band, unit) > 0;
  if (editor && beneath) sheet.editors.push({ editor, layout });
  const box = height === "up" ? band : { ...tree, height: layout.axis - tree.y };
  const top = height === "up" ? band.height / unit : 1.04 * highest;
  const plot: Plot = {
    key: `${index} ${height === "up"}`,
    box,
    sight,
    spread,
    top,
    counts: plotted,
    exact,
    whiskers,
    truth,
    title: pane.title?.at(-1),
  };
  if (height !== "landed") sheet.plots.push(plot);

  for (const [id, left, right, bottom, upper] of plotted === counts ? all : blocksOf(sight, plotted, spread)) {
    const [x, end] = [Math.max(layout.x(left), box.x), Math.min(layout.x(right), box.x + box.width)];
    const block = {
      x,
      y: box.y + box.height * (1 - upper / top),
      width: end - x,
      height: (box.height * (upper - bottom)) / top,
    };
    sheet.blocks.push({ pane: index, id, count: counts.get(id) ?? 0, box: block });
  }
  if (height !== "up") drawFallen(trays, height);
  if (height === "up") drawCaptions(trays, plot, ringed);
  if (height === "up" || !layout.pitch) drawScale(trays, plot);
}
