// What any sensor of a run has sent, rebuilt by the core from the nearest checkpoints below it.
import { rust } from "./rust.js";

/** The packed digest of the sensor at an index of the routing tree. */
export function messageAt(
  { rule, firstChildren, readings, places, buckets }: rust.KeptMessages,
  root: number,
): Float64Array {
  const pieces: ArrayLike<number>[] = [];
  const waiting = [root];
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    const place = places[index];
    const [first, end] = [firstChildren[index], firstChildren[index + 1]];
    if (place) pieces.push(buckets.subarray(place, place + 1 + 2 * buckets[place]), [0]);
    else pieces.push([readings[index], end - first]);
    for (let child = first; child < end && !place; child++) waiting.push(child);
  }
  return rust.rebuildMessage(rule, joined(pieces.reverse()));
}

export function joined(pieces: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

/** A subtree as one range of indices for each level, without its end. */
export function subtreeOf({ firstChildren }: rust.KeptMessages, root: number): [number, number][] {
  const ranges: [number, number][] = [];
  for (let [from, to] = [root, root + 1]; from < to; [from, to] = [firstChildren[from], firstChildren[to]])
    ranges.push([from, to]);
  return ranges;
}
