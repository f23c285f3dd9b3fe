// The wasm build beside the npm package `tdigest` and a typed-array sort.
import { createRequire } from "node:module";
import { library } from "../library.mjs";

const { TDigest } = createRequire(import.meta.url)("tdigest");

/** @param {number[]} numbers */
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The median milliseconds of each task. They take turns, so that a busy moment hits all alike. @param {number} rounds @param {(() => unknown)[]} tasks */
export function race(rounds, ...tasks) {
  const times = tasks.map(() => /** @type {number[]} */ ([]));
  for (let round = 0; round <= rounds; round++) {
    for (const [at, task] of tasks.entries()) {
      const start = performance.now();
      task();
      if (round > 0) times[at].push(performance.now() - start);
    }
  }
  return times.map(median);
}

/** @param {number} slow @param {number} fast */
const ratio = (slow, fast) => `${(slow / fast).toFixed(1)}× (${slow.toFixed(1)} ms / ${fast.toFixed(1)} ms)`;

/** Merges t-digests up a routing tree. @param {{ parents: Int32Array, readings: Float64Array }} run @param {number} delta */
function mergeUp({ parents, readings }, delta) {
  const digests = Array.from(readings, () => new TDigest(delta));
  for (let index = readings.length - 1; index >= 0; index--) {
    digests[index].push(readings[index]);
    digests[index].compress();
    if (index > 0) digests[parents[index]].push_centroid(digests[index].toArray());
  }
  return digests[0];
}

/** The δ whose t-digest comes nearest to `size` centroids. @param {number} size @param {(delta: number) => { size(): number }} build */
function deltaFor(size, build) {
  const misses = [0.8, 0.5, 0.3, 0.2, 0.15, 0.1, 0.07, 0.05].map((delta) => [
    delta,
    Math.abs(build(delta).size() - size),
  ]);
  return misses.sort((a, b) => a[1] - b[1])[0][0];
}

/** Notes the module's memory as it starts, since the library does not hand it out. */
export async function watchedLibrary() {
  const { instantiate } = WebAssembly;
  /** @type {WebAssembly.Memory[]} */
  const memories = [];
  Reflect.set(
    WebAssembly,
    "instantiate",
    async (/** @type {BufferSource} */ bytes, /** @type {WebAssembly.Imports} */ imports) => {
      const made = await instantiate(bytes, imports);
      if (made.instance?.exports.simulate)
        memories.push(/** @type {WebAssembly.Memory} */ (made.instance.exports.memory));
      return made;
    },
  );
  const core = await library();
  return { ...core, megabytes: () => (memories.at(-1)?.buffer.byteLength ?? Number.NaN) / 1e6 };
}

export async function benchCore() {
  const { Digest, Stream, readTable, simulate, megabytes } = await watchedLibrary();
  const fixed = () => simulate({ sensors: 8000, k: 33 });
  const run = fixed();
  /** @param {ArrayLike<number>} readings @param {number} times */
  const flow = (readings, times) => {
    const flowing = new Stream({ sigma: 65536, k: 100 });
    for (let time = 0; time < times; time++) for (let at = 0; at < readings.length; at++) flowing.add(readings[at]);
    return flowing.digest();
  };
  // Before any large run, whose freed memory would hide a growth.
  const held = [1e6, 1e7].map((count) => {
    flow(run.readings, count / 8000);
    return `${megabytes().toFixed(2)} MB`;
  });
  const rerun = (/** @type {number} */ times) => {
    for (let time = 0; time < times; time++) simulate({ sensors: 8000, k: 33, seed: time % 10 });
  };
  rerun(10);
  const before = megabytes();
  rerun(500);
  const growth = `${before.toFixed(2)} MB, then ${megabytes().toFixed(2)} MB`;

  const treeDelta = deltaFor(run.digest.buckets().length, (delta) => mergeUp(run, delta));
  const [merged, simulated] = race(15, () => mergeUp(run, treeDelta), fixed);
  const [again, budgeted, compact, path, packed] = race(
    40,
    fixed,
    () => simulate({ sensors: 8000, budget: 400 }),
    () => simulate({ sensors: 8000, budget: 400, wire: "compact" }),
    () => simulate({ sensors: 8000, budget: 400, wire: "compact", fold: "path" }),
    () => simulate({ sensors: 8000, budget: 400, wire: "packed", fold: "path" }),
  );
  const sizes = race(11, ...[1e4, 1e5, 1e6].map((sensors) => () => simulate({ sensors, k: 33 })));
  const [memory, peak] = [megabytes(), process.resourceUsage().maxRSS / 1000];

  const values = Uint16Array.from(simulate({ sensors: 1e6, k: 1, range: 100 }).readings, (value) =>
    Math.min(value, 65535),
  );
  const build = () => Digest.fromValues(values, { sigma: 65536, k: 100 });
  const stream = (/** @type {number} */ delta) => {
    const digest = new TDigest(delta);
    for (const value of values) digest.push(value);
    digest.compress();
    return digest;
  };
  const streamDelta = deltaFor(build().buckets().length, stream);
  const [streamed, added, sorted, built] = race(
    7,
    () => stream(streamDelta),
    () => flow(values, 1),
    () => values.slice().sort(),
    build,
  );
  const table = new TextEncoder().encode(
    `time,a,b,c\n${Array.from(values, (x, at) => `${at},${x / 100},${x % 977},${(x % 501) - 200}`).join("\n")}`,
  );
  const split = () =>
    new TextDecoder()
      .decode(table)
      .split("\n")
      .map((line) => line.split(",").map(Number));
  const [read, bare] = race(3, () => readTable(table), split);

  return [
    [
      `\`simulate\`, 8,000 sensors, k = 33 (${run.digest.buckets().length} buckets), against \`tdigest\` (${mergeUp(run, treeDelta).size()} centroids)`,
      "10× faster",
      ratio(merged, simulated),
    ],
    [
      `\`Digest.fromValues\`, 1,000,000 values, k = 100 (${build().buckets().length} buckets), against \`tdigest\` (${stream(streamDelta).size()} centroids)`,
      "50× faster",
      ratio(streamed, built),
    ],
    ["The same, against sorting the `Uint16Array`", "10× faster", ratio(sorted, built)],
    [
      `\`Stream.add\` on those values (${flow(values, 1).buckets().length} buckets), against \`tdigest\`'s \`push\``,
      "10× faster",
      ratio(streamed, added),
    ],
    ["Wasm memory after a stream of 1,000,000 values, and one of 10,000,000", "no growth", held.join(", then ")],
    ["`readTable`, 1,000,000 rows of 4 columns, against a bare `split`", "–", ratio(read, bare)],
    ["A 400 B budget, against k = 33", "at most 3× the time", ratio(budgeted, again)],
    ["The same in the compact format", "at most 4×", ratio(compact, again)],
    ["The same by the path fold", "at most 4×", ratio(path, again)],
    ["The same by the path fold, in the packed format", "at most 4×", ratio(packed, again)],
    ["100,000 sensors against 10,000", "at most 13×", ratio(sizes[1], sizes[0])],
    ["1,000,000 sensors against 100,000", "at most 13×", ratio(sizes[2], sizes[1])],
    [
      "Memory after a million sensors",
      "under 400 MB",
      `${memory.toFixed(0)} MB of wasm; ${peak.toFixed(0)} MB for the process`,
    ],
    ["Wasm memory after 10 seeds, and after 500 reruns of them", "no growth", growth],
  ];
}
