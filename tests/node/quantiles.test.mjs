// Quantiles of any numbers, merging many digests, and saved streams.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Digest, Quantiles, ready, Stream, simulate } from "../../dist/qdigest.mjs";

await ready;
const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url), "utf8");
const throwsCode = (call, code, message) => assert.throws(call, { code, message });

test("Quantiles keeps its error through arrays, single values, merges and bytes", () => {
  const values = Float64Array.from({ length: 340_000 }, (_, at) => Math.tan(at) * 100);
  const [first, second, third] = [0.001, 0.001, 0.0001].map((error) => new Quantiles({ error }));
  first.addAll(values.subarray(0, 300_000));
  for (const value of values.subarray(300_000, 339_000)) second.add(value);
  third.addAll([...values.subarray(339_000)]);
  const all = Quantiles.fromBytes(first.merge(second, third).toBytes());
  all.add(-3, 400);

  const sorted = Float64Array.from([...values, ...Array(400).fill(-3)]).sort();
  assert.deepEqual([all.n, all.min, all.max, all.error], [sorted.length, sorted[0], sorted.at(-1), 0.001]);
  assert.equal(first.n, 300_000);
  for (const q of [0, 0.001, 0.25, 0.5, 0.99, 0.999, 1]) {
    const at = Math.max(1, Math.ceil(q * all.n)) - 1;
    const { value, low, high } = all.quantile(q);
    assert.ok(low <= sorted[at] && sorted[at] <= high);
    assert.ok(sorted[Math.max(0, at - 340)] <= value && value <= sorted[Math.min(all.n - 1, at + 341)]);
    const [count, truth] = [all.rank(sorted[at]), sorted.indexOf(sorted[at])];
    assert.ok(count.low <= truth && truth <= count.high && count.high - count.low <= 340);
  }
});

test("bad input leaves a Quantiles as it was", () => {
  const summary = new Quantiles({ error: 0.01 });
  assert.deepEqual([summary.n, summary.min, summary.max], [0, undefined, undefined]);
  throwsCode(() => summary.quantile(0.5), "EMPTY_DIGEST", /empty/);
  summary.add(7);
  const before = summary.toBytes();
  for (const [call, message] of [
    [() => summary.add(Number.NaN), /NaN, but must be a finite number/],
    [() => summary.add("7"), /"7"/],
    [() => summary.add(1, 0.5), /weight is 0.5/],
    [() => summary.add(1, 2 ** 32 - 1), /total weight/],
    [() => summary.addAll([1, 2, -Infinity]), /index 2 is -Infinity/],
    [() => summary.merge(summary, {}), /index 1 .* a Quantiles/],
    [() => summary.rank(Number.NaN), /x is NaN/],
    [() => new Quantiles({ error: 1 }), /above 0 and below 1/],
  ]) {
    throwsCode(call, "INVALID_ARGUMENT", message);
  }
  throwsCode(() => Quantiles.fromBytes(before.subarray(0, -1)), "DAMAGED_MESSAGE", /checksum/);
  summary.toBytes().fill(0);
  assert.deepEqual([summary.n, summary.toBytes()], [1, before]);
});

test("version 1 of a stored Quantiles opens, and is written as it was", () => {
  const summary = Quantiles.fromJSON(stored("quantiles-1.json"));
  assert.deepEqual([summary.n, summary.min, summary.max, summary.error], [302, -2, 3, 0.5]);
  assert.deepEqual(JSON.parse(JSON.stringify(summary)), JSON.parse(stored("quantiles-1.json")));
  throwsCode(() => Quantiles.fromJSON({ ...summary.toJSON(), bytes: "?" }), "INVALID_INPUT", /base64/);
});

test("merge takes any number of digests, and compresses once", () => {
  const parts = [[1, 3], [2, 5], [8, 8, 7], [4]];
  const [a, ...others] = parts.map((values) => Digest.fromValues(values, { sigma: 8, k: 4 }));
  assert.deepEqual(a.merge(...others).toJSON(), Digest.fromValues(parts.flat(), { sigma: 8, k: 4 }).toJSON());
  const coarse = Digest.mergeAll([a, ...others], { k: 2 });
  assert.deepEqual(coarse.toJSON(), Digest.fromValues(parts.flat(), { sigma: 8, k: 2 }).toJSON());
  throwsCode(() => a.merge(a, 3), "INVALID_ARGUMENT", /a Digest/);
  throwsCode(() => Digest.mergeAll([]), "INVALID_INPUT", /no digests/);
  throwsCode(() => Digest.mergeAll([a], { k: 2, budget: 40 }), "INVALID_INPUT", /Both k and budget/);
  throwsCode(() => Digest.mergeAll([a], { k: 2, fold: "path" }), "INVALID_INPUT", /needs a byte budget/);
  throwsCode(() => Digest.mergeAll([a], { budget: 1, sensors: 1e6 }), "INVALID_ARGUMENT", /at least \d bytes/);
  throwsCode(() => Digest.mergeAll([a], { budget: 40, sensors: 1 }), "INVALID_ARGUMENT", /2 readings/);
});

test("mergeAll fits a budget, and keeps the θ that merge would lose", () => {
  const size = { budget: 400, wire: "packed", fold: "path" };
  const [a, b] = [1, 2].map((seed) => simulate({ sensors: 2000, seed, ...size }).digest);
  const empty = Digest.fromValues([], { sigma: a.sigma, k: a.k });
  assert.deepEqual(Digest.mergeAll([a, empty], { ...size, sensors: 2000 }).buckets(), a.buckets());
  const both = Digest.mergeAll([a, b], { ...size, sensors: 4000 });
  assert.equal(both.n, a.n + b.n);
  assert.ok(both.encode({ wire: "packed", sensors: 4000 }).length <= 400);
  assert.ok(both.theta < a.merge(b).theta / 3);
});

test("a saved stream goes on exactly as if it had never stopped", () => {
  const unbroken = new Stream({ sigma: 2 ** 32, k: 40 });
  let resumed = new Stream({ sigma: 2 ** 32, k: 40 });
  for (let at = 0; at < 20_000; at++) {
    if (at % 4500 === 0) resumed = Stream.fromJSON(JSON.stringify(resumed));
    for (const stream of [unbroken, resumed]) stream.add(2 ** 32 - ((at * at * 7) % 2 ** 32), 1 + (at % 3));
  }
  assert.deepEqual([resumed.n, resumed.digest().toJSON()], [unbroken.n, unbroken.digest().toJSON()]);
});

test("version 1 of a saved stream opens, and a damaged one is refused", () => {
  const saved = JSON.parse(stored("stream-1.json"));
  const stream = Stream.fromJSON(saved);
  assert.deepEqual([stream.n, stream.digest().range(3, 4).low, stream.toJSON()], [18, 12, saved]);
  for (const [change, message] of [
    [{ version: 2 }, /version is 2/],
    [{ format: undefined }, /format is undefined/],
    [{ n: 17 }, /n is 17/],
    [{ waiting: undefined }, /waiting is undefined/],
    [{ waiting: [[9, 3]] }, /value is 9/],
    [{ waiting: [[3]] }, /index 0/],
    [{ buckets: [[2, 15]] }, /bucket 2 holds more/],
  ]) {
    assert.throws(() => Stream.fromJSON({ ...saved, ...change }), message);
  }
  throwsCode(() => Stream.fromJSON(stored("stream-1.json").slice(0, 50)), "INVALID_INPUT", /cut short/);
});
