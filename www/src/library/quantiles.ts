// A q-digest of any finite numbers, with a rank error that the user states.
import { fromBase64, toBase64 } from "../core/base64.js";
import { rust } from "../core/rust.js";
import { bytesOf, checkTotal, checkWeight, mustBeReady, number, numbers, options, refuse } from "./checks.js";
import type { Answer } from "./digest.js";
import { libraryError } from "./errors.js";
import { opened } from "./stored.js";

const FORMAT = "q-digest-quantiles";
const VERSION = 1;

/** So many single values wait before they go to the core. */
const BATCH_LENGTH = 1 << 14;
/** An array goes to the core in parts of this length, so that the core's memory does not grow with it. */
const PART_LENGTH = 1 << 17;

/** A summary as JSON. */
export interface QuantilesJson {
  format: typeof FORMAT;
  version: typeof VERSION;
  /** What `toBytes` gives, in base64. */
  bytes: string;
}

/** A summary of up to 2^32 − 1 finite numbers. It needs no range, and no freeing. It counts −0 as 0. */
export class Quantiles {
  /** The stored form of all but the waiting values. */
  #bytes: Uint8Array;
  #waitingValues: number[] = [];
  #waitingWeights: number[] = [];
  #error: number;
  #n = 0;

  /** No answer's rank will be off by more than `error * n`. */
  constructor(parameters: { error: number }) {
    this.#error = number("error", options(parameters, ["error"]).error);
    this.#bytes = rust.quantilesNew(this.#error);
  }

  /** Reads what `toBytes` gave. The result can go on adding. */
  static fromBytes(bytes: Uint8Array | ArrayBuffer): Quantiles {
    mustBeReady();
    const copy = bytesOf("bytes", bytes).slice();
    const [error, n] = rust.quantilesFacts(copy);
    const restored = new Quantiles({ error });
    restored.#bytes = copy;
    restored.#n = n;
    return restored;
  }

  /** Reads what `toJSON` gave, as text or parsed. */
  static fromJSON(json: string | QuantilesJson): Quantiles {
    const stored = opened(json, "summary", FORMAT, VERSION);
    let bytes: Uint8Array;
    try {
      bytes = fromBase64(stored.bytes);
    } catch (cause) {
      throw libraryError("INVALID_INPUT", "This summary’s JSON is damaged: its bytes are not base64.", { cause });
    }
    return Quantiles.fromBytes(bytes);
  }

  /** The rank error that is never exceeded, as a share of n. */
  get error(): number {
    return this.#error;
  }

  /** How many numbers were added, with their weights. */
  get n(): number {
    return this.#n;
  }

  /** The least number, exactly. It is undefined while there is none. */
  get min(): number | undefined {
    return rust.quantilesFacts(this.#flushed())[2];
  }

  /** The greatest number, exactly. It is undefined while there is none. */
  get max(): number | undefined {
    return rust.quantilesFacts(this.#flushed())[3];
  }

  /** Counts `value` as many times as `weight` says. After an error the summary is as it was. */
  add(value: number, weight = 1): void {
    if (!Number.isFinite(value)) refuse("The value", value, "a finite number");
    checkWeight(weight);
    this.#n = checkTotal(this.#n + weight);
    this.#waitingValues.push(value);
    this.#waitingWeights.push(weight);
    if (this.#waitingValues.length === BATCH_LENGTH) this.#flushed();
  }

  /** Counts each of `values` once. After an error none of them has been added. */
  addAll(values: ArrayLike<number>): void {
    const all = numbers("values", values);
    for (let at = 0; at < all.length; at++) {
      if (!Number.isFinite(all[at])) refuse(`The value at index ${at}`, all[at], "a finite number");
    }
    checkTotal(this.#n + all.length);
    if (all.length < BATCH_LENGTH) {
      for (const value of all) this.add(value);
      return;
    }
    let bytes = this.#flushed();
    for (let at = 0; at < all.length; at += PART_LENGTH) {
      bytes = rust.quantilesWith(bytes, all.subarray(at, at + PART_LENGTH), new Uint32Array());
    }
    this.#bytes = bytes;
    this.#n += all.length;
  }

  /** A new summary of the numbers of all. If their errors differ, it has the largest one. */
  merge(...others: Quantiles[]): Quantiles {
    let bytes = this.#flushed();
    for (const [at, other] of others.entries()) {
      if (!(other instanceof Quantiles)) refuse(`The argument at index ${at}`, other, "a Quantiles");
      bytes = rust.quantilesMerge(bytes, other.#flushed());
    }
    return Quantiles.fromBytes(bytes);
  }

  /** The number of rank max(1, ⌈qn⌉). Every number from `low` to `high` is within the stated error. */
  quantile(q: number): Answer {
    return rust.quantilesAt(this.#flushed(), number("q", q));
  }

  /** How many numbers are less than `x`. */
  rank(x: number): Answer {
    return rust.quantilesRank(this.#flushed(), number("x", x));
  }

  /** Bytes that hold everything, with a version and a checksum. Every later release will read them. */
  toBytes(): Uint8Array {
    return this.#flushed().slice();
  }

  /** The bytes of a `qdigest(double)`, which Trino can read and merge. */
  toTrino(): Uint8Array {
    return rust.quantilesToTrino(this.#flushed());
  }

  toJSON(): QuantilesJson {
    return { format: FORMAT, version: VERSION, bytes: toBase64(this.#flushed()) };
  }

  /** Lets the waiting values join the rest, and gives the stored form of all. */
  #flushed(): Uint8Array {
    if (this.#waitingValues.length > 0) {
      const [values, weights] = [new Float64Array(this.#waitingValues), new Uint32Array(this.#waitingWeights)];
      this.#bytes = rust.quantilesWith(this.#bytes, values, weights);
      this.#waitingValues = [];
      this.#waitingWeights = [];
    }
    return this.#bytes;
  }
}
