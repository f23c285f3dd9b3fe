// Where a bucket stands in the value tree. Ids reach 2^33, so nothing here uses bit operators.
import { MAX_DECIMALS, num, type Units } from "../../core/format.js";
import type { rust } from "../../core/rust.js";

/** With more values than this, a range is written with a space after its comma. */
const SHORT_NAMES = 64;

/** The id of the top bucket, which has no parent to fold into. */
export const ROOT = 1;

export type Counts = Map<number, number>;

export const countsOf = (buckets: rust.Bucket[]): Counts => new Map(buckets.map(({ id, count }) => [id, count]));
export const levelOf = (id: number): number => (id < 2 ** 32 ? 31 - Math.clz32(id) : 32);
export const parentOf = (id: number): number => Math.floor(id / 2);

/** The edges of a bucket on the value axis. The edge `e` lies between the values `e` and `e + 1`. */
export function edgesOf(id: number, sigma: number): [number, number] {
  const first = 2 ** levelOf(id);
  return [((id - first) * sigma) / first, ((id - first + 1) * sigma) / first];
}

/** The first and the last value of a bucket, or the only one of a leaf. */
function endsOf(id: number, sigma: number, units?: Units): string[] {
  const [left, right] = edgesOf(id, sigma);
  const needed = units?.scale.rounds ? Math.ceil(-Math.log10((right - left) * units.scale.step)) : 0;
  const decimals = Math.min(Math.max(units?.decimals ?? 0, needed), MAX_DECIMALS);
  const text = (value: number): string => num(units?.at(value) ?? value, decimals).replaceAll(",", "");
  return right - left === 1 ? [text(right)] : [text(left + 1), text(right)];
}

/** A bucket as the range that it covers, in the paper's notation. */
export const nameOf = (id: number, sigma: number, units?: Units): string =>
  `[${endsOf(id, sigma, units).join(sigma > SHORT_NAMES ? ", " : ",")}]`;

/** The same as the story writes it. A dash would be hard to tell from a minus sign. */
export function rangeOf(id: number, sigma: number, units?: Units): string {
  const ends = endsOf(id, sigma, units);
  return ends.join(/^\d/.test(ends[0]) ? "–" : " to ");
}

/** The buckets that a line at `edge` passes through, from the root down. */
export function bucketsAcross(edge: number, sigma: number): number[] {
  const ids: number[] = [];
  for (let first = 1; first <= sigma; first *= 2) {
    // A level has as many buckets as its first id says, and the line stands this many of them from the left.
    const along = (edge * first) / sigma;
    if (!Number.isInteger(along)) ids.push(first + Math.floor(along));
  }
  return ids;
}

/** A digest as the core takes it: σ and k, and then an id and a count for each bucket. No query needs k. */
export function packed(counts: Counts, sigma: number): Float64Array {
  const numbers = new Float64Array(2 * counts.size + 2);
  numbers.set([sigma, 1]);
  for (const [at, id] of Float64Array.from(counts.keys()).sort().entries())
    numbers.set([id, counts.get(id) ?? 0], 2 * at + 2);
  return numbers;
}
