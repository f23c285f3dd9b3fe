// The end of the proof of the size bound. The piles lie end to end in a row that holds every dot twice. The row is cut
// into 2k equal parts, and each pile is longer than one part.
import { num } from "../../../core/format.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import type { Pane } from "../../../pictures/tree/drawing.js";
import { DOT_RADIUS, MARGIN, STROKE } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { around, say, write } from "./marks.js";

/** A dot, the id of its bucket, and the key of the shape that shows it in one pile. */
export type PiledDot = { key: string; id: number; shape: string };

/** How far each line stands above the bottom of the picture, as a share of the room that the tally has. */
const HEIGHTS = { heading: 0.86, dots: 0.67, parts: 0.5, buckets: 0.32, tally: 0.13 };
/** In ems: the most room to take, the most between two dots, a part's height, and the width that fits its number. */
const SIZES = { mostRoom: 11, mostPitch: 1.6, part: 1.3, numbered: 1.3 };
/** A counted bucket: its width as a share of a part, its height in ems, and the share of colour in it. */
const BUCKET = { width: 0.42, height: 0.8, strength: 0.3 };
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

function outlinePiles(sheet: Sheet, piles: PiledDot[][], { left, pitch, heightOf }: Row): void {
  const outline = { rx: pitch / 2, fill: "none", stroke: sheet.palette.ink, "stroke-width": sheet.stroke(STROKE.ring) };
  let start = left;
  for (const [at, { length }] of piles.entries()) {
    const middle = { x: start + (length * pitch) / 2, y: heightOf("dots") };
    sheet.rect("lines", `pile's outline ${at}`, around(middle, length * pitch, pitch + sheet.font / 3), outline);
    start += length * pitch;
  }
}

/** Each part has room for at most one pile, and so for two children. The top bucket stands after the last part. */
function drawParts(sheet: Sheet, parts: number, width: number, { left, heightOf }: Row): void {
  const { font, palette } = sheet;
  const bucketWidth = BUCKET.width * width;
  const drawBucket = (key: string, x: number): void => {
    const box = around({ x, y: heightOf("buckets") }, Math.max(bucketWidth - 1, 1), BUCKET.height * font);
    const look = { rx: font / 3, fill: sheet.tint("approx", BUCKET.strength), stroke: palette.approx };
    sheet.rect("trays", `counted bucket ${key}`, box, look);
  };
  for (let part = 0; part < parts; part++) {
    const middle = { x: left + (part + 1 / 2) * width, y: heightOf("parts") };
    const look = { rx: font / 4, fill: sheet.tint("soft", PART_STRENGTH) };
    sheet.rect("ground", `part ${part}`, around(middle, Math.max(width - 2, 1), SIZES.part * font), look);
    if (width >= SIZES.numbered * font) {
      write(sheet, `tick ${part + 1} of parts`, num(part + 1), middle, { fill: palette.soft });
    }
    for (const side of [-1, 1]) drawBucket(`${part}/${side}`, middle.x + (side * bucketWidth) / 2);
  }
  const top = left + (parts + 1 / 2) * width;
  drawBucket("top", top);
  say(sheet, "top", "top", "approx", [top, heightOf("parts"), 0.5]);
}

/** `room` is the height, at the bottom of the picture, that the tally may take. */
export function drawTally(sheet: Sheet, pane: Pane, piles: PiledDot[][], k: number, room: number): void {
  const { bounds, font } = sheet;
  const piled = piles.flat();
  const dots = [...piled, ...spareDots(pane, piled)];
  const parts = 2 * k;
  const widest = (bounds.width - 2 * MARGIN) / (parts + 1);
  const partWidth = Math.min(widest, (SIZES.mostPitch * font * dots.length) / parts);
  const left = (bounds.width - (parts + 1) * partWidth) / 2;
  const heightOf: Row["heightOf"] = (line) => bounds.height - HEIGHTS[line] * Math.min(room, SIZES.mostRoom * font);
  const row = { left, pitch: (parts * partWidth) / dots.length, heightOf };

  for (const [at, { key, id, shape }] of dots.entries()) {
    const place = { x: left + (at + 1 / 2) * row.pitch, y: heightOf("dots"), r: DOT_RADIUS * row.pitch };
    const opacity = at < piled.length ? 1 : SPARE_OPACITY;
    const look = { ...lookOfDot(sheet, id), "fill-opacity": opacity, "stroke-opacity": opacity };
    sheet.disc("dots", shape, place, look, 0, `dot ${key}`);
  }
  outlinePiles(sheet, piles, row);
  drawParts(sheet, parts, partWidth, row);

  const n = dots.length / 2;
  const heading = [
    `all ${n} dots twice, in boxes of ${n} ÷ ${k}: a pile overfills a box, so at most ${parts} piles fit`,
    `all dots twice: room for at most ${parts} piles`,
  ];
  say(sheet, "twice", heading, "ink", [left, heightOf("heading"), 0]);
  const total = `${2 * parts + 1} buckets`;
  const tally = [`${parts} piles × 2 children + the top bucket = ${total}`, `${parts} × 2 + 1 = ${total}`];
  say(sheet, "tally", tally, "approx", [left, heightOf("tally"), 0]);
}
