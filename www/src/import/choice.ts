// Which columns of a table are used, and as what. The reader suggests it, and the preview lets it be changed.
import type { rust } from "../core/rust.js";
import type { Column, Data } from "../scenario/data.js";

/** Besides the readings, this many columns are kept for the two-dimensional digest. */
const KEPT_COLUMNS = 8;

/** Columns go by their place in the table. */
export interface Choice {
  /** There is none if the table gives only positions. */
  reading?: number;
  /** Whether the reading is only a guess, which the user has not yet confirmed or changed. */
  open: boolean;
  positions: "none" | "plane" | "degrees";
  east: number;
  north: number;
  /** The columns whose likely missing-value codes count as numbers after all. */
  trusted: number[];
}

export function suggestedChoice({ columns, suggested }: rust.Table): Choice {
  const { reading, x, y = Math.min(1, columns.length - 1), degrees, sure } = suggested;
  const placed = degrees ? "degrees" : "plane";
  return { reading, open: !sure, positions: x === undefined ? "none" : placed, east: x ?? 0, north: y, trusted: [] };
}

/** What a scenario keeps of a table: the imported rows of the readings and of the first few columns. */
export function keptTable(name: string, table: rust.Table, choice: Choice, imported: rust.ImportedRows): Data["table"] {
  const { rows, sites, range } = imported;
  const kept = [...table.columns.keys()].filter((at) => at < KEPT_COLUMNS || at === choice.reading);
  const columns = kept.map((at): Column => {
    const { name, unit } = table.columns[at];
    const values = valuesOf(table, choice, at);
    return { name, values: new Float64Array(rows).map((row) => values[row]), ...(unit && { unit }) };
  });
  const reading = choice.reading === undefined ? undefined : kept.indexOf(choice.reading);
  return { name, columns, reading, sites, range };
}

/** A column's values, without its likely codes unless those are trusted. */
export function valuesOf({ columns }: rust.Table, { trusted }: Choice, at: number): Float64Array {
  const { values, likelyCodes } = columns[at];
  if (likelyCodes.length === 0 || trusted.includes(at)) return values;
  return values.map((value) => (likelyCodes.includes(value) ? Number.NaN : value));
}
