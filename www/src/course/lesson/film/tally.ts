// The end of the proof of the size bound. The piles lie end to end in a row that holds every dot twice. The row is cut
// into 2k equal parts, and each pile is longer than one part.
import { num } from "../../../core/format.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import type { Pane } from "../../../pictures/tree/drawing.js";
import { DOT_RADIUS, MARGIN, STROKE } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { around, bracket, say, write } from "./marks.js";

/** A dot, the id of its bucket, and the key of the shape that shows it in one pile. */
export type PiledDot = { key: string; id: number; shape: string };

/** How far each line stands above the bottom of the picture, as a share of the room that the tally has. */
const HEIGHTS = { heading: 0.86, pairs: 0.69, dots: 0.54, parts: 0.37, bracket: 0.25 };
/** In ems: the most room to take, the most between two dots, a part's height, and the width that fits its number. */
const SIZES = { mostRoom: 11, mostPitch: 1.6, part: 1.3, numbered: 1.3 };
/** In ems: a bucket of a pile's pair. `strength` is the share of colour in it. */
const BUCKET = { width: 1.5, height: 0.8, strength: 0.3 };
const SPARE_OPACITY = 0.3;
const PART_STRENGTH = 0.12;

/** Where the row starts, the distance between its dots, and where each of the tally's lines stands. */
type Row = { left: number; pitch: number; heightOf(line: keyof typeof HEIGHTS): number };

/** Of the two copies of each dot, those that no pile has taken. */
function spareDots(pane: Pane, piled: PiledDot[]): PiledDot[] {
  const dots = [...(pane.dots ?? [])].flatMap(([id, held]) => held.map(({ key }) => ({ key, id })));
  return dots.flatMap(({ key, id }) => {
    const taken = piled.filter((dot) => dot.key === key).length;
    return Array.from({ length: 2 - taken }, (_, copy) => ({ key, id, shape: `spare ${copy}/${key}` }));
  });
}

/** An outline around each pile, and above it the two neighbours that it stands for. */
function drawPairs(sheet: Sheet, piles: PiledDot[][], { left, pitch, heightOf }: Row): void {
  const { font, palette } = sheet;
  const outline = { fill: "none", stroke: palette.ink, "stroke-width": sheet.stroke(STROKE.thin) };
  const bucket = { rx: font / 3, fill: sheet.tint("approx", BUCKET.strength), stroke: palette.approx };
  let start = left;
  for (const [at, { length }] of piles.entries()) {
    const [x, thickness] = [start + (length * pitch) / 2, pitch + font / 3];
    const box = around({ x, y: heightOf("dots") }, length * pitch, thickness);
    sheet.rect("lines", `pile's outline ${at}`, box, { ...outline, rx: pitch / 2 });
    const width = Math.min(BUCKET.width * font, (length * pitch) / 2.5);
    for (const side of [-1, 1]) {
      const middle = { x: x + (side * width) / 2, y: heightOf("pairs") };
      sheet.rect("trays", `pile's bucket ${at}/${side}`, around(middle, width - 2, BUCKET.height * font), bucket);
    }
    start += length * pitch;
  }
}

function drawParts(sheet: Sheet, parts: number, length: number, { left, heightOf }: Row): void {
  const { font, palette } = sheet;
  const [width, y] = [length / parts, heightOf("parts")];
  for (let part = 0; part < parts; part++) {
    const middle = { x: left + (part + 1 / 2) * width, y };
    const look = { rx: font / 4, fill: sheet.tint("soft", PART_STRENGTH) };
    sheet.rect("ground", `part ${part}`, around(middle, Math.max(width - 2, 1), SIZES.part * font), look);
    if (width >= SIZES.numbered * font)
      write(sheet, `tick ${part + 1} of parts`, num(part + 1), middle, { fill: palette.soft });
  }
}

export function drawTally(sheet: Sheet, pane: Pane, piles: PiledDot[][], k: number, room: number): void {
  const { bounds, font } = sheet;
  const piled = piles.flat();
  const dots = [...piled, ...spareDots(pane, piled)];
  const pitch = Math.min((bounds.width - 2 * MARGIN) / dots.length, SIZES.mostPitch * font);
  const length = dots.length * pitch;
  const left = (bounds.width - length) / 2;
  const heightOf: Row["heightOf"] = (line) => bounds.height - HEIGHTS[line] * Math.min(room, SIZES.mostRoom * font);
  const row = { left, pitch, heightOf };

  for (const [at, { key, id, shape }] of dots.entries()) {
    const place = { x: left + (at + 1 / 2) * pitch, y: heightOf("dots"), r: DOT_RADIUS * pitch };
    const opacity = at < piled.length ? 1 : SPARE_OPACITY;
    const look = { ...lookOfDot(sheet, id), "fill-opacity": opacity, "stroke-opacity": opacity };
    sheet.disc("dots", shape, place, look, 0, `dot ${key}`);
  }
  drawPairs(sheet, piles, row);
  drawParts(sheet, 2 * k, length, row);

  const heading = ["each pair of buckets takes more than one part", "a pair takes over one part"];
  say(sheet, "pairs", heading, "approx", [left, heightOf("heading"), 0]);
  if (dots.length > piled.length) {
    const middle = left + ((piled.length + dots.length) * pitch) / 2;
    say(sheet, "spare", ["dots that no pile uses", "not used"], "soft", [middle, heightOf("pairs"), 0.5]);
  }
  const whole = `every dot twice, cut into ${2 * k} equal parts`;
  const words = [`${whole}: room for at most ${2 * k} pairs`, whole];
  bracket(sheet, "twice", { x: left, y: heightOf("bracket"), width: length, height: 0 }, words, "ink");
}
