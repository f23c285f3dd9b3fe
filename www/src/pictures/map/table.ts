// The numbers behind a map.
import type { Cell, Table } from "../table.js";
import type { MapLayers } from "./paint.js";

/** The digits of a sensor's position. */
const PRECISION = 6;

export function tableOf({ topology, traffic, groups = [], shades }: MapLayers): Table {
  const { numbers, parents, sites, measured, subtreeSizes } = topology;
  function* rows(): Generator<Cell[]> {
    for (const [index, number] of numbers.entries()) {
      const place = [...sites.points.subarray(2 * number, 2 * number + 2)].map((x) => Number(x.toPrecision(PRECISION)));
      const parent = numbers[parents[index]] ?? "";
      const reading = (shades?.values ?? measured)[index];
      const states = groups.filter((group) => group.has(index)).map((group) => group.label);
      yield [number, ...place, parent, subtreeSizes[index], reading, traffic?.bytes[index] ?? "", states.join(", ")];
    }
  }
  return { head: ["sensor", "east", "south", "parent", "subtree", "reading", "bytes sent", "state"], rows: rows() };
}
