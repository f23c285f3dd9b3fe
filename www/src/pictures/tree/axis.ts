// The value axis: its line, its colours and its numbers.
import { clamp } from "../../core/motion.js";
import { RAMP } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { widthOf } from "../labels.js";
import type { TreeState } from "./drawing.js";
import type { Layout } from "./layout.js";
import { ORDER, type Sheet } from "./sheet.js";

const RAMP_HEIGHT = 4;
const TICK_LENGTH = 4;
/** How far the middle of the numbers stands under the axis, in ems. */
const NUMBER_DROP = 0.88;
/** The gap between the numbers of single values. */
const VALUE_GAP = 4;
/** The room for a round number: its width times `stretch`, and a share of the axis, though at most so many ems. */
const ROUND_NUMBER = { stretch: 1.15, share: 1 / 24, most: 3 };
/** Values that are this many ems apart have their numbers in the larger size. */
const LARGE_NUMBERS = 2;

function drawRamp(sheet: Sheet, layout: Layout, index: number): void {
  const { sigma } = sheet.setup;
  const edgeOf = (shade: number): number => clamp(layout.x((shade * sigma) / RAMP.length), layout.left, layout.right);
  for (const [at, fill] of RAMP.entries()) {
    const box = { x: edgeOf(at), y: layout.axis, width: edgeOf(at + 1) - edgeOf(at), height: RAMP_HEIGHT };
    sheet.rect("bars", `ramp ${index}/${at}`, box, { fill });
  }
}

/** With few values in sight, each has its number. Otherwise round numbers stand at ticks. */
function drawNumbers(sheet: Sheet, layout: Layout, index: number, crossed: boolean): void {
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
    size: eachValue && length / (to - from) > LARGE_NUMBERS * font ? font : small,
    order: ORDER.axis,
    plate: crossed && !eachValue ? palette.paper : undefined,
    slides: true,
  };
  for (const tick of ticks.values) {
    const x = layout.xOfValue(units.place(tick));
    const mark = [x, axis, x, axis + TICK_LENGTH];
    if (!eachValue) sheet.line("ground", `tick ${index}/${tick}`, mark, { stroke: palette.soft });
    sheet.label(`tick ${index}`, units.text(tick, ticks.decimals), "ink", [[x, axis + NUMBER_DROP * font, 0.5]], look);
  }
}

export function drawAxis(sheet: Sheet, layout: Layout, index: number, { lines = [] }: TreeState): void {
  const { units, ramp } = sheet.setup;
  const { left, right, axis } = layout;
  sheet.rule(`axis ${index}`, left, right, axis, { stroke: sheet.palette.soft }, "axis 0");
  if (ramp) drawRamp(sheet, layout, index);
  if (!layout.ticked) return;
  const y = axis + NUMBER_DROP * sheet.font;
  if (units.constant) {
    sheet.label(`tick ${index}`, `all ${units.text(units.scale.min)}`, "ink", [[left, y, 0]], { slides: true });
  } else {
    drawNumbers(sheet, layout, index, lines.length > 0);
  }
  const named = units.name !== "value" && left > layout.box.x;
  if (named) sheet.label("axis", units.name, "soft", [[left - sheet.font, y, 1]]);
}
