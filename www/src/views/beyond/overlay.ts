// What the two-dimensional digest draws over the map at each step: its parts, its points, its cells and the rectangle.
import { ease } from "../../core/motion.js";
import type { Palette, Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { MapDrawing } from "../../pictures/map/element.js";
import { outline, type Pen, type Rectangle } from "../../pictures/map/pen.js";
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
/** How much smaller the two digests of a MERGE are while they stand side by side. */
const SHRINK = 0.52;
/** How much of the map is hidden behind them. */
const VEIL = 0.85;
/** In pixels, the rectangle's line and its pale border. */
const RECTANGLE_WIDTH = 3;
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
}

/** The two digests of a MERGE, which grow from side by side until both cover the field. */
function drawParts(pen: Pen, field: Rectangle, palette: Palette, font: number, run: PlaneRun, progress: number): void {
  const apart = 1 - ease(progress);
  const size = 1 - SHRINK * apart;
  pen.fill(field, palette.paper, VEIL * apart);
  for (const [at, part] of run.spots.parts.entries()) {
    const box = within(field, [at * (1 - size), (1 - size) / 2, size, size]);
    if (at > 0 && progress === 0) pen.fill(box, palette.paper, VEIL);
    drawCells(pen, box, palette, font, { counts: countsOf(part.buckets) }, at === 0 ? "approx" : "test");
    outline(pen, box, palette.soft, 1);
  }
}

function drawPoints(pen: Pen, field: Rectangle, palette: Palette, { points }: rust.Hotspots, radius: number): void {
  const [left, top, width, height] = field;
  const n = points.length / 2;
  const every = Math.ceil(n / MAX_POINTS_DRAWN);
  const places = Array.from({ length: Math.floor(n / every) }, (_, at) => {
    const point = at * every;
    return [left + points[2 * point] * width, top + points[2 * point + 1] * height];
  });
  pen.dots(places.flat(), n > MANY_POINTS ? POINT_RADIUS.many : radius, palette.exact);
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
      drawParts(pen, field, palette, font, run, cursor);
    } else if (step === start) {
      drawPoints(pen, field, palette, spots, POINT_RADIUS.underCells);
      drawCells(pen, field, palette, font, { counts: steps.after(0) });
    } else {
      drawCells(pen, field, palette, font, momentOf(steps, step - start - 1, progress));
    }
  };
}
