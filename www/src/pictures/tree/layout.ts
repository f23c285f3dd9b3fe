// Where the levels, the buckets and the dots of one digest stand.
import { clamp } from "../../core/motion.js";
import { widthOf } from "../labels.js";
import type { Box, Disc } from "../shapes.js";
import type { Pane, TreeSetup } from "./drawing.js";
import { edgesOf, levelOf } from "./geometry.js";
import { DOT_RADIUS, FEW_VALUES, LEAST_LABELLED_WIDTH, MARGIN } from "./measures.js";

/** The room left of the shelves, for their widths, in ems. A narrower picture has none. */
const GUTTER = { least: 5, fromWidth: 38 };
/** The row of numbers under the axis, in ems. A lower pane has none. */
const NUMBERS = { height: 1.55, fromHeight: 6 };
/** The histogram's share of a pane's height. */
const BAND_SHARE = { underLeaves: 0.26, aboveStrip: 0.22, underShelves: 0.3, whenTall: 1.7 };
/** The histogram's least height, in ems. A lower pane has no histogram. */
const BAND = { least: 3, fromHeight: 11 };

/** The height that a level gets, where an ordinary level gets 1. */
const LEVEL_WEIGHT = { empty: 0.12, emptyInSmallPane: 0.02, hairlines: 0.34 };
const LEAF_WEIGHT = { base: 0.8, perReading: 0.2, least: 1.3, most: 2.6 };
/** A level that is higher than this many ems has room for links between its trays. */
const ROOMY_LEVEL = 1.9;
/** A tray's height as a share of its level's, and its greatest height in ems. */
const TRAY = { roomy: { share: 0.66, most: 2.7 }, tight: { share: 0.84, most: 3 } };
/** The share of a level's height that stays free above the leaves. */
const ABOVE_LEAVES = 0.3;
/** The share of its spare height by which the root's tray rises. Lower trays rise less. */
const ROOT_RISE = 0.6;
/** The gap at each side of a bucket, as a share of its width, and at most so many pixels. */
const INSET = { share: 0.05, detailed: 3, shelves: 1 };
/** No bucket is drawn narrower than this. */
const THINNEST = 1.5;
/** The room for a leaf's count above its dots, in ems. */
const LEAF_COUNT = 1.3;
/** The room between a bucket's edge and its dots. */
const PADDING = 2;

/** The distance between two dots is `most` ems at most. Below `least` pixels, dots give way to fill. */
const PITCH = { most: 1.8, least: 6.5, step: 0.5 };
/** Dots of more than this pitch leave so many pitches of a tray for its labels. Smaller ones leave a few pixels. */
const TRAY_LABELS = { fromPitch: 11, pitches: 2.6, otherwise: 5 };
/** Dots that are too many for the slots stand this many pitches apart from them, and need `spare` more to the edge. */
const OVERFLOW = { gap: 0.4, spare: 0.3 };
/** A window's edges are computed from pixels, so its width may be off by this many values. */
const ROUNDING = 0.01;

/** The edges of the value axis at the left and the right of the picture. */
export type Window = [number, number];

export function gutterOf({ sigma, units }: TreeSetup, width: number, font: number): number {
  if (sigma <= FEW_VALUES || width <= GUTTER.fromWidth * font || units.constant) return 0;
  return Math.max(widthOf(`${units.width(sigma)} wide`, font), GUTTER.least * font) + MARGIN;
}

function bandHeight({ sigma, histogram, strip }: TreeSetup, pane: Pane, box: Box, font: number): number {
  if (!histogram || !pane.truth || box.height <= BAND.fromHeight * font) return 0;
  const underLeaves = strip ? BAND_SHARE.aboveStrip : BAND_SHARE.underLeaves;
  const usual = sigma <= FEW_VALUES ? underLeaves : BAND_SHARE.underShelves;
  const share = histogram.tall ? usual * BAND_SHARE.whenTall : usual;
  return Math.round(Math.max(share * box.height, BAND.least * font));
}

const labelRoom = (pitch: number): number =>
  pitch > TRAY_LABELS.fromPitch ? TRAY_LABELS.pitches * pitch : TRAY_LABELS.otherwise;

const fits = (count: number, width: number, height: number, pitch: number): boolean =>
  count <= Math.floor(width / pitch) * Math.floor(height / pitch);

interface Row {
  /** The line that its buckets stand on. */
  floor: number;
  /** The height of a tray. For the leaves, it is all the room that they have. */
  height: number;
  /** The room above the trays. */
  gap: number;
}

export class Layout {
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
  /** The distance between two dots. It is 0 where they give way to fill. */
  readonly pitch: number;
  /** How many readings fill a tray. */
  readonly capacity: number;
  private readonly sigma: number;
  private readonly font: number;
  /** The level of the leaves. */
  private readonly leaves: number;
  /** The most that a leaf in sight ever holds. */
  private readonly tallest: number;

  /** `alone` is whether the picture has no other digest. */
  constructor(
    { setup, font }: { setup: TreeSetup; font: number },
    readonly pane: Pane,
    readonly box: Box,
    readonly window: Window,
    alone: boolean,
  ) {
    const { sigma } = setup;
    const fewValues = sigma <= FEW_VALUES;
    this.sigma = sigma;
    this.font = font;
    this.leaves = levelOf(sigma);
    this.detailed = window[1] - window[0] <= FEW_VALUES + ROUNDING;
    this.left = box.x + (alone ? gutterOf(setup, box.width + 2 * MARGIN, font) : 0);
    this.right = box.x + box.width;
    this.ticked = box.height > NUMBERS.fromHeight * font;

    // Leaves stand on the axis, with the true readings under it. Shelves have the histogram between them and the axis.
    const across = { x: this.left, width: this.right - this.left };
    const bottom = Math.round(box.y + box.height);
    const numbers = this.ticked ? NUMBERS.height * font : PADDING;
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
    this.pitch = this.largestPitch(deepest, Math.max(pane.slots, alone ? fullest : 0));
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

  shows(id: number): boolean {
    const [from, to] = edgesOf(id, this.sigma);
    return from < this.window[1] && to > this.window[0];
  }

  /** The width of a bucket on this level, in pixels. */
  widthAt(level: number): number {
    return this.x(this.sigma / 2 ** level) - this.x(0);
  }

  /** A level that is empty, or holds only hairlines, needs less height. Stacks of dots need more. */
  private weightOf(level: number, used: boolean): number {
    const width = this.widthAt(level);
    if (level === this.leaves && width >= LEAST_LABELLED_WIDTH) {
      return clamp(LEAF_WEIGHT.perReading * this.tallest + LEAF_WEIGHT.base, LEAF_WEIGHT.least, LEAF_WEIGHT.most);
    }
    if (this.detailed) return 1;
    if (!used) return this.ticked ? LEVEL_WEIGHT.empty : LEVEL_WEIGHT.emptyInSmallPane;
    return width < THINNEST && level < this.leaves ? LEVEL_WEIGHT.hairlines : 1;
  }

  private shareHeight(usedLevels: Set<number>): void {
    const { leaves, detailed, tree, font } = this;
    const lowest = detailed ? leaves : Math.max(0, ...usedLevels);
    const weights = Array.from({ length: lowest + 1 }, (_, level) => this.weightOf(level, usedLevels.has(level)));
    const unit = tree.height / weights.reduce((sum, weight) => sum + weight);
    const roomy = detailed && unit > ROOMY_LEVEL * font;
    const tray = roomy ? TRAY.roomy : TRAY.tight;
    let floor = tree.y;
    for (const [level, weight] of weights.entries()) {
      const room = weight * unit;
      const stacks = level === leaves && weight > 1;
      const height = stacks ? room - ABOVE_LEAVES * unit : Math.min(tray.share * room, tray.most * font);
      const rise = roomy && level < leaves ? (room - height) * (1 - level / leaves) * ROOT_RISE : 0;
      floor += room;
      this.rows.set(level, { floor: floor - rise, height, gap: room - height });
    }
  }

  /** The largest pitch at which the slots fit the narrowest tray, and the tallest stack fits its leaf. */
  private largestPitch(deepest: number, slots: number): number {
    const { leaves } = this;
    const narrowest = Math.min(deepest, leaves - 1);
    const trayWidth = Math.min(this.widthAt(narrowest), this.right - this.left);
    const trayHeight = (this.rows.get(narrowest)?.height ?? 0) - PADDING;
    const leafWidth = this.widthAt(leaves) - PADDING;
    for (let pitch = Math.min(PITCH.most * this.font, trayHeight); pitch >= PITCH.least; pitch -= PITCH.step) {
      const inLeaves = deepest < leaves || fits(this.tallest, leafWidth, this.leafRoom, pitch);
      if (inLeaves && fits(Math.max(slots, 1), trayWidth - labelRoom(pitch), trayHeight, pitch)) return pitch;
    }
    return 0;
  }

  /** The part of a bucket that is in sight. A leaf grows with its count. */
  boxOf(id: number, count = 0): Box {
    const [from, to] = this.sidesOf(id);
    const inset = Math.min((to - from) * INSET.share, this.detailed ? INSET.detailed : INSET.shelves);
    const left = Math.max(from + inset, this.left);
    const right = Math.min(to - inset, this.right);
    const width = Math.max(right - left, THINNEST);
    const row = this.rows.get(levelOf(id)) ?? { floor: this.tree.y + this.tree.height, height: 2 * PADDING };
    const height = id >= this.sigma ? Math.min(this.leafHeight(count, row.height), row.height) : row.height;
    return { x: (left + right - width) / 2, y: row.floor - height, width, height };
  }

  private leafHeight(count: number, room: number): number {
    const { pitch, font, leaves } = this;
    if (pitch) return Math.max(Math.ceil(count / this.leafColumns), 1) * pitch + 2 * PADDING;
    if (this.widthAt(leaves) < LEAST_LABELLED_WIDTH) return room;
    // A reading is as high as in a tray, unless the tallest leaf would then not fit.
    const inTray = (this.rows.get(leaves - 1)?.height ?? room) / this.capacity;
    const inTallest = Math.max(room - LEAF_COUNT * font, room / 2) / this.tallest;
    return Math.max(count * Math.min(inTray, inTallest), 2 * THINNEST);
  }

  /** The height for a leaf's dots, without the room for its count. */
  private get leafRoom(): number {
    const height = this.rows.get(this.leaves)?.height ?? 0;
    return height - (this.ticked ? Math.min(LEAF_COUNT * this.font, height / 2) : 0);
  }

  private get leafColumns(): number {
    return Math.ceil(this.tallest / Math.max(Math.floor(this.leafRoom / this.pitch), 1));
  }

  /** The places of `count` dots in a bucket. */
  placesIn(id: number, count: number): Disc[] {
    const place = id >= this.sigma ? this.stackIn(id, count) : this.slotsIn(id, count);
    return Array.from({ length: count }, (_, at) => ({ ...place(at), r: DOT_RADIUS * this.pitch }));
  }

  /** In a leaf, dots are stacked from the floor up. */
  private stackIn(id: number, count: number): (at: number) => { x: number; y: number } {
    const { pitch } = this;
    const box = this.boxOf(id, count);
    const columns = Math.min(this.leafColumns, count);
    const floor = box.y + box.height - PADDING;
    return (at) => ({
      x: box.x + box.width / 2 + ((at % columns) - (columns - 1) / 2) * pitch,
      y: floor - (Math.floor(at / columns) + 0.5) * pitch,
    });
  }

  /** In a tray, dots take its slots. Those that are too many stand beside the slots, or else on top of the tray. */
  private slotsIn(id: number, count: number): (at: number) => { x: number; y: number } {
    const { pitch } = this;
    const box = this.boxOf(id, count);
    const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const slots = this.pane.slots || count;
    const room = Math.min(this.widthAt(levelOf(id)), this.right - this.left) - labelRoom(pitch);
    const rows = Math.ceil(slots / Math.max(Math.floor(room / pitch), 1));
    const columns = Math.ceil(slots / rows);

    // Of a tray that is partly out of sight, the slots go out of sight with it.
    const [from, to] = this.sidesOf(id);
    const half = ((columns + 0.5) * pitch) / 2;
    const centre = to - from > 2 * half ? clamp(middle.x, from + half, to - half) : (from + to) / 2;
    const start = centre - ((columns - 1) * pitch) / 2;

    const extra = count - slots;
    const beside = rows === 1 && start + (count + OVERFLOW.spare) * pitch < box.x + box.width;
    const heapPitch = Math.min(pitch, (box.width - pitch) / Math.max(extra - 1, 1));
    const r = DOT_RADIUS * pitch;
    return (at) => {
      if (at < slots) {
        const row = Math.floor(at / columns);
        return { x: start + (at % columns) * pitch, y: middle.y + (row - (rows - 1) / 2) * pitch };
      }
      if (beside) return { x: start + (at + OVERFLOW.gap) * pitch, y: middle.y };
      return { x: middle.x + (at - slots - (extra - 1) / 2) * heapPitch, y: Math.max(box.y - r, r + 1) };
    };
  }
}
