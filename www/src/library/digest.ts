// The q-digest itself: making one, storing it, merging it and querying it.
import { rust } from "../core/rust.js";
import { bytesOf, number, numbers, oneOf, options, refuse } from "./checks.js";
import { libraryError } from "./errors.js";

export type Answer = rust.Answer;
export type Wire = rust.WireFormat;

export interface Message {
  /** "tuples" unless set. */
  wire?: Wire;
  /** The size of the network, which bounds every count. */
  sensors: number;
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
    let stored: Partial<DigestJson> | null;
    try {
      stored = typeof json === "string" ? JSON.parse(json.replace(/^\uFEFF/, "")) : json;
    } catch (cause) {
      throw libraryError("INVALID_INPUT", "This digest’s JSON is damaged or cut short.", { cause });
    }
    if (stored?.format !== FORMAT) refuse("The JSON’s format", stored?.format, `"${FORMAT}"`);
    const { version, sigma, k, n, buckets } = stored as DigestJson;
    if (version !== VERSION) refuse("The JSON’s version", version, `${VERSION}, which this release reads`);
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

  /** The digest of the readings of both. If their k differ, it has the smaller one. */
  merge(other: Digest): Digest {
    if (!(other instanceof Digest)) refuse("other", other, "a Digest");
    return new Digest(rust.merge(this.#packed, other.#packed));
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
