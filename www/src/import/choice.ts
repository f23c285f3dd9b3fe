// Which columns of a table are used, and as what. The reader suggests it, and the preview lets it be changed.
import type { rust } from "../core/rust.js";

/** Columns go by their place; −1 is none. */
export interface Choice {
  reading: number;
  positions: "none" | "plane" | "degrees";
  east: number;
  north: number;
  /** The columns whose likely missing-value codes count as numbers after all. */
  trusted: number[];
}

export function suggestedChoice({ columns, suggested }: rust.Table): Choice {
  const { reading = -1, x, y = Math.min(1, columns.length - 1), degrees } = suggested;
  const positions = x === undefined ? "none" : degrees ? "degrees" : "plane";
  return { reading, positions, east: x ?? 0, north: y, trusted: [] };
}

/** A column's values, without its likely codes unless those are trusted. */
export function valuesOf({ columns }: rust.Table, { trusted }: Choice, at: number): Float64Array {
  const { values, likelyCodes } = columns[at];
  if (likelyCodes.length === 0 || trusted.includes(at)) return values;
  return values.map((value) => (likelyCodes.includes(value) ? Number.NaN : value));
}
