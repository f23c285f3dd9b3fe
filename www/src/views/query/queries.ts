// The five queries: their names, their numbers and their steps.
import type { Units } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Code } from "../../pictures/pseudocode.js";
import type { Settings } from "../../scenario/settings.js";

export const ASKS: Record<Settings["ask"], string> = {
  quantile: "Quantile",
  rank: "Rank",
  range: "Range",
  consensus: "Consensus",
  histogram: "Histogram",
};

export function queryFrom({ ask, q, x, low, high, share, bins }: Settings, units: Units): rust.Query {
  const along = (part: number): number => units.round(units.scale.min + part * (units.scale.max - units.scale.min));
  if (ask === "quantile") return { kind: ask, q };
  if (ask === "rank") return { kind: ask, x: x ?? along(0.7) };
  if (ask === "range") return { kind: ask, low: low ?? along(0.3), high: high ?? along(0.6) };
  return ask === "consensus" ? { kind: ask, share } : { kind: ask, bins };
}

const SORT = "sort the buckets by right end";

export const CODE: Record<Settings["ask"], Code> = {
  quantile: { sort: SORT, visit: "add counts until the sum ≥ ⌈qn⌉", answer: "answer that bucket’s right end" },
  rank: { sort: SORT, visit: "add those that end below x", answer: "answer the sum" },
  range: { sort: SORT, visit: "add those that end in the range", answer: "answer the sum" },
  consensus: { sort: SORT, visit: "keep leaves with count + θn > sn", answer: "answer their values" },
  histogram: { sort: SORT, visit: "add each to its right end’s bin", answer: "answer the bins" },
};

/** What the sentences and the side card need to know. */
export interface QueryModel {
  query: rust.Query;
  walk: rust.QueryTrace;
  overview: rust.Overview;
  units: Units;
  n: number;
  name(id: number): string;
  lines: rust.Lines;
  /** The line of the first step. */
  cut: rust.Cut;
  /** That line at the place where it leaves the most readings in doubt. */
  worst: rust.Cut;
}
