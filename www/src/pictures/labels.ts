// Labels that never overlap and are never clipped: each takes the first of its places that is free, or is left out.
import { FONT_FAMILY } from "../core/fonts.js";
import type { Box, Shape } from "./shapes.js";

/** A text's height, as a share of its size. */
export const LINE = 1.22;
/** The width that a plate adds to its text, as a share of the text's size. */
export const PLATE_PADDING = 0.7;
const PLATE_CORNER = 6;
const HALO = { "stroke-width": 3.5, "stroke-linejoin": "round", "paint-order": "stroke" };
const BOLD = 600;
/** The least room between a label and what stands beside it. */
const GAP = 3;
/** A label that has slid to an edge may be past it by this much, through rounding. */
const ROUNDING = 0.01;
/** So many widths of texts are kept. */
const MAX_MEASURED = 5000;

/** x, the middle's y, and the share of the text that lies left of x. */
export type Place = [x: number, y: number, anchor: number];

export interface Label {
  key: string;
  /** The words, or several wordings from the fullest to the shortest. */
  text: string | string[];
  places: Place[];
  size: number;
  colour: string;
  bold?: boolean;
  /** The lesser is placed first. */
  order: number;
  /** It must fit in here. */
  within?: Box;
  /** It may slide sideways to fit. */
  slides?: boolean;
  /** If no place is free, it may lie on lines and arrows, though not on other labels. */
  covers?: boolean;
  /** The colour of a plate behind it. */
  plate?: string;
  /** The colour of a rim around its letters, which keeps them readable on any fill. */
  halo?: string;
}

let ruler: CanvasRenderingContext2D | undefined;
const widths = new Map<string, number>();

export function widthOf(text: string, size: number, bold = false): number {
  const font = `${bold ? BOLD : 400} ${size}px ${FONT_FAMILY}`;
  let width = widths.get(font + text);
  if (width === undefined) {
    ruler ??= document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
    ruler.font = font;
    width = ruler.measureText(text).width;
    if (widths.size > MAX_MEASURED) widths.clear();
    widths.set(font + text, width);
  }
  return width;
}

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width + GAP && b.x < a.x + a.width + GAP && a.y < b.y + b.height && b.y < a.y + a.height;

const inside = (inner: Box, outer: Box): boolean =>
  inner.x >= outer.x - ROUNDING &&
  inner.x + inner.width <= outer.x + outer.width + ROUNDING &&
  inner.y >= outer.y &&
  inner.y + inner.height <= outer.y + outer.height;

function roomFor(label: Label, bounds: Box, taken: Box[]): [string, Box] | undefined {
  const { places, size, bold, within = bounds, slides, plate } = label;
  const height = LINE * size;
  for (const text of [label.text].flat()) {
    const width = widthOf(text, size, bold) + (plate ? PLATE_PADDING * size : 0);
    for (const [x, y, anchor] of places) {
      const box = { x: x - anchor * width, y: y - height / 2, width, height };
      if (slides) box.x = Math.max(Math.min(box.x, within.x + within.width - width), within.x);
      if (inside(box, within) && inside(box, bounds) && !taken.some((other) => overlap(box, other))) return [text, box];
    }
  }
  return undefined;
}

/** `obstacles` are kept free of labels. */
export function placeLabels(labels: Label[], bounds: Box, obstacles: Box[]): Shape[] {
  const taken = [...obstacles];
  const shapes: Shape[] = [];
  for (const label of labels.toSorted((a, b) => a.order - b.order)) {
    const covering = (): [string, Box] | undefined =>
      label.covers ? roomFor(label, bounds, taken.slice(obstacles.length)) : undefined;
    const [text, box] = roomFor(label, bounds, taken) ?? covering() ?? [];
    if (!box) continue;
    taken.push(box);
    const { size, colour, bold, plate, halo } = label;
    const key = `${label.key} ${text}`;
    if (plate) {
      const attributes = { ...box, rx: PLATE_CORNER, fill: plate };
      shapes.push({ key: `plate ${key}`, layer: "labels", tag: "rect", attributes });
    }
    const x = box.x + box.width / 2;
    const y = box.y + box.height / 2;
    const rim = halo ? { ...HALO, stroke: halo } : {};
    const attributes = { x, y, fill: colour, "font-size": size, "font-weight": bold ? BOLD : undefined, ...rim };
    shapes.push({ key, layer: "labels", tag: "text", text, attributes });
  }
  return shapes;
}
