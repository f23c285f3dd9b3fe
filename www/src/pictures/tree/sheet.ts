// What the parts of the value tree draw on: shapes and labels, and where things ended up, for the pointer.
import { mix, type Palette, type Tone } from "../../core/palette.js";
import { type Label, type Place, placeLabels } from "../labels.js";
import type { Attributes, Box, Disc, Shape } from "../shapes.js";
import type { Dot, Editor, Handle, TreeSetup } from "./drawing.js";
import { nameOf } from "./geometry.js";
import type { Plot } from "./histogram.js";
import type { Layout } from "./layout.js";

export interface Spot {
  pane: number;
  id: number;
  count: number;
  box: Box;
}

/** Labels find their places in this order. */
export const ORDER = { first: 0, verdict: 1, count: 2, axis: 3, note: 4, range: 5, last: 6 };

/** Writing a thousand ranges anew for each state would cost a frame. */
const names = new WeakMap<TreeSetup, Map<number, string>>();

export class Sheet {
  shapes: Shape[] = [];
  /** Where each digest's buckets stand. */
  readonly panes: Box[] = [];
  readonly trays: Spot[] = [];
  readonly blocks: Spot[] = [];
  readonly dots = new Map<string, Disc & { dot: Dot; pane: number; id: number }>();
  readonly rings = new Map<string, Disc & { dot: Dot }>();
  readonly plots: Plot[] = [];
  readonly editors: { editor: Editor; layout: Layout }[] = [];
  /** `reach` is how far the line goes up from its grip. `ends` are the places at the left and the right of `track`. */
  readonly handles: { handle: Handle; x: number; y: number; reach: number; track: Box; ends: [number, number] }[] = [];
  readonly obstacles: Box[] = [];
  /** The size of lesser text. */
  readonly small: number;
  private readonly tints = new Map<string, string>();
  private readonly labels: Label[] = [];

  constructor(
    readonly setup: TreeSetup,
    readonly palette: Palette,
    readonly font: number,
    readonly bounds: Box,
  ) {
    this.small = Math.round(0.86 * font);
  }

  tint(tone: Tone, share: number): string {
    const key = tone + share;
    if (!this.tints.has(key)) this.tints.set(key, mix(this.palette[tone], this.palette.paper, share));
    return this.tints.get(key) as string;
  }

  nameOf(id: number): string {
    const known = names.get(this.setup) ?? new Map<number, string>();
    if (!known.has(id)) names.set(this.setup, known.set(id, nameOf(id, this.setup.sigma, this.setup.units)));
    return known.get(id) as string;
  }

  rect(layer: Shape["layer"], key: string, box: Box, look: Attributes, more?: Partial<Shape>): void {
    this.shapes.push({ key, layer, tag: "rect", attributes: { ...box, ...look }, ...more });
  }

  line(layer: Shape["layer"], key: string, [x1, y1, x2, y2]: number[], look: Attributes, twin?: string): void {
    this.shapes.push({ key, layer, tag: "line", attributes: { x1, y1, x2, y2, ...look }, twin });
  }

  path(layer: Shape["layer"], key: string, d: string, look: Attributes): void {
    this.shapes.push({ key: key + d, layer, tag: "path", attributes: { d, fill: "none", ...look } });
  }

  /** A circle, or a square for every second part of a MERGE. */
  disc(layer: Shape["layer"], key: string, { x, y, r }: Disc, look: Attributes, part = 0, twin?: string): void {
    const half = 0.95 * r;
    if (part % 2 === 0) this.shapes.push({ key, layer, tag: "circle", attributes: { cx: x, cy: y, r, ...look }, twin });
    else
      this.rect(
        layer,
        key,
        { x: x - half, y: y - half, width: 2 * half, height: 2 * half },
        { rx: r / 5, ...look },
        { twin },
      );
  }

  label(key: string, text: Label["text"], tone: Tone, places: Place[], more: Partial<Label> = {}): void {
    this.labels.push({ key, text, places, colour: this.palette[tone], size: this.small, order: ORDER.note, ...more });
  }

  finish(): this {
    this.shapes = this.shapes.concat(placeLabels(this.labels, this.bounds, this.obstacles));
    return this;
  }
}
