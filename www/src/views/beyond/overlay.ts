// What the two-dimensional digest draws over the map at each step: its parts, its points, its cells and the rectangle.
import { ease, lerp } from "../../core/motion.js";
import { mix, type Palette, type Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { MapDrawing } from "../../pictures/map/element.js";
import { fieldIn, type Room } from "../../pictures/map/field.js";
import { outline, type Pen, type Rectangle } from "../../pictures/map/pen.js";
import type { Projection } from "../../pictures/map/projection.js";
import { type Counts, countsOf } from "../../pictures/tree/geometry.js";
import type { Settings } from "../../scenario/settings.js";
import { split } from "../../scene/view.js";
import type { TraceSteps } from "../trace/steps.js";
import { drawCells, drawFaintly, momentOf, within } from "./cells.js";

const MAX_POINTS_DRAWN = 6000;
/** More points than this are drawn small. */
const MANY_POINTS = 2000;
/** A point's radius in pixels: among many, under the cells, and on its own. */
const POINT_RADIUS = { many: 1.2, underCells: 1.8, alone: 2.6 };
/** The opacity of the points where the cells' counts must be read over them. */
const POINTS_UNDER_ANSWER = 0.6;
/** In ems: the gap between the two digests of a MERGE, and the height of their names. */
const PARTS = { gap: 1.2, name: 1.8 };
/** The share of their way after which the names are gone. */
const NAMES_FADE = 0.2;
const PART_NAMES = ["The largest message", "All other messages"];
/** In pixels, the rectangle's line and its pale border. */
const RECTANGLE_WIDTH = 3.5;
const RECTANGLE_BORDER_WIDTH = 6;

export interface PlaneRun {
  spots: rust.Hotspots;
  counted: rust.RectangleAnswer;
  /** There are none if the digest has too many cells to step through. */
  steps?: TraceSteps;
  result: Counts;
  /** The step that shows what COMPRESS starts from. */
  start: number;
  /** The step that shows its result. */
  end: number;
  /** Whether the field may be stretched. */
  fills: boolean;
}

/** The two digests of a MERGE. They share the whole picture side by side, and then slide together onto the field. */
function drawParts(pen: Pen, projection: Projection, palette: Palette, font: number, run: PlaneRun, progress: number) {
  const { field, width, height, topology } = projection;
  const together = ease(progress);
  const half = (width - PARTS.gap * font) / 2;
  const under = height - PARTS.name * font;
  const room: Room = { ...projection.room, width: half, height: under, clear: [0, 0, half, under] };
  const [x, y, across, down] = fieldIn(topology, room, run.fills);
  const boxes = [0, width - half].map(
    (left) =>
      [left + x, height - under + y, across, down].map((side, at) => lerp(side, field[at], together)) as Rectangle,
  );
  pen.fill([0, 0, width, height], palette.paper);
  for (const box of boxes) pen.fill(box, palette.ground);
  for (const [at, { buckets }] of run.spots.parts.entries()) {
    const tone = at === 0 ? "approx" : "good";
    const [left, top, wide] = boxes[at];
    const colour = mix(palette.paper, palette[tone], ease(progress, 0, NAMES_FADE));
    drawCells(pen, boxes[at], palette, font, { counts: countsOf(buckets) }, tone);
    if (progress >= NAMES_FADE) continue;
    pen.text(left + wide / 2, top - (PARTS.name * font) / 2, PART_NAMES[at], font, colour, palette.paper);
  }
}

function drawPoints(
  pen: Pen,
  field: Rectangle,
  palette: Palette,
  { points }: rust.Hotspots,
  radius: number,
  opacity = 1,
): void {
  const [left, top, width, height] = field;
  const n = points.length / 2;
  const every = Math.ceil(n / MAX_POINTS_DRAWN);
  const places = Array.from({ length: Math.floor(n / every) }, (_, at) => {
    const point = at * every;
    return [left + points[2 * point] * width, top + points[2 * point + 1] * height];
  });
  pen.dots(places.flat(), n > MANY_POINTS ? POINT_RADIUS.many : radius, palette.exact, opacity);
}

function drawRectangle(pen: Pen, field: Rectangle, palette: Palette, [left, top, right, bottom]: number[]): void {
  const box = within(field, [left, top, right - left, bottom - top]);
  outline(pen, box, palette.paper, RECTANGLE_BORDER_WIDTH);
  outline(pen, box, palette.ink, RECTANGLE_WIDTH);
}

/** `layer` is what the last step shows. */
export function overlayOf(run: PlaneRun, layer: Settings["layer"]): (cursor: number) => MapDrawing["overlay"] {
  const { spots, steps, result, start, end } = run;
  const { inside, crossed, rectangle } = run.counted.count;
  const marks = new Map<number, Tone>();
  for (const id of inside) marks.set(id, "approx");
  for (const id of crossed) marks.set(id, "doubt");
  const touched = new Map([...result].filter(([id]) => marks.has(id)));
  const outside = [...result.keys()].filter((id) => !marks.has(id));

  function drawResult(pen: Pen, field: Rectangle, palette: Palette, font: number): void {
    if (layer === "cells") {
      drawCells(pen, field, palette, font, { counts: result });
    } else if (layer === "sensors") {
      drawPoints(pen, field, palette, spots, POINT_RADIUS.alone);
      drawRectangle(pen, field, palette, rectangle);
    } else {
      drawFaintly(pen, field, palette, outside);
      drawPoints(pen, field, palette, spots, POINT_RADIUS.underCells, POINTS_UNDER_ANSWER);
      drawRectangle(pen, field, palette, rectangle);
      drawCells(pen, field, palette, font, { counts: touched, marks });
    }
  }

  return (cursor) => (pen, projection, palette, font) => {
    const { field } = projection;
    const [step, progress] = split(cursor);
    if (!steps || step >= end) {
      drawResult(pen, field, palette, font);
    } else if (cursor < start) {
      drawParts(pen, projection, palette, font, run, cursor);
    } else if (step === start) {
      drawPoints(pen, field, palette, spots, POINT_RADIUS.underCells);
      drawCells(pen, field, palette, font, { counts: steps.after(0) });
    } else {
      drawCells(pen, field, palette, font, momentOf(steps, step - start - 1, progress));
    }
  };
}
