// Imported data, and its form in links and scenario files: JSON, with arrays as little-endian base64.
import { fromBase64, toBase64 } from "../core/base64.js";
import type { rust } from "../core/rust.js";

export type Column = Pick<rust.Column, "name" | "values"> & { unit?: string };

export interface Data {
  terrain?: { name: string; grid: rust.Grid };
  /** The complete rows of a table. `reading` is the place of the readings among the columns; `range` connects the sites. */
  table?: { name: string; columns: Column[]; reading?: number; sites?: rust.Sites; range?: number };
}

const ARRAYS = { f32: Float32Array, f64: Float64Array };

export const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, part) => {
    const kind = Object.entries(ARRAYS).find(([, type]) => part instanceof type)?.[0];
    return kind ? { [kind]: toBase64(part) } : part;
  });

export const fromJson = (text: string): unknown =>
  JSON.parse(text, (_, part) => {
    const found = Object.entries(ARRAYS).find(([kind]) => typeof part?.[kind] === "string");
    return found ? new found[1](fromBase64(part[found[0]]).buffer) : part;
  });

/** How many numbers there are. */
export function sizeOf({ terrain, table }: Data): number {
  const cells = table?.columns.reduce((sum, column) => sum + column.values.length, 0) ?? 0;
  return cells + (table?.sites?.points.length ?? 0) + (terrain?.grid.heights.length ?? 0);
}

function soundTerrain({ name, grid }: NonNullable<Data["terrain"]>): boolean {
  const filled = grid?.heights instanceof Float32Array && grid.heights.length > 0;
  const counts = filled && [grid.columns, grid.voids].every((count) => Number.isInteger(count) && count >= 0);
  return typeof name === "string" && counts && grid.heights.length % grid.columns === 0;
}

function soundTable({ name, columns, reading, sites, range }: NonNullable<Data["table"]>): boolean {
  const sound = (column: Column): boolean =>
    typeof column?.name === "string" &&
    (column.unit === undefined || typeof column.unit === "string") &&
    column.values instanceof Float64Array &&
    column.values.length === columns[0].values.length;
  return (
    typeof name === "string" &&
    Array.isArray(columns) &&
    columns.every(sound) &&
    (reading === undefined || (Number.isInteger(reading) && reading in columns)) &&
    (range === undefined || (typeof range === "number" && range > 0)) &&
    (sites === undefined || (sites?.points instanceof Float32Array && sites.size?.length === 2))
  );
}

/** Checks the shape of stored data. The core checks the numbers in it. */
export function checked(stored: unknown): Data {
  if (typeof stored !== "object" || stored === null) throw new Error("Its data is damaged.");
  const { terrain, table } = stored as Data;
  if (terrain !== undefined && !(terrain && soundTerrain(terrain))) throw new Error("Its terrain is damaged.");
  if (table !== undefined && !(table && soundTable(table))) throw new Error("Its table is damaged.");
  return { terrain, table };
}
