// A quadtree's cells, drawn over the map.

import { ease, lerp } from "../../core/motion.js";
import { mix, type Palette, type Tone } from "../../core/palette.js";
import { widthOf } from "../../pictures/labels.js";
import { outline, type Pen, type Rectangle } from "../../pictures/map/pen.js";
import type { Table } from "../../pictures/table.js";
import type { Counts } from "../../pictures/tree/geometry.js";
import type { TraceSteps } from "../trace/steps.js";

/** A test is lit for this share of its step before anything moves. */
const TAKE_OFF = 0.3;

export interface Moment {
  counts: Counts;
  marks: Map<number, Tone>;
  /** Cells on their way into their parents, and how far they have come. */
  flights: { from: number; to: number }[];
  flown: number;
}

/** How things stand when the step with this index has come so far. */
export function momentOf(steps: TraceSteps, index: number, progress: number): Moment {
  const tests = steps.tests[index];
  const marks = new Map<number, Tone>();
  const flights: Moment["flights"] = [];
  for (const { parent, siblings, folds } of tests) {
    // Across a whole level, empty neighbours would only crowd the picture.
    const shown = ({ count }: { count: number }): boolean => count > 0 || tests.length === 1;
    if (folds && progress > TAKE_OFF) {
      marks.set(parent.id, "good");
      flights.push(...siblings.filter(({ count }) => count > 0).map(({ id }) => ({ from: id, to: parent.id })));
    } else for (const { id } of [parent, ...siblings].filter(shown)) marks.set(id, "ink");
  }
  if (progress === 1) return { counts: steps.after(index + 1), marks, flights, flown: 1 };
  const counts = new Map(steps.after(index));
  for (const { from } of flights) counts.delete(from);
  return { counts, marks, flights, flown: Math.min(ease(progress, TAKE_OFF), 0.999) };
}

/** A cell as shares of the field. Its id is 1, and then a base-4 digit for each level. */
function cellOf(id: number): Rectangle {
  let [x, y, side] = [0, 0, 1];
  for (const digit of id.toString(4).slice(1)) {
    side /= 2;
    [x, y] = [x + side * (Number(digit) % 2), y + side * (Number(digit) >> 1)];
  }
  return [x, y, side, side];
}

export const within = ([left, top, across, down]: Rectangle, [x, y, width, height]: Rectangle): Rectangle => [
  left + x * across,
  top + y * down,
  width * across,
  height * down,
];

/** Nested cells are inset a little. */
function insetCell(field: Rectangle, id: number): Rectangle {
  const [x, y, width, height] = within(field, cellOf(id));
  const inset = Math.min(0.8 * id.toString(4).length, width / 12, height / 12);
  return [x + inset, y + inset, width - 2 * inset, height - 2 * inset];
}

export const cellTable = (counts: Counts): Table => ({
  head: ["cell", "left", "top", "side", "count"],
  rows: [...counts].map(([id, count]) => [id, ...cellOf(id).slice(0, 3), count]),
});

/** Cells that are beside the point: grey, and without their counts. */
export function drawFaintly(pen: Pen, field: Rectangle, palette: Palette, ids: number[]): void {
  for (const id of ids) {
    pen.fill(insetCell(field, id), palette.soft, 0.07);
    outline(pen, insetCell(field, id), mix(palette.soft, palette.paper, 0.4), 1);
  }
}

interface Disc {
  middle: readonly [number, number];
  radius: number;
}

/** Whether a text of this size, centred on a place, would reach into the disc. */
function touches({ middle, radius }: Disc, [x, y]: Disc["middle"], text: string, size: number): boolean {
  const across = Math.max(Math.abs(x - middle[0]) - widthOf(text, size) / 2, 0);
  const down = Math.max(Math.abs(y - middle[1]) - 0.4 * size, 0);
  return Math.hypot(across, down) < radius;
}

/** A cell with others inside has its count in a disc, where its quarters meet. */
export function drawCells(
  pen: Pen,
  field: Rectangle,
  palette: Palette,
  font: number,
  moment: Partial<Moment> & { counts: Counts },
  tone: Tone = "approx",
): void {
  const { counts, marks = new Map<number, Tone>(), flights = [], flown = 1 } = moment;
  const ids = [...new Set([...counts.keys(), ...marks.keys()])].sort((a, b) => a - b);
  const inner = new Set(ids.flatMap((id) => Array.from({ length: 16 }, (_, up) => Math.floor(id / 4 ** (up + 1)))));
  const boxOf = (id: number): Rectangle => insetCell(field, id);
  for (const id of ids) {
    const [box, mark] = [boxOf(id), marks.get(id)];
    if (counts.has(id) && !(inner.has(id) && mark === "doubt"))
      pen.fill(box, palette[mark ?? tone], inner.has(id) ? 0.06 : mark ? 0.3 : 0.18);
    outline(pen, box, palette[mark ?? tone], mark && box[2] > 12 ? 2.4 : 1);
  }
  const discs: Disc[] = [];
  // Larger cells come first, so a number can give way to the discs of the cells around it.
  for (const id of ids.filter((one) => counts.has(one))) {
    const count = counts.get(id);
    const [x, y, width, height] = boxOf(id);
    const text = marks.get(id) === "doubt" && width > 2 * font ? `${count}?` : String(count);
    const size = Math.min(font, width / (0.66 * text.length), height);
    const [middle, colour] = [[x + width / 2, y + height / 2] as const, palette[marks.get(id) ?? tone]];
    if (!inner.has(id)) {
      const readable = size > 0.62 * font && !discs.some((disc) => touches(disc, middle, text, size));
      if (readable) pen.text(...middle, text, size, palette.ink, palette.paper);
    } else if (width > 3.5 * font) {
      const radius = 0.27 * font * (text.length + 1);
      discs.push({ middle, radius });
      pen.dots([...middle], radius, colour);
      pen.text(...middle, text, 0.8 * font, palette.paper, colour);
    }
  }
  if (flown === 1) return;
  for (const { from, to } of flights) {
    const [start, end] = [boxOf(from), boxOf(to)];
    const box = start.map((side, at) => lerp(side, end[at], flown)) as Rectangle;
    pen.fill(box, palette.good, 0.35 * (1 - flown) + 0.05);
    outline(pen, box, palette.good, 1);
  }
}
