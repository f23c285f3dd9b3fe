// Walking a routing tree with keys, and each sensor in words. The map and the story's field share this.
import { plural } from "../core/format.js";
import type { rust } from "../core/rust.js";

export const ROUTE_KEYS =
  "Down arrow goes away from the base station, and up arrow towards it. " +
  "The square brackets go to the other sensors that send to the same one.";

const KEYS = ["ArrowUp", "ArrowDown", "[", "]"];

export const walksRoutes = (event: KeyboardEvent): boolean => KEYS.includes(event.key) && !event.shiftKey;

/** The indexes of the sensors that send to the one at an index, from the busiest down. */
function childrenOf({ parents, subtreeSizes }: rust.Topology, index: number): number[] {
  const children: number[] = [];
  for (let child = index + 1; child < parents.length; child++) if (parents[child] === index) children.push(child);
  return children.sort((a, b) => subtreeSizes[b] - subtreeSizes[a]);
}

/** The index that a key leads to from another. From none, that is the base station's. */
export function walkRoutes(topology: rust.Topology, index: number | undefined, key: string): number {
  if (index === undefined) return 0;
  if (key === "ArrowDown") return childrenOf(topology, index)[0] ?? index;
  // The base station has neither a parent nor siblings.
  if (index === 0) return 0;
  const parent = topology.parents[index];
  if (key === "ArrowUp") return parent;
  const siblings = childrenOf(topology, parent);
  return siblings.at((siblings.indexOf(index) + (key === "]" ? 1 : -1)) % siblings.length) ?? index;
}

/** `facts` follow the sensor's name, such as its reading. */
export function describeSensor(topology: rust.Topology, index: number, facts: string[]): string {
  const { numbers, parents, subtreeSizes } = topology;
  const nameOf = (at: number): string => (at === 0 ? "the base station" : `sensor ${numbers[at]}`);
  const name = [index === 0 ? "The base station" : `Sensor ${numbers[index]}`, ...facts].join(", ");
  const { length } = childrenOf(topology, index);
  const heard = length === 0 ? "No sensor sends to it." : `${plural(length, "sensor sends", "sensors send")} to it.`;
  if (index === 0) return `${name}. ${heard}`;
  return `${name}. It sends to ${nameOf(parents[index])}, for ${plural(subtreeSizes[index], "reading")}. ${heard}`;
}
