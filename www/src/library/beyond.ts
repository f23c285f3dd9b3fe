// Continuous queries, lost messages, two dimensions and the rivals.

import { ENTRANTS, type Entrant, entryOf, RIVALS } from "../core/rivals.js";
import { rust } from "../core/rust.js";
import { INITIAL, SETTINGS } from "../scenario/settings.js";
import { number, numbers, oneOf, refuse } from "./checks.js";
import { type Digest, digestOf } from "./digest.js";
import { type NetworkOptions, planOf } from "./network.js";

/** The options that are also settings of the page. */
type Shared = "drift" | "epochs" | "policy" | "tolerance" | "battery" | "loss" | "recovery" | "levels";

const DEFAULT_LOSSY_EPOCHS = 20;
const DEFAULT_PLANE_K = 40;

/** Reads such an option, with its setting's limits and initial value. */
function setting<K extends Shared>(given: Partial<Record<K, unknown>>, key: K): (typeof INITIAL)[K] {
  const value = given[key] === undefined ? INITIAL[key] : given[key];
  const parsed = typeof value === typeof INITIAL[key] ? SETTINGS[key].parse(String(value)) : undefined;
  return (parsed ?? refuse(key, value, SETTINGS[key].allowed)) as (typeof INITIAL)[K];
}

/** Repeats a query while readings drift and batteries drain. One record for each epoch. */
export function continuous(
  given: NetworkOptions & Partial<rust.ContinuousQuery> = {},
): (rust.EpochStats & { digest: Digest; messageBytes: Uint32Array })[] {
  const plan = planOf(given, "drift", "epochs", "policy", "tolerance", "battery");
  const query = {
    drift: setting(given, "drift"),
    epochs: setting(given, "epochs"),
    policy: setting(given, "policy"),
    tolerance: setting(given, "tolerance"),
    battery: setting(given, "battery"),
  };
  return rust
    .continuous(plan, query)
    .epochs.map(({ stats, digest, bytes }) => ({ ...stats, digest: digestOf(digest), messageBytes: bytes }));
}

export interface LossyEpoch extends rust.LossStats {
  digest: Digest;
  /** In breadth-first order: 0 is fresh, 1 missing, 2 stale and 3 counted more than once. */
  fates: Uint8Array;
}

/** The numbers of the sensors at these places in the breadth-first `order`. The base station has no link to name. */
function sensorsAt(name: string, places: unknown, order: ArrayLike<number>): number[] {
  return Array.from(numbers(name, places ?? []), (place) => {
    const sensor = place > 0 ? order[place] : undefined;
    return sensor ?? refuse(`A place in ${name}`, place, `a whole number from 1 to ${order.length - 1}`);
  });
}

/** Repeats a query while messages are lost. `cuts` and `repeats` are places in the order of `simulate`'s arrays. */
export function lossy(given: NetworkOptions & Partial<rust.LossModel> = {}): LossyEpoch[] {
  const plan = planOf(given, "drift", "epochs", "loss", "recovery", "cuts", "repeats");
  const model = {
    drift: setting(given, "drift"),
    epochs: setting({ epochs: DEFAULT_LOSSY_EPOCHS, ...given }, "epochs"),
    loss: setting(given, "loss"),
    recovery: setting(given, "recovery"),
  };
  const order = given.cuts || given.repeats ? rust.report(plan).topology.numbers : [];
  const cuts = sensorsAt("cuts", given.cuts, order);
  const repeats = sensorsAt("repeats", given.repeats, order);
  return rust
    .lossy(plan, { ...model, cuts, repeats })
    .epochs.map(({ stats, digest, fates }) => ({ ...stats, digest: digestOf(digest), fates }));
}

export interface PlaneOptions extends Omit<NetworkOptions, "budget" | "wire" | "fold"> {
  levels?: number;
  /** The sensors that read more than this contribute. The upper quartile unless set. */
  above?: number;
  /** Two numbers for each sensor, to summarize instead of its position. */
  columns?: [ArrayLike<number>, ArrayLike<number>];
}

export interface Plane {
  /** The contributed points as x, y, x, y, …, in shares of each axis from the top left. */
  points: Float32Array;
  /** The children of the cell `i` are `4i` to `4i + 3`. */
  cells: [id: number, count: number][];
  messageBytes: Uint32Array;
  /** The count in a rectangle, which is moved to the nearest lines of the grid. */
  count(left: number, top: number, right: number, bottom: number): rust.Answer & { exact: number; rectangle: number[] };
}

/** A q-digest on a quadtree. `k` is 40 unless set. */
export function plane(given: PlaneOptions = {}): Plane {
  const plan = planOf(given, "levels", "above", "columns");
  const heat = {
    levels: setting(given, "levels"),
    above: given.above === undefined ? undefined : number("above", given.above),
  };
  const across = given.columns ? numbers("columns[0]", given.columns[0]) : undefined;
  const up = given.columns ? numbers("columns[1]", given.columns[1]) : undefined;
  const { points, cells, bytes } = rust.hotspots({ ...plan, k: plan.k ?? DEFAULT_PLANE_K }, heat, across, up);
  return {
    points,
    cells: cells.buckets.map(({ id, count }) => [id, count]),
    messageBytes: bytes,
    count(left, top, right, bottom) {
      const { count, exact } = rust.countIn(
        cells,
        number("left", left),
        number("top", top),
        number("right", right),
        number("bottom", bottom),
      );
      return { ...count.answer, exact, rectangle: count.rectangle };
    },
  };
}

/**
 * Every rival on one network, each at several sizes and as it comes. `guarantee` says which kind of bound on the rank
 * `contest` gives for it.
 */
export function rivals(
  given: Omit<NetworkOptions, "budget" | "k" | "wire" | "fold"> = {},
): { name: string; guarantee: rust.Guarantee; scores: rust.Score[] }[] {
  const plan = planOf(given);
  return Object.entries(RIVALS).map(([rival, { name }]) => ({
    name,
    guarantee: rust.guarantee(rival as rust.Rival),
    scores: rust.compete(plan, rival as rust.Rival),
  }));
}

/** Every summary on one network, each with all of `budget` and the same `coding`, which is "tight" unless set. */
export function contest(
  given: Omit<NetworkOptions, "k" | "wire" | "fold"> & { coding?: rust.Coding } = {},
): (rust.Standing & { name: string })[] {
  const plan = planOf(given, "coding");
  const coding = oneOf("coding", given.coding ?? "tight", ["tight", "compact", "packed", "own"]);
  return Object.entries(ENTRANTS).map(([entrant, { name }]) => ({
    name,
    ...rust.contest(...entryOf(plan, entrant as Entrant), coding),
  }));
}
