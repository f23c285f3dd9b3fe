// The codes of the library's errors, whether the core throws them or the checks in front of it.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as library from "../../dist/qdigest.mjs";

const { checkDigest, contest, continuous, Digest, exercise, lossy, plane, radioRange, readTable } = library;
const { reproduce, rivals, scormPackage, simulate, Stream } = library;
await library.ready;

const SMALL = { sigma: 8, k: 5 };
const PAGE = '<script id="scenario"></script>';
const digest = Digest.fromValues([1, 3, 3], SMALL);

const FAILURES = {
  INVALID_ARGUMENT: [
    () => Digest.fromValues([9], SMALL),
    () => Digest.fromValues(Uint16Array.of(9), SMALL),
    () => Digest.fromValues(Uint32Array.of(9), SMALL),
    () => Digest.fromValues(["1"], SMALL),
    () => Digest.fromBuckets([[16, 1]], SMALL),
    () => new Digest(),
    () => digest.quantile(2),
    () => digest.rank(Number.NaN),
    () => digest.range(5, 2),
    () => digest.histogram(0),
    () => digest.consensus(2),
    () => digest.encode({ sensors: 2 }),
    () => new Stream({ sigma: 7, k: 5 }),
    () => new Stream(SMALL).add(9),
    () => checkDigest("{1: 1}", { sigma: 7, k: 5 }),
    () => exercise({ kind: "fold", level: 9 }),
    () => radioRange({ x: [1], y: [] }),
    () => scormPackage(PAGE, { exercises: ["juggling/1"] }),
    ...[simulate, continuous, lossy, plane, contest, rivals, reproduce].map((run) => () => run({ sensors: 0 })),
  ],
  INVALID_INPUT: [
    () => Digest.fromJSON("{"),
    () => Digest.fromBuckets([Uint8Array.of(1, 1), Uint8Array.of(1, 2)], SMALL),
    () => checkDigest("1 2 3", SMALL),
    () => readTable("only words"),
    () => simulate({ readings: { hgt: new Uint8Array(7) } }),
    () => simulate({ readings: { asciiGrid: new Uint8Array(7) } }),
    () => simulate({ k: 3, budget: 400 }),
    () => simulate({ k: 3, fold: "path" }),
    () => exercise({ kind: "theta" }).mark("no idea"),
    () => scormPackage(PAGE, {}),
  ],
  SIGMA_MISMATCH: [() => digest.merge(Digest.fromValues([1], { sigma: 16, k: 5 }))],
  EMPTY_DIGEST: [() => Digest.fromValues([], SMALL).quantile(0.5)],
  DAMAGED_MESSAGE: [() => Digest.decode(Uint8Array.of(0x61, 0x10), { sensors: 15, ...SMALL })],
};

for (const [code, calls] of Object.entries(FAILURES)) {
  test(`errors with the code ${code}`, () => {
    for (const call of calls) assert.throws(call, { name: "Error", code }, String(call));
  });
}

test("a library that is still starting throws NOT_READY", async () => {
  // The query makes Node load a second copy.
  const starting = await import("../../dist/qdigest.mjs?starting");
  assert.throws(() => starting.simulate(), { code: "NOT_READY" });
  await starting.ready;
});
