// The labels of a bucket: its count, its range and its id.
import { num } from "../../core/format.js";
import { LINE, PLATE_PADDING, type Place, widthOf } from "../labels.js";
import type { Box } from "../shapes.js";
import { levelOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { LEAST_LABELLED_WIDTH } from "./measures.js";
import { keyOf, ORDER, type Sheet } from "./sheet.js";

/** A label fits above a tray if the gap there is this many times the size of small text. */
const HEADROOM = 1.1;
/** The widths and heights, in ems, from which a count is written in the larger size. */
const LARGE_COUNT = { leafWidth: 1.6, trayWidth: 4, trayHeight: 1.5 };
/** The width that a count needs, in ems. */
const COUNT_WIDTH = { base: 0.5, perDigit: 0.55 };
/** The distance from the last slot to the count: in ems where there is room, and else in pixels. */
const COUNT_GAP = { ems: 0.5, tight: 3 };
/** The distance from a narrow bucket to the count beside it. */
const BESIDE = 4;
/** Among shelves, the leaves need this many ems of height to show their counts. */
const COUNTED_LEAVES = 2;
/** The widths, in ems, from which a leaf's id gets a plate, and a bucket on a shelf shows its id. */
const ID_WIDTH = { plate: 3, onShelf: 5 };
/** How many lines a leaf's id may rise to find room. */
const ID_LINES = 7;
/** A range starts this many ems inside its tray, or less in a low tray. */
const RANGE_INDENT = 0.7;
/** Other labels may reach this far into the side of a leaf. */
const LEAF_OVERLAP = 3;

/** Labels one bucket. */
export class Captions {
  private readonly middle: number;
  private readonly centre: number;
  /** The middle of the line above the bucket, and whether there is room for that line. */
  private readonly above: number;
  private readonly headroom: boolean;

  constructor(
    private readonly sheet: Sheet,
    private readonly layout: Layout,
    private readonly pane: number,
    private readonly id: number,
    private readonly box: Box,
  ) {
    this.middle = box.y + box.height / 2;
    this.centre = box.x + box.width / 2;
    this.above = box.y - (LINE * sheet.small) / 2;
    this.headroom = (layout.rows.get(levelOf(id))?.gap ?? 0) > HEADROOM * sheet.small;
  }

  /** `mark` is the bucket's own, if it has one. */
  draw(count: number, mark?: string): void {
    const leaf = this.id >= this.sheet.setup.sigma;
    if (count > 0 && leaf && this.leafHasRoom) this.countAbove(count);
    else if (count > 0 && this.hasRoomFor(count)) this.countInside(count);
    if (leaf) this.leafId(count, mark === "bad");
    else this.range(count, mark !== undefined);
  }

  /** The counts in doubt are the ones that add up, so each is written: over the line, or beside a narrow bucket. */
  countInDoubt(count: number): void {
    const { sheet, box, middle, centre } = this;
    if (box.height < LINE * sheet.small - 1) return;
    const covers = box.width > widthOf(num(count), sheet.small, true) + PLATE_PADDING * sheet.small;
    const beside: Place[] = [
      [box.x - BESIDE, middle, 1],
      [box.x + box.width + BESIDE, middle, 0],
    ];
    const look = { bold: true, order: ORDER.countInDoubt, plate: sheet.palette.paper, covers };
    sheet.label(this.key("count"), num(count), "doubt", covers ? [[centre, middle, 0.5]] : beside, look);
  }

  private key(what: string): string {
    return keyOf(what, this.pane, this.id);
  }

  /** The bucket's own stretch of the axis, from the top of the picture to the bottom. */
  private get column(): Box {
    const { layout } = this;
    const [from, to] = layout.sidesOf(this.id);
    const left = Math.max(from, layout.left);
    return { ...this.sheet.bounds, x: left, width: Math.min(to, layout.right) - left };
  }

  private get leafHasRoom(): boolean {
    const { layout, sheet, box } = this;
    const height = layout.rows.get(levelOf(this.id))?.height ?? 0;
    return box.width >= LEAST_LABELLED_WIDTH && (layout.detailed || height > COUNTED_LEAVES * sheet.font);
  }

  private hasRoomFor(count: number): boolean {
    const { layout, sheet, box } = this;
    const needed = sheet.font * (COUNT_WIDTH.base + COUNT_WIDTH.perDigit * num(count).length);
    return (layout.detailed || box.width > needed) && (box.height > LINE * sheet.small - 1 || this.headroom);
  }

  private countAbove(count: number): void {
    const { sheet, box } = this;
    const places = [0.5, 1.5].map((lines): Place => [this.centre, box.y - LINE * sheet.font * lines, 0.5]);
    const size = box.width > LARGE_COUNT.leafWidth * sheet.font ? sheet.font : sheet.small;
    sheet.label(this.key("count"), num(count), "ink", places, { bold: true, size, order: ORDER.count, slides: true });
  }

  /** The count stands beside the slots, or in the middle of the fill, or else above the tray. */
  private countInside(count: number): void {
    const { sheet, layout, box, middle, centre, above } = this;
    const { font } = sheet;
    const places: Place[] = [];
    const last = layout.pitch ? layout.placesIn(this.id, Math.max(count, layout.pane.slots)).at(-1) : undefined;
    if (last) {
      const end = last.x + last.r;
      const gap = COUNT_GAP.ems * font;
      places.push([end + gap, middle, 0], [end + COUNT_GAP.tight, middle, 0], [2 * centre - end - gap, middle, 1]);
    } else {
      places.push([centre, middle, 0.5]);
    }
    if (this.headroom) {
      const right = box.x + box.width;
      // It keeps clear of the next bucket's range, unless this bucket's id needs the room.
      const clear = sheet.setup.numbered ? 0 : Math.min(font, box.width / 6);
      places.push([right - clear, above, 1], [right, above, 1], [box.x, above, 0]);
    }
    const large = box.height > LARGE_COUNT.trayHeight * font && box.width > LARGE_COUNT.trayWidth * font;
    sheet.label(this.key("count"), num(count), "ink", places, {
      bold: layout.detailed,
      size: large ? font : sheet.small,
      order: ORDER.count,
      within: this.column,
    });
  }

  private leafId(count: number, faulty: boolean): void {
    const { sheet, layout, box } = this;
    if (count > 0 && layout.detailed) {
      sheet.obstacles.push({ ...box, x: box.x + LEAF_OVERLAP, width: box.width - 2 * LEAF_OVERLAP });
    }
    if (!sheet.setup.numbered) return;
    const aboveCount = count > 0 ? LINE * sheet.font : 0;
    const placeOn = (line: number): Place => [this.centre, box.y - LINE * sheet.small * (0.5 + line) - aboveCount, 0.5];
    const places = Array.from({ length: ID_LINES }, (_, line) => placeOn(line));
    sheet.label(this.key("name"), `#${this.id}`, count > 0 ? "ink" : "soft", places, {
      order: count > 0 ? ORDER.range : ORDER.last,
      slides: true,
      covers: faulty,
      plate: box.width > ID_WIDTH.plate * sheet.font ? sheet.palette.paper : undefined,
    });
  }

  private range(count: number, marked: boolean): void {
    const { sheet, layout, box, id, headroom } = this;
    const { numbered } = sheet.setup;
    const wanted = layout.detailed || (numbered && box.width > ID_WIDTH.onShelf * sheet.font);
    if (!wanted || (box.height <= LINE * sheet.small && !headroom)) return;
    const name = sheet.nameOf(id);
    const places: Place[] = [[box.x + Math.min(RANGE_INDENT * sheet.font, box.height / 3), this.middle, 0]];
    if (headroom && (count > 0 || numbered || marked)) places.push([box.x + 1, this.above, 0]);
    sheet.label(this.key("name"), numbered ? [`#${id} ${name}`, `#${id}`] : name, count > 0 ? "ink" : "soft", places, {
      order: count > 0 ? ORDER.range : ORDER.last,
      within: this.column,
    });
  }
}
