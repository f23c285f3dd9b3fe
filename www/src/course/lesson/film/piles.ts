// The proof of the size bound: each family that did not fold is a pile of more dots than a bucket has slots.
import { plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import type { rust } from "../../../core/rust.js";
import type { Disc } from "../../../pictures/shapes.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import type { Pane } from "../../../pictures/tree/drawing.js";
import { DOT_RADIUS, STROKE } from "../../../pictures/tree/measures.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { treeBox } from "./digest.js";
import { say } from "./marks.js";

/** The share of the stage's height that the piles get, and the greatest distance between their dots, in ems. */
const PILES = { share: 0.42, mostPitch: 1.6 };
/** In ems: the room under the piles and left of them, and how far under them two lines of labels stand. */
const ROOM = { under: 3, left: 4.5, lines: [0.8, 2.2] };

const membersOf = ({ siblings, parent }: rust.Step): number[] => [...siblings.map(({ id }) => id), parent.id];

/** The most piles that there can be, since each takes more than n/k dots and no dot is in more than two. */
function drawTally(sheet: Sheet, k: number, y: number): void {
  const sum = `${2 * k} piles × 2 buckets + 1 = ${4 * k + 1}`;
  say(sheet, "tally", [`twice the dots make at most ${sum}`, `at most ${sum}`], "approx", [sheet.bounds.width, y, 1]);
}

function drawPiles(sheet: Sheet, pane: Pane, families: rust.Step[], lifted: number, k: number): void {
  const { bounds, font, palette } = sheet;
  const floor = bounds.height - ROOM.under * font;
  const tallest = Math.max(...families.map(({ sum }) => sum), pane.slots + 1);
  const pitch = Math.min((PILES.share * bounds.height - (ROOM.under + 1 / 2) * font) / tallest, PILES.mostPitch * font);
  const left = ROOM.left * font;
  const apart = (bounds.width - left) / Math.max(families.length, 1);

  const limit = floor - pane.slots * pitch;
  sheet.line("ground", "floor", [left, floor, bounds.width, floor], { stroke: palette.soft });
  sheet.line("ground", "limit", [left, limit, bounds.width, limit], {
    stroke: palette.soft,
    "stroke-dasharray": "5 4",
  });
  say(sheet, "limit", plural(pane.slots, "slot"), "ink", [0, limit, 0]);

  if (lifted === families.length) drawTally(sheet, k, floor + ROOM.lines[1] * font);

  const firstUse = new Map<string, Disc>();
  for (const [pile, family] of families.slice(0, lifted).entries()) {
    const dots = membersOf(family).flatMap((id) => (pane.dots?.get(id) ?? []).map(({ key }) => ({ key, id })));
    for (const [at, { key, id }] of dots.entries()) {
      const place = { x: left + (pile + 1 / 2) * apart, y: floor - (at + 1 / 2) * pitch, r: DOT_RADIUS * pitch };
      sheet.disc("dots", `pile ${pile}/${key}`, place, lookOfDot(sheet, id), 0, `dot ${key}`);
      const earlier = firstUse.get(key);
      firstUse.set(key, place);
      if (!earlier) continue;
      const tie = { stroke: palette.exact, "stroke-width": sheet.stroke(STROKE.ring) };
      sheet.line("lines", `tie ${key}`, [earlier.x, earlier.y, place.x, place.y], tie);
      say(sheet, "twice", "the same dots, in two piles", "exact", [
        (earlier.x + place.x) / 2,
        floor + ROOM.lines[0] * font,
        0.5,
      ]);
    }
  }
}

/** The first `lifted` families stand as piles under the tree, and the last of them is outlined in it. */
export function pilesShot(pane: Pane, families: rust.Step[], lifted: number, k: number): Shot {
  const latest = families[lifted - 1];
  const marks = new Map(latest && membersOf(latest).map((id): [number, Tone] => [id, "ink"]));
  return {
    panes: [{ ...pane, marks }],
    scenery: {
      boxes: (sheet) => [treeBox(sheet, 0, (PILES.share * sheet.bounds.height) / sheet.font)],
      draw: (sheet) => drawPiles(sheet, pane, families, lifted, k),
    },
  };
}
