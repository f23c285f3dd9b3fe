// The value axis: its line, its colours and its numbers.
import { clamp } from "../../core/motion.js";
import { rust } from "../../core/rust.js";
import { LINE, type Place, widthOf } from "../labels.js";
import type { TreeState } from "./drawing.js";
import { MARGIN, TINT } from "./measures.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** The coloured bar: its height in ems, and the gap between the segments of two values as a share of that. */
const BAR = { height: 0.36, gap: 0.4 };
/** How far a tick reaches under the axis, in ems. */
const TICK_LENGTH = 0.55;
/** How far the middle of the numbers stands under the axis, in ems. */
const NUMBER_DROP = 1.15;
/** Keeps two rows of labels from touching through rounding. */
const ROUNDING = 0.01;
/** The gap between the numbers of single values. */
const VALUE_GAP = 4;
/** The room for a round number: its width times `stretch`, and a share of the axis, though at most so many ems. */
const ROUND_NUMBER = { stretch: 1.15, share: 1 / 24, most: 3 };
/** Values that are this many ems apart have their numbers in the larger size. */
const LARGE_NUMBERS = 2;

/** With few values in sight, each has a segment in its colour. While a line sorts the buckets, the bar is grey. */
function drawBar({ sheet, layout, colours, index }: Trays): void {
  const { left, right, axis: y, window } = layout;
  const height = BAR.height * sheet.font;
  const grey = colours.classed ? sheet.tint("soft", TINT.faint) : undefined;
  if (!layout.detailed) {
    const look = { rx: height / 2, fill: grey ?? colours.ramp() };
    sheet.rect("ground", `axis ${index}`, { x: left, y, width: right - left, height }, look, { twin: "axis 0" });
    return;
  }
  const [first, last] = layout.drawsAll ? [0, layout.sigma] : [Math.floor(window[0]), Math.ceil(window[1])];
  const xOf = (edge: number): number => (layout.bleeds ? layout.x(edge) : clamp(layout.x(edge), left, right));
  const gap = BAR.gap * height;
  for (let value = first + 1; value <= last; value++) {
    const box = { x: xOf(value - 1) + gap / 2, y, width: Math.max(xOf(value) - xOf(value - 1) - gap, 0), height };
    const look = { rx: height / 2, fill: grey ?? colours.shade(value) };
    sheet.rect("ground", `axis ${index}/${value}`, box, look, { twin: `axis 0/${value}` });
  }
}

/** The ids of the leaves stand under their values. Where they are wider than a leaf, they take turns in a few rows. */
function drawLeafIds({ sheet, layout, pane, index }: Trays): void {
  const { window, idRows, sigma } = layout;
  for (let value = Math.round(window[0]) + 1; value <= Math.round(window[1]); value++) {
    const id = sigma + value - 1;
    const y = layout.axis + NUMBER_DROP * sheet.font + (1 + (id % idRows)) * (LINE * sheet.small + ROUNDING);
    const look = { order: ORDER.name, slides: !layout.bleeds, covers: true, halo: sheet.palette.paper };
    sheet.label(
      `id ${index}`,
      `#${id}`,
      pane.counts.has(id) ? "ink" : "soft",
      [[layout.xOfValue(value), y, 0.5]],
      look,
    );
  }
}

/** With few values in sight, each has its number. Otherwise round numbers stand at ticks. */
function drawNumbers({ sheet, layout, colours, index }: Trays, crossed: boolean): void {
  const { font, small, palette } = sheet;
  const { units } = sheet.setup;
  const { axis } = layout;
  const length = layout.right - layout.left;
  const [from, to] = layout.window.map((edge) => units.at(edge + 0.5));
  const eachValue = layout.detailed && !units.scale.rounds;
  const widest = widthOf(units.text(to), small);
  const room = eachValue
    ? widest + VALUE_GAP
    : ROUND_NUMBER.stretch * widest + Math.min(ROUND_NUMBER.share * length, ROUND_NUMBER.most * font);
  const ticks = rust.linearTicks(from, to, length / room, !units.scale.rounds);
  const look = {
    size: eachValue && layout.idRows === 0 && length / (to - from) > LARGE_NUMBERS * font ? font : small,
    order: ORDER.axis,
    plate: crossed && !eachValue ? palette.paper : undefined,
    slides: !layout.bleeds,
    // The last number must not run into the axis of the next digest.
    within: layout.bleeds
      ? undefined
      : { ...sheet.bounds, x: layout.box.x - MARGIN, width: layout.box.width + 2 * MARGIN },
  };
  for (const tick of ticks.values) {
    const x = layout.xOfValue(units.place(tick));
    const mark = [x, axis + BAR.height * font, x, axis + TICK_LENGTH * font];
    if (!eachValue) sheet.line("ground", `tick ${index}/${tick}`, mark, { stroke: palette.soft });
    const bold = eachValue && colours.family?.has(layout.sigma + Math.round(units.place(tick)) - 1);
    const place: Place = [x, axis + NUMBER_DROP * font, 0.5];
    sheet.label(`tick ${index}`, units.text(tick, ticks.decimals), bold ? "ink" : "soft", [place], { ...look, bold });
  }
}

export function drawAxis(trays: Trays, { lines = [] }: TreeState): void {
  const { sheet, layout, index } = trays;
  const { units } = sheet.setup;
  const { left, axis } = layout;
  drawBar(trays);
  if (layout.idRows > 0) drawLeafIds(trays);
  if (!layout.ticked) return;
  const y = axis + NUMBER_DROP * sheet.font;
  if (units.constant) {
    sheet.label(`tick ${index}`, `all ${units.text(units.scale.min)}`, "ink", [[left, y, 0]], { slides: true });
  } else {
    drawNumbers(trays, lines.length > 0);
  }
  const named = units.name !== "value" && left > layout.box.x;
  if (named) sheet.label("axis", units.name, "soft", [[left - sheet.font, y, 1]]);
}
