// The room that each digest, each level and each bucket gets.
import { widthOf } from "../labels.js";
import type { Box, Disc } from "../shapes.js";
import type { Pane, TreeSetup } from "./drawing.js";
import { edgesOf, levelOf } from "./geometry.js";

/** The room at the left and the right of the picture. */
export const MARGIN = 3;
/** With up to this many values in sight every bucket is drawn, occupied or not. */
export const FEW_VALUES = 32;
/** Dots that stand closer than this cannot be counted, and give way to fill. */
const LEAST_PITCH = 6.5;
/** A digest of more buckets than this needs a large pane, unless another is twice its size. */
const SMALL_DIGEST = 12;

/** The edges of the value axis at the left and the right of the picture. */
export type Window = [number, number];

/** The room left of the shelves, for their widths. */
export const gutterOf = ({ sigma, units }: TreeSetup, width: number, font: number): number =>
  sigma > FEW_VALUES && width > 38 * font && !units.constant
    ? Math.max(widthOf(`${units.width(sigma)} wide`, font), 5 * font) + 3
    : 0;

function grid({ x, y, width, height }: Box, count: number, columns: number, gap: number): Box[] {
  const rows = Math.ceil(count / columns);
  const [across, down] = [(width + gap) / columns, (height + gap / 3) / rows];
  return Array.from({ length: count }, (_, at) => ({
    x: x + (at % columns) * across,
    y: y + Math.floor(at / columns) * down,
    width: across - gap,
    height: down - gap / 3,
  }));
}

/** Shares `room` among digests. Of many, the large ones come first and get most of it. */
export function paneBoxes(room: Box, panes: Pane[], sigma: number, font: number): Box[] {
  const { width, height } = room;
  const even = (box: Box, count: number): Box[] => {
    const beside = sigma <= FEW_VALUES && width > 3.4 * font * Math.max(sigma, 12);
    const columns =
      count > 2
        ? Math.round(Math.sqrt((count * box.width) / box.height / (sigma <= FEW_VALUES ? 1.7 : 2.6)))
        : beside
          ? count
          : 1;
    return grid(box, count, Math.max(columns, 1), 1.8 * font);
  };
  const most = Math.max(...panes.map((pane) => pane.counts.size));
  const large = panes.findLastIndex((pane) => pane.counts.size > Math.max(SMALL_DIGEST, most / 2)) + 1;
  if (sigma <= FEW_VALUES || large === 0 || large === panes.length) return even(room, panes.length);
  const columns = Math.min(Math.floor(width / (7.5 * font)), Math.max(panes.length - large, 4));
  const low = Math.min(Math.ceil((panes.length - large) / columns) * 4.2 * font, height / 2);
  return [
    ...even({ ...room, height: height - low - font / 2 }, large),
    ...grid({ ...room, y: room.y + height - low, height: low }, panes.length - large, Math.max(columns, 1), font),
  ];
}

interface Row {
  /** The line that its buckets stand on. */
  floor: number;
  /** The height of a tray; for the leaves, all the room there is. */
  height: number;
  /** The room above that. */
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
  /** The distance between two dots; 0 where they give way to fill. */
  readonly pitch: number;
  /** How many readings fill a tray. */
  readonly capacity: number;
  private readonly sigma: number;
  private readonly font: number;
  private tallest = 1;

  constructor(
    { setup, font }: { setup: TreeSetup; font: number },
    readonly pane: Pane,
    readonly box: Box,
    readonly window: Window,
    alone: boolean,
  ) {
    const { sigma, histogram } = setup;
    const whole = sigma <= FEW_VALUES;
    [this.sigma, this.font, this.detailed] = [sigma, font, window[1] - window[0] <= FEW_VALUES + 0.01];
    const gutter = alone ? gutterOf(setup, box.width + 2 * MARGIN, font) : 0;
    [this.left, this.right] = [box.x + gutter, box.x + box.width];
    this.ticked = box.height > 6 * font;
    const numbers = this.ticked ? 1.55 * font : 2;
    const share = (whole ? (setup.strip ? 0.22 : 0.26) : 0.3) * (histogram?.tall ? 1.7 : 1);
    const low =
      histogram && pane.truth && box.height > 11 * font ? Math.round(Math.max(share * box.height, 3 * font)) : 0;
    const across = { x: this.left, width: this.right - this.left };
    const bottom = Math.round(box.y + box.height);
    // Leaves stand on the axis, with the true readings under it. Shelves have the histogram between them and the axis.
    this.axis = Math.round(bottom - numbers - (whole ? low : 0));
    this.band = low ? { ...across, y: (whole ? bottom : this.axis) - low, height: low } : undefined;
    this.tree = { ...across, y: box.y, height: this.axis - (whole || !low ? 3 : low + font / 2) - box.y };

    const peaks = [...(pane.peaks ?? (alone || whole ? setup.peaks : pane.counts))];
    let [deepest, fullest] = [this.detailed ? levelOf(sigma) : 0, 0];
    for (const [id, count] of peaks.filter(([id]) => this.shows(id))) {
      deepest = Math.max(deepest, levelOf(id));
      if (id >= sigma) this.tallest = Math.max(this.tallest, count);
      else fullest = Math.max(fullest, count);
    }
    this.capacity = pane.slots || fullest || this.tallest;
    this.shareHeight(new Set(peaks.map(([id]) => levelOf(id))));
    this.pitch = this.pitchFor(deepest, Math.max(pane.slots, alone ? fullest : 0));
  }

  x(edge: number): number {
    return this.left + ((edge - this.window[0]) * (this.right - this.left)) / (this.window[1] - this.window[0]);
  }

  edge(x: number): number {
    return this.window[0] + ((x - this.left) * (this.window[1] - this.window[0])) / (this.right - this.left);
  }

  shows(id: number): boolean {
    const [from, to] = edgesOf(id, this.sigma);
    return from < this.window[1] && to > this.window[0];
  }

  /** The width of a bucket on this level, in pixels. */
  widthAt(level: number): number {
    return this.x(this.sigma / 2 ** level) - this.x(0);
  }

  /** A level that is empty, or holds only hairlines, needs less height. */
  private shareHeight(used: Set<number>): void {
    const { sigma, detailed, tree, font } = this;
    const leaves = levelOf(sigma);
    const weights = Array.from({ length: (detailed ? leaves : Math.max(0, ...used)) + 1 }, (_, level): number => {
      const width = this.widthAt(level);
      if (level === leaves && width >= 6) return Math.min(Math.max(0.2 * this.tallest + 0.8, 1.3), 2.6);
      return detailed ? 1 : !used.has(level) ? (this.ticked ? 0.12 : 0.02) : width < 1.5 && level < leaves ? 0.34 : 1;
    });
    const unit = tree.height / weights.reduce((sum, weight) => sum + weight);
    const roomy = detailed && unit > 1.9 * font;
    let floor = tree.y;
    for (const [level, weight] of weights.entries()) {
      const room = weight * unit;
      const tray = roomy ? Math.min(0.66 * room, 2.7 * font) : Math.min(0.84 * room, 3 * font);
      const height = level === leaves && weight > 1 ? room - 0.3 * unit : tray;
      // A root with room around it starts at the top.
      const lift = roomy && level < leaves ? (room - height) * (1 - level / leaves) * 0.6 : 0;
      floor += room;
      this.rows.set(level, { floor: floor - lift, height, gap: room - height });
    }
  }

  private pitchFor(deepest: number, slots: number): number {
    const leaves = levelOf(this.sigma);
    const narrowest = Math.min(deepest, leaves - 1);
    const fits = (count: number, width: number, height: number, pitch: number): boolean =>
      count <= Math.floor(width / pitch) * Math.floor(height / pitch);
    const trayWidth = Math.min(this.widthAt(narrowest), this.right - this.left);
    const trayHeight = this.rows.get(narrowest)?.height ?? 0;
    const leafHeight = this.leafRoom;
    for (let pitch = Math.min(1.8 * this.font, trayHeight - 2); pitch >= LEAST_PITCH; pitch -= 0.5) {
      const margin = pitch > 11 ? 2.6 * pitch : 5;
      const inLeaves = deepest < leaves || fits(this.tallest, this.widthAt(leaves) - 2, leafHeight, pitch);
      if (inLeaves && fits(Math.max(slots, 1), trayWidth - margin, trayHeight - 2, pitch)) return pitch;
    }
    return 0;
  }

  /** The part of a bucket that is in sight. A leaf grows with its count. */
  boxOf(id: number, count = 0): Box {
    const [from, to] = edgesOf(id, this.sigma).map((edge) => this.x(edge));
    const inset = Math.min((to - from) * 0.05, this.detailed ? 3 : 1);
    const [left, right] = [Math.max(from + inset, this.left), Math.min(to - inset, this.right)];
    const width = Math.max(right - left, 1.5);
    const row = this.rows.get(levelOf(id)) ?? { floor: this.tree.y + this.tree.height, height: 4 };
    const height = id >= this.sigma ? Math.min(this.leafHeight(count, row.height), row.height) : row.height;
    return { x: (left + right - width) / 2, y: row.floor - height, width, height };
  }

  private leafHeight(count: number, room: number): number {
    const { pitch, font } = this;
    if (pitch) return Math.max(Math.ceil(count / this.leafColumns()), 1) * pitch + 4;
    if (this.widthAt(levelOf(this.sigma)) < 6) return room;
    const tray = this.rows.get(levelOf(this.sigma) - 1)?.height ?? room;
    return Math.max(count * Math.min(tray / this.capacity, Math.max(room - 1.3 * font, room / 2) / this.tallest), 3);
  }

  /** The height for a leaf's dots, which leaves some for its count. */
  private get leafRoom(): number {
    const height = this.rows.get(levelOf(this.sigma))?.height ?? 0;
    return height - (this.ticked ? Math.min(1.3 * this.font, height / 2) : 0);
  }

  private leafColumns(): number {
    return Math.ceil(this.tallest / Math.max(Math.floor(this.leafRoom / this.pitch), 1));
  }

  /** The places of `count` dots in a bucket: stacked in a leaf; in a tray, its slots and then whatever is too many. */
  placesIn(id: number, count: number): Disc[] {
    const { pitch } = this;
    const box = this.boxOf(id, count);
    const [middle, r] = [box.x + box.width / 2, 0.41 * pitch];
    const all = (place: (at: number) => [number, number]): Disc[] =>
      Array.from({ length: count }, (_, at) => place(at)).map(([x, y]) => ({ x, y, r }));
    if (id >= this.sigma) {
      const columns = Math.min(this.leafColumns(), count);
      const floor = box.y + box.height - 2;
      return all((at) => [
        middle + ((at % columns) - (columns - 1) / 2) * pitch,
        floor - (Math.floor(at / columns) + 0.5) * pitch,
      ]);
    }
    const slots = this.pane.slots || count;
    const room = Math.min(this.widthAt(levelOf(id)), this.right - this.left) - (pitch > 11 ? 2.6 * pitch : 5);
    const rows = Math.ceil(slots / Math.max(Math.floor(room / pitch), 1));
    const columns = Math.ceil(slots / rows);
    // Of a tray that is partly out of sight, the slots go out of sight with it.
    const [from, to] = edgesOf(id, this.sigma).map((edge) => this.x(edge));
    const half = ((columns + 0.5) * pitch) / 2;
    const centre = to - from > 2 * half ? Math.min(Math.max(middle, from + half), to - half) : (from + to) / 2;
    const start = centre - ((columns - 1) * pitch) / 2;
    const extra = count - slots;
    const beside = rows === 1 && start + (count + 0.3) * pitch < box.x + box.width;
    const heaped = Math.min(pitch, (box.width - pitch) / Math.max(extra - 1, 1));
    return all((at) => {
      const y = box.y + box.height / 2 + (Math.floor(at / columns) - (rows - 1) / 2) * pitch;
      if (at < slots) return [start + (at % columns) * pitch, y];
      if (beside) return [start + (at + 0.4) * pitch, box.y + box.height / 2];
      return [middle + (at - slots - (extra - 1) / 2) * heaped, Math.max(box.y - r, r + 1)];
    });
  }
}
