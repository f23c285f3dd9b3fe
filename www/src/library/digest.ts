// The q-digest itself: making one, storing it, merging it and querying it.
import { rust } from "../core/rust.js";
import { bytesOf, number, numbers, oneOf, options, refuse } from "./checks.js";
import { libraryError } from "./errors.js";
import { opened } from "./stored.js";

export type Answer = rust.Answer;
export type Wire = rust.WireFormat;

export interface Message {
  /** "tuples" unless set. */
  wire?: Wire;
  /** The size of the network, which bounds every count. */
  sensors: number;
}

/** How small a merged digest is made. With neither `k` nor `budget`, it has the smallest k of its parts. */
export interface MergeOptions {
  k?: number;
  /** The most bytes that its message may have. */
  budget?: number;
  /** The format in which the budget is measured. "tuples" unless set. */
  wire?: Wire;
  /** "family", the paper's rule, unless set. "path" needs a budget. */
  fold?: rust.Fold;
  /** What `encode` will be given. Unless set, it is the number of readings. */
  sensors?: number;
}

const FORMAT = "q-digest";
const VERSION = 1;

/** A digest as it is stored. */
export interface DigestJson {
  format: typeof FORMAT;
  version: typeof VERSION;
  sigma: number;
  k: number;
  n: number;
  buckets: [id: number, count: number][];
}

export const wireOf = (wire: unknown = "tuples"): Wire => oneOf("wire", wire, ["tuples", "compact", "packed"]);

/** Wraps what the core has packed. The class sets this, since only it can call its private constructor. */
export let digestOf: (packed: Float64Array) => Digest;

/** A q-digest. It never changes, and needs no freeing. */
export class Digest {
  /** σ and k, and then an id and a count for each bucket. */
  readonly #packed: Float64Array;
  /** The number of readings. */
  readonly n: number;

  static {
    digestOf = (packed) => new Digest(packed);
  }

  private constructor(packed: Float64Array) {
    if (!(packed instanceof Float64Array)) {
      throw libraryError("INVALID_ARGUMENT", "Make a Digest with Digest.fromValues, fromBuckets, fromJSON or decode.");
    }
    this.#packed = packed;
    this.n = rust.count(packed);
  }

  /** The digest of whole numbers from 1 to `sigma`. */
  static fromValues(values: ArrayLike<number>, parameters: { sigma: number; k: number }): Digest {
    options(parameters, ["sigma", "k"]);
    const sigma = number("sigma", parameters.sigma);
    const k = number("k", parameters.k);
    if (values instanceof Uint16Array) return new Digest(rust.fromU16(values, sigma, k));
    if (values instanceof Uint32Array) return new Digest(rust.fromU32(values, sigma, k));
    return new Digest(rust.fromF64(numbers("values", values), sigma, k));
  }

  /** A digest of exactly these buckets, in any order. It is not compressed, and need not be valid. */
  static fromBuckets(buckets: Iterable<ArrayLike<number>>, parameters: { sigma: number; k: number }): Digest {
    const { sigma, k } = options(parameters, ["sigma", "k"]);
    if (typeof buckets !== "object" || !buckets?.[Symbol.iterator]) {
      refuse("buckets", buckets, "an array of [id, count]");
    }
    const pairs = [...buckets].flatMap((pair, at) => {
      const name = `The bucket at index ${at}`;
      if (pair?.length !== 2) refuse(name, pair, "[id, count]");
      return [...numbers(name, pair)];
    });
    return new Digest(rust.fromBuckets(new Float64Array(pairs), number("sigma", sigma), number("k", k)));
  }

  /** Reads what `toJSON` gave, as text or parsed. */
  static fromJSON(json: string | DigestJson): Digest {
    const { sigma, k, n, buckets } = opened(json, "digest", FORMAT, VERSION);
    const digest = Digest.fromBuckets(buckets, { sigma, k });
    if (n !== digest.n) refuse("The JSON’s n", n, `${digest.n}, the sum of its counts`);
    return digest;
  }

  /** Reads the bytes that `encode` gave. */
  static decode(bytes: Uint8Array, message: Message & { sigma: number; k: number }): Digest {
    const { wire, sensors, sigma, k } = options(message, ["wire", "sensors", "sigma", "k"]);
    return new Digest(
      rust.decode(
        bytesOf("bytes", bytes),
        wireOf(wire),
        number("sensors", sensors),
        number("sigma", sigma),
        number("k", k),
      ),
    );
  }

  /** Unites all the digests, and then folds once, as a sensor does. A union that fits the budget is left as it is. */
  static mergeAll(digests: Iterable<Digest>, size: MergeOptions = {}): Digest {
    options(size, ["k", "budget", "wire", "fold", "sensors"]);
    const [k, budget, sensors] = (["k", "budget", "sensors"] as const).map((key) =>
      size[key] === undefined ? undefined : number(key, size[key]),
    );
    const wire = wireOf(size.wire);
    const fold = oneOf("fold", size.fold === undefined ? "family" : size.fold, ["family", "path"]);
    const [joined, lengths] = Digest.#joined(digests);
    if (budget === undefined) {
      if (fold === "path") throw libraryError("INVALID_INPUT", "The path fold needs a byte budget, but none is set.");
      return new Digest(rust.mergeAtK(joined, lengths, k));
    }
    if (k !== undefined) {
      throw libraryError("INVALID_INPUT", "Both k and budget are set, but only one can size the digest.");
    }
    return new Digest(rust.mergeToBudget(joined, lengths, budget, wire, fold, sensors));
  }

  /** The numbers of all the digests in one array, and how many each has. */
  static #joined(digests: Iterable<Digest>): [Float64Array, Uint32Array] {
    if (typeof digests !== "object" || !digests?.[Symbol.iterator]) refuse("digests", digests, "an array of digests");
    const parts = Array.from(digests, (digest, at) =>
      digest instanceof Digest ? digest.#packed : refuse(`The digest at index ${at}`, digest, "a Digest"),
    );
    const lengths = Uint32Array.from(parts, (part) => part.length);
    const joined = new Float64Array(lengths.reduce((sum, length) => sum + length, 0));
    let filled = 0;
    for (const part of parts) {
      joined.set(part, filled);
      filled += part.length;
    }
    return [joined, lengths];
  }

  get sigma(): number {
    return this.#packed[0];
  }

  get k(): number {
    return this.#packed[1];
  }

  /** No quantile's rank is off by more than `theta * n`. */
  get theta(): number {
    return rust.theta(this.#packed);
  }

  /** By ascending id. */
  buckets(): [id: number, count: number][] {
    const packed = this.#packed;
    return Array.from({ length: packed.length / 2 - 1 }, (_, at) => [packed[2 * at + 2], packed[2 * at + 3]]);
  }

  /** The ids of the buckets that break property 1, and of those that break property 2, at ⌊n/k⌋. */
  violations(): { heavy: number[]; light: number[] } {
    return rust.violations(this.#packed);
  }

  toJSON(): DigestJson {
    return { format: FORMAT, version: VERSION, sigma: this.sigma, k: this.k, n: this.n, buckets: this.buckets() };
  }

  /**
   * The digest of the readings of all, compressed once by the paper's rule at the smallest of their k. That can raise
   * the θ of a digest that was made for a budget, so merge those with `Digest.mergeAll`.
   */
  merge(...others: Digest[]): Digest {
    for (const other of others) if (!(other instanceof Digest)) refuse("other", other, "a Digest");
    if (others.length === 1) return new Digest(rust.merge(this.#packed, others[0].#packed));
    return Digest.mergeAll([this, ...others]);
  }

  quantile(q: number): Answer {
    return rust.quantile(this.#packed, number("q", q));
  }

  /** How many readings are less than `x`. */
  rank(x: number): Answer {
    return rust.rank(this.#packed, number("x", x));
  }

  /** How many readings lie from `low` to `high`, both included. */
  range(low: number, high: number): Answer {
    return rust.range(this.#packed, number("low", low), number("high", high));
  }

  histogram(bins: number): Answer[] {
    return rust.histogram(this.#packed, number("bins", bins));
  }

  /** The values that more than `share` of the readings may have. */
  consensus(share: number): { values: number[]; complete: boolean } {
    return rust.consensus(this.#packed, number("share", share));
  }

  /** The bytes that the simulator charges for. It accepts the options of `decode`, and ignores `sigma` and `k`. */
  encode(message: Message & { sigma?: number; k?: number }): Uint8Array {
    const { wire, sensors } = options(message, ["wire", "sensors", "sigma", "k"]);
    return rust.encode(this.#packed, wireOf(wire), number("sensors", sensors));
  }
}
