// The sentences of a query: on θ, on the sorted buckets, on each visit, and on the answer.
import { listed, num, percent, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { QueryModel } from "./queries.js";
import { inDoubt } from "./sorted.js";

/** More frequent values than this are counted, not named. */
const MAX_NAMED = 6;

export const quantileName = (q: number): string => (q === 0.5 ? "median" : `${q}-quantile`);

export function describeTheta({ overview: { confidence }, n, cut, worst }: QueryModel): string {
  const { weight, theta } = confidence;
  if (weight === 0) return "No reading has been folded, so θ = 0 and every answer is exact.";
  const most = `${num(weight)} of ${num(n)} readings`;
  const bound = `so no rank is wrong by more than θ = ${percent(theta)}`;
  return cut === worst
    ? `At this place, its worst, the line leaves ${most} in doubt, ${bound}. Drag the line to try other places.`
    : `Here the line leaves ${num(inDoubt(cut))} in doubt. At its worst place it leaves ${most}, ${bound}.`;
}

export function describeList({ query, walk, units, n }: QueryModel): string {
  const lead = `We sort the ${plural(walk.list.length, "bucket")} by their right ends.`;
  switch (query.kind) {
    case "quantile":
      return `${lead} The ${quantileName(query.q)} of ${num(n)} readings is reading number ${num(walk.target)}.`;
    case "rank":
      return `${lead} We will count those that end below ${units.text(query.x)}.`;
    case "range":
      return `${lead} We will count those that end between ${units.text(query.low)} and ${units.text(query.high)}.`;
    case "consensus":
      return `${lead} A value is frequent if more than ${num(walk.target, 2)} readings have it.`;
    case "histogram":
      return `${lead} Each bucket will go into the bin that holds its right end.`;
  }
}

export function describeVisit(
  { query, walk, overview, units, name }: QueryModel,
  visit: rust.Visit,
  leaf: boolean,
): string {
  const { bucket, counted, sum, bin } = visit;
  const who = `Bucket ${name(bucket.id)}`;
  const count = plural(bucket.count, "reading");
  const target = num(walk.target, 2);
  const addition = `${who} adds ${count}, and the sum is ${num(sum)}.`;
  if (query.kind === "quantile") {
    return sum >= walk.target
      ? `${addition} We needed ${target}, so the answer is this bucket’s right end.`
      : `${addition} We need ${target}, so we go on.`;
  }
  if (query.kind === "histogram") {
    const ends = units.interval(...overview.histogram.bins[bin].ends);
    return `${who} ends in the bin from ${ends}. It adds ${count}, so the bin now has ${num(sum)}.`;
  }
  if (query.kind === "consensus") {
    if (!leaf) return `${who} covers several values, so we skip it.`;
    const verdict = counted ? `more than ${target}, so we report it` : `not more than ${target}, so we skip it`;
    const hidden = num(overview.confidence.weight);
    return `${who} holds ${count}, and wider buckets may hold ${hidden} more. That makes ${num(sum)}, ${verdict}.`;
  }
  return counted ? addition : `${who} ends below the range, so we skip it.`;
}

/** Also says why an answer that differs from the true quantile can still have a rank error of 0. */
function describeQuantile(
  { units }: QueryModel,
  q: number,
  { answer, exact }: rust.Compared,
  ranks: rust.RankError,
): string {
  const lead = `The digest answers ${units.text(answer.value)}. We can be sure that the true ${quantileName(q)} is`;
  if (answer.low === answer.high) return `${lead} ${units.text(exact)} too.`;
  const certain = units.interval(answer.low, answer.high);
  const found = `${lead} in the range ${certain}, and in fact it is ${units.text(exact)}.`;
  if (ranks.distance > 0) return `${found} The answer’s rank is wrong by ${num(ranks.distance, 2)}.`;
  if (ranks.answer.value === ranks.exact.value) return found;
  return `${found} No reading lies between the two, so the rank error is 0.`;
}

function describeConsensus({ walk: { frequent, complete }, overview, units }: QueryModel): string {
  const values = frequent.filter(([, reported]) => reported).map(([value]) => units.text(value));
  const named = values.length > MAX_NAMED ? plural(values.length, "value") : listed(values);
  const found = `The digest reports ${values.length === 0 ? "no value" : named}.`;
  const theta = `θ = ${percent(overview.confidence.theta)}`;
  return complete
    ? `${found} The share is above ${theta}, so no frequent value is missing.`
    : `${found} The share is not above ${theta}, so a frequent value may be missing. The paper overlooks this case.`;
}

const doubted = ({ doubt, uncertain }: rust.QueryTrace): string =>
  `${plural(doubt, "reading")} in ${plural(uncertain.length, "bucket")}`;

function describeHistogram({ walk, overview }: QueryModel): string {
  const { misplaced, estimateMisplaced } = overview.histogram;
  return (
    `${doubted(walk)} could belong to more than one bin. ` +
    `The paper’s method puts ${percent(misplaced)} of all readings in a wrong bin, ` +
    `and spreading the counts puts ${percent(estimateMisplaced)} there.`
  );
}

/** The answer to a rank or a range. */
function describeCount({ walk }: QueryModel, result: rust.Compared): string {
  const { value, low, high } = result.answer;
  const lead = `The digest answers ${num(value)}.`;
  const exact = num(result.exact);
  if (walk.uncertain.length === 0) return `${lead} No reading is in doubt, so the true count is ${exact} too.`;
  if (low === high) return `${lead} Wherever the ${doubted(walk)} may be, the true count is ${exact} too.`;
  const certain = `we only know that the true count is between ${num(low)} and ${num(high)}`;
  return `${lead} But ${doubted(walk)} could be on either side of a line, so ${certain}. In fact it is ${exact}.`;
}

export function describeAnswer(model: QueryModel): string {
  const { query, walk, lines } = model;
  if (query.kind === "consensus") return describeConsensus(model);
  if (!walk.result) return describeHistogram(model);
  if (query.kind === "quantile" && lines.ranks) return describeQuantile(model, query.q, walk.result, lines.ranks);
  return describeCount(model, walk.result);
}
