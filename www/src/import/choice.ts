// Which columns of a table are readings and which are positions: a first guess, which the preview shows.
import type { rust } from "../core/rust.js";

/** Columns go by their place; −1 is none. */
export interface Choice {
  reading: number;
  positions: "none" | "plane" | "degrees";
  east: number;
  north: number;
}

const counts = ({ values }: rust.Column): boolean =>
  values.length > 2 && values.subarray(0, 20).every((x, at) => x === values[0] + at);

export function guess(columns: rust.Column[]): Choice {
  const named = (pattern: RegExp): number => columns.findIndex(({ name }) => pattern.test(name));
  const [lon, lat] = [named(/^(lon|lng|long|longitude)(\b|_)/i), named(/^(lat|latitude)(\b|_)/i)];
  const [x, y] = [named(/^(x|east|easting)(\b|_)/i), named(/^(y|north|northing)(\b|_)/i)];
  // Numbered rows of two more numbers, without a header, are the usual form of a list of positions.
  if (columns.length === 3 && columns[0].name === "column 1" && counts(columns[0])) {
    return { reading: -1, positions: "plane", east: 1, north: 2 };
  }
  const positions = lon >= 0 && lat >= 0 ? "degrees" : x >= 0 && y >= 0 ? "plane" : "none";
  const [east, north] = { degrees: [lon, lat], plane: [x, y], none: [0, Math.min(1, columns.length - 1)] }[positions];
  const free = [...columns.keys()].filter((at) => positions === "none" || (at !== east && at !== north));
  const label = /^(id|no|nr|index|row|record|station|time|timestamp|date|year)(\b|_)|(\b|_)id$/i;
  const reading = free.find((at) => !label.test(columns[at].name) && !counts(columns[at]));
  return { reading: reading ?? (positions === "none" ? 0 : -1), positions, east, north };
}
