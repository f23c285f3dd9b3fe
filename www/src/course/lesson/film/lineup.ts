// Why the median of medians fails: the base station's numbers in a row, each over the readings that it stands for.

import type { Box } from "../../../pictures/shapes.js";
import { DOT_RADIUS } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { besideBase, type Field, type Sensor } from "./field.js";
import { bracket, isNarrow, lookOfValue, pointAt, say } from "./marks.js";
import { behind, drawMedian } from "./messages.js";
import { middleOf } from "./row.js";

/** A number's square, in ems: its radius, on a phone too, and the room above it for two labels. */
const SQUARE = { radius: 1.5, narrowRadius: 0.9, above: 5.5, narrowAbove: 2.3 };
/** A pile has so many dots in a line, which stand at most so many ems apart. */
const PILE = { perLine: 3, narrowPerLine: 4, mostPitch: 2.4 };

export function drawLineUp(sheet: Sheet, field: Field, medians: Float64Array, box: Box): void {
  const { font, palette } = sheet;
  const narrow = isNarrow(sheet);
  const [base] = field.sensors;
  const own = { sender: base, value: base.value, readings: [base] };
  const received = besideBase(field).map((sender) => ({
    sender,
    value: medians[sender.index],
    readings: behind(field, sender),
  }));
  const numbers = [own, ...received].sort((a, b) => a.value - b.value);

  const r = (narrow ? SQUARE.narrowRadius : SQUARE.radius) * font;
  const y = box.y + (narrow ? SQUARE.narrowAbove : SQUARE.above) * font + r;
  const apart = box.width / numbers.length;
  const perLine = narrow ? PILE.narrowPerLine : PILE.perLine;
  const most = Math.max(...numbers.map(({ readings }) => readings.length));
  const top = y + r + font;
  const pitch = Math.min(
    PILE.mostPitch * font,
    apart / (perLine + 1),
    (box.y + box.height - top) / (Math.ceil(most / perLine) + 2),
  );

  const drawPile = (readings: Sensor[], x: number): void => {
    const columns = Math.min(readings.length, perLine);
    for (const [at, { key, value }] of readings.toSorted((a, b) => a.value - b.value).entries()) {
      const place = {
        x: x + ((at % columns) - (columns - 1) / 2) * pitch,
        y: top + (Math.floor(at / columns) + 1 / 2) * pitch,
      };
      sheet.disc("dots", `dot ${key}`, { ...place, r: DOT_RADIUS * pitch }, lookOfValue(sheet, value));
    }
  };
  for (const [at, { sender, value, readings }] of numbers.entries()) {
    const x = box.x + (at + 1 / 2) * apart;
    drawMedian(sheet, sender.key, { x, y, r }, value, true);
    sheet.line("ground", `stands for ${sender.key}`, [x, y + r, x, top], { stroke: palette.soft });
    drawPile(readings, x);
    if (at + 1 === middleOf(numbers.length)) pointAt(sheet, "picked", { x, y, r }, -1, ["the middle one"], "approx");
    if (readings.length !== most || numbers.findIndex((other) => other.readings.length === most) !== at) continue;
    const width = Math.min(most, perLine) * pitch;
    const foot = { x: x - width / 2, y: top + Math.ceil(most / perLine) * pitch + 2, width, height: 0 };
    bracket(sheet, "outvoted", foot, [`${most} readings, but only one number`], "ink");
  }
  if (narrow) return;
  say(sheet, "line-up", `the base station’s ${numbers.length} numbers, in order`, "soft", [
    box.width / 2,
    box.y + font,
    0.5,
  ]);
}
