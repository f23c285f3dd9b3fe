// A simulated network: its options, and one query on it.
import { messageAt } from "../core/messages.js";
import { readersNow, rust } from "../core/rust.js";
import { INITIAL } from "../scenario/settings.js";
import { bytesOf, number, numbers, oneOf, options, refuse } from "./checks.js";
import { type Digest, digestOf, type Wire, wireOf } from "./digest.js";
import { libraryError } from "./errors.js";

const NAMED = ["random", "normal", "bimodal", "zipf", "basin", "jacksboro"] as const;
const OPTIONS = [
  "sensors",
  "seed",
  "readings",
  "positions",
  "range",
  "sigma",
  "budget",
  "k",
  "wire",
  "fold",
  "faulty",
] as const;
const DEFAULT_SENSORS = 1000;

export interface NetworkOptions {
  /** 1,000 unless set, or as many as there are given readings or positions. */
  sensors?: number;
  seed?: number;
  /** "random" unless set. A `column` is mapped onto 1 to sigma; `values` must lie there already. */
  readings?:
    | (typeof NAMED)[number]
    | { hgt: Uint8Array }
    | { asciiGrid: Uint8Array }
    | { column: ArrayLike<number> }
    | { values: ArrayLike<number> };
  /** With `degrees`, x is the longitude and y the latitude, and the range is in kilometres. */
  positions?: { x: ArrayLike<number>; y: ArrayLike<number>; degrees?: boolean };
  /** The radio range: 70, or one that connects the given positions. */
  range?: number;
  sigma?: number;
  /** The bytes of a message: 400 unless this or `k` is set. */
  budget?: number;
  k?: number;
  wire?: Wire;
  /** "family", the paper's rule, unless set. "path" needs a budget. */
  fold?: rust.Fold;
  /** Each sensor's chance of being faulty. */
  faulty?: number;
}

/** The arrays go over the reached sensors in breadth-first order, from the base station. */
export interface Run extends Omit<rust.Run, "digest"> {
  digest: Digest;
  /** The digest that the sensor at this index sent; 0 is the base station's. The first call runs the query again. */
  digestAt(index: number): Digest;
  /** For each sensor, the id of the base station's bucket that its reading ended in. It is computed on first use. */
  readonly bucketOf: Float64Array;
}

function readingsOf(readings: NetworkOptions["readings"] = "random"): rust.Readings {
  if (typeof readings !== "object" || readings === null) {
    const name = oneOf("readings", readings, NAMED);
    if (name === "basin") return { grid: rust.basin() };
    if (name === "jacksboro") return { grid: rust.jacksboro() };
    return name;
  }
  if ("hgt" in readings) return { grid: readersNow().readHgt(bytesOf("hgt", readings.hgt)) };
  if ("asciiGrid" in readings) return { grid: readersNow().readAsciiGrid(bytesOf("asciiGrid", readings.asciiGrid)) };
  // These are copied, since a run may read them again after the caller has changed them.
  if ("column" in readings) return { column: numbers("column", readings.column).slice() };
  if ("values" in readings) return { values: numbers("values", readings.values).slice() };
  return refuse("readings", readings, "a name, or an object with hgt, asciiGrid, column or values");
}

function placed({ x, y, degrees = false }: NonNullable<NetworkOptions["positions"]>): rust.ImportedRows {
  const east = numbers("positions.x", x);
  const north = numbers("positions.y", y);
  if (east.length !== north.length) {
    refuse("The length of positions.y", north.length, `${east.length}, like that of positions.x`);
  }
  const imported = rust.sensorRows(undefined, east, north, degrees);
  if (imported.unplaced > 0) refuse("The number of missing, impossible or far-off positions", imported.unplaced, "0");
  return imported;
}

/** The radio range that `simulate` takes for these positions, and a warning if it cannot connect them all. */
export function radioRange(positions: NonNullable<NetworkOptions["positions"]>): { range?: number; warning?: string } {
  const { range, warning } = placed(options(positions, ["x", "y", "degrees"]));
  return { range, warning };
}

/** `others` are the options that the caller reads itself. */
export function planOf<T extends NetworkOptions>(given: T, ...others: (keyof T)[]): rust.Plan {
  options(given, [...OPTIONS, ...others]);
  if (given.k !== undefined && given.budget !== undefined) {
    throw libraryError("INVALID_INPUT", "Both k and budget are set, but only one can size the messages.");
  }
  const imported = given.positions && placed(given.positions);
  if (imported?.warning && given.range === undefined) console.warn(imported.warning);
  const read = (key: "sensors" | "seed" | "range" | "sigma" | "budget" | "faulty", initial = INITIAL[key]): number =>
    given[key] === undefined ? initial : number(key, given[key]);
  return {
    sensors: read("sensors", DEFAULT_SENSORS),
    seed: read("seed"),
    range: read("range", imported?.range),
    sigma: read("sigma"),
    budget: read("budget"),
    faulty: read("faulty"),
    k: given.k === undefined ? undefined : number("k", given.k),
    wire: wireOf(given.wire),
    fold: oneOf("fold", given.fold === undefined ? "family" : given.fold, ["family", "path"]),
    readings: readingsOf(given.readings),
    sites: imported?.sites,
    edits: [],
  };
}

/** Places a network and runs one query on it. */
export function simulate(given: NetworkOptions = {}): Run {
  const plan = planOf(given);
  const run = rust.simulate(plan);
  const reached = run.parents.length;
  let messages: rust.KeptMessages | undefined;
  let bucketOf: Float64Array | undefined;
  const digestAt = (index: number): Digest => {
    if (!Number.isInteger(index) || index < 0 || index >= reached) {
      refuse("index", index, `a whole number from 0 to ${reached - 1}`);
    }
    messages ??= rust.keptMessages(plan);
    return digestOf(messageAt(messages, index));
  };
  const findBuckets = (): Float64Array => {
    bucketOf ??= rust.bucketIn(plan, 0);
    return bucketOf;
  };
  // These two are not enumerable, so that copying or printing a run does not compute them.
  return Object.defineProperties({ ...run, digest: digestOf(run.digest) } as Run, {
    digestAt: { value: digestAt },
    bucketOf: { get: findBuckets },
  });
}
