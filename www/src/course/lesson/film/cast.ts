// The field of thermometers that carries through the story.
import { num } from "../../../core/format.js";
import type { Dot } from "../../../pictures/tree/drawing.js";
import type { Given } from "../../../scenario/settings.js";

/** Degrees Celsius, from the north-west. One corner is warm, so that the median lies below the average. */
const ROWS = [
  [3, 4, 6, 9, 13, 16],
  [2, 4, 5, 8, 12, 14],
  [3, 3, 4, 6, 9, 11],
  [1, 4, 4, 5, 7, 7],
  [2, 3, 5, 5, 6, 10],
];
const COLUMNS = ROWS[0].length;
const BASE_STATION = 19;
/** How far a sensor may stand from the middle of its cell, as a share of the cell. */
const SCATTER = 0.22;

/** The middle of a cell along one axis, moved a little so that the field does not look like a grid. */
const coordinateOf = (cell: number, cells: number, phase: number): string =>
  ((cell + 0.5 + SCATTER * Math.sin(phase)) / cells).toFixed(2);

/** The item of the `edits` setting that moves a sensor to its cell. */
function moveOf(sensor: number): string {
  const x = coordinateOf(sensor % COLUMNS, COLUMNS, 2 * sensor);
  const y = coordinateOf(Math.floor(sensor / COLUMNS), ROWS.length, 5 * sensor);
  return `m${sensor}_${x}_${y}`;
}

/** The readings as dots in one digest. */
export const READINGS = { values: ROWS.flat().join(), sigma: 16, k: 7, rule: "spread" } satisfies Given;
/** The readings as a network. */
export const FIELD: Given = {
  ...READINGS,
  readings: "typed",
  range: 41,
  edits: [...ROWS.flat().map((_, sensor) => moveOf(sensor)), `b${BASE_STATION}`].join(),
};
/** Chosen so that both digests have the same two buckets full. */
const FIRST_HALF = [0, 1, 2, 3, 5, 7, 12, 13, 14, 15, 18, 19, 23, 26, 28];
const halfOf = (first: boolean): string =>
  ROWS.flat()
    .filter((_, sensor) => FIRST_HALF.includes(sensor) === first)
    .join();
/** The readings as two digests. */
export const HALVES: Given = { ...READINGS, a: halfOf(true), b: halfOf(false) };

/** What a sensor of the field reads, unless the reader has changed it. */
export const usualReadingOf = (sensor: number): number | undefined => ROWS.flat()[sensor];

/**
 * Gives each reading the key of its dot, which is its value and how often that value came before it.
 * The same readings get the same keys on the map and in every digest, and so the same dots travel through the story.
 */
export function withKeys<T extends { value: number }>(readings: T[]): (T & Dot)[] {
  const seen = new Map<number, number>();
  return readings.map((reading) => {
    const before = seen.get(reading.value) ?? 0;
    seen.set(reading.value, before + 1);
    return { ...reading, key: `${reading.value}/${before}`, part: 0 };
  });
}

export const degrees = (value: number): string => `${num(value, 1)}\u00a0°C`;

/** The share of the readings by which the large network's median may miss the middle. */
export const WANTED_THETA = 0.1;
