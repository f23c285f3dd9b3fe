// A digest of readings that arrive one by one.
import { rust } from "../core/rust.js";
import { checkTotal, checkWeight, number, options, refuse } from "./checks.js";
import { Digest, type DigestJson, digestOf } from "./digest.js";
import { libraryError } from "./errors.js";
import { opened } from "./stored.js";

const FORMAT = "q-digest-stream";
const VERSION = 1;

/** A stream as it is stored. */
export interface StreamJson {
  format: typeof FORMAT;
  version: typeof VERSION;
  sigma: number;
  k: number;
  /** The readings in `buckets` and in `waiting` together. */
  n: number;
  buckets: DigestJson["buckets"];
  /** The latest readings, which have yet to join the buckets. */
  waiting: [value: number, weight: number][];
}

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

  /** Reads what `toJSON` gave, as text or parsed. The stream goes on exactly as if it had never stopped. */
  static fromJSON(json: string | StreamJson): Stream {
    const { sigma, k, n, buckets, waiting } = opened(json, "stream", FORMAT, VERSION);
    const digest = Digest.fromBuckets(buckets, { sigma, k });
    const [heavy] = digest.violations().heavy;
    if (heavy !== undefined) {
      throw libraryError("INVALID_INPUT", `This stream’s JSON is damaged: bucket ${heavy} holds more than k allows.`);
    }
    const stream = new Stream({ sigma, k });
    stream.#packed = rust.fromBuckets(new Float64Array(digest.buckets().flat()), sigma, k);
    stream.#n = digest.n;
    if (!Array.isArray(waiting)) refuse("The JSON’s waiting", waiting, "an array of [value, weight]");
    for (const [at, pair] of waiting.entries()) {
      if (pair?.length !== 2) refuse(`The waiting reading at index ${at}`, pair, "[value, weight]");
      stream.add(pair[0], pair[1]);
    }
    if (n !== stream.n) refuse("The JSON’s n", n, `${stream.n}, the sum of its counts and weights`);
    return stream;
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
    checkWeight(weight);
    this.#n = checkTotal(this.#n + weight);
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

  toJSON(): StreamJson {
    const { sigma, k, n } = this;
    const waiting: StreamJson["waiting"] = [];
    for (let at = 0; at < this.#filled; at += 2) waiting.push([this.#batch[at] + 1, this.#batch[at + 1]]);
    return { format: FORMAT, version: VERSION, sigma, k, n, buckets: digestOf(this.#packed).buckets(), waiting };
  }
}
