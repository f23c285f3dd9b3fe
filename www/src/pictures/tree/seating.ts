// How large the dots of one digest are, and where they sit: in the slots of a tray, or stacked in a leaf.
import { num } from "../../core/format.js";
import { clamp } from "../../core/motion.js";
import { widthOf } from "../labels.js";
import type { Box, Disc } from "../shapes.js";
import type { Pane, TreeSetup } from "./drawing.js";
import { levelOf } from "./geometry.js";
import { DOT_RADIUS } from "./measures.js";

/** The distance between two dots is `most` ems at most. Below `least` pixels, dots give way to fill. */
const PITCH = { most: 2, least: 6.5 };
/** Where a level has the room, its dots are up to this many times as large as the smallest ones. */
const GROWTH = 1.6;
/** Dots take one more row or column only if that makes them this many times as large. */
const WORTH_WRAPPING = 1.35;
/** The room around the dots of a tray, in pitches: at both ends together, and above and below together. */
const PADDING = { ends: 0.5, upright: 0.25 };
/** The share of its width that a stack takes if it can, so that it stands apart from its neighbours. */
const STACK_WIDTH = 0.86;
/** The room at both sides of a leaf's dots together, and the room that a label needs besides its own width. */
const MARGIN = { leaf: 2, label: 9 };
/** The share of its height that a stack takes in a small digest, whose trays stand right above that room. */
const SMALL_STACK = 0.85;
/**
 * Dots that are too many for the slots stand `gap` pitches apart from them, and need `spare` more to the edge. On top
 * of the tray they shrink to the room above it, down to the share `smallest`, and until they stand side by side.
 */
const OVERFLOW = { gap: 0.3, spare: 0.3, smallest: 0.6 };

/** Dots in so many lines, which are the rows of a tray or the columns of a leaf. */
interface Grid {
  pitch: number;
  lines: number;
}

/** The same for the trays of a level, which keep room for an id before their slots and for a count after them. */
interface TrayGrid extends Grid {
  before: number;
  after: number;
}

/** What a layout needs to know of the sheet that it is for. */
export interface Paper {
  setup: TreeSetup;
  bounds: Box;
  font: number;
  small: number;
}

/** What the seating needs to know of a layout. */
export interface Room {
  pane: Pane;
  left: number;
  right: number;
  rows: Map<number, { height: number; gap: number }>;
  stackRoom: number;
  widthAt(level: number): number;
  trayWidthAt(level: number): number;
  hasHeadroom(level: number): boolean;
  boxOf(id: number, count: number): Box;
  sidesOf(id: number): [left: number, right: number];
  centreOf(id: number): number;
}

/** What the buckets in sight ever hold. */
export interface Load {
  /** The lowest level that is drawn. */
  deepest: number;
  /** The most dots or slots in a tray of a level, and the most dots in a leaf. */
  widest(level: number): number;
  tallest: number;
}

/** The grid with the fewest lines whose dots are nearly as large as any grid's. */
function bestGrid(mostLines: number, pitchIn: (lines: number) => number): Grid {
  const grids = Array.from({ length: Math.max(Math.floor(mostLines), 1) }, (_, at) => ({
    lines: at + 1,
    pitch: pitchIn(at + 1),
  }));
  const largest = Math.max(...grids.map(({ pitch }) => pitch));
  return grids.find(({ pitch }) => pitch >= Math.max(largest / WORTH_WRAPPING, PITCH.least)) ?? { lines: 1, pitch: 0 };
}

export class Seating {
  /** The least distance between two dots. It is 0 where they give way to fill. */
  readonly pitch: number;
  private readonly leaves: number;
  private readonly stack: Grid;
  private readonly trays = new Map<number, TrayGrid>();

  constructor(
    private readonly sheet: Paper,
    private readonly layout: Room,
    private readonly load: Load,
  ) {
    this.leaves = levelOf(sheet.setup.sigma);
    const stack = this.fitStack();
    const narrowest = this.fitTray(Math.min(load.deepest, this.leaves - 1));
    this.pitch = load.deepest < this.leaves ? narrowest.pitch : Math.min(narrowest.pitch, stack.pitch);
    this.stack = { ...stack, pitch: clamp(stack.pitch, this.pitch, GROWTH * this.pitch) };
  }

  /** How the trays of a level hold their dots. */
  gridAt(level: number): TrayGrid {
    let grid = this.trays.get(level);
    if (!grid) {
      grid = this.fitTray(level, GROWTH * this.pitch);
      grid.pitch ||= this.pitch;
      this.trays.set(level, grid);
    }
    return grid;
  }

  /** The width of the slots in a tray of this level. */
  widthAt(level: number): number {
    const { pitch, lines } = this.gridAt(level);
    return Math.ceil(this.load.widest(level) / lines) * pitch;
  }

  /** The height of a leaf's stack. An empty leaf is as high as one dot. */
  stackHeight(count: number): number {
    return Math.max(Math.ceil(count / this.stack.lines), 1) * this.stack.pitch;
  }

  /** The places of `count` dots in a bucket. */
  placesIn(id: number, count: number): Disc[] {
    const place = id >= this.sheet.setup.sigma ? this.stackIn(id, count) : this.slotsIn(id, count);
    return Array.from({ length: count }, (_, at) => place(at));
  }

  private fitStack(): Grid {
    const { layout, load, sheet } = this;
    const width = layout.widthAt(this.leaves) - MARGIN.leaf;
    const height = width < PITCH.least ? 0 : layout.stackRoom * (layout.pane.small ? SMALL_STACK : 1);
    // Dots that are larger than those of the root would not be worth another column.
    const most = this.fitTray(0).pitch || PITCH.most * sheet.font;
    const across = (columns: number): number => Math.max((STACK_WIDTH * width) / columns, PITCH.least);
    return bestGrid(width / PITCH.least, (columns) =>
      Math.min(most, across(columns), height / Math.ceil(load.tallest / columns)),
    );
  }

  /** Where labels have no room above the trays they get room inside, unless no dots would then fit. */
  private fitTray(level: number, most = Number.POSITIVE_INFINITY): TrayGrid {
    const { layout, load, sheet } = this;
    const width = Math.min(layout.trayWidthAt(level), layout.right - layout.left);
    const height = layout.rows.get(level)?.height ?? 0;
    const fit = (before: number, after: number): TrayGrid => {
      const grid = bestGrid(height / PITCH.least, (rows) => {
        const across = (width - before - after) / (Math.ceil(load.widest(level) / rows) + PADDING.ends);
        return Math.min(most, PITCH.most * sheet.font, across, height / (rows + PADDING.upright));
      });
      return { ...grid, before, after };
    };
    if (layout.hasHeadroom(level) || sheet.setup.thumbnail || sheet.setup.plain) return fit(0, 0);
    const roomFor = (text: string): number => widthOf(text, sheet.small, true) + MARGIN.label;
    const labelled = fit(
      sheet.setup.numbered ? roomFor(`#${2 ** (level + 1) - 1}`) : 0,
      roomFor(num(load.widest(level))),
    );
    return labelled.pitch > 0 ? labelled : fit(0, 0);
  }

  /** In a leaf, dots are stacked from the floor up. */
  private stackIn(id: number, count: number): (at: number) => Disc {
    const { pitch, lines } = this.stack;
    const box = this.layout.boxOf(id, count);
    const columns = Math.min(lines, count);
    return (at) => ({
      x: box.x + box.width / 2 + ((at % columns) - (columns - 1) / 2) * pitch,
      y: box.y + box.height - (Math.floor(at / columns) + 0.5) * pitch,
      r: DOT_RADIUS * pitch,
    });
  }

  /** In a tray, dots take its slots. Those that are too many stand beside the slots, or else on top of the tray. */
  private slotsIn(id: number, count: number): (at: number) => Disc {
    const { layout } = this;
    const { pitch, lines, before, after } = this.gridAt(levelOf(id));
    const box = layout.boxOf(id, count);
    const middle = box.y + box.height / 2;
    const slots = layout.pane.slots || count;
    const columns = Math.min(Math.ceil(this.load.widest(levelOf(id)) / lines), slots);
    const rows = Math.ceil(slots / columns);

    // Of a tray that is partly out of sight, the slots go out of sight with it.
    const [from, to] = layout.sidesOf(id);
    const half = ((columns + PADDING.ends) * pitch) / 2;
    const roomy = to - from > before + 2 * half + after;
    const centre = roomy ? clamp(layout.centreOf(id), from + before + half, to - after - half) : (from + to) / 2;
    const start = centre - ((columns - 1) * pitch) / 2;

    const extra = count - slots;
    const beside = rows === 1 && start + (count + OVERFLOW.spare) * pitch < box.x + box.width;
    const gap = layout.rows.get(levelOf(id))?.gap ?? 0;
    const heaped = Math.min(clamp(gap, OVERFLOW.smallest * pitch, pitch), Math.max(box.width / extra, PITCH.least));
    const heapPitch = Math.min(heaped, (box.width - heaped) / Math.max(extra - 1, 1));
    const r = DOT_RADIUS * pitch;
    return (at) => {
      if (at < slots) {
        const row = Math.floor(at / columns);
        return { x: start + (at % columns) * pitch, y: middle + (row - (rows - 1) / 2) * pitch, r };
      }
      if (beside) return { x: start + (at + OVERFLOW.gap) * pitch, y: middle, r };
      return {
        x: centre + (at - slots - (extra - 1) / 2) * heapPitch,
        y: Math.max(box.y - heaped / 2, r + 1),
        r: DOT_RADIUS * heaped,
      };
    };
  }
}
