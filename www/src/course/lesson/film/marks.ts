// The small things that the story's pictures are made of.
import { mix, rgb, type Tone } from "../../../core/palette.js";
import { LINE, type Place } from "../../../pictures/labels.js";
import type { Attributes, Box, Disc, Shape } from "../../../pictures/shapes.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import { STROKE } from "../../../pictures/tree/measures.js";
import { ORDER, type Sheet } from "../../../pictures/tree/sheet.js";

export type Point = { x: number; y: number };
export type During = Shape["during"];

/** The look of a shape that is only there to glide from, or to. */
export const UNSEEN = { "fill-opacity": 0, "stroke-opacity": 0 };

/** A picture of fewer ems than this is on a phone. */
const NARROW = 36;
/** Digits are dark on a colour whose red and green add up to more than this. */
const LIGHT_COLOUR = 255;
const DIGITS = { onLight: "#1b2430", onDark: "#ffffff", weight: 600 };
/** The triangle under a pointer's label, in ems. */
const POINTER = { halfWidth: 0.38, height: 0.5, gap: 0.15 };
/** The ends of a bracket, in ems. */
const BRACKET_ENDS = 0.3;

export const isNarrow = ({ bounds, font }: Sheet): boolean => bounds.width < NARROW * font;

export const around = ({ x, y }: Point, width: number, height: number): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** The picture without so many ems at its top and at its bottom. */
export function between({ bounds, font }: Sheet, top: number, bottom: number): Box {
  return { ...bounds, y: top * font, height: bounds.height - (top + bottom) * font };
}

export const lookOfValue = (sheet: Sheet, value: number): { fill: string; stroke: string } =>
  lookOfDot(sheet, sheet.setup.sigma + value - 1);

export function digitsOn(fill: string): string {
  const [red, green] = rgb(fill);
  return red + green > LIGHT_COLOUR ? DIGITS.onLight : DIGITS.onDark;
}

/** Runs `draw`, and lets all its shapes come in one part of a glide. */
export function timed(sheet: Sheet, during: During, draw: () => void): void {
  const start = sheet.shapes.length;
  draw();
  for (const shape of sheet.shapes.slice(start)) shape.during = during;
}

/** Text that moves with the shape that it stands on. */
export function write(sheet: Sheet, key: string, text: string, { x, y }: Point, look: Attributes): void {
  const attributes = { x, y, "font-size": sheet.small, "font-weight": DIGITS.weight, ...look };
  sheet.shapes.push({ key, layer: "labels", tag: "text", text, attributes });
}

export const labelSize = (sheet: Sheet): number => (isNarrow(sheet) ? sheet.small : sheet.font);

/** The places for a label that touch a box, first above it (-1) or under it (1), and last at its sides. */
export function placesAround(sheet: Sheet, { x, y, width, height }: Box, side: 1 | -1 = -1): Place[] {
  const away = (LINE * labelSize(sheet)) / 2 + 2;
  const level = y + height / 2;
  const along = (line: number): Place[] => [
    [x + width / 2, line, 0.5],
    [x, line, 0],
    [x + width, line, 1],
  ];
  const drop = side * (height / 2 + away);
  const beside: Place[] = [
    [x + width + away / 2, level, 0],
    [x - away / 2, level, 1],
  ];
  return [...along(level + drop), ...along(level - drop), ...beside];
}

/** A label in the first of its places that is free. */
export function say(sheet: Sheet, key: string, text: string | string[], tone: Tone, ...places: Place[]): void {
  const look = { size: labelSize(sheet), bold: tone !== "soft", slides: true, covers: true, order: ORDER.first };
  sheet.label(key, text, tone, places, { ...look, halo: sheet.palette.paper });
}

/** A label with a triangle that points at a dot, from above (-1) or from below (1). */
export function pointAt(sheet: Sheet, key: string, dot: Disc, side: 1 | -1, text: string[], tone: Tone): void {
  const { font } = sheet;
  const tip = dot.y + side * (dot.r + POINTER.gap * font);
  const base = tip + side * POINTER.height * font;
  const half = POINTER.halfWidth * font;
  const triangle = `M${dot.x} ${tip}L${dot.x - half} ${base}L${dot.x + half} ${base}Z`;
  sheet.curve("labels", `pointer ${key}`, triangle, { fill: sheet.palette[tone] });
  const y = base + (side * LINE * font) / 2;
  say(sheet, key, text, tone, [dot.x, y, 0.5], [dot.x - half, y, 0], [dot.x + half, y, 1]);
}

/** A bracket under a stretch of dots, with its label. */
export function bracket(sheet: Sheet, key: string, { x, y, width }: Box, text: string[], tone: Tone): void {
  const { font, palette } = sheet;
  const foot = y + BRACKET_ENDS * font;
  const look = { stroke: palette[tone], "stroke-width": sheet.stroke(STROKE.medium), "stroke-linejoin": "round" };
  sheet.curve("lines", `bracket ${key}`, `M${x} ${y}V${foot}H${x + width}V${y}`, look);
  const line = foot + (LINE * font) / 2 + 2;
  const beside: Place = [x + width + BRACKET_ENDS * font, foot + BRACKET_ENDS * font, 0];
  say(sheet, key, text, tone, [x + width / 2, line, 0.5], [x, line, 0], [x + width, line, 1], beside);
}

/** Pales all that has been drawn so far, except the shapes that `keeps` picks. */
export function dimAllBut(sheet: Sheet, strength: number, keeps: (shape: Shape) => boolean): void {
  const pale = (colour: string): string => mix(colour, sheet.palette.paper, strength);
  for (const shape of sheet.shapes.filter((one) => !keeps(one))) {
    for (const name of ["fill", "stroke"]) {
      const paint = shape.attributes[name];
      if (typeof paint === "string") shape.attributes[name] = paint.replace(/#[0-9a-f]{6}/g, pale);
    }
  }
}
