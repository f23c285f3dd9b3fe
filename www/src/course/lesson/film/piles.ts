// The proof of the size bound: each family that did not fold is a pile of more dots than a bucket has slots.
import { plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import type { Disc } from "../../../pictures/shapes.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import type { Pane } from "../../../pictures/tree/drawing.js";
import { packed } from "../../../pictures/tree/geometry.js";
import { DOT_RADIUS, STROKE } from "../../../pictures/tree/measures.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import type { Trays } from "../../../pictures/tree/trays.js";
import { treeBox } from "./digest.js";
import { isNarrow, type Point, say } from "./marks.js";
import { drawTally, type PiledDot } from "./tally.js";

/** The share of the stage's height that the piles get, and the greatest distance between their dots, in ems. */
const PILES = { share: 0.42, mostPitch: 1.6 };
/**
 * In ems: the room under the piles and left of them, and how far under them a label stands. `afterLast` is in piles.
 */
const ROOM = { under: 1.6, left: 8, afterLast: 0.3, narrowLeft: 3.5, label: 0.8 };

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

/** A pile has the dots of two neighbours, and on top those of the bucket above them. */
const pileOf = (pane: Pane, family: rust.Step): PiledDot[] =>
  membersOf(family).flatMap((id) =>
    (pane.dots?.get(id) ?? []).map(({ key }) => ({ key, id, shape: `pile ${family.parent.id}/${key}` })),
  );

const fromLeft = ({ layout }: Trays, families: rust.Step[]): rust.Step[] =>
  families.toSorted((a, b) => layout.centreOf(a.parent.id) - layout.centreOf(b.parent.id));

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

function drawPiles(digest: Trays, families: rust.Step[], lifted: number, k: number): void {
  const { sheet, pane } = digest;
  const { bounds, font, palette } = sheet;
  const floor = bounds.height - ROOM.under * font;
  const tallest = Math.max(...families.map(({ sum }) => sum), pane.slots + 1);
  const pitch = Math.min((PILES.share * bounds.height - (ROOM.under + 1) * font) / tallest, PILES.mostPitch * font);
  const left = leftOf(sheet);
  const apart = (bounds.width - left) / (families.length + ROOM.afterLast);
  const inOrder = fromLeft(digest, families);

  drawLimit(sheet, pane, k, floor, pitch);

  const firstUse = new Map<string, Disc>();
  for (const family of families.slice(0, lifted)) {
    const { id: parent } = family.parent;
    const x = left + (inOrder.indexOf(family) + 1 / 2) * apart;
    const top = floor - family.sum * pitch - 3;
    if (family === families[lifted - 1]) drawSource(digest, family, { x, y: top });
    say(sheet, `pile ${parent}`, plural(family.sum, "dot"), "soft", [x, floor + ROOM.label * font, 0.5]);

    for (const [at, { key, id, shape }] of pileOf(pane, family).entries()) {
      const place = { x, y: floor - (at + 1 / 2) * pitch, r: DOT_RADIUS * pitch };
      sheet.disc("dots", shape, place, lookOfDot(sheet, id), 0, `dot ${key}`);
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
 * The first `lifted` families stand as piles under the tree, and the last of them is outlined.
 * One step after the last family, they lie end to end.
 */
export function pilesShot(pane: Pane, families: rust.Step[], lifted: number, k: number): Shot {
  const latest = families[lifted - 1];
  const marks = new Map(latest && membersOf(latest).map((id): [number, Tone] => [id, "ink"]));
  return {
    panes: [{ ...pane, marks, small: true }],
    scenery: {
      boxes: (sheet) => [treeBox(sheet, 0, (PILES.share * sheet.bounds.height) / sheet.font)],
      draw(sheet, [digest]) {
        if (lifted <= families.length) return drawPiles(digest, families, lifted, k);
        const piles = fromLeft(digest, families).map((family) => pileOf(pane, family));
        drawTally(sheet, pane, piles, k, PILES.share * sheet.bounds.height);
      },
    },
  };
}
