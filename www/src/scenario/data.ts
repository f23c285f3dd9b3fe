// Imported data, and its form in links and scenario files: JSON, with arrays as little-endian base64.
import { fromBase64, toBase64 } from "../core/base64.js";
import type { rust } from "../core/rust.js";

export type Column = Pick<rust.Column, "name" | "values"> & { unit?: string };

export interface Data {
  terrain?: { name: string; grid: rust.Grid };
  /** The complete rows of a table. */
  table?: {
    name: string;
    columns: Column[];
    /** The place of the readings among the columns. */
    reading?: number;
    sites?: rust.Sites;
    /** A radio range that connects the sites. */
    range?: number;
  };
}

export const toJson = (value: unknown): string =>
  JSON.stringify(value, (_, part) => {
    if (part instanceof Float32Array) return { f32: toBase64(part) };
    if (part instanceof Float64Array) return { f64: toBase64(part) };
    return part;
  });

export const fromJson = (text: string): unknown =>
  JSON.parse(text, (_, part) => {
    if (typeof part?.f32 === "string") return new Float32Array(fromBase64(part.f32).buffer);
    if (typeof part?.f64 === "string") return new Float64Array(fromBase64(part.f64).buffer);
    return part;
  });

/** How many numbers there are. */
export function sizeOf({ terrain, table }: Data): number {
  const cells = table?.columns.reduce((sum, column) => sum + column.values.length, 0) ?? 0;
  return cells + (table?.sites?.points.length ?? 0) + (terrain?.grid.heights.length ?? 0);
}

function isValidTerrain({ name, grid }: NonNullable<Data["terrain"]>): boolean {
  if (typeof name !== "string" || !(grid?.heights instanceof Float32Array)) return false;
  const { heights, columns, voids } = grid;
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 0;
  return heights.length > 0 && isCount(columns) && isCount(voids) && heights.length % columns === 0;
}

function isValidTable({ name, columns, reading, sites, range }: NonNullable<Data["table"]>): boolean {
  const isValidColumn = (column: Column): boolean =>
    typeof column?.name === "string" &&
    (column.unit === undefined || typeof column.unit === "string") &&
    column.values instanceof Float64Array &&
    column.values.length === columns[0].values.length;
  return (
    typeof name === "string" &&
    Array.isArray(columns) &&
    columns.every(isValidColumn) &&
    (reading === undefined || (Number.isInteger(reading) && reading in columns)) &&
    (range === undefined || (typeof range === "number" && range > 0)) &&
    (sites === undefined || (sites?.points instanceof Float32Array && sites.size?.length === 2))
  );
}

/** Checks the shape of stored data. The core checks the numbers in it. */
export function checked(stored: unknown): Data {
  if (typeof stored !== "object" || stored === null) throw new Error("Its data is damaged.");
  const { terrain, table } = stored as Data;
  if (terrain !== undefined && !(terrain && isValidTerrain(terrain))) throw new Error("Its terrain is damaged.");
  if (table !== undefined && !(table && isValidTable(table))) throw new Error("Its table is damaged.");
  return { terrain, table };
}
