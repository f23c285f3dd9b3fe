// Moving a rectangle over the map with keys. Its edges are left, top, right and bottom, as shares of the field.
import { percent } from "../../core/format.js";
import { clamp } from "../../core/motion.js";

export const RECTANGLE_KEYS = "The arrows move the rectangle. The square brackets make it smaller and larger.";

const STRIDE = 0.05;
/** By how many strides each key moves each edge. */
const MOVES: Record<string, number[]> = {
  ArrowLeft: [-1, 0, -1, 0],
  ArrowRight: [1, 0, 1, 0],
  ArrowUp: [0, -1, 0, -1],
  ArrowDown: [0, 1, 0, 1],
  "[": [1, 1, -1, -1],
  "]": [-1, -1, 1, 1],
};

/** The edges after a key, if it is one of the rectangle's. They stay within the field, and never meet. */
export function moveRectangle([x0, y0, x1, y1]: number[], key: string): number[] | undefined {
  if (!(key in MOVES)) return undefined;
  const edges = [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
  const moved = edges.map((edge, at) => clamp(edge + STRIDE * MOVES[key][at], 0, 1));
  const [left, top, right, bottom] = moved;
  return key !== "]" && Math.min(right - left, bottom - top) < STRIDE / 2 ? edges : moved;
}

export function describeRectangle(edges: number[]): string {
  const [left, top, right, bottom] = edges.map((edge) => percent(edge, 0));
  return `From ${left} to ${right} across, and from ${top} to ${bottom} down.`;
}
