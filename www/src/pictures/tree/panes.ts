// Shares the picture's room among the digests that it shows.
import type { Box } from "../shapes.js";
import type { Pane } from "./drawing.js";
import { FEW_VALUES } from "./measures.js";

/** The gap between two panes, in ems. Between rows it is a third of that. */
const GAP = 1.8;
/** Two digests stand side by side if the picture has this many ems for each value. */
const EMS_PER_VALUE = 3.4;
/** Under this many ems of height they would be too flat under each other, and make do with less width. */
const LOW = { height: 26, emsPerValue: 2.4 };
/** A tree of fewer values needs as much width as one of this many. */
const LEAST_VALUES = 12;
/** The width over the height that suits a pane, with every bucket drawn and without. */
const ASPECT = { detailed: 1.7, shelves: 2.6 };
/** A digest of more buckets than this needs a large pane, unless another is twice its size. */
const SMALL_DIGEST = 12;
/** The pane of a small digest beside large ones, in ems. A row has room for at least `columns` of them. */
const SMALL_PANE = { width: 7.5, height: 4.2, columns: 4 };

function grid({ x, y, width, height }: Box, count: number, columns: number, gap: number): Box[] {
  const rows = Math.ceil(count / columns);
  const rowGap = gap / 3;
  const across = (width + gap) / columns;
  const down = (height + rowGap) / rows;
  return Array.from({ length: count }, (_, at) => ({
    x: x + (at % columns) * across,
    y: y + Math.floor(at / columns) * down,
    width: across - gap,
    height: down - rowGap,
  }));
}

function columnsFor(room: Box, count: number, sigma: number, font: number): number {
  const detailed = sigma <= FEW_VALUES;
  if (count > 2) {
    const aspect = detailed ? ASPECT.detailed : ASPECT.shelves;
    return Math.round(Math.sqrt((count * room.width) / room.height / aspect));
  }
  const wide = room.width > EMS_PER_VALUE * font * Math.max(sigma, LEAST_VALUES);
  const low = room.height < LOW.height * font && room.width > LOW.emsPerValue * font * sigma;
  return detailed && (wide || low) ? count : 1;
}

const equalPanes = (room: Box, count: number, sigma: number, font: number): Box[] =>
  grid(room, count, Math.max(columnsFor(room, count, sigma, font), 1), GAP * font);

/** A box for each digest. Of many digests, the large ones come first and get most of the room. */
export function paneBoxes(room: Box, panes: Pane[], sigma: number, font: number): Box[] {
  const most = Math.max(...panes.map((pane) => pane.counts.size));
  const large = panes.findLastIndex((pane) => pane.counts.size > Math.max(SMALL_DIGEST, most / 2)) + 1;
  const small = panes.length - large;
  if (sigma <= FEW_VALUES || large === 0 || small === 0) return equalPanes(room, panes.length, sigma, font);

  const columns = Math.min(Math.floor(room.width / (SMALL_PANE.width * font)), Math.max(small, SMALL_PANE.columns));
  const lowerHeight = Math.min(Math.ceil(small / columns) * SMALL_PANE.height * font, room.height / 2);
  const upper = { ...room, height: room.height - lowerHeight - font / 2 };
  const lower = { ...room, y: room.y + room.height - lowerHeight, height: lowerHeight };
  return [...equalPanes(upper, large, sigma, font), ...grid(lower, small, Math.max(columns, 1), font)];
}
