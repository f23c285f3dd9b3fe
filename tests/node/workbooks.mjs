// Small workbooks, written from the formats' descriptions, so that the reader's libraries do not check themselves.
// A sheet is a list of cells: [row, column, value], from 0 and in reading order. A value is a number or a text.
import { strToU8, zipSync } from "fflate";

export const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, text.buffer ? text : strToU8(text)])));

const textsOf = (sheets) => [
  ...new Set(Object.values(sheets).flatMap((cells) => cells.map(([, , value]) => value).filter(isText))),
];
const isText = (value) => typeof value === "string";

/** The cells of each row that has any, as [row, cells]. */
function rowsOf(cells) {
  const rows = new Map(cells.map(([row]) => [row, []]));
  for (const cell of cells) rows.get(cell[0]).push(cell);
  return [...rows];
}

const lettersOf = (column) =>
  (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** `replaced` gives other content for some parts of the zip. */
export function xlsx(sheets, replaced = {}) {
  const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const [names, texts] = [Object.keys(sheets), textsOf(sheets)];
  const cell = ([row, column, value]) => {
    const place = `r="${lettersOf(column)}${row + 1}"`;
    return isText(value) ? `<c ${place} t="s"><v>${texts.indexOf(value)}</v></c>` : `<c ${place}><v>${value}</v></c>`;
  };
  const row = ([at, cells]) => `<row r="${at + 1}">${cells.map(cell).join("")}</row>`;
  const sheet = (cells) => `<worksheet><sheetData>${rowsOf(cells).map(row).join("")}</sheetData></worksheet>`;
  const entries = names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`);
  const links = names.map((_, at) => `<Relationship Id="r${at}" Type="${kinds}/worksheet" Target="${at}.xml"/>`);
  return zip({
    "_rels/.rels": `<Relationships><Relationship Type="${kinds}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    "xl/workbook.xml": `<workbook><sheets>${entries.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${texts.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(names.map((name, at) => [`xl/${at}.xml`, sheet(sheets[name])])),
    ...replaced,
  });
}

export const odsCell = (value, repeats = 1) =>
  `<table:table-cell table:number-columns-repeated="${repeats}" ${
    isText(value)
      ? `office:value-type="string"><text:p>${value}</text:p></table:table-cell>`
      : `${value === undefined ? "" : `office:value-type="float" office:value="${value}"`}/>`
  }`;
export const odsRow = (cells, repeats = 1) =>
  `<table:table-row table:number-rows-repeated="${repeats}">${cells}</table:table-row>`;

/** A sheet may also be given as its rows in XML. */
export function ods(sheets, replaced = {}) {
  const cell = ([, column, value], at, cells) => {
    const gap = column - (cells[at - 1]?.[1] ?? -1) - 1;
    return (gap ? odsCell(undefined, gap) : "") + odsCell(value);
  };
  const row = ([index, cells], at, rows) => {
    const gap = index - (rows[at - 1]?.[0] ?? -1) - 1;
    return (gap ? odsRow(odsCell(), gap) : "") + odsRow(cells.map(cell).join(""));
  };
  const table = ([name, cells]) =>
    `<table:table table:name="${name}">${isText(cells) ? cells : rowsOf(cells).map(row).join("")}</table:table>`;
  return zip({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml": "<manifest:manifest/>",
    "content.xml": `<office:spreadsheet>${Object.entries(sheets).map(table).join("")}</office:spreadsheet>`,
    ...replaced,
  });
}

const u16 = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer);
const u32 = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
const record = (type, ...parts) => Buffer.concat([u16(type, Buffer.concat(parts).length), ...parts]);
const [BEGIN, END, SHEET, TEXTS, CONTINUE, NUMBER_CELL, TEXT_CELL] = [0x809, 0xa, 0x85, 0xfc, 0x3c, 0x203, 0xfd];

/** Each text starts a record, and a long one runs on through more. */
function sharedTexts(texts) {
  const pieces = (text) =>
    text.match(/.{1,4000}/g).map((piece, at) => {
      const length = at === 0 ? u16(text.length) : u16();
      return record(CONTINUE, length, Buffer.of(1), Buffer.from(piece, "utf16le"));
    });
  return Buffer.concat([record(TEXTS, u32(texts.length, texts.length)), ...texts.flatMap(pieces)]);
}

/** A compound file of 512-byte sectors: the one stream, then the directory, then the table that chains them. */
export function compoundFile(name, content) {
  const [FREE, LAST, TABLE] = [-1, -2, -3];
  const sectors = Math.max(8, Math.ceil(content.length / 512));
  const tableSectors = Array.from({ length: Math.ceil((sectors + 1) / 127) }, (_, at) => sectors + 1 + at);
  const filled = (bytes, length, filler) => Buffer.concat([bytes, Buffer.alloc(length - bytes.length, filler)]);
  const entry = (label, type, child, start, length) =>
    Buffer.concat([
      filled(Buffer.from(label, "utf16le"), 64, 0),
      u16(2 * label.length + 2, 0x100 + type),
      filled(u32(FREE, FREE, child), 48, 0),
      u32(start, length, 0),
    ]);
  const chain = Array.from({ length: sectors }, (_, at) => (at + 1 < sectors ? at + 1 : LAST));
  return Buffer.concat([
    filled(Buffer.from("d0cf11e0a1b11ae1", "hex"), 24, 0),
    u16(0x3e, 3, 0xfffe, 9, 6, 0, 0, 0),
    u32(0, tableSectors.length, sectors, 0, 4096, LAST, 0, LAST, 0),
    filled(u32(...tableSectors), 436, 0xff),
    filled(content, 512 * sectors, 0),
    filled(Buffer.concat([entry("Root Entry", 5, 1, LAST, 0), entry(name, 2, FREE, 0, 512 * sectors)]), 512, 0),
    filled(u32(...chain, LAST, ...tableSectors.map(() => TABLE)), 512 * tableSectors.length, 0xff),
  ]);
}

/** `table` gives other records for the shared texts. */
export function xls(sheets, table = sharedTexts(textsOf(sheets))) {
  const texts = textsOf(sheets);
  const cell = ([row, column, value]) =>
    isText(value)
      ? record(TEXT_CELL, u16(row, column, 0), u32(texts.indexOf(value)))
      : record(NUMBER_CELL, u16(row, column, 0), Buffer.from(Float64Array.of(value).buffer));
  const part = (kind, records) =>
    Buffer.concat([record(BEGIN, u16(0x600, kind, 0, 0, 0, 0, 0, 0)), ...records, record(END)]);
  const bodies = Object.values(sheets).map((cells) => part(0x10, cells.map(cell)));
  const head = (length) => {
    const entries = Object.keys(sheets).map((name, at) => {
      const start = length + Buffer.concat(bodies.slice(0, at)).length;
      return record(SHEET, u32(start), Buffer.of(0, 0, name.length, 0), Buffer.from(name, "latin1"));
    });
    return part(5, [...entries, table]);
  };
  return compoundFile("Workbook", Buffer.concat([head(head(0).length), ...bodies]));
}

/** Its one shared text promises formats, and ends before it says how many. calamine 0.40 panics on that. */
export const xlsThatPanics = (rows = 1) =>
  xls({ A: Array.from({ length: rows }, (_, row) => [row, 0, 1]) }, record(TEXTS, u32(1, 1), u16(1), Buffer.of(8)));
