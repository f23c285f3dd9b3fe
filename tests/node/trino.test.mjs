// The qdigest values of Trino, read and written by the library.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Quantiles, readTrinoDigest, ready } from "../../dist/qdigest.mjs";

await ready;
const { QDIGEST_DATA } = process.env;

/** A qdigest(bigint) that holds one value three times. */
function onlyValue(value) {
  const bytes = Buffer.alloc(62);
  bytes.writeDoubleLE(0.01, 1);
  for (const offset of [25, 33]) bytes.writeBigInt64LE(value, offset);
  bytes.writeInt32LE(1, 41);
  bytes.writeDoubleLE(3, 46);
  bytes.writeBigUInt64LE(value + 2n ** 63n, 54);
  return bytes;
}

test("values from a real Trino give its own answers, and their types are guessed", {
  skip: !QDIGEST_DATA && "needs trino-qdigests.json in QDIGEST_DATA",
}, () => {
  const cases = JSON.parse(readFileSync(join(QDIGEST_DATA, "trino-qdigests.json"), "utf8"));
  assert.ok(cases.length > 0);
  for (const { name, type, n, quantiles, trino, base64 } of cases) {
    const digest = readTrinoDigest(base64);
    assert.deepEqual([digest.type, digest.n], [type, n], name);
    // Trino prints a real with as few digits as tell it from other reals.
    assert.deepEqual(quantiles.map(digest.quantile), type === "real" ? trino.map(Math.fround) : trino, name);
  }
});

test("a qdigest is read from bytes, and from base64 and hex as SQL clients print them", () => {
  const bytes = onlyValue(-7n);
  const [hex, base64] = [bytes.toString("hex"), bytes.toString("base64")];
  const forms = [bytes, base64, `"${base64}"\n`, bytes.toString("base64url"), hex, `X'${hex.toUpperCase()}'`];
  for (const form of [...forms, `0x${hex}`, hex.replace(/../g, "$& ")]) {
    const { n, min, buckets, quantile } = readTrinoDigest(form, { type: "bigint" });
    assert.deepEqual([n, min, quantile(0.5), buckets], [3, -7, -7, [{ low: -7, high: -7, count: 3 }]]);
  }
});

test("a whole number that a float would round comes as a bigint", () => {
  assert.equal(readTrinoDigest(onlyValue(2n ** 60n + 1n), { type: "bigint" }).quantile(1), 2n ** 60n + 1n);
});

test("a damaged qdigest, a wrong type and a wrong q are refused with their cause", () => {
  const bytes = onlyValue(2n ** 40n);
  for (const [call, code, message] of [
    [() => readTrinoDigest(bytes.subarray(0, 61)), "DAMAGED_MESSAGE", /61 bytes/],
    [() => readTrinoDigest(""), "DAMAGED_MESSAGE", /0 bytes/],
    [() => readTrinoDigest(bytes.toString("hex").slice(0, -1)), "DAMAGED_MESSAGE", /not whole/],
    [() => readTrinoDigest("AHsUr…"), "DAMAGED_MESSAGE", /“…”/],
    [() => readTrinoDigest(bytes, { type: "real" }), "INVALID_ARGUMENT", /double or bigint/],
    [() => readTrinoDigest(bytes, { type: "float" }), "INVALID_ARGUMENT", /"double", "real", "bigint"/],
    [() => readTrinoDigest(bytes).quantile(1.5), "INVALID_ARGUMENT", /q is 1.5/],
  ]) {
    assert.throws(call, { code, message });
  }
});

test("toTrino writes every number, also those that were added last", () => {
  const summary = new Quantiles({ error: 0.001 });
  summary.addAll([80, 12.5, 9.25]);
  summary.add(-3, 4);
  const { type, error, n, quantile } = readTrinoDigest(summary.toTrino());
  assert.deepEqual([type, error, n], ["double", 0.001, 7]);
  assert.deepEqual([0, 0.5, 0.6, 0.8, 1].map(quantile), [-3, -3, 9.25, 12.5, 80]);
});
