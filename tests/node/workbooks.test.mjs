import assert from "node:assert/strict";
import { test } from "node:test";
import { readTable, ready, simulate } from "../../dist/qdigest.mjs";
import { compoundFile, ods, odsCell, odsRow, xls, xlsThatPanics, xlsx, zip } from "./workbooks.mjs";

await ready;

/** The memory of each start of the readers. The library does not hand it out. */
const memories = [];
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(...given) {
    super(...given);
    memories.push(this.exports.memory);
  }
};
const megabytes = () => memories.at(-1).buffer.byteLength / 2 ** 20;

const FORMATS = { xlsx, ods, xls };
const cellsOf = (...rows) => rows.flatMap((values, row) => values.map((value, column) => [row, column, value]));
const shown = ({ columns }) => columns.map(({ name, values }) => `${name}: ${[...values].join(" ")}`);
const DATA = cellsOf(["Ort", "Wärme"], ["Dach", 1.875], ["Hof", -4], ["Tor", 1250]);
const READ = ["Wärme: 1.875 -4 1250"];

// The tests of memory come first, since WebAssembly gives none back.
test("the readers start with the first table, and only once", () => {
  simulate({ sensors: 10, k: 1 });
  assert.equal(memories.length, 0);
  readTable("v\n1\n");
  assert.throws(() => readTable("no numbers"), /No column of numbers/);
  readTable("v\n2\n");
  assert.equal(memories.length, 1);
});

test("a cell in the far corner of a small sheet is read or refused with little memory", () => {
  const withCell = (row, column) => ({ A: [...DATA, [row, column, "end"]] });
  assert.deepEqual(shown(readTable(xlsx(withCell(1_048_575, 9_999)))), READ);
  assert.throws(() => readTable(xlsx(withCell(1_048_575, 16_383))), /limit of 10000 columns/);
  assert.throws(() => readTable(ods(withCell(1_048_575, 16_383))), /span 17179869184 cells/);
  assert.throws(() => readTable(ods(withCell(1_048_575, 50))), /far from the data/);
  assert.throws(() => readTable(ods(withCell(4, 16_383))), /limit of 10000 columns/);
  assert.throws(() => readTable(xls(withCell(65_535, 255))), /span 16777216 cells/);
  for (const write of Object.values(FORMATS)) assert.deepEqual(shown(readTable(write(withCell(2000, 50)))), READ);
  assert.ok(megabytes() < 40, `${megabytes()} MB`);
});

test("the limit on empty cells holds for all sheets together", () => {
  const sheets = Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`S${at}`, [...DATA, [2000, 50, 1]]]));
  assert.throws(() => readTable(ods(sheets)), /span 20410200 cells/);
  assert.throws(() => readTable(xls(sheets)), /far from the data/);
  assert.ok(megabytes() < 80, `${megabytes()} MB`);
});

test("repeated rows, cells and spaces of an .ods sheet are counted before they are made", () => {
  const rest = odsRow(odsCell(undefined, 16_384), 1_048_570);
  const sheet = odsRow(odsCell("a") + odsCell("b")) + odsRow(odsCell(7, 2) + odsCell(undefined, 16_382), 3) + rest;
  assert.deepEqual(shown(readTable(ods({ sheet }))), ["a: 7 7 7", "b: 7 7 7"]);
  assert.throws(() => readTable(ods({ A: odsRow(odsCell(1, 9000), 9000) })), /span 81000000 cells/);
  assert.throws(() => readTable(ods({ A: odsRow(odsCell(1, 4e9), 4e9).repeat(3) })), /empty or repeated/);
  assert.throws(() => readTable(ods({ A: odsRow(odsCell("x".repeat(5000), 1000), 1000) })), /134217728 bytes/);
  assert.throws(() => readTable(ods({ A: odsRow(odsCell('<text:s text:c="30000"/>', 9000)) })), /134217728 bytes/);
  assert.ok(megabytes() < 80, `${megabytes()} MB`);
});

const LONG_TEXTS = ["short", "x".repeat(30_000)];
const manyCopies = () => ({ A: Array.from({ length: 40_000 }, (_, row) => [row, 0, LONG_TEXTS[Math.min(row, 1)]]) });
const bomb = () => new Uint8Array(2 ** 27 + 1).fill(32);

test("a shared text is not copied into thousands of .xls cells", () => {
  assert.throws(() => readTable(xls(manyCopies())), /134217728 bytes/);
  assert.ok(megabytes() < 80, `${megabytes()} MB`);
});

test("an .xlsx part past the limit is refused without being kept, and only if it is read", () => {
  const book = xlsx({ A: DATA, B: [] }, { "xl/1.xml": bomb() });
  assert.deepEqual(shown(readTable(book)), READ);
  assert.throws(() => readTable(book, { sheet: "B" }), /Unpacked, this file passes the limit/);
  assert.throws(() => readTable(xlsx({ A: DATA }, { "xl/sharedStrings.xml": bomb() })), /passes the limit/);
  assert.ok(megabytes() < 80, `${megabytes()} MB`);
});

test("what only shows its size as it is read stops at the limit", () => {
  assert.throws(() => readTable(xlsx(manyCopies())), /134217728 bytes/);
  assert.ok(megabytes() < 220, `${megabytes()} MB`);
  assert.throws(() => readTable(ods({}, { "content.xml": bomb() })), /passes the limit/);
});

for (const [format, write] of Object.entries(FORMATS)) {
  test(`an .${format} workbook opens on its first sheet with numbers`, () => {
    const book = write({ Notes: cellsOf(["Read me"]), Roof: DATA, Yard: cellsOf([7], [5]) });
    const table = readTable(book);
    assert.deepEqual([shown(table), table.sheets], [READ, ["Notes", "Roof", "Yard"]]);
    assert.equal(table.notes[0], "Read as the sheet “Roof”, with the header on line 1.");
    assert.deepEqual(shown(readTable(book, { sheet: "Yard" })), ["column 1: 7 5"]);
    assert.deepEqual(shown(readTable(zip({ "notes.txt": "1\n".repeat(9000), [`a.${format}`]: book }))), READ);
    assert.throws(() => readTable(book.subarray(0, book.length >> 1)), /cut short/);
  });
}

test("passwords and other documents are named", () => {
  assert.throws(() => readTable(compoundFile("EncryptedPackage", Buffer.alloc(9))), /has a password/);
  assert.throws(() => readTable(compoundFile("WordDocument", Buffer.alloc(9))), /not an .xlsx, .ods or .xls/);
  const manifest = "<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>";
  assert.throws(() => readTable(ods({}, { "META-INF/manifest.xml": manifest })), /has a password/);
  assert.throws(() => readTable(ods({}, { mimetype: "application/vnd.oasis.opendocument.text" })), /not an .xlsx/);
});

test("a panic in a reader is a clear error, and the library goes on", () => {
  const isPanic = ({ message, cause }) => /file is damaged/.test(message) && cause instanceof WebAssembly.RuntimeError;
  assert.throws(() => readTable(xlsThatPanics()), isPanic);
  assert.ok(megabytes() < 10, "The readers start afresh.");
  assert.deepEqual(shown(readTable(xls({ A: DATA }))), READ);
  assert.equal(simulate({ sensors: 10, k: 1 }).digest.n, 10);
});
