import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { checkDigest, ready } from "../../dist/qdigest.mjs";
import { root } from "../../scripts/setup/shell.mjs";

await ready;
const RIGHT = readFileSync(new URL("solution.py", import.meta.url), "utf8");
const grade = (...args) =>
  spawnSync("node", ["examples/assignment/grade.mjs", ...args], { cwd: root, encoding: "utf8" });

test("a text with two readings is refused with their names, and a link keeps its lines", () => {
  const options = { sigma: 8, k: 3 };
  assert.throws(() => checkDigest("1 8 2 7 7 4", options), { code: "INVALID_INPUT", message: /"ids".*"ranges"/ });
  assert.throws(() => checkDigest("1:2", { ...options, form: "heap" }), { code: "INVALID_ARGUMENT" });
  assert.throws(() => checkDigest("no buckets", options), /No bucket was found/);
  const { link, buckets, form } = checkDigest("1 8 2\r\n7  7 4\n", options);
  assert.deepEqual([form, buckets.join(" ")], ["ranges", "1,2 14,4"]);
  assert.deepEqual(checkDigest(new URLSearchParams(link).get("buckets"), options).buckets, buckets);
});

test("a right solution passes every case", () => {
  const { status, stdout } = grade("--seed", "7", "python3", "-c", RIGHT);
  assert.deepEqual([status, stdout], [0, "30 of 30 cases pass.\n"]);
});

test("a wrong one is told its slip, with a link to that very failure", () => {
  for (const [right, wrong, advice] of [
    ["<= threshold", "< threshold", /seems to test with “<”/],
    ["- 1, 0, -1)", "- 2, 0, -1)", /level of the leaves/],
    ["print(buckets)", "print({i - 1: c for i, c in buckets.items()})", /count from 0/],
  ]) {
    const { status, stdout } = grade(
      "--cases",
      "12",
      "--page",
      "https://course.test/lab",
      "python3",
      "-c",
      RIGHT.replace(right, wrong),
    );
    assert.equal(status, 1);
    assert.match(stdout, advice);
    const given = JSON.parse(/^Case \d+ fails: (.*)$/m.exec(stdout)[1]);
    const link = new URLSearchParams(/^See it: https:\/\/course.test\/lab#(.*)$/m.exec(stdout)[1]);
    assert.deepEqual([link.get("view"), link.get("k")], ["check", String(given.k)]);
    assert.equal(
      checkDigest(link.get("buckets"), { sigma: given.sigma, k: given.k, readings: given.readings }).valid,
      false,
    );
  }
});

test("the merges catch a single pass, and a test that leaves the parent out", () => {
  for (const [right, wrong, fault] of [
    ["while buckets != before:", "if True:", /break property 2.*a single pass/s],
    ["if total <=", "if total - buckets[parent] <=", /breaks property 1.*leave out the parent/s],
  ])
    assert.match(grade("python3", "-c", RIGHT.replace(right, wrong)).stdout, fault);
});

test("the skeleton, a hang, bad output and a bad command each get their cause", () => {
  assert.match(grade("--cases", "1", "python3", "examples/assignment/skeleton.py").stdout, /Write leaves.*0 of 1/s);
  assert.match(grade("--cases", "1", "--seconds", "1", "node", "-e", "for(;;);").stdout, /more than 1 s/);
  assert.match(grade("--cases", "1", "node", "-p", "'1 2 3'").stdout, /has no partner/);
  for (const args of [[], ["no-such-program"], ["--cases", "0", "node"]]) assert.equal(grade(...args).status, 2);
});
