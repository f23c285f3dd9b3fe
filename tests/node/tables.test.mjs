import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { readTable, ready, simulate } from "../../dist/qdigest.mjs";

await ready;
const LOG = "nr,gas,bearing\n1,-200,99\n2,31,270\n3,-200,10\n4,52,99\n5,OFF,180\n";
const valuesOf = (table) => table.columns.slice(1).map(({ values }) => [...values].join(" "));

test("a likely code is pointed out, and stays until `missing` names it", () => {
  const table = readTable(gzipSync(LOG));
  assert.deepEqual(table.suggested, { reading: 1, x: undefined, y: undefined, degrees: false, sure: false });
  assert.deepEqual(
    table.columns.map(({ likelyMissing }) => likelyMissing),
    [undefined, -200, undefined],
  );
  assert.deepEqual(valuesOf(table), ["-200 31 -200 52 NaN", "99 270 10 99 180"]);
  assert.deepEqual(valuesOf(readTable(LOG, { missing: -200 })), ["NaN 31 NaN 52 NaN", "99 270 10 99 180"]);
  assert.deepEqual(valuesOf(readTable(LOG, { missing: [31, "OFF", 99] })), [
    "-200 NaN -200 52 NaN",
    "NaN 270 10 NaN 180",
  ]);
  assert.deepEqual(valuesOf(readTable(LOG, { missing: { gas: [-200, 99] } })), [
    "NaN 31 NaN 52 NaN",
    "99 270 10 99 180",
  ]);
  assert.throws(() => readTable(LOG, { missing: true }), /missing is true/);
});

test("a table says whether its reading is sure, how its columns rank, and what is in none", () => {
  const table = readTable("# Probe 7\nt,state,wait\n10,1,4.5\n20,1,9.25\n30,1,3\n40,1,6\n");
  assert.deepEqual([table.suggested.sure, table.ranking[0]], [true, 2]);
  assert.deepEqual(
    table.columns.map(({ looksLike }) => looksLike),
    ["clock", "constant", undefined],
  );
  assert.match(table.unread, /^1 number is in no column.*line 1/);
  assert.ok(table.notes.includes(table.unread));
});

test("positions that no radio range connects are reported before the run", (context) => {
  const x = Array.from({ length: 30_001 }, (_, at) => (at ? at % 173 : 1000));
  const y = x.map((_, at) => Math.floor(at / 173));
  const { notes } = readTable(`x,y\n${x.map((east, at) => `${east},${y[at]}`).join("\n")}`);
  assert.match(notes.join(" "), /joins 30,000 of 30,001/);
  const warn = context.mock.method(console, "warn", () => {});
  simulate({ positions: { x, y }, k: 1 });
  assert.match(warn.mock.calls[0].arguments[0], /joins 30,000 of 30,001/);
});
