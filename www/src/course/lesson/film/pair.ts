// Two digests that a sensor has received, and their sum.
import { plural } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { LINE } from "../../../pictures/labels.js";
import type { Box } from "../../../pictures/shapes.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import { type Pane, peaksOf } from "../../../pictures/tree/drawing.js";
import { packed } from "../../../pictures/tree/geometry.js";
import { DOT_RADIUS, STROKE } from "../../../pictures/tree/measures.js";
import type { Scenery, Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { treeBox } from "./digest.js";
import { around, isNarrow, labelSize, say } from "./marks.js";
import { drawCardFrame } from "./messages.js";

/** In ems, on a wide stage and on a phone: the gap between two cards, and the room inside a card's edge. */
const GAP = { wide: 2, narrow: 0.9 };
const PADDING = { wide: 0.5, narrow: 0.3 };
/** The share of the height that the two digests keep once they have been added. */
const UPPER_SHARE = 0.36;
/** A phone shows only one bucket of each, in a row: its height and pitch in ems, and a tray's height in pitches. */
const SUM_ROW = { height: 3.2, pitch: 1.5, tray: 1.4 };
const PLUS_SIZE = 1.5;

const onScreen = (sheet: Sheet, { wide, narrow }: { wide: number; narrow: number }): number =>
  isNarrow(sheet) ? narrow : wide;
const titleRoom = (sheet: Sheet): number => LINE * labelSize(sheet) + 4;

function insideCard(sheet: Sheet, { x, y, width, height }: Box): Box {
  const padding = onScreen(sheet, PADDING) * sheet.font;
  const top = titleRoom(sheet) + padding / 2;
  return { x: x + padding, y: y + top, width: width - 2 * padding, height: height - top - padding };
}

interface Card {
  key: string;
  pane: Pane;
  title: string;
}

function onCards(cards: Card[], places: (sheet: Sheet) => Box[], more?: Scenery["draw"]): Shot {
  const draw: Scenery["draw"] = (sheet, digests) => {
    for (const [at, box] of places(sheet).entries()) {
      const { key, title } = cards[at];
      drawCardFrame(sheet, key, box);
      say(sheet, `title ${key}`, title, "ink", [box.x + box.width / 2, box.y + titleRoom(sheet) / 2 + 1, 0.5]);
    }
    more?.(sheet, digests);
  };
  const boxes = (sheet: Sheet): Box[] => places(sheet).map((box) => insideCard(sheet, box));
  return { panes: cards.map(({ pane }) => pane), scenery: { boxes, draw } };
}

const readingsIn = ({ counts }: Pane, sigma: number): string => plural(rust.count(packed(counts, sigma)), "reading");

/** Both digests leave room for the fuller one, so that their levels line up. */
const cardsOf = (parts: Pane[], sigma: number): Card[] =>
  parts.map((pane, at) => ({
    key: `part ${at}`,
    pane: { ...pane, peaks: peaksOf(...parts.map(({ counts }) => counts)) },
    title: `${readingsIn(pane, sigma)}, ${plural(pane.slots, "slot")}`,
  }));

/** The stage, less the width of a card's edge. */
const stageOf = (sheet: Sheet): Box => ({ ...treeBox(sheet, 0, 0), y: 1, height: sheet.bounds.height - 2 });

export function twoDigests(parts: Pane[], sigma: number): Shot {
  return onCards(cardsOf(parts, sigma), (sheet) => {
    const whole = stageOf(sheet);
    const gap = (onScreen(sheet, GAP) * sheet.font) / 2;
    const height = (whole.height - gap) / 2;
    return [0, 1].map((at) => ({ ...whole, y: whole.y + at * (height + gap), height }));
  });
}

function drawSign(sheet: Sheet, sign: string, x: number, y: number): void {
  sheet.label(`sign ${sign}`, sign, "ink", [[x, y, 0.5]], { size: PLUS_SIZE * sheet.font, bold: true, covers: true });
}

/** One bucket of the two digests and of their sum, in a row that reads as an addition. */
function drawAddition(sheet: Sheet, id: number, panes: Pane[]): void {
  const { font, palette, bounds } = sheet;
  const between = GAP.wide * font;
  const pitches = panes.reduce((sum, { slots }) => sum + slots + 1, 0);
  const pitch = Math.min(SUM_ROW.pitch * font, (bounds.width - 3 * between) / pitches);
  const y = (SUM_ROW.height * font) / 2 - 2;
  const edge = { fill: palette.paper, stroke: palette.good, "stroke-width": sheet.stroke(STROKE.thick) };
  const empty = { fill: palette.paper, stroke: palette.soft };
  let x = (bounds.width - pitches * pitch - 2 * between) / 2;
  for (const [at, { slots, counts }] of panes.entries()) {
    const width = (slots + 1) * pitch;
    const box = around({ x: x + width / 2, y }, width, SUM_ROW.tray * pitch);
    sheet.rect("trays", `term ${at}`, box, { ...edge, rx: box.height / 2 });
    for (let slot = 0; slot < slots; slot++) {
      const look = slot < (counts.get(id) ?? 0) ? lookOfDot(sheet, id) : empty;
      sheet.disc("dots", `term ${at}/${slot}`, { x: x + (slot + 1) * pitch, y, r: DOT_RADIUS * pitch }, look);
    }
    if (at < panes.length - 1) drawSign(sheet, at === 0 ? "+" : "=", x + width + between / 2, y);
    x += width + between;
  }
}

/** The sum, under small copies of the two digests. Its fullest wide bucket is outlined in all three. */
export function digestsAdded(sum: Pane, parts: Pane[], sigma: number, slots: string): Shot {
  const [fullest] = [...sum.counts].filter(([id]) => id < sigma).sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [];
  const marks = new Map<number, Tone>(fullest ? [[fullest, "good"]] : []);
  const copies = parts.map(({ counts, slots }) => ({ counts, slots, marks, small: true }));
  const places = (sheet: Sheet): Box[] => {
    const whole = stageOf(sheet);
    if (isNarrow(sheet)) {
      const row = SUM_ROW.height * sheet.font;
      return [{ ...whole, y: whole.y + row, height: whole.height - row }];
    }
    const gap = GAP.wide * sheet.font;
    const width = (whole.width - gap) / 2;
    const height = UPPER_SHARE * whole.height;
    const lower = { ...whole, y: whole.y + height + gap / 2, height: whole.height - height - gap / 2 };
    return [lower, ...[0, 1].map((at) => ({ x: whole.x + at * (width + gap), y: whole.y, width, height }))];
  };
  const more: Scenery["draw"] = (sheet, [{ layout }]) => {
    const [, first] = places(sheet);
    if (first) drawSign(sheet, "+", sheet.bounds.width / 2, first.height / 2);
    if (!fullest) return;
    if (!first) return drawAddition(sheet, fullest, [...parts, sum]);
    const { x, y, width, height } = layout.boxOf(fullest);
    const words = `${parts.map(({ counts }) => counts.get(fullest) ?? 0).join(" + ")} dots still fit`;
    say(sheet, "still fit", words, "good", [x + width - height / 2, y + height / 2, 1]);
  };
  const total = { key: "of all", pane: { ...sum, marks }, title: `together: ${readingsIn(sum, sigma)}, ${slots}` };
  return onCards([total, ...cardsOf(copies, sigma)], places, more);
}
