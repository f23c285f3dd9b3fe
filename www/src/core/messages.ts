// What any sensor of a run has sent, rebuilt by the core from the nearest checkpoints below it.
import { rust } from "./rust.js";

/**
 * The packed digest of the sensor at an index of the routing tree.
 * The core gets the subtree with children before their parents. A sensor is its reading and its number of children,
 * unless its message was kept as a checkpoint: then it is a 0 and that message, and its subtree is left out.
 */
export function messageAt(kept: rust.KeptMessages, root: number): Float64Array {
  const pieces: ArrayLike<number>[] = [];
  const waiting = [root];
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    const checkpoint = checkpointAt(kept, index);
    if (checkpoint) {
      pieces.push(checkpoint, [0]);
      continue;
    }
    const first = kept.firstChildren[index];
    const end = kept.firstChildren[index + 1];
    pieces.push([kept.readings[index], end - first]);
    for (let child = first; child < end; child++) waiting.push(child);
  }
  return rust.rebuildMessage(kept.rule, joined(pieces.reverse()));
}

/** A sensor's message, if it was kept: the number of its buckets, and then an id and a count for each. */
function checkpointAt({ places, buckets }: rust.KeptMessages, index: number): ArrayLike<number> | undefined {
  const start = places[index];
  return start ? buckets.subarray(start, start + 1 + 2 * buckets[start]) : undefined;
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
  let from = root;
  let to = root + 1;
  while (from < to) {
    ranges.push([from, to]);
    from = firstChildren[from];
    to = firstChildren[to];
  }
  return ranges;
}
