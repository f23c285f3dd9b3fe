import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  continuous,
  Digest,
  exercise,
  exerciseKinds,
  lossy,
  plane,
  readTable,
  ready,
  rivals,
  simulate,
} from "../../dist/qdigest.mjs";

await ready;
const EXAMPLE_1 = [1, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5, 6, 7, 8];
const example = Digest.fromValues(EXAMPLE_1, { sigma: 8, k: 5 });

test("Example 1, from an array and from every typed array", () => {
  for (const Type of [Array, Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array]) {
    assert.deepEqual(Digest.fromValues(Type.from(EXAMPLE_1), { sigma: 8, k: 5 }).buckets(), [
      [1, 1],
      [6, 2],
      [7, 2],
      [10, 4],
      [11, 6],
    ]);
  }
  assert.deepEqual([example.n, example.theta, example.sigma, example.k], [15, 0.2, 8, 5]);
  assert.deepEqual(example.quantile(0.5), { value: 4, low: 4, high: 4, estimate: 4 });
  assert.deepEqual(example.rank(2), { value: 0, low: 0, high: 1, estimate: 0.125 });
  assert.equal(example.range(3, 4).value, 10);
  assert.deepEqual(
    example.histogram(2).map((bin) => bin.value),
    [10, 5],
  );
  assert.deepEqual(
    example.histogram(32).flatMap((bin, at) => (at % 4 === 3 ? [bin.value] : bin.high ? [Number.NaN] : [])),
    [0, 0, 4, 6, 0, 2, 0, 3],
  );
  assert.deepEqual(example.consensus(0.3), { values: [3, 4], complete: true });
  assert.deepEqual([example.merge(example).n, example.n], [30, 15]);
  assert.deepEqual(Digest.fromValues([2 ** 32], { sigma: 2 ** 32, k: 2 }).buckets(), [[2 ** 33 - 1, 1]]);
});

test("a run's arrays agree with one another and with its encoded digest", () => {
  for (const wire of ["tuples", "compact", "packed"]) {
    const { digest, parents, readings, messageBytes, listBytes } = simulate({
      sensors: 3000,
      seed: 4,
      readings: "normal",
      budget: 160,
      wire,
    });
    assert.deepEqual([parents[0], messageBytes[0], listBytes[0], digest.n], [-1, 0, 0, readings.length]);
    assert.ok(parents.every((parent, index) => parent < index) && messageBytes.every((bytes) => bytes <= 160));
    const { low, high } = digest.quantile(0.5);
    const truth = readings.toSorted()[Math.ceil(digest.n / 2) - 1];
    assert.ok(low <= truth && truth <= high);
    const leaf = Digest.fromValues([readings.at(-1)], { sigma: 65536, k: 2 });
    assert.equal(leaf.encode({ wire, sensors: 3000 }).length, messageBytes.at(-1));
    assert.deepEqual(
      Digest.decode(digest.encode({ wire, sensors: 3000 }), { wire, sensors: 3000, sigma: 65536, k: 5 }).buckets(),
      digest.buckets(),
    );
  }
});

test("a run gives each sensor's digest, and the bucket that each reading ends in", () => {
  for (const size of [{ k: 6 }, { budget: 40, wire: "compact" }]) {
    const column = Float64Array.from({ length: 500 }, (_, at) => (at * 37) % 211);
    const run = simulate({ readings: { column }, sigma: 256, ...size });
    column.fill(0);
    const { parents, readings, messageBytes, digest } = run;
    const below = Array.from(readings, (value) => [value]);
    for (let index = parents.length - 1; index > 0; index--) {
      below[parents[index]].push(...below[index]);
      const sent = run.digestAt(index);
      const { low, high } = sent.quantile(0.5);
      const median = below[index].sort((a, b) => a - b)[Math.ceil(sent.n / 2) - 1];
      assert.deepEqual([sent.n, low <= median, median <= high], [below[index].length, true, true]);
      assert.equal(sent.encode({ wire: size.wire, sensors: 500 }).length, messageBytes[index]);
    }
    assert.deepEqual(run.digestAt(0).buckets(), digest.buckets());
    for (const [id, count] of digest.buckets()) {
      const held = readings.filter((_, index) => run.bucketOf[index] === id);
      assert.equal(held.length, count);
      assert.ok(held.every((value) => (255 + value) >> (Math.clz32(id) - 23) === id));
    }
    assert.deepEqual(Object.keys(run), ["digest", "parents", "readings", "messageBytes", "listBytes", "scale"]);
    for (const index of [-1, 0.5, 500, "1"]) assert.throws(() => run.digestAt(index), /index is .* from 0 to 499/);
  }
});

test("own terrain, columns and positions", () => {
  const hgt = readFileSync(new URL("../../crate/data/jacksboro.hgt", import.meta.url));
  assert.deepEqual(simulate({ readings: { hgt } }).readings, simulate({ readings: "jacksboro" }).readings);
  const { columns, notes } = readTable(Buffer.from("x;y;t\n0;0;-1,5\n900;0;NA\n0;400;2\n"));
  assert.deepEqual([columns[2].name, [...columns[2].values], notes.length > 0], ["t", [-1.5, Number.NaN, 2], true]);
  const run = simulate({
    readings: { column: [-1.5, 0, 2] },
    positions: { x: columns[0].values, y: columns[1].values },
    sigma: 8,
  });
  assert.deepEqual([[...run.readings].sort(), run.scale.step], [[1, 4, 8], 0.5]);
});

test("bad input throws an Error that names it, and the module goes on", () => {
  const of = (values, sigma = 8, k = 5) => Digest.fromValues(values, { sigma, k });
  const cases = [
    [() => of([1, 9]), /index 1 is 9.*1 to 8/],
    [() => of([1.5]), /is 1.5/],
    [() => of(["3"]), /index 0 is "3"/],
    [() => of(new BigInt64Array(1)), /values is an object/],
    [() => of([1], 7), /sigma is 7.*power of two/],
    [() => of([1], 8, -1), /k is -1/],
    [() => Digest.fromValues([1]), /options argument is undefined/],
    [() => of([]).quantile(0.5), /empty/],
    [() => example.quantile(Number.NaN), /q is NaN/],
    [() => example.range(5, 2), /low end is 5/],
    [() => example.histogram(1e12), /bins is 1000000000000/],
    [() => example.merge(of([1], 16)), /sigma 8.*sigma 16/],
    [() => example.merge({}), /must be a Digest/],
    [() => example.encode({ wire: "zip", sensors: 20 }), /wire is "zip"/],
    [() => example.encode({ sensors: 3 }), /sensors is 3/],
    [() => Digest.decode(Uint8Array.of(0), { sensors: 15, sigma: 8, k: 5 }), /damaged/],
    [() => simulate({ sensors: 1e9 }), /sensors is 1000000000/],
    [() => simulate({ sensors: 1e6, range: 5000 }), /neighbours/],
    [() => simulate({ budget: 3 }), /budget is 3/],
    [() => simulate({ budget: 400, k: 3 }), /Both k and budget/],
    [() => simulate({ sensor: 5 }), /"sensor"/],
    [() => simulate({ readings: { hgt: new Uint8Array(7) } }), /7 bytes/],
    [() => readTable(Buffer.from("PK\x03\x04")), /CSV/],
    [() => exercise({ kind: "fold", level: 9 }), /level is 9/],
    [() => continuous({ policy: "shout" }), /policy is "shout"/],
    [() => lossy({ sensors: 50, cuts: [0] }), /cuts is 0/],
    [() => plane({ levels: 40 }), /levels is 40/],
  ];
  for (const [call, message] of cases) {
    assert.throws(call, (error) => error.constructor === Error && message.test(error.message), String(call));
    assert.throws(call, { code: /^[A-Z_]+$/ }, String(call));
    assert.equal(example.quantile(0.5).value, 4);
  }
});

test("an uncaught error prints its message, and a stack that reaches the caller", () => {
  for (const call of ["Digest.fromValues([9], { sigma: 8, k: 5 })", 'Digest.fromValues(["9"], { sigma: 8, k: 5 })']) {
    const input = `import { Digest, ready } from "${new URL("../../dist/qdigest.mjs", import.meta.url)}";
      await ready;
      (function homework() { ${call}; })();`;
    const { stderr } = spawnSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" });
    assert.match(stderr, /Error: .*index 0 is .*fromValues.*homework/s);
    assert.ok(stderr.length < 2000, `${stderr.length} characters`);
  }
});

test("a grader makes and marks every kind of exercise", () => {
  for (const kind of exerciseKinds) {
    const task = exercise({ kind, level: 3, seed: 11 });
    assert.equal(task.mark(task.solution).score, 1);
    assert.throws(() => task.mark("no idea"), /Write/);
  }
});

test("the four topics beyond the paper", () => {
  const network = { sensors: 200, budget: 80 };
  const [rebuilt, updated] = ["rebuild", "changes"].map((policy) =>
    continuous({ ...network, epochs: 5, policy }).at(-1),
  );
  assert.deepEqual(updated.digest.buckets(), rebuilt.digest.buckets());
  const cut = lossy({ ...network, loss: 0, cuts: [199] }).at(-1);
  assert.deepEqual([cut.missing, cut.fates[199], cut.digest.n], [1, 1, 199]);
  const { points, count } = plane({ sensors: 200, k: 8 });
  const { low, high, exact } = count(0, 0, 0.25, 1);
  assert.ok(low <= exact && exact <= high && exact === points.filter((x, at) => at % 2 === 0 && x < 0.25).length);
  assert.equal(rivals({ sensors: 200 }).find(({ name }) => name === "list").scores[0].worst, 0);
});
