// Continuous queries, lost messages, two dimensions and the rivals.

import { ENTRANTS, type Entrant, entryOf, type Guarantee, RIVALS } from "../core/rivals.js";
import { rust } from "../core/rust.js";
import { INITIAL, SETTINGS } from "../scenario/settings.js";
import { number, numbers, oneOf, refuse } from "./checks.js";
import { type Digest, digestOf } from "./digest.js";
import { type NetworkOptions, planOf } from "./network.js";

type Shared = "drift" | "epochs" | "policy" | "tolerance" | "battery" | "loss" | "recovery" | "levels";

/** An option that is also a setting of the page, with that setting's limits and initial value. */
function setting<K extends Shared>(given: Partial<Record<K, unknown>>, key: K): (typeof INITIAL)[K] {
  const { [key]: value = INITIAL[key] } = given;
  const parsed = typeof value === typeof INITIAL[key] ? SETTINGS[key].parse(String(value)) : undefined;
  return (parsed ?? refuse(key, value, SETTINGS[key].allowed)) as (typeof INITIAL)[K];
}

/** Repeats a query while readings drift and batteries drain. One record for each epoch. */
export function continuous(
  given: NetworkOptions & Partial<rust.ContinuousQuery> = {},
): (rust.EpochStats & { digest: Digest; messageBytes: Uint32Array })[] {
  const keys = ["drift", "epochs", "policy", "tolerance", "battery"] as const;
  const plan = planOf(given, ...keys);
  const query = Object.fromEntries(keys.map((key) => [key, setting(given, key)])) as unknown as rust.ContinuousQuery;
  return rust
    .continuous(plan, query)
    .epochs.map(({ stats, digest, bytes }) => ({ ...stats, digest: digestOf(digest), messageBytes: bytes }));
}

export interface LossyEpoch extends rust.LossStats {
  digest: Digest;
  /** In breadth-first order: 0 is fresh, 1 missing, 2 stale and 3 counted more than once. */
  fates: Uint8Array;
}

/** Repeats a query while messages are lost. `cuts` and `repeats` are places in the breadth-first order of `simulate`. */
export function lossy(given: NetworkOptions & Partial<rust.LossModel> = {}): LossyEpoch[] {
  const plan = planOf(given, "drift", "epochs", "loss", "recovery", "cuts", "repeats");
  const model = {
    drift: setting(given, "drift"),
    epochs: setting({ epochs: 20, ...given }, "epochs"),
    loss: setting(given, "loss"),
    recovery: setting(given, "recovery"),
  };
  const order = given.cuts || given.repeats ? rust.report(plan).topology.numbers : [];
  const [cuts, repeats] = (["cuts", "repeats"] as const).map((key) =>
    [...numbers(key, given[key] ?? [])].map(
      (at) =>
        (at > 0 ? order[at] : undefined) ??
        refuse(`A place in ${key}`, at, `a whole number from 1 to ${order.length - 1}`),
    ),
  );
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
  const [across, up] = given.columns ? [0, 1].map((at) => numbers(`columns[${at}]`, given.columns?.[at])) : [];
  const { points, cells, bytes } = rust.hotspots({ ...plan, k: plan.k ?? 40 }, heat, across, up);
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

/** Every rival on one network, each at several sizes and as it comes. `guarantee` is about the rank. */
export function rivals(
  given: Omit<NetworkOptions, "budget" | "k" | "wire" | "fold"> = {},
): { name: string; guarantee: Guarantee; scores: rust.Score[] }[] {
  const plan = planOf(given);
  return Object.entries(RIVALS).map(([rival, { name, guarantee }]) => ({
    name,
    guarantee,
    scores: rust.compete(plan, rival as rust.Rival),
  }));
}

/** Every summary on one network, each with all of `budget` and the same `coding`, which is "tight" unless set. */
export function contest(
  given: Omit<NetworkOptions, "k" | "wire" | "fold"> & { coding?: rust.Coding } = {},
): (rust.Standing & { name: string })[] {
  const plan = planOf(given, "coding");
  const coding = oneOf("coding", given.coding ?? "tight", ["tight", "packed", "own"]);
  return Object.entries(ENTRANTS).map(([entrant, { name }]) => ({
    name,
    ...rust.contest(...entryOf(plan, entrant as Entrant), coding),
  }));
}
