// What is sent: the message at the top of the stage, with one entry for each bucket that holds dots.
import { num, plural } from "../../../core/format.js";
import { LINE, widthOf } from "../../../pictures/labels.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import { type Counts, edgesOf, parentOf, rangeOf } from "../../../pictures/tree/geometry.js";
import { MARGIN, STROKE } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { degrees } from "./cast.js";
import { around, isNarrow, labelSize, say, write } from "./marks.js";

/** In ems: the greatest width of an entry, its height, also on a phone, and the room under the message. */
const ENTRY = { width: 3.4, height: 2.6, narrowHeight: 2.35, roomUnder: 1, roomUnderIfNarrow: 0.5 };
/**
 * The room at each end of the message's link, in ems. A sensor's radius is a share of that, and the arrowhead of the
 * radius.
 */
const LINK = { ends: 2.6, narrowEnds: 1.5, radius: 0.26, arrowhead: 0.6 };
/** In pixels: the gap between two entries, their corners, and the gap under the title. */
const GAP = 2;
const CORNER = 5;
const UNDER_TITLE = 6;
const ENTRY_STRENGTH = 0.3;

const titleHeight = (sheet: Sheet): number => LINE * labelSize(sheet) + UNDER_TITLE;
const entryHeight = (sheet: Sheet): number => (isNarrow(sheet) ? ENTRY.narrowHeight : ENTRY.height) * sheet.font;

/** The ems that the message takes at the top of the stage. */
export const messageRoom = (sheet: Sheet): number =>
  (titleHeight(sheet) + entryHeight(sheet)) / sheet.font +
  (isNarrow(sheet) ? ENTRY.roomUnderIfNarrow : ENTRY.roomUnder);

export interface Message {
  counts: Counts;
  title?: string;
}

const sumOf = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0);

function nameOf(sheet: Sheet, id: number): string {
  const { sigma } = sheet.setup;
  return id < sigma || isNarrow(sheet) ? rangeOf(id, sigma) : degrees(id - sigma + 1);
}

/** The link on which the message travels, from a sensor at the left to the base station at the right. */
function drawLink(sheet: Sheet, y: number, ends: number): void {
  const { palette, bounds } = sheet;
  const r = LINK.radius * ends;
  const [from, to] = [MARGIN + r, bounds.width - MARGIN - r];
  const edge = { stroke: palette.soft, "stroke-width": sheet.stroke(STROKE.medium), "stroke-linecap": "round" };
  const tip = to - r - GAP * 2;
  const head = LINK.arrowhead * r;
  sheet.curve(
    "field",
    "message's link",
    `M${from + r} ${y}H${tip}M${tip - head} ${y - head}L${tip} ${y}L${tip - head} ${y + head}`,
    edge,
  );
  sheet.disc("field", "message's sender", { x: from, y, r }, { ...edge, fill: palette.paper });
  const square = { ...edge, stroke: palette.ink, fill: palette.paper, rx: r / 3 };
  sheet.rect("field", "message's receiver", around({ x: to, y }, 2 * r, 2 * r), square);
}

/** Entries keep their width, so that a shorter message looks shorter. */
export function drawMessage(sheet: Sheet, { counts, title }: Message): void {
  const { font, small, palette, bounds } = sheet;
  const { sigma } = sheet.setup;
  const left = (isNarrow(sheet) ? LINK.narrowEnds : LINK.ends) * font;
  const room = bounds.width - 2 * left - 2 * GAP;
  const usual = Math.min(ENTRY.width * font, room / Math.max(sigma, counts.size));
  const middleOf = (id: number): number => edgesOf(id, sigma)[0] + edgesOf(id, sigma)[1];
  const sorted = [...counts].sort(([a], [b]) => middleOf(a) - middleOf(b));
  const names = sorted.map(([id]) => nameOf(sheet, id));
  // An entry is wider than usual if its name needs that, as long as the message then fits its link.
  const wanted = names.map((name) => Math.max(usual, widthOf(name, small) + 2 * GAP + 1));
  const named = sumOf(wanted) <= room + 1;
  const widths = named ? wanted : wanted.map(() => usual);
  const [top, height] = [titleHeight(sheet), entryHeight(sheet)];
  const words = title ?? `The message has ${plural(counts.size, "entry", "entries")}`;
  say(sheet, "message", words, "approx", [left, (top - UNDER_TITLE) / 2 + 1, 0]);

  const frame = { x: left, y: top, width: sumOf(widths) + GAP, height };
  const look = { fill: palette.paper, stroke: palette.approx, "stroke-width": sheet.stroke(STROKE.medium) };
  if (counts.size > 0) sheet.rect("cards", "message", frame, { ...look, rx: CORNER + GAP });
  drawLink(sheet, top + height / 2, left);

  for (const [at, [id, count]] of sorted.entries()) {
    const start = left + GAP + sumOf(widths.slice(0, at));
    const box = { x: start, y: top + GAP, width: widths[at] - GAP, height: height - 2 * GAP };
    const { fill } = lookOfDot(sheet, id, ENTRY_STRENGTH);
    // Two entries that fold slide together into their parent's.
    sheet.rect("trays", `entry ${id}`, box, { fill, rx: CORNER }, { twin: `entry ${parentOf(id)}` });
    const x = box.x + box.width / 2;
    const y = box.y + box.height / 2;
    const apart = named ? (LINE * small) / 2 : 0;
    if (named)
      write(sheet, `entry's name ${id}`, names[at], { x, y: y - apart }, { fill: palette.ink, "font-weight": 400 });
    const digits = { fill: palette.ink, "font-size": small };
    write(
      sheet,
      `entry's count ${id}`,
      named && !isNarrow(sheet) ? `×${num(count)}` : num(count),
      { x, y: y + apart },
      digits,
    );
  }
}
