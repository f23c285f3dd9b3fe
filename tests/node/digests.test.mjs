// Streams, digests from buckets, and the stored JSON form.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { checkDigest, contest, Digest, ready, rivals, Stream, simulate } from "../../dist/qdigest.mjs";

await ready;
const EXAMPLE_1 = [1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8];
const SMALL = { sigma: 8, k: 5 };

test("a stream over many batches keeps both properties, and its intervals hold the truth", () => {
  for (const sigma of [256, 2 ** 32]) {
    const { readings } = simulate({ sensors: 30_000, range: 100, readings: "zipf", sigma, k: 1 });
    const [stream, all] = [new Stream({ sigma, k: 40 }), []];
    for (const [at, value] of readings.entries()) {
      const weight = at % 5 ? undefined : 3;
      stream.add(value, weight);
      all.push(...Array(weight ?? 1).fill(value));
      if (at % 7001 > 0) continue;
      const [digest, sorted] = [stream.digest(), all.toSorted((a, b) => a - b)];
      assert.deepEqual([digest.n, stream.n, digest.violations()], [all.length, all.length, { heavy: [], light: [] }]);
      for (const q of [0.25, 0.5, 1]) {
        const [{ low, high }, truth] = [digest.quantile(q), sorted[Math.ceil(q * all.length) - 1]];
        assert.ok(low <= truth && truth <= high);
      }
    }
  }
});

test("a bad value, weight or total leaves a stream as it was", () => {
  const stream = new Stream(SMALL);
  for (const value of EXAMPLE_1) stream.add(value);
  for (const value of [0, 9, 1.5, Number.NaN, "3", 3n, undefined])
    assert.throws(() => stream.add(value), /The value is .* from 1 to 8/);
  for (const weight of [0, -1, 0.5, null, "2", Infinity]) assert.throws(() => stream.add(1, weight), /The weight is/);
  assert.throws(() => stream.add(1, 2 ** 32 - 15), /total weight is 4294967296/);
  assert.deepEqual(stream.digest().buckets(), Digest.fromValues(EXAMPLE_1, SMALL).buckets());
  stream.add(8, 2 ** 32 - 16);
  assert.equal(stream.digest().n, 2 ** 32 - 1);
  assert.throws(() => new Stream({ sigma: 6, k: 1 }), /power of two/);
});

test("buckets are taken as given, and their violations are named", () => {
  const digest = Digest.fromBuckets(
    new Map(Object.entries({ 15: 1, 2: 9, 3: 0 }).map(([id, count]) => [+id, count])),
    SMALL,
  );
  assert.deepEqual([digest.buckets().join(" "), digest.violations()], ["2,9 15,1", { heavy: [2], light: [15] }]);
  for (const [json, cause] of [
    ["[[0,1]]", /id is 0.*from 1 to 15/],
    ["[[16,1]]", /id is 16/],
    ["[[3,1],[3,2]]", /3 is listed twice/],
    ["[[3,1.5]]", /count is 1.5/],
    ["[3,1]", /index 0 is 3/],
    ["null", /buckets is null/],
  ])
    assert.throws(() => Digest.fromBuckets(JSON.parse(json), SMALL), cause);
});

test("version 1 of a digest's JSON is written and read as it is stored", () => {
  const stored = readFileSync(new URL("../stored/digest-1.json", import.meta.url), "utf8");
  const example = Digest.fromValues(EXAMPLE_1, SMALL);
  assert.deepEqual(JSON.parse(JSON.stringify(example)), JSON.parse(stored));
  for (const json of [stored, JSON.parse(stored)]) assert.deepEqual(Digest.fromJSON(json).toJSON(), example.toJSON());
  assert.equal(checkDigest(stored, { ...SMALL, readings: EXAMPLE_1 }).same, true);
  assert.throws(() => Digest.fromJSON({ ...JSON.parse(stored), version: 2 }), /version is 2/);
  assert.throws(() => Digest.fromJSON({ ...JSON.parse(stored), n: 14 }), /n is 14/);
  assert.throws(() => Digest.fromJSON(stored.slice(0, 40)), /cut short/);
  assert.throws(() => Digest.fromJSON('{"n":15}'), /format is undefined/);
});

test("a run by the path fold can be followed like any other, and needs a budget", () => {
  const run = simulate({ sensors: 3000, budget: 160, fold: "path", wire: "compact" });
  const held = new Map();
  for (const id of run.bucketOf) held.set(id, (held.get(id) ?? 0) + 1);
  assert.deepEqual(held, new Map(run.digest.buckets()));
  for (const index of [1, 2, 40])
    assert.equal(run.digestAt(index).encode({ wire: "compact", sensors: 3000 }).length, run.messageBytes[index]);
  assert.throws(() => simulate({ k: 5, fold: "path" }), /needs a byte budget/);
  assert.throws(() => simulate({ fold: "paths" }), /"family", "path"/);
});

test("a rival's guarantee is the kind of bound that the contest gives it", () => {
  const guarantees = new Map(rivals({ sensors: 100 }).map(({ name, guarantee }) => [name, guarantee]));
  assert.deepEqual([guarantees.get("histogram"), guarantees.get("DDSketch")], ["certain", "certain"]);
  for (const { name, certain, probable } of contest({ sensors: 100 }).filter(({ name }) => guarantees.has(name))) {
    const kind = certain !== undefined ? "certain" : probable !== undefined ? "probable" : "none";
    assert.equal(guarantees.get(name), kind, name);
  }
});

test("a contest repeats for a seed, but for KLL, under both names of the compact coding", () => {
  const [first, second] = ["compact", "packed"].map((coding) =>
    contest({ sensors: 500, coding, budget: 100 }).filter(({ name }) => name !== "KLL"),
  );
  assert.equal(first.length, 9);
  assert.deepEqual(first, second);
});
