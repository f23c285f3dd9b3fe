// What the parts of the value tree draw on: shapes and labels, and where things ended up, for the pointer.
import { mix, type Palette, type Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import { type Label, type Place, placeLabels } from "../labels.js";
import type { Attributes, Box, Disc, Shape } from "../shapes.js";
import type { Dot, Editor, Handle, TreeSetup } from "./drawing.js";
import { nameOf, rangeOf } from "./geometry.js";
import type { Plot } from "./histogram.js";
import type { Layout } from "./layout.js";

/** The size of small text, in ems, and its least size in pixels. */
const SMALL_TEXT = { ems: 0.87, least: 13 };
/** The size of text for which the widths of lines are given. */
const USUAL_FONT = 15;
/** A dot that is drawn as a square: half its side and the radius of its corners, as shares of the dot's radius. */
const SQUARE = { half: 0.92, corner: 0.36 };

/** Where a bucket was drawn. */
export interface Spot {
  pane: number;
  id: number;
  count: number;
  box: Box;
  /** The radius of its corners. */
  corner?: number;
}

/** Where a line that can be dragged was drawn. */
export interface Grip {
  handle: Handle;
  x: number;
  y: number;
  /** How far the line goes up from its grip. */
  reach: number;
  /** The room in which it moves, and the places that the left and the right of that room stand for. */
  track: Box;
  ends: [number, number];
}

/** Something round that the reader can press, such as a sensor. */
export interface Target extends Disc {
  name: string;
  pressed: boolean;
  press(): void;
}

/** A field of sensors, for the keys to walk. Sensors go by their index. */
export interface Routes {
  topology: rust.Topology;
  places: Disc[];
  readingOf(index: number): string;
}

/** Labels find their places in this order, so an earlier one wins where two want the same room. */
export const ORDER = {
  first: 0,
  pin: 1,
  verdict: 2,
  doubt: 3,
  countInDoubt: 4,
  count: 5,
  name: 6,
  explanation: 7,
  axis: 8,
  note: 9,
  last: 10,
};

/** The key of a shape that belongs to a bucket of one pane. */
export const keyOf = (what: string, pane: number, id: number): string => `${what} ${pane}/${id}`;

/** The ranges that have been written. Writing a thousand anew for each state would cost a frame. */
const names = new WeakMap<TreeSetup, Map<number, string>>();

export class Sheet {
  shapes: Shape[] = [];
  /** Whether the tree runs on past the picture's edges. */
  bleeds = false;
  /** Where each digest's buckets stand. */
  readonly panes: Box[] = [];
  readonly trays: Spot[] = [];
  readonly blocks: Spot[] = [];
  readonly dots = new Map<string, Disc & { dot: Dot; pane: number; id: number }>();
  readonly rings = new Map<string, Disc & { dot: Dot }>();
  readonly plots: Plot[] = [];
  readonly editors: { editor: Editor; layout: Layout }[] = [];
  readonly handles: Grip[] = [];
  readonly targets: Target[] = [];
  field?: Routes;
  /** What labels must keep off. */
  readonly obstacles: Box[] = [];
  /** The size of small text. */
  readonly small: number;
  private readonly tints = new Map<string, string>();
  private readonly labels: Label[] = [];

  constructor(
    readonly setup: TreeSetup,
    readonly palette: Palette,
    readonly font: number,
    readonly bounds: Box,
  ) {
    this.small = Math.max(Math.round(SMALL_TEXT.ems * font), SMALL_TEXT.least);
  }

  /** The paper with a share of a colour mixed in. */
  tint(tone: Tone, share: number): string {
    const key = `${tone} ${share}`;
    const colour = this.tints.get(key) ?? mix(this.palette[tone], this.palette.paper, share);
    this.tints.set(key, colour);
    return colour;
  }

  /** The width of a line, which grows with the text on a large screen. */
  stroke(width: number): number {
    return width * Math.max(this.font / USUAL_FONT, 1);
  }

  /** A bucket's range as the text beside the picture writes it: 5–8 in the story, and elsewhere [5,8]. */
  nameOf(id: number): string {
    const { sigma, units, plain } = this.setup;
    const known = names.get(this.setup) ?? new Map<number, string>();
    const name = known.get(id) ?? (plain ? rangeOf : nameOf)(id, sigma, units);
    names.set(this.setup, known.set(id, name));
    return name;
  }

  rect(layer: Shape["layer"], key: string, box: Box, look: Attributes, more?: Partial<Shape>): void {
    this.shapes.push({ key, layer, tag: "rect", attributes: { ...box, ...look }, ...more });
  }

  line(layer: Shape["layer"], key: string, [x1, y1, x2, y2]: number[], look: Attributes, twin?: string): void {
    this.shapes.push({ key, layer, tag: "line", attributes: { x1, y1, x2, y2, ...look }, twin });
  }

  /** A thin level line behind everything. It runs through the middle of a row of pixels, so that it is sharp. */
  rule(key: string, left: number, right: number, top: number, look: Attributes, twin?: string): void {
    this.line("ground", key, [left, top + 0.5, right, top + 0.5], look, twin);
  }

  path(layer: Shape["layer"], key: string, d: string, look: Attributes): void {
    this.shapes.push({ key: key + d, layer, tag: "path", attributes: { d, fill: "none", ...look } });
  }

  /** A path that glides to the next one with its key, which must have the same commands. */
  curve(layer: Shape["layer"], key: string, d: string, look: Attributes, twin?: string): void {
    this.shapes.push({ key, layer, tag: "path", attributes: { d, fill: "none", ...look }, twin });
  }

  /** A circle, or a square for every second digest of a MERGE. */
  disc(layer: Shape["layer"], key: string, { x, y, r }: Disc, look: Attributes, part = 0, twin?: string): void {
    if (part % 2 === 0) {
      this.shapes.push({ key, layer, tag: "circle", attributes: { cx: x, cy: y, r, ...look }, twin });
      return;
    }
    const half = SQUARE.half * r;
    const box = { x: x - half, y: y - half, width: 2 * half, height: 2 * half };
    this.rect(layer, key, box, { rx: SQUARE.corner * r, ...look }, { twin });
  }

  /** Keeps labels from lying across an upright line. They may touch it. */
  keepOffLine(x: number, top: number, bottom: number, overlap: number): void {
    this.obstacles.push({ x: x + overlap, y: top, width: -2 * overlap, height: bottom - top });
  }

  label(key: string, text: Label["text"], tone: Tone, places: Place[], more: Partial<Label> = {}): void {
    if (this.setup.thumbnail) return;
    this.labels.push({ key, text, places, colour: this.palette[tone], size: this.small, order: ORDER.note, ...more });
  }

  finish(): this {
    this.shapes = this.shapes.concat(placeLabels(this.labels, this.bounds, this.obstacles));
    return this;
  }
}
