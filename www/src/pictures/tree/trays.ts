// What the parts of one pane draw with: a bucket's frame, and its readings as dots or as fill.
import { num } from "../../core/format.js";
import type { Attributes, Box, Disc } from "../shapes.js";
import type { Colours } from "./colours.js";
import type { Dot, Pane } from "./drawing.js";
import { levelOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { TINT } from "./measures.js";
import { keyOf, type Sheet } from "./sheet.js";

/** Fill is at least this high, so that one reading shows. */
const LEAST_FILL = 1.5;

/** The shapes of all panes are twins of the first one's, so that they slide into a union. */
export class Trays {
  readonly pane: Pane;

  constructor(
    readonly sheet: Sheet,
    readonly layout: Layout,
    readonly index: number,
    readonly colours: Colours,
  ) {
    this.pane = layout.pane;
  }

  key(what: string, id: number): string {
    return keyOf(what, this.index, id);
  }

  /** The readings of a bucket. They are nameless if the pane does not know them. */
  dotsIn(id: number): Dot[] {
    const { dots, counts, part } = this.pane;
    const nameless = (_: unknown, at: number): Dot => ({ key: `${this.index}#${id}/${at}`, part: part?.index ?? 0 });
    return dots?.get(id) ?? Array.from({ length: counts.get(id) ?? 0 }, nameless);
  }

  /** Whether a bucket is drawn. A pane may leave out the higher levels, as long as they are empty. */
  draws(id: number): boolean {
    const { levels = Number.POSITIVE_INFINITY, counts } = this.pane;
    return this.layout.shows(id) && (levelOf(this.sheet.setup.sigma) - levelOf(id) <= levels || counts.has(id));
  }

  /** A dot that rests in the bucket `id`. */
  dot(dot: Dot, disc: Disc, id: number, more: Attributes = {}): void {
    const { sheet, layout } = this;
    if (!layout.holds(disc.x)) return;
    const look = { ...this.colours.ofDot(id), "data-in": String(id), ...more };
    sheet.disc("dots", `dot ${dot.key}`, disc, look, dot.part);
    sheet.dots.set(dot.key, { ...disc, dot, id, pane: this.index });
  }

  /** A dot of the bucket `id` that is in the air. It has the colours of the bucket that it is bound for. */
  flyingDot(dot: Dot, disc: Disc, id: number, boundFor: number): void {
    this.dot(dot, disc, id, { ...this.colours.ofDot(boundFor), "data-in": undefined });
  }

  /** The part of a tray that the readings from `below` up to `above` fill. Too many rise over its rim. */
  fillOf(id: number, below: number, above: number): Box {
    const { layout, sheet, pane } = this;
    const box = layout.boxOf(id, pane.counts.get(id));
    const full = id >= sheet.setup.sigma ? (pane.counts.get(id) ?? 1) : layout.capacity;
    const highest = box.height + (layout.rows.get(levelOf(id))?.gap ?? 0);
    const heightOf = (count: number): number => Math.min((count * box.height) / full, highest);
    const height = Math.max(heightOf(above) - heightOf(below), below > 0 ? 0 : LEAST_FILL);
    return { ...box, y: box.y + box.height - heightOf(below) - height, height };
  }

  /** A bucket's count as fill, in layers if several digests brought it. */
  fill(id: number, boxOf = (below: number, above: number): Box => this.fillOf(id, below, above)): void {
    const { pane, sheet, index } = this;
    let below = 0;
    for (const [at, counts] of (pane.parts ?? [pane.counts]).entries()) {
      const count = counts.get(id);
      if (!count) continue;
      const box = boxOf(below, below + count);
      const ofPart = at % 2 === 1 ? TINT.secondDigest : 1;
      const fill = this.colours.ofBucket(id, this.colours.dims(id) ? TINT.dimmed : ofPart);
      sheet.rect("bars", keyOf("fill", pane.parts ? at : index, id), box, { fill }, { twin: keyOf("fill", 0, id) });
      below += count;
    }
  }

  /** The element that stands for a bucket. */
  frame(id: number, box: Box, look: Attributes): void {
    const { sheet, pane, index } = this;
    const count = pane.counts.get(id) ?? 0;
    const names = { "data-bucket": String(id), class: sheet.setup.pick && count > 0 ? "pickable" : undefined };
    const text = `Bucket ${id}, ${sheet.nameOf(id)}: ${num(count)}`;
    sheet.rect("trays", this.key("tray", id), box, { ...look, ...names }, { text, twin: keyOf("tray", 0, id) });
    sheet.trays.push({ pane: index, id, count, box, corner: Number(look.rx) });
  }

  /** Keeps labels off these dots. */
  keepClear(discs: Disc[]): void {
    for (const y of new Set(discs.map((disc) => disc.y))) {
      const row = discs.filter((disc) => disc.y === y);
      const { x, r } = row[0];
      const length = row[row.length - 1].x - x;
      this.sheet.obstacles.push({ x: x - r + 1, y: y - r, width: length + 2 * r - 2, height: 2 * r });
    }
  }
}
