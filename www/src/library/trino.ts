// The qdigest values of Trino, Presto and Velox. docs/trino.md describes them.
import { messageOf } from "../core/format.js";
import { rust } from "../core/rust.js";
import { SQL_TYPES, trinoBytes } from "../core/trino.js";
import { bytesOf, number, oneOf, options } from "./checks.js";
import { libraryError } from "./errors.js";

export interface TrinoOptions {
  /** The type in `qdigest(…)`, which the bytes do not hold. Without it, the likeliest is taken. */
  type?: rust.SqlType;
}

/** Its values are numbers. Only a whole number beyond ±(2^53 − 1), which a number would round, is a `bigint`. */
export interface TrinoDigest {
  readonly type: rust.SqlType;
  /** The rank error that its maker allowed, which SQL calls the accuracy. */
  readonly error: number;
  readonly n: number;
  /** An empty digest has no `min` and no `max`. */
  readonly min?: rust.TrinoValue;
  readonly max?: rust.TrinoValue;
  readonly theta: number;
  /** As Trino reads them, which may be narrower than they were written. Their ranges are not certain. */
  readonly buckets: rust.TrinoBucket[];
  /** What Trino's `value_at_quantile` answers. */
  quantile(q: number): rust.TrinoValue;
}

function decoded(text: string): Uint8Array {
  try {
    return trinoBytes(text);
  } catch (cause) {
    throw libraryError("DAMAGED_MESSAGE", messageOf(cause), { cause });
  }
}

/** Reads what `CAST(digest AS varbinary)` gives: the bytes, or their base64 or hex. */
export function readTrinoDigest(value: Uint8Array | ArrayBuffer | string, given: TrinoOptions = {}): TrinoDigest {
  const { type } = options(given, ["type"]);
  if (type !== undefined) oneOf("type", type, SQL_TYPES);
  // The bytes are copied, since the caller may use them again.
  const bytes = typeof value === "string" ? decoded(value) : bytesOf("The qdigest", value).slice();
  const { extremes, ...contents } = rust.trinoContents(bytes, type);
  return {
    ...contents,
    min: extremes?.[0],
    max: extremes?.[1],
    quantile: (q) => rust.trinoQuantile(bytes, contents.type, number("q", q)),
  };
}
