// A picture as a list of keyed shapes, which a `Stage` draws.

export const SVG = "http://www.w3.org/2000/svg";

/** A `fill` is a colour, or a gradient from gradients.ts. */
export type Attributes = Record<string, number | string | undefined>;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Disc {
  x: number;
  y: number;
  r: number;
}

/** From the back to the front. "bars" takes only plain rectangles, and can draw thousands. */
export const LAYERS = ["field", "cards", "ground", "trays", "bars", "slots", "lines", "dots", "labels"] as const;

export interface Shape {
  key: string;
  layer: (typeof LAYERS)[number];
  tag: "rect" | "circle" | "line" | "path" | "text";
  attributes: Attributes;
  /** A text's words, or any other shape's description. */
  text?: string;
  /** The key of the shape that this one glides to or from, where the other list has none with its own key. */
  twin?: string;
  /** The part of a glide in which it comes to this look, if not all of it. */
  during?: [from: number, to: number];
}

export const contains = ({ x, y, width, height }: Box, [atX, atY]: [number, number], slack = 0): boolean =>
  atX >= x - slack && atX <= x + width + slack && atY >= y - slack && atY <= y + height + slack;
