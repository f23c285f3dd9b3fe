// A digest of readings that arrive one by one.
import { rust } from "../core/rust.js";
import { number, options, refuse } from "./checks.js";
import { type Digest, digestOf } from "./digest.js";

/** The core counts in 32 bits. */
const MAX_WEIGHT = 2 ** 32 - 1;

/** A digest that takes one reading at a time, in bounded memory. */
export class Stream {
  readonly sigma: number;
  readonly k: number;
  #packed: Float64Array;
  /** The readings that have yet to join the digest: each one's value less one, and its weight. */
  readonly #batch: Uint32Array;
  #filled = 0;
  #n = 0;

  constructor(parameters: { sigma: number; k: number }) {
    const { sigma, k } = options(parameters, ["sigma", "k"]);
    this.#packed = rust.fromBuckets(new Float64Array(), number("sigma", sigma), number("k", k));
    this.#batch = new Uint32Array(2 * rust.batchLength(k));
    this.sigma = sigma;
    this.k = k;
  }

  /** The number of readings so far, with their weights. */
  get n(): number {
    return this.#n;
  }

  /** Counts `value` as many times as `weight` says. After an error the stream is as it was. */
  add(value: number, weight = 1): void {
    if (!Number.isInteger(value) || value < 1 || value > this.sigma) {
      refuse("The value", value, `a whole number from 1 to ${this.sigma}`);
    }
    if (!Number.isInteger(weight) || weight < 1) refuse("The weight", weight, `a whole number from 1 to ${MAX_WEIGHT}`);
    if (this.#n + weight > MAX_WEIGHT) refuse("The total weight", this.#n + weight, `at most ${MAX_WEIGHT}`);
    this.#n += weight;
    this.#batch[this.#filled++] = value - 1;
    this.#batch[this.#filled++] = weight;
    if (this.#filled < this.#batch.length) return;
    this.#packed = rust.withBatch(this.#packed, this.#batch);
    this.#filled = 0;
  }

  /** The digest of all readings so far, with both properties. The stream goes on. */
  digest(): Digest {
    return digestOf(rust.withBatch(this.#packed, this.#batch.subarray(0, this.#filled)));
  }
}
