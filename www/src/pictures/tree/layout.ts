// Where the levels and the buckets of one digest stand.
import { clamp } from "../../core/motion.js";
import { LINE, widthOf } from "../labels.js";
import type { Box } from "../shapes.js";
import type { Pane, TreeSetup } from "./drawing.js";
import { edgesOf, levelOf } from "./geometry.js";
import { FEW_VALUES, LEAST_LABELLED_WIDTH, MARGIN } from "./measures.js";
import { type Paper, type Room, Seating } from "./seating.js";

/** The room left of the shelves, for their widths, in ems. A narrower picture has none. */
const GUTTER = { least: 5, fromWidth: 38 };
/** The row of numbers under the axis, in ems. A lower pane has none, and only the room for the axis. */
const NUMBERS = { height: 1.85, fromHeight: 6, none: 0.4 };
/** The histogram's share of a pane's height. */
const BAND_SHARE = { underLeaves: 0.21, aboveStrip: 0.18, underShelves: 0.3, whenTall: 1.7 };
/** The histogram's height in ems, and the heights of the panes that have room for one. */
const BAND = { least: 3, mostUnderLeaves: 6, fromHeight: 11, besideStripFrom: 18 };

/** The height that a level gets, where an ordinary level gets 1. */
const LEVEL_WEIGHT = { empty: 0.12, emptyInSmallPane: 0.02, hairlines: 0.34 };
const LEAF_WEIGHT = { base: 0.3, perReading: 0.45, least: 1.4, most: 3.2 };
/** In ems: a level has room for links if it is higher than `roomy`, and tall stacks leave it `wanted`. */
const LEVEL = { roomy: 1.9, wanted: 2.9, wantedIfPlain: 1.7 };
/** A tray's height as a share of its level's, and its greatest height in ems. */
const TRAY = { roomy: { share: 0.63, most: 2.6 }, tight: { share: 0.84, most: 3 } };
/** The room above the root, for its outline. */
const ABOVE_ROOT = 3;
/** Among shelves, the share of a level's height that stays free above the leaves. */
const ABOVE_LEAVES = 0.3;
/** A label fits above a tray if the gap there is this many times the size of small text. */
const HEADROOM = 1.15;
/** The gap at each side of a bucket, as a share of its width, and at most so many pixels. */
const INSET = { share: 0.04, detailed: 2.5, shelves: 1 };
/** No bucket is drawn narrower than this. */
const THINNEST = 1.5;
/** The room for a leaf's count above its dots, in ems. */
const LEAF_COUNT = 1.25;
/** The same room where a leaf has no count. */
const ABOVE_STACK = 0.3;
/** How far a tray that is partly out of sight goes past the picture's edge, in ems. That hides its round end. */
const OVERHANG = 2;
/** The ids of the leaves stand under the axis, in up to this many rows, and this far apart. */
const LEAF_IDS = { mostRows: 3, gap: 4 };
/** A window's edges are computed from pixels, so its width may be off by this many values. */
const ROUNDING = 0.01;

/** The edges of the value axis at the left and the right of the picture. */
export type Window = [number, number];

/** The part of the tree that is in sight. The levels above `top` stand beyond the picture's upper edge. */
export interface Sight {
  window: Window;
  top: number;
}

export function gutterOf({ sigma, units, thumbnail, plain }: TreeSetup, width: number, font: number): number {
  if (sigma <= FEW_VALUES || width <= GUTTER.fromWidth * font || units.constant || thumbnail || plain) return 0;
  return Math.max(widthOf(`${units.width(sigma)} wide`, font), GUTTER.least * font) + MARGIN;
}

function bandHeight({ sigma, histogram, strip }: TreeSetup, pane: Pane, box: Box, font: number): number {
  if (!histogram || !(pane.truth || histogram.withoutTruth) || box.height <= BAND.fromHeight * font) return 0;
  // Where the tree is short of room, the strip alone shows the true readings.
  const starved = strip && sigma <= FEW_VALUES && box.height < BAND.besideStripFrom * font;
  if (starved && !histogram.down && !histogram.tall) return 0;
  const underLeaves = strip ? BAND_SHARE.aboveStrip : BAND_SHARE.underLeaves;
  const usual = sigma <= FEW_VALUES ? underLeaves : BAND_SHARE.underShelves;
  const share = histogram.tall ? usual * BAND_SHARE.whenTall : usual;
  const most = sigma <= FEW_VALUES && !histogram.tall ? BAND.mostUnderLeaves * font : box.height;
  return Math.round(clamp(share * box.height, BAND.least * font, most));
}

interface Row {
  /** The line that its buckets stand on. */
  floor: number;
  /** The height of a tray. For the leaves, it is all the room that they have. */
  height: number;
  /** The room above the trays. */
  gap: number;
}

export class Layout implements Room {
  readonly window: Window;
  readonly top: number;
  readonly left: number;
  readonly right: number;
  /** Whether every bucket in sight is drawn. */
  readonly detailed: boolean;
  /** The room of the tree, and that of the histogram. */
  readonly tree: Box;
  readonly band?: Box;
  /** Where the axis is, and whether it has room for numbers. */
  readonly axis: number;
  readonly ticked: boolean;
  readonly rows = new Map<number, Row>();
  /** How many rows the ids of the leaves take, under the numbers. */
  readonly idRows: number;
  /** Whether a part of the tree is out of sight, and runs on past the picture's edges. */
  readonly bleeds: boolean;
  readonly seating: Seating;
  /** How many readings fill a tray. */
  readonly capacity: number;
  readonly sigma: number;
  private readonly font: number;
  private readonly small: number;
  /** Whether the buckets have no labels to leave room for. */
  private readonly plain: boolean;
  /** The level of the leaves. */
  private readonly leaves: number;
  /** The most that a leaf in sight ever holds. */
  private readonly tallest: number;

  /** `alone` is whether the picture has no other digest. */
  constructor(
    sheet: Paper,
    readonly pane: Pane,
    readonly box: Box,
    { window, top }: Sight,
    alone: boolean,
  ) {
    const { setup, font, small, bounds } = sheet;
    const { sigma } = setup;
    const fewValues = sigma <= FEW_VALUES;
    this.window = window;
    this.top = top;
    this.sigma = sigma;
    this.font = font;
    this.small = small;
    this.plain = Boolean(setup.plain);
    this.leaves = levelOf(sigma);
    this.detailed = window[1] - window[0] <= FEW_VALUES + ROUNDING;
    this.left = box.x + (alone ? gutterOf(setup, box.width + 2 * MARGIN, font) : 0);
    this.right = box.x + box.width;
    this.ticked = box.height > NUMBERS.fromHeight * font && !setup.thumbnail && !pane.small;
    this.bleeds = window[1] - window[0] < sigma && this.right - this.left >= bounds.width - 2 * MARGIN - ROUNDING;
    const idRows = Math.ceil((widthOf(`#${2 * sigma - 1}`, small) + LEAF_IDS.gap) / this.widthAt(this.leaves));
    this.idRows = setup.numbered && this.detailed && this.ticked && idRows <= LEAF_IDS.mostRows ? idRows : 0;

    // Leaves stand on the axis, with the true readings under it. Shelves have the histogram between them and the axis.
    const across = { x: this.left, width: this.right - this.left };
    const bottom = Math.round(box.y + box.height);
    const numbers = (this.ticked ? NUMBERS.height : NUMBERS.none) * font + this.idRows * LINE * small;
    const band = bandHeight(setup, pane, box, font);
    this.axis = Math.round(bottom - numbers - (fewValues ? band : 0));
    if (band > 0) this.band = { ...across, y: (fewValues ? bottom : this.axis) - band, height: band };
    const aboveAxis = fewValues || band === 0 ? MARGIN : band + font / 2;
    this.tree = { ...across, y: box.y, height: this.axis - aboveAxis - box.y };

    const peaks = [...(pane.peaks ?? (alone || fewValues ? setup.peaks : pane.counts))];
    let deepest = this.detailed ? this.leaves : 0;
    let tallest = 1;
    let fullest = 0;
    for (const [id, count] of peaks.filter(([id]) => this.shows(id))) {
      deepest = Math.max(deepest, levelOf(id));
      if (id >= sigma) tallest = Math.max(tallest, count);
      else fullest = Math.max(fullest, count);
    }
    this.tallest = tallest;
    this.capacity = pane.slots || fullest || tallest;
    this.shareHeight(new Set(peaks.map(([id]) => levelOf(id))));
    // In a plain tree the reader may fill one tray far more than the others, which must not shrink their dots.
    const fullestAt = (level: number): number =>
      Math.max(...peaks.map(([id, count]) => (levelOf(id) === level ? count : 1)), 1);
    const widest = (level: number): number =>
      setup.plain ? pane.slots || fullestAt(level) : Math.max(pane.slots, alone ? fullest : 0, 1);
    this.seating = new Seating(sheet, this, { deepest, widest, tallest });
  }

  /** The least distance between two dots. It is 0 where they give way to fill. */
  get pitch(): number {
    return this.seating.pitch;
  }

  x(edge: number): number {
    return this.left + ((edge - this.window[0]) * (this.right - this.left)) / (this.window[1] - this.window[0]);
  }

  edge(x: number): number {
    return this.window[0] + ((x - this.left) * (this.window[1] - this.window[0])) / (this.right - this.left);
  }

  /** The middle of a value's column. */
  xOfValue(value: number): number {
    return this.x(value - 0.5);
  }

  /** Where a bucket begins and ends, whether that is in sight or not. */
  sidesOf(id: number): [left: number, right: number] {
    const [from, to] = edgesOf(id, this.sigma);
    return [this.x(from), this.x(to)];
  }

  /** Where a bucket's dots and links gather. In a bucket that is wider than the picture, that is in sight. */
  centreOf(id: number): number {
    const [from, to] = this.sidesOf(id);
    const half = Math.min(to - from, this.right - this.left) / 2;
    return clamp((this.left + this.right) / 2, from + half, to - half);
  }

  /** Whether a bucket is drawn. A close-up of a small tree draws them all, so that they glide in and out of sight. */
  shows(id: number): boolean {
    return this.drawsAll || this.inSight(id);
  }

  /** Whether something at this x is drawn. */
  holds(x: number): boolean {
    return this.drawsAll || (x >= this.left && x <= this.right);
  }

  get drawsAll(): boolean {
    return this.bleeds && this.sigma <= FEW_VALUES;
  }

  inSight(id: number): boolean {
    const [from, to] = edgesOf(id, this.sigma);
    return from < this.window[1] && to > this.window[0];
  }

  /** The width of a bucket on this level, in pixels. */
  widthAt(level: number): number {
    return this.x(this.sigma / 2 ** level) - this.x(0);
  }

  /** The same without the gaps at its sides. */
  trayWidthAt(level: number): number {
    return this.widthAt(level) - 2 * this.insetOf(this.widthAt(level));
  }

  /** Whether a label fits above the trays of this level. */
  hasHeadroom(level: number): boolean {
    return (this.rows.get(level)?.gap ?? 0) > HEADROOM * this.small;
  }

  private insetOf(width: number): number {
    return Math.min(width * INSET.share, this.detailed ? INSET.detailed : INSET.shelves);
  }

  /** A level that is empty, or holds only hairlines, needs less height. Stacks of dots need more. */
  private weightOf(level: number, used: boolean): number {
    const width = this.widthAt(level);
    if (level === this.leaves && width >= LEAST_LABELLED_WIDTH) {
      const wanted = LEAF_WEIGHT.perReading * this.tallest + LEAF_WEIGHT.base;
      const spare =
        this.tree.height / ((this.plain ? LEVEL.wantedIfPlain : LEVEL.wanted) * this.font) - (this.leaves - this.top);
      return clamp(Math.min(wanted, spare), LEAF_WEIGHT.least, LEAF_WEIGHT.most);
    }
    if (this.detailed) return 1;
    if (!used) return this.ticked ? LEVEL_WEIGHT.empty : LEVEL_WEIGHT.emptyInSmallPane;
    return width < THINNEST && level < this.leaves ? LEVEL_WEIGHT.hairlines : 1;
  }

  private shareHeight(usedLevels: Set<number>): void {
    const { leaves, detailed, tree, font } = this;
    const lowest = detailed ? leaves : Math.max(this.top, ...usedLevels);
    const weights = Array.from({ length: lowest + 1 }, (_, level) => this.weightOf(level, usedLevels.has(level)));
    const unit = tree.height / weights.slice(this.top).reduce((sum, weight) => sum + weight);
    const roomy = detailed && unit > LEVEL.roomy * font;
    const tray = roomy ? TRAY.roomy : TRAY.tight;
    let y = tree.y;
    for (const [level, weight] of weights.entries()) {
      const room = weight * unit;
      const stacks = level === leaves && weight > 1;
      const stackRoom = detailed ? room : room - ABOVE_LEAVES * unit;
      const height = stacks ? stackRoom : Math.min(tray.share * room, tray.most * font);
      if (level < this.top) {
        this.rows.set(level, { floor: (level + 1 - this.top) * room - ABOVE_ROOT, height, gap: room - height });
        continue;
      }
      // A tray with links hangs from the top of its room, and any other bucket stands on the bottom.
      const floor = roomy && !stacks ? y + ABOVE_ROOT + height : y + room;
      const ceiling = Math.max(this.rows.get(level - 1)?.floor ?? 0, tree.y);
      this.rows.set(level, { floor, height, gap: floor - height - ceiling });
      y += room;
    }
  }

  /** The part of a bucket that is drawn. A leaf grows with its count. */
  boxOf(id: number, count = 0): Box {
    const [from, to] = this.sidesOf(id);
    const inset = this.insetOf(to - from);
    const overhang = this.bleeds ? OVERHANG * this.font : 0;
    const left = this.drawsAll ? from + inset : Math.max(from + inset, this.left - overhang);
    const right = this.drawsAll ? to - inset : Math.min(to - inset, this.right + overhang);
    const width = Math.max(right - left, THINNEST);
    const row = this.rows.get(levelOf(id)) ?? { floor: this.tree.y + this.tree.height, height: 2 * THINNEST };
    const height = id >= this.sigma ? Math.min(this.leafHeight(count, row.height), row.height) : row.height;
    return { x: (left + right - width) / 2, y: row.floor - height, width, height };
  }

  private leafHeight(count: number, room: number): number {
    const { pitch, font, leaves } = this;
    if (pitch) return this.seating.stackHeight(count);
    if (this.widthAt(leaves) < LEAST_LABELLED_WIDTH) return room;
    // A reading is as high as in a tray, unless the tallest leaf would then not fit.
    const inTray = (this.rows.get(leaves - 1)?.height ?? room) / this.capacity;
    const inTallest = Math.max(room - LEAF_COUNT * font, room / 2) / this.tallest;
    return Math.max(count * Math.min(inTray, inTallest), 2 * THINNEST);
  }

  /** The height for a leaf's dots, without the room for its count. */
  get stackRoom(): number {
    const height = this.rows.get(this.leaves)?.height ?? 0;
    return height - (this.ticked ? Math.min((this.plain ? ABOVE_STACK : LEAF_COUNT) * this.font, height / 2) : 0);
  }
}
