// The field of thermometers that carries through the story.
import type { Given } from "../../../scenario/settings.js";

/** Degrees Celsius, from the north-west. One corner is warm, so that the median lies below the average. */
const ROWS = [
  [3, 4, 6, 9, 13, 16],
  [2, 4, 5, 8, 12, 14],
  [3, 3, 4, 6, 9, 11],
  [1, 4, 4, 5, 7, 7],
  [2, 3, 5, 5, 6, 10],
];
const [COLUMNS, BASE] = [ROWS[0].length, 19];

/** The middle of a cell, moved a little. */
const placeOf = (cell: number, cells: number, wobble: number): string =>
  ((cell + 0.5 + 0.22 * Math.sin(wobble)) / cells).toFixed(2);
const moveOf = (_: number, sensor: number): string =>
  `m${sensor}_${placeOf(sensor % COLUMNS, COLUMNS, 2 * sensor)}_${placeOf(Math.floor(sensor / COLUMNS), ROWS.length, 5 * sensor)}`;

/** The readings as dots in one digest, as a network, and as two digests. */
export const READINGS = { values: ROWS.flat().join(), sigma: 16, k: 7, rule: "spread" } satisfies Given;
export const FIELD: Given = {
  ...READINGS,
  readings: "typed",
  range: 41,
  edits: [...ROWS.flat().map(moveOf), `b${BASE}`].join(),
};
/** Chosen so that both digests have the same two buckets full. */
const FIRST_HALF = [0, 1, 2, 3, 5, 7, 12, 13, 14, 15, 18, 19, 23, 26, 28];
const halfOf = (first: boolean): string =>
  ROWS.flat()
    .filter((_, sensor) => FIRST_HALF.includes(sensor) === first)
    .join();
export const HALVES: Given = { ...READINGS, a: halfOf(true), b: halfOf(false) };
