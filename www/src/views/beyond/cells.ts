// A quadtree's cells, drawn over the map.

import { ease, lerp } from "../../core/motion.js";
import { mix, type Palette, type Tone } from "../../core/palette.js";
import { widthOf } from "../../pictures/labels.js";
import { outline, type Pen, type Rectangle, smallOf } from "../../pictures/map/pen.js";
import type { Table } from "../../pictures/table.js";
import type { Counts } from "../../pictures/tree/geometry.js";
import type { TraceSteps } from "../trace/steps.js";

/** A test is lit for this share of its step before anything moves. */
const TAKE_OFF = 0.3;

/** How strongly each kind of cell is filled. */
const OPACITY = { faint: 0.05, enclosing: 0.06, marked: 0.3, plain: 0.18, flying: 0.35, landed: 0.05 };
/** The width of a marked cell's outline in pixels, and the width that a cell needs to get it. */
const MARKED_LINE = 1.6;
const MIN_MARKED_WIDTH = 12;
/** How many pixels a cell is inset for each level, and at most as a share of its side. */
const INSET_PER_LEVEL = 0.8;
const MAX_INSET = 1 / 12;

// Measures of a cell's count, as multiples of the font's size.
const DIGIT_WIDTH = 0.64;
const COUNT_PADDING = 0.3;
const HALF_DIGIT_HEIGHT = 0.4;
const MIN_WIDTH_FOR_QUESTION = 2;
const MIN_WIDTH_FOR_DISC = 3.5;
const DISC_RADIUS_PER_DIGIT = 0.3;

export interface Moment {
  counts: Counts;
  marks?: Map<number, Tone>;
  /** Cells on their way into their parents. */
  flights?: { from: number; to: number }[];
  /** How far those have come, from 0 to 1. */
  flown?: number;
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
    } else {
      for (const { id } of [parent, ...siblings].filter(shown)) marks.set(id, "ink");
    }
  }
  if (progress === 1) return { counts: steps.after(index + 1), marks };
  const counts = new Map(steps.after(index));
  for (const { from } of flights) counts.delete(from);
  return { counts, marks, flights, flown: ease(progress, TAKE_OFF) };
}

/** A cell as shares of the field. Its id is 1, and then a base-4 digit for each level. */
function cellOf(id: number): Rectangle {
  let x = 0;
  let y = 0;
  let side = 1;
  for (const digit of id.toString(4).slice(1)) {
    const quarter = Number(digit);
    side /= 2;
    x += side * (quarter % 2);
    y += side * Math.floor(quarter / 2);
  }
  return [x, y, side, side];
}

/** The cells that have one of these inside them. */
function ancestorsOf(ids: number[]): Set<number> {
  const ancestors = new Set<number>();
  for (const id of ids) {
    for (let above = Math.floor(id / 4); above > 0; above = Math.floor(above / 4)) ancestors.add(above);
  }
  return ancestors;
}

/** Places a rectangle that is given in shares of another. */
export const within = ([left, top, across, down]: Rectangle, [x, y, width, height]: Rectangle): Rectangle => [
  left + x * across,
  top + y * down,
  width * across,
  height * down,
];

/** Nested cells are inset a little. */
function insetCell(field: Rectangle, id: number): Rectangle {
  const [x, y, width, height] = within(field, cellOf(id));
  const inset = Math.min(INSET_PER_LEVEL * id.toString(4).length, MAX_INSET * width, MAX_INSET * height);
  return [x + inset, y + inset, width - 2 * inset, height - 2 * inset];
}

export const cellTable = (counts: Counts): Table => ({
  head: ["cell", "left", "top", "side", "count"],
  rows: [...counts].map(([id, count]) => [id, ...cellOf(id).slice(0, 3), count]),
});

/** Draws cells that play no part in the answer: grey, and without their counts. */
export function drawFaintly(pen: Pen, field: Rectangle, palette: Palette, ids: number[]): void {
  for (const id of ids) {
    pen.fill(insetCell(field, id), palette.soft, OPACITY.faint);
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
  const down = Math.max(Math.abs(y - middle[1]) - HALF_DIGIT_HEIGHT * size, 0);
  return Math.hypot(across, down) < radius;
}

interface Cell {
  box: Rectangle;
  colour: string;
  count?: number;
  mark?: Tone;
  /** Whether other cells are drawn inside it. */
  enclosing: boolean;
}

function drawBox(pen: Pen, { box, colour, count, mark, enclosing }: Cell): void {
  const [, , width] = box;
  // The large cells that are in doubt would otherwise outshine the rectangle.
  const isAroundOthers = enclosing && mark === "doubt";
  if (count !== undefined) {
    if (!enclosing) pen.fill(box, colour, mark ? OPACITY.marked : OPACITY.plain);
    else if (!isAroundOthers) pen.fill(box, colour, OPACITY.enclosing);
  }
  outline(pen, box, colour, mark && !isAroundOthers && width > MIN_MARKED_WIDTH ? MARKED_LINE : 1);
}

/** A cell with others inside has its count in a disc, where its quarters meet. */
function drawCounts(pen: Pen, palette: Palette, font: number, cells: Cell[]): void {
  const discs: Disc[] = [];
  // Larger cells come first, so a number can give way to the discs of the cells around it.
  for (const { box, colour, count, mark, enclosing } of cells) {
    if (count === undefined) continue;
    const [x, y, width, height] = box;
    const middle = [x + width / 2, y + height / 2] as const;
    const text = mark === "doubt" && width > MIN_WIDTH_FOR_QUESTION * font ? `${count}?` : String(count);
    if (!enclosing) {
      const size = Math.min(font, width / (DIGIT_WIDTH * text.length + COUNT_PADDING), height);
      const readable = size >= smallOf(font) && !discs.some((disc) => touches(disc, middle, text, size));
      if (readable) pen.text(...middle, text, size, palette.ink, palette.paper);
    } else if (width > MIN_WIDTH_FOR_DISC * font) {
      const radius = DISC_RADIUS_PER_DIGIT * font * (text.length + 1);
      discs.push({ middle, radius });
      pen.dots([...middle], radius, colour);
      pen.text(...middle, text, smallOf(font), palette.paper, colour);
    }
  }
}

function drawFlights(pen: Pen, field: Rectangle, palette: Palette, { flights = [], flown = 0 }: Moment): void {
  for (const { from, to } of flights) {
    const end = insetCell(field, to);
    const box = insetCell(field, from).map((side, at) => lerp(side, end[at], flown)) as Rectangle;
    pen.fill(box, palette.good, OPACITY.flying * (1 - flown) + OPACITY.landed);
    outline(pen, box, palette.good, 1);
  }
}

export function drawCells(
  pen: Pen,
  field: Rectangle,
  palette: Palette,
  font: number,
  moment: Moment,
  tone: Tone = "approx",
): void {
  const { counts, marks = new Map<number, Tone>() } = moment;
  const ids = [...new Set([...counts.keys(), ...marks.keys()])].sort((a, b) => a - b);
  const ancestors = ancestorsOf(ids);
  const cells = ids.map(
    (id): Cell => ({
      box: insetCell(field, id),
      colour: palette[marks.get(id) ?? tone],
      count: counts.get(id),
      mark: marks.get(id),
      enclosing: ancestors.has(id),
    }),
  );
  for (const cell of cells) drawBox(pen, cell);
  drawCounts(pen, palette, font, cells);
  drawFlights(pen, field, palette, moment);
}
