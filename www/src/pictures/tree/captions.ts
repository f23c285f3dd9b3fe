// The labels of a bucket: its count, its range and its id. All trays of a level are labelled in the same way.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { LINE, PLATE_PADDING, type Place, widthOf } from "../labels.js";
import type { Box } from "../shapes.js";
import { levelOf } from "./geometry.js";
import { LEAST_LABELLED_WIDTH } from "./measures.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** The widths and heights, in ems, from which a count is written in the larger size. */
const LARGE_COUNT = { leafWidth: 1.6, trayWidth: 4, trayHeight: 1.5 };
/** The width, in ems, from which a bucket on a shelf has room for its count and still shows its fill. */
const COUNT_WIDTH = { base: 1.6, perDigit: 1 };
/** The distance from the last slot to the count: in ems where there is room, and else in pixels. */
const COUNT_GAP = { ems: 0.5, tight: 3 };
/** The distance from a narrow bucket to the label beside it. */
const BESIDE = 4;
/** Among shelves, the leaves need this many ems of height to show their counts. */
const COUNTED_LEAVES = 2;
/** The width, in ems, from which a bucket on a shelf shows its id. */
const ID_ON_SHELF = 5;
/** Under this many ems of width, a filled tray has no room for an id beside a count in its middle. */
const SHARED_BELOW = 9;
/** Under this many ems of width, a tray has only one place for its id. */
const CRAMPED = 4;
/** A name stands this share of its tray's height inside it, and keeps `clear` pixels from the slots. */
const NAME = { indent: 0.36, clear: 4 };
/** A label above a tray stands this share of the tray's width inside its ends, and at most so many ems. */
const ABOVE = { share: 0.06, most: 0.6 };

/** How the trays of a level are named, and whether the name stands inside them or above them. */
interface Naming {
  text(id: number): string;
  inside: boolean;
}

/** Labels the buckets of one pane. */
export class Captions {
  private readonly namings = new Map<number, Naming | undefined>();

  constructor(private readonly trays: Trays) {}

  draw(id: number, box: Box, count: number): void {
    const { sheet, layout, colours } = this.trays;
    const leaf = id >= sheet.setup.sigma;
    const inDoubt = colours.marks.get(id) === "doubt" && !layout.detailed && !layout.pitch;
    if (count > 0 && inDoubt) this.countInDoubt(id, box, count);
    if (box.width < LEAST_LABELLED_WIDTH) return;
    if (!leaf) this.name(id, box);
    if (count === 0 || inDoubt) return;
    if (leaf && this.leafHasRoom(id)) this.countAbove(id, box, count);
    else if (this.hasRoomFor(id, box, count)) this.countInside(id, box, count);
  }

  /** Words that a view has about one bucket. */
  note(id: number, text: string | string[], tone: Tone): void {
    const { sheet, layout, pane } = this.trays;
    const { x, y, width, height } = layout.boxOf(id, pane.counts.get(id));
    const line = LINE * sheet.font;
    const heights = [y - line / 2 - 2, y + height + line / 2 + 2, y - 1.5 * line - 2];
    const places: Place[] = [
      ...heights.map((at): Place => [layout.centreOf(id), at, 0.5]),
      [x + width + BESIDE, y + height / 2, 0],
      [x - BESIDE, y + height / 2, 1],
    ];
    const look = { bold: true, size: sheet.font, order: ORDER.explanation, slides: true, plate: sheet.palette.paper };
    sheet.label(this.trays.key("note", id), text, tone, places, look);
  }

  /** The counts in doubt are the ones that add up, so each is written, if need be over the line. */
  private countInDoubt(id: number, box: Box, count: number): void {
    const { sheet } = this.trays;
    if (box.height < LINE * sheet.small - 1) return;
    const middle = box.y + box.height / 2;
    const covers = box.width > widthOf(num(count), sheet.small, true) + PLATE_PADDING * sheet.small;
    const beside: Place[] = [
      [box.x - BESIDE, middle, 1],
      [box.x + box.width + BESIDE, middle, 0],
    ];
    const inside: Place[] = [
      [box.x + box.width / 2, middle, 0.5],
      [box.x + COUNT_GAP.tight, middle, 0],
      [box.x + box.width - COUNT_GAP.tight, middle, 1],
    ];
    // Beside a bucket whose neighbours show their own counts, it would be taken for one of theirs.
    const places = [...(covers ? inside : []), ...(covers && this.hasRoomFor(id, box, count) ? [] : beside)];
    const look = { bold: true, order: ORDER.countInDoubt, plate: sheet.palette.paper, covers };
    sheet.label(this.trays.key("count", id), num(count), "doubt", places, look);
  }

  /** The bucket's own stretch of the axis, from the top of the picture to the bottom. */
  private columnOf(id: number): Box {
    const { layout, sheet } = this.trays;
    const [from, to] = layout.sidesOf(id);
    const left = Math.max(from, layout.left);
    return { ...sheet.bounds, x: left, width: Math.min(to, layout.right) - left };
  }

  private leafHasRoom(id: number): boolean {
    const { layout, sheet } = this.trays;
    return layout.detailed || (layout.rows.get(levelOf(id))?.height ?? 0) > COUNTED_LEAVES * sheet.font;
  }

  private hasRoomFor(id: number, box: Box, count: number): boolean {
    const { layout, sheet } = this.trays;
    const needed = sheet.font * (COUNT_WIDTH.base + COUNT_WIDTH.perDigit * num(count).length);
    if (!layout.detailed) return box.width > needed && box.height >= LINE * sheet.small;
    return box.height >= sheet.small || layout.hasHeadroom(levelOf(id));
  }

  private countLook(id: number, large: boolean): { tone: Tone; bold: boolean; size: number; order: number } {
    const { sheet, colours } = this.trays;
    const dimmed = colours.dims(id);
    return { tone: dimmed ? "soft" : "ink", bold: !dimmed, size: large ? sheet.font : sheet.small, order: ORDER.count };
  }

  private countAbove(id: number, box: Box, count: number): void {
    const { sheet, layout } = this.trays;
    if (!layout.inSight(id)) return;
    const { tone, ...look } = this.countLook(id, box.width > LARGE_COUNT.leafWidth * sheet.font);
    const places = [0.5, 1.5].map((lines): Place => [box.x + box.width / 2, box.y - LINE * look.size * lines, 0.5]);
    sheet.label(this.trays.key("count", id), num(count), tone, places, { ...look, slides: !layout.bleeds });
  }

  /** The count stands beside the slots, or in the middle of the fill, or else above the tray. */
  private countInside(id: number, box: Box, count: number): void {
    const { sheet, layout, pane } = this.trays;
    const { font } = sheet;
    const middle = box.y + box.height / 2;
    const large = box.height > LARGE_COUNT.trayHeight * font && box.width > LARGE_COUNT.trayWidth * font;
    const { tone, ...look } = this.countLook(id, large);
    const centre = layout.centreOf(id);
    const places: Place[] = layout.pitch ? [] : this.placesOnFill(id, box);
    if (layout.pitch) {
      const seats = layout.seating.placesIn(id, Math.max(count, pane.slots));
      const end = Math.max(...seats.map(({ x, r }) => x + r));
      // Where the counts can stand above, the fullest tray decides for its whole level.
      const fullest = layout.hasHeadroom(levelOf(id)) ? centre + layout.seating.widthAt(levelOf(id)) / 2 : end;
      const room = box.x + box.width - Math.max(end, fullest) - widthOf(num(count), look.size, true);
      const gap = Math.min(COUNT_GAP.ems * font, room / 2);
      const before: Place = [seats[0].x - seats[0].r - gap, middle, 1];
      if (gap >= COUNT_GAP.tight) places.push([end + gap, middle, 0], before);
    }
    const fitsInside = places.length > 0;
    if (layout.hasHeadroom(levelOf(id))) places.push(...this.placesAbove(box, look.size).toReversed());
    const { paper } = sheet.palette;
    const backing = layout.pitch ? { halo: fitsInside ? undefined : paper } : { plate: paper };
    sheet.label(this.trays.key("count", id), num(count), tone, places, {
      ...look,
      ...backing,
      within: this.columnOf(id),
    });
  }

  /** The middle of a bucket and its right end. A narrow one keeps its middle free for its id. */
  private placesOnFill(id: number, { x, y, width, height }: Box): Place[] {
    const { layout, sheet } = this.trays;
    const places: Place[] = [
      [layout.centreOf(id), y + height / 2, 0.5],
      [x + width - COUNT_GAP.tight, y + height / 2, 1],
    ];
    const shared = sheet.setup.numbered && this.namings.get(levelOf(id))?.inside;
    return shared && width < SHARED_BELOW * sheet.font ? places.toReversed() : places;
  }

  /** Above the left end of a tray, and above its right end. Its link arrives between them. */
  private placesAbove({ x, y, width }: Box, size: number): Place[] {
    const indent = Math.min(ABOVE.share * width, ABOVE.most * this.trays.sheet.font);
    const above = y - (LINE * size) / 2;
    return [
      [x + indent, above, 0],
      [x + width - indent, above, 1],
    ];
  }

  /** The room for the largest count on its plate, and for the plates of a name on either side. */
  private widthOfPlates(): number {
    const { sheet, layout } = this.trays;
    return widthOf(num(layout.capacity), sheet.font, true) + 3 * PLATE_PADDING * sheet.font;
  }

  /** The fullest name that fits every tray of a level. An id that does not fit inside them stands above. */
  private namingAt(level: number): Naming | undefined {
    const { sheet, layout } = this.trays;
    const { numbered } = sheet.setup;
    const width = Math.min(layout.trayWidthAt(level), layout.right - layout.left);
    const height = layout.rows.get(level)?.height ?? 0;
    if (!layout.detailed && !(numbered && width > ID_ON_SHELF * sheet.font)) return undefined;

    const range = (id: number): string => sheet.nameOf(id);
    const number = (id: number): string => `#${id}`;
    const wordings = numbered ? [(id: number) => `${number(id)} ${range(id)}`, number] : [range];
    const middle = layout.pitch ? layout.seating.widthAt(level) : this.widthOfPlates();
    const room = (width - middle) / 2 - NAME.indent * height - NAME.clear;
    const ends = [2 ** level, 2 ** (level + 1) - 1];
    const fitting = wordings.find((text) => ends.every((id) => widthOf(text(id), sheet.small) <= room));
    if (fitting && height >= sheet.small) return { text: fitting, inside: true };
    const roomInside = !layout.pitch || layout.seating.gridAt(level).before > 0;
    return numbered ? { text: number, inside: roomInside && !layout.hasHeadroom(level) } : undefined;
  }

  private namingOf(id: number): Naming | undefined {
    const level = levelOf(id);
    if (!this.namings.has(level)) this.namings.set(level, this.namingAt(level));
    return this.namings.get(level);
  }

  /** Whether a bucket's name stands above it, where a link would run through it. */
  namesAbove(id: number): boolean {
    return !this.trays.sheet.setup.plain && this.namingOf(id)?.inside === false;
  }

  private name(id: number, box: Box): void {
    const { sheet, layout, colours } = this.trays;
    const naming = this.namingOf(id);
    if (!naming) return;
    const column = this.columnOf(id);
    const [left, right] = [Math.max(box.x, column.x), Math.min(box.x + box.width, column.x + column.width)];
    const middle = box.y + box.height / 2;
    const indent = NAME.indent * box.height;
    // A line across the left end sends the name to the right end.
    const inside: Place[] = [
      [left + indent, middle, 0],
      [right - indent, middle, 1],
      [left + NAME.clear, middle, 0],
    ];
    const places = naming.inside ? inside : this.placesAbove(box, sheet.small);
    const { paper } = sheet.palette;
    const onFill = naming.inside && !layout.pitch && this.trays.pane.counts.has(id);
    const backing = onFill ? { plate: paper } : { halo: naming.inside ? undefined : paper };
    const tested = colours.family?.has(id);
    const tone = tested ? "ink" : "soft";
    // A question may ask for an id, so one that cannot get out of a line's way lies on it.
    const covers = sheet.setup.numbered && !tested && box.width < CRAMPED * sheet.font;
    sheet.label(this.trays.key("name", id), naming.text(id), tone, places, {
      order: ORDER.name,
      covers,
      within: column,
      ...backing,
    });
  }
}
