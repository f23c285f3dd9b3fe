// `Quantiles` beside the npm package `tdigest`, on a million log-normal latencies.
import { createRequire } from "node:module";
import { table } from "../tables.mjs";
import { race, watchedLibrary } from "./core.mjs";

const { TDigest } = createRequire(import.meta.url)("tdigest");

const ERROR = 0.001;
/** A centroid is a mean and a count. The package has no stored form, so it is charged a double and 32 bits. */
const CENTROID_BYTES = 12;

/** Seeded milliseconds with a median of 50, whose logarithms have a standard deviation of 1. @param {number} length */
function logNormal(length) {
  let state = 2004;
  // Park and Miller's generator, and then the Box–Muller transform.
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return Float64Array.from({ length }, () => 50 * Math.exp(normal()));
}

/** How far an answer is from the q-quantile. @param {Float64Array} sorted @param {number} q @param {number} answer */
function miss(sorted, q, answer) {
  const rank = Math.round(q * sorted.length);
  const rankError = Math.abs(sorted.findLastIndex((value) => value <= answer) + 1 - rank) / sorted.length;
  const valueError = Math.abs(answer / sorted[rank - 1] - 1);
  return `${(100 * rankError).toFixed(4)}% in rank, ${(100 * valueError).toFixed(2)}% in value`;
}

/** The rows of a table whose columns are the figure, `Quantiles` and `tdigest`. */
async function benchLatencies() {
  const { Quantiles, megabytes } = await watchedLibrary();
  const latencies = logNormal(1e6);
  const together = () => {
    const summary = new Quantiles({ error: ERROR });
    summary.addAll(latencies);
    return summary;
  };
  const singly = () => {
    const summary = new Quantiles({ error: ERROR });
    for (const latency of latencies) summary.add(latency);
    return summary.toBytes();
  };
  const pushed = () => {
    const digest = new TDigest();
    for (const latency of latencies) digest.push(latency);
    digest.compress();
    return digest;
  };

  const [ours, theirs, longer] = [together(), pushed(), together()];
  const memory = [1e6, 2e7, 1e8].map((n) => {
    while (longer.n < n) longer.addAll(latencies);
    return `${megabytes().toFixed(2)} MB`;
  });
  const [all, single, push] = race(7, together, singly, pushed);
  const timed = (/** @type {number} */ time) => `${time.toFixed(0)} ms, ${(push / time).toFixed(1)}× as fast`;
  const sorted = latencies.toSorted();

  return [
    ["Adding them with `addAll`", timed(all), `${push.toFixed(0)} ms`],
    ["Adding them one by one", timed(single), `${push.toFixed(0)} ms`],
    ["Bytes", `${ours.toBytes().length}`, `${theirs.size() * CENTROID_BYTES} (${theirs.size()} centroids)`],
    ["Bytes after 100 million", `${longer.toBytes().length}`, "–"],
    ["Wasm memory after 1, 20 and 100 million", memory.join(", "), "–"],
    ...[0.5, 0.99, 0.999].flatMap((q) => [
      [`Error at p${100 * q}: \`value\``, miss(sorted, q, ours.quantile(q).value), "–"],
      [
        `Error at p${100 * q}: \`estimate\``,
        miss(sorted, q, ours.quantile(q).estimate),
        miss(sorted, q, theirs.percentile(q)),
      ],
    ]),
  ];
}

console.log(`\n${table(["A million latencies", "`Quantiles`", "`tdigest`"], await benchLatencies())}`);
