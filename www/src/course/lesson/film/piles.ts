// The proof of the size bound: each family that did not fold is a pile of more dots than a bucket has slots.
import { plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { LINE } from "../../../pictures/labels.js";
import type { Disc } from "../../../pictures/shapes.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import type { Pane } from "../../../pictures/tree/drawing.js";
import { packed } from "../../../pictures/tree/geometry.js";
import { DOT_RADIUS, STROKE } from "../../../pictures/tree/measures.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import type { Trays } from "../../../pictures/tree/trays.js";
import { treeBox } from "./digest.js";
import { around, isNarrow, type Point, say } from "./marks.js";

/** The share of the stage's height that the piles get, and the greatest distance between their dots, in ems. */
const PILES = { share: 0.42, mostPitch: 1.6 };
/**
 * In ems: the room under the piles and left of them, and how far under them a label stands. `afterLast` is in piles.
 */
const ROOM = { under: 1.6, left: 8, afterLast: 0.3, narrowLeft: 3.5, label: 0.8 };
/** In ems: the room above and under the tally's piles, and where its buckets stand. Their width is in columns. */
const TALLY = { above: 2.6, under: 3.2, buckets: 0.8, bucketHeight: 0.8, bucketWidth: 0.4, bucketStrength: 0.3 };

const leftOf = (sheet: Sheet): number => (isNarrow(sheet) ? ROOM.narrowLeft : ROOM.left) * sheet.font;

/** The floor that the piles stand on, and the height that a bucket's slots reach. */
function drawLimit(sheet: Sheet, pane: Pane, k: number, floor: number, pitch: number): void {
  const { bounds, palette } = sheet;
  const left = leftOf(sheet);
  const limit = floor - pane.slots * pitch;
  sheet.line("ground", "floor", [left, floor, bounds.width, floor], { stroke: palette.soft });
  sheet.line("ground", "limit", [left, limit, bounds.width, limit], {
    stroke: palette.soft,
    "stroke-dasharray": "5 4",
  });
  const slots = plural(pane.slots, "slot");
  const n = rust.count(packed(pane.counts, sheet.setup.sigma));
  say(sheet, "limit", isNarrow(sheet) ? slots : `${n} ÷ ${k}: ${slots}`, "ink", [0, limit, 0]);
}

const membersOf = ({ siblings, parent }: rust.Step): number[] => [...siblings.map(({ id }) => id), parent.id];

/** Every dot twice, dealt into piles that only just reach the slots. Under each stands its pair of buckets. */
function drawTally(sheet: Sheet, pane: Pane, k: number): void {
  const { bounds, font, palette } = sheet;
  const dots = [...(pane.dots ?? [])].flatMap(([id, held]) => held.map(({ key }) => ({ key, id })));
  const piles = 2 * k;
  const floor = bounds.height - TALLY.under * font;
  const top = (1 - PILES.share) * bounds.height + TALLY.above * font;
  const left = leftOf(sheet);
  // The last column is the top bucket's.
  const column = (bounds.width - left) / (piles + 1);
  const pitch = Math.min((floor - top) / Math.ceil(dots.length / k), PILES.mostPitch * font, column);
  const xOf = (pile: number): number => left + (pile + 1 / 2) * column;
  drawLimit(sheet, pane, k, floor, pitch);

  for (const [at, { key, id }] of [...dots, ...dots].entries()) {
    const [copy, within] = [Math.floor(at / dots.length), at % dots.length];
    const y = floor - (Math.floor(within / k) + 1 / 2) * pitch;
    const place = { x: xOf(copy * k + (within % k)), y, r: DOT_RADIUS * pitch };
    sheet.disc("dots", `twice ${at}`, place, lookOfDot(sheet, id), 0, `dot ${key}`);
  }
  const bucket = { rx: font / 3, fill: sheet.tint("approx", TALLY.bucketStrength), stroke: palette.approx };
  const width = TALLY.bucketWidth * column;
  const drawBucket = (key: string, x: number): void =>
    sheet.rect(
      "trays",
      `kept ${key}`,
      around({ x, y: floor + TALLY.buckets * font }, width - 2, TALLY.bucketHeight * font),
      bucket,
    );
  for (let pile = 0; pile < piles; pile++) {
    for (const side of [-1, 1]) drawBucket(`${pile}/${side}`, xOf(pile) + (side * width) / 2);
  }
  drawBucket("top", xOf(piles));

  for (const [copy, role] of ["a child", "a parent"].entries()) {
    const words = [`all dots, as ${role}: at most ${k} piles`, `as ${role}: ${k}`];
    say(sheet, `as ${role}`, words, "ink", [
      xOf(copy * k + (k - 1) / 2),
      floor - (pane.slots + 1) * pitch - font / 2,
      0.5,
    ]);
  }
  const middle = (left + bounds.width) / 2;
  const sum = `${piles} × 2 + 1 = ${2 * piles + 1}`;
  const words = [`a pair of buckets for each pile, and the top bucket: ${sum}`, `${sum} buckets`];
  say(sheet, "tally", words, "approx", [middle, bounds.height - (LINE * font) / 2 - 1, 0.5]);
}

/** Ties the latest pile to the buckets that it comes from. */
function drawSource({ sheet, layout }: Trays, { siblings, parent }: rust.Step, pile: Point): void {
  const look = { stroke: sheet.palette.ink, "stroke-width": sheet.stroke(STROKE.ring) };
  for (const [at, { id, count }] of [...siblings, parent].entries()) {
    if (count === 0) continue;
    const { y, height } = layout.boxOf(id, count);
    const [from, foot] = [layout.centreOf(id), y + height];
    const bend = (foot + pile.y) / 2;
    sheet.curve(
      "field",
      `to pile ${at}`,
      `M${from} ${foot}C${from} ${bend} ${pile.x} ${bend} ${pile.x} ${pile.y}`,
      look,
    );
  }
}

/** A pile has the dots of two neighbours, and on top those of the bucket above them. */
function drawPiles(digest: Trays, families: rust.Step[], lifted: number, k: number): void {
  const { sheet, layout, pane } = digest;
  const { bounds, font, palette } = sheet;
  const floor = bounds.height - ROOM.under * font;
  const tallest = Math.max(...families.map(({ sum }) => sum), pane.slots + 1);
  const pitch = Math.min((PILES.share * bounds.height - (ROOM.under + 1) * font) / tallest, PILES.mostPitch * font);
  const left = leftOf(sheet);
  const apart = (bounds.width - left) / (families.length + ROOM.afterLast);
  const fromLeft = families.toSorted((a, b) => layout.centreOf(a.parent.id) - layout.centreOf(b.parent.id));

  drawLimit(sheet, pane, k, floor, pitch);

  const firstUse = new Map<string, Disc>();
  for (const family of families.slice(0, lifted)) {
    const { id: parent } = family.parent;
    const x = left + (fromLeft.indexOf(family) + 1 / 2) * apart;
    const top = floor - family.sum * pitch - 3;
    if (family === families[lifted - 1]) drawSource(digest, family, { x, y: top });
    say(sheet, `pile ${parent}`, "1 pair", "soft", [x, floor + ROOM.label * font, 0.5]);

    const dots = membersOf(family).flatMap((id) => (pane.dots?.get(id) ?? []).map(({ key }) => ({ key, id })));
    for (const [at, { key, id }] of dots.entries()) {
      const place = { x, y: floor - (at + 1 / 2) * pitch, r: DOT_RADIUS * pitch };
      sheet.disc("dots", `pile ${parent}/${key}`, place, lookOfDot(sheet, id), 0, `dot ${key}`);
      const earlier = firstUse.get(key);
      firstUse.set(key, place);
      const tie = { stroke: palette.exact, "stroke-width": sheet.stroke(STROKE.ring) };
      if (earlier) sheet.line("lines", `tie ${key}`, [earlier.x, earlier.y, x, place.y], tie);
      if (earlier && at === 0 && !isNarrow(sheet)) {
        say(sheet, `as child ${parent}`, "as a child", "exact", [x + pitch / 2 + 2, place.y - pitch, 0]);
        say(sheet, `as parent ${parent}`, "as a parent", "exact", [
          earlier.x - pitch / 2 - 2,
          earlier.y - 2 * pitch,
          1,
        ]);
      }
    }
  }
}

/**
 * The first `lifted` families stand as piles under the tree, and the last of them is outlined. Then they are counted.
 */
export function pilesShot(pane: Pane, families: rust.Step[], lifted: number, k: number): Shot {
  const latest = families[lifted - 1];
  const marks = new Map(latest && membersOf(latest).map((id): [number, Tone] => [id, "ink"]));
  return {
    panes: [{ ...pane, marks, small: true }],
    scenery: {
      boxes: (sheet) => [treeBox(sheet, 0, (PILES.share * sheet.bounds.height) / sheet.font)],
      draw: (sheet, [digest]) =>
        lifted > families.length ? drawTally(sheet, pane, k) : drawPiles(digest, families, lifted, k),
    },
  };
}
