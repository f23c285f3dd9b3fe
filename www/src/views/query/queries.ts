// The five queries: their controls, their pseudocode and their sentences.
import { html, type TemplateResult } from "lit";
import { listed, num, percent, plural, type Units } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Code } from "../../pictures/pseudocode.js";
import type { Settings } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { evenStops, number, slider } from "../../ui/controls.js";
import { histogramControls } from "../histogram.js";
import { inDoubt } from "./sorted.js";

/** More frequent values than this are counted, not named. */
const MAX_NAMED = 6;

export const ASKS: Record<Settings["ask"], string> = {
  quantile: "Quantile",
  rank: "Inverse quantile",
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

export function inputs(context: Context, query: rust.Query): TemplateResult {
  if (query.kind === "quantile") return slider(context, "q", "q", evenStops(1, 100));
  if (query.kind === "rank") return number(context, "x", "Readings below", "any", query.x);
  if (query.kind === "consensus") return slider(context, "share", "Share s", evenStops(1, 100));
  if (query.kind === "histogram") return histogramControls(context);
  return html`
    ${number(context, "low", "From", "any", query.low)}
    ${number(context, "high", "To", "any", query.high)}
  `;
}

const SORT = "L ← buckets by right end, narrow first";

export const CODE: Record<Settings["ask"], Code> = {
  quantile: { sort: SORT, visit: "add counts along L until the sum ≥ ⌈qn⌉", answer: "answer that bucket’s right end" },
  rank: { sort: SORT, visit: "add the buckets that end below x", answer: "answer the sum" },
  range: { sort: SORT, visit: "add the buckets that end in the range", answer: "answer the sum" },
  consensus: { sort: SORT, visit: "keep the leaves with count + θn > sn", answer: "answer their values" },
  histogram: { sort: SORT, visit: "add each bucket to its right end’s bin", answer: "answer the bins" },
};

/** What the sentences need to know. */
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

export function describeTheta({ overview: { confidence }, n, cut, worst }: QueryModel): string {
  const { weight, theta } = confidence;
  if (weight === 0) return "Every reading is still in its own leaf, so θ = 0 and every answer is exact.";
  const bound = `no rank is off by more than θ = ${percent(theta)}`;
  const atWorst = `holds ${num(weight)} of ${num(n)} readings in doubt, so ${bound}.`;
  return cut === worst
    ? `A line cuts at most one bucket on each level. Here, at its worst place, it ${atWorst} Drag it.`
    : `Here the line leaves ${num(inDoubt(cut))} in doubt. At its worst place it ${atWorst}`;
}

export function describeList({ query, walk, units, n }: QueryModel): string {
  const lead = `Line the ${plural(walk.list.length, "bucket")} up by their right ends.`;
  switch (query.kind) {
    case "quantile":
      return `${lead} The ${query.q}-quantile of ${num(n)} readings has rank ${num(walk.target)}.`;
    case "rank":
      return `${lead} Those that end below ${units.text(query.x)} are sure to count.`;
    case "range":
      return `${lead} Those that end from ${units.text(query.low)} to ${units.text(query.high)} will count.`;
    case "consensus":
      return `${lead} A value is frequent if more than ${num(walk.target, 2)} sensors read it.`;
    case "histogram":
      return `${lead} Each bin is a range query.`;
  }
}

export function describeVisit(
  { query, walk, overview, units, name }: QueryModel,
  visit: rust.Visit,
  leaf: boolean,
): string {
  const { bucket, counted, sum, bin } = visit;
  const who = name(bucket.id);
  const count = num(bucket.count);
  const target = num(walk.target, 2);
  if (query.kind === "quantile") {
    const reached = sum >= walk.target ? `That reaches ${target}, so the walk stops.` : `That is short of ${target}.`;
    return `${who} adds ${count}, and the sum is ${num(sum)}. ${reached}`;
  }
  if (query.kind === "histogram") {
    const ends = units.interval(...overview.histogram.bins[bin].ends);
    return `${who} ends in the bin ${ends} and adds ${count}, which makes ${num(sum)} there.`;
  }
  if (query.kind === "consensus") {
    if (!leaf) return `${who} covers several values, so it names no candidate.`;
    const verdict = counted ? `more than ${target}, so it is reported` : `not more than ${target}`;
    const hidden = num(overview.confidence.weight);
    return `${who} holds ${count}, and up to ${hidden} more may hide above it: ${num(sum)} is ${verdict}.`;
  }
  return counted
    ? `${who} adds ${count}, and the sum is ${num(sum)}.`
    : `${who} ends below the range, so it is skipped.`;
}

/** Also says why an answer that differs from the true quantile can still have a rank error of 0. */
function describeQuantile(
  { walk, units, name }: QueryModel,
  { answer, exact }: rust.Compared,
  ranks: rust.RankError,
): string {
  const stop = name(walk.visits[walk.visits.length - 1].bucket.id);
  const certain =
    answer.low === answer.high ? "and it is certain" : `and only ${units.interval(answer.low, answer.high)} is certain`;
  const found = `The answer is ${units.text(answer.value)}, the right end of ${stop}, ${certain}.`;
  const lead = `${found} The exact answer is ${units.text(exact)}`;
  if (ranks.distance > 0) return `${lead}, so the rank is off by ${num(ranks.distance, 2)}.`;
  if (ranks.answer.value === ranks.exact.value) return `${lead}.`;
  const reason = `both split the readings at ${num(ranks.wanted, 2)}`;
  return `${lead}, but no reading lies between the two: ${reason}, so the rank error is 0.`;
}

function describeConsensus({ walk: { frequent, complete }, overview, units }: QueryModel): string {
  const values = frequent.filter(([, reported]) => reported).map(([value]) => units.text(value));
  const named = values.length > MAX_NAMED ? plural(values.length, "value") : listed(values);
  const found = values.length === 0 ? "No value is reported." : `Reported: ${named}.`;
  const theta = `θ = ${percent(overview.confidence.theta)}`;
  return complete
    ? `${found} The share is above ${theta}, so no frequent value is missing.`
    : `${found} The share is not above ${theta}, so the list may be incomplete, though the paper says otherwise.`;
}

const doubted = ({ doubt, uncertain }: rust.QueryTrace): string =>
  `${plural(doubt, "reading")} in ${plural(uncertain.length, "bucket")}`;

function describeHistogram({ walk, overview }: QueryModel): string {
  const { misplaced, estimateMisplaced } = overview.histogram;
  return (
    `${doubted(walk)} could belong to more than one bin. ` +
    `The paper’s rule misplaces ${percent(misplaced)} of all readings; ` +
    `spreading each count evenly, ${percent(estimateMisplaced)}.`
  );
}

/** The answer to a rank or a range. */
function describeCount({ walk }: QueryModel, result: rust.Compared): string {
  const { value, low, high } = result.answer;
  const lead = `The answer is ${num(value)}`;
  const exact = num(result.exact);
  if (walk.uncertain.length === 0) return `${lead}, and no bucket casts doubt on it. The exact one is ${exact}.`;
  if (low === high) {
    return `${lead}, and it is certain: wherever the ${doubted(walk)} may lie, the exact answer is ${exact}.`;
  }
  const certain = `only ${num(low)} to ${num(high)} is certain`;
  return `${lead}. But ${doubted(walk)} could lie on either side, so ${certain}. The exact answer is ${exact}.`;
}

export function describeAnswer(model: QueryModel): string {
  const { query, walk, lines } = model;
  if (query.kind === "consensus") return describeConsensus(model);
  if (!walk.result) return describeHistogram(model);
  if (lines.ranks) return describeQuantile(model, walk.result, lines.ranks);
  return describeCount(model, walk.result);
}
