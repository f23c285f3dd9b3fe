// One digest's buckets: trays with slots and dots, or filled to count / t where dots would be too small.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { Attributes, Box, Disc } from "../shapes.js";
import { Captions } from "./captions.js";
import type { Dot, Pane } from "./drawing.js";
import { levelOf, parentOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { DOUBT_DASHES, LEAST_LABELLED_WIDTH, STROKE, TINT } from "./measures.js";
import { keyOf, ORDER, type Sheet } from "./sheet.js";

/** Past this many slots in all, empty trays show none. */
const MAX_SLOTS = 1200;
/** A narrower bucket is a single stroke. */
const HAIRLINE = 3;
/** Fill is at least this high, so that one reading shows. Narrower fill than `solidBelow` has its full colour. */
const FILL = { leastHeight: 1.5, solidBelow: 8 };
/** How much colour each part has. */
const STRENGTH = { fill: 0.6, edge: 0.9, hairline: 0.4, emptySlot: 0.5, shelf: 0.7 };
/** The width of a tray's edge. A marked edge takes at most `share` of the tray's width. */
const EDGE = { empty: STROKE.thin, occupied: 1.3, inDoubt: STROKE.medium, marked: 2.4, share: 1 / 8 };
/** The radius of a tray's corners, as shares of its height and its width. */
const CORNER = { ofHeight: 1 / 2.6, ofWidth: 1 / 4 };
/** A slot's radius, as a share of a dot's, so that the dot covers it. */
const SLOT_RADIUS = 0.94;
/** A link needs this much room between two levels. Above a leaf it leaves `count` ems free. */
const LINK = { leastGap: 7, count: 1.4 };
/** The heights from which a shelf is drawn and labelled, and the distance of its label. */
const SHELF = { drawnFrom: 2, labelledFrom: 6, labelGap: 8 };
/** The radius of the circle around a faulty hairline, in ems. */
const FAULT_CIRCLE = 0.7;

/** The colour of the readings in a bucket with this mark. Some marks only outline the bucket. */
const toneOf = (mark?: Tone): Tone => (mark === undefined || mark === "ink" || mark === "good" ? "approx" : mark);

/** Draws one pane. The shapes of all panes are twins of the first one's, so that they slide into a union. */
export class Trays {
  readonly pane: Pane;

  constructor(
    readonly sheet: Sheet,
    readonly layout: Layout,
    readonly index: number,
    private readonly marks: Map<number, Tone>,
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

  /** The colour of what a bucket holds. Every second digest of a MERGE is paler. */
  colourOf(id: number, part = 0, strength = 1): string {
    const tone = toneOf(this.marks.get(id));
    const ofPart = part % 2 === 1 ? TINT.secondDigest : 1;
    const ofTone = tone === "soft" ? TINT.aside : 1;
    return this.sheet.tint(tone, strength * ofPart * ofTone);
  }

  dot(dot: Dot, disc: Disc, id: number, resting = true): void {
    const { sheet, layout } = this;
    if (disc.x < layout.left || disc.x > layout.right) return;
    const look = { fill: this.colourOf(id, dot.part), stroke: this.colourOf(id), "stroke-width": STROKE.thin };
    sheet.disc("dots", `dot ${dot.key}`, disc, { ...look, "data-in": resting ? String(id) : undefined }, dot.part);
    sheet.dots.set(dot.key, { ...disc, dot, id, pane: this.index });
  }

  /** The part of a tray that the readings from `below` up to `above` fill. Too many rise over its rim. */
  fillOf(id: number, below: number, above: number): Box {
    const { layout, sheet, pane } = this;
    const box = layout.boxOf(id, pane.counts.get(id));
    const full = id >= sheet.setup.sigma ? (pane.counts.get(id) ?? 1) : layout.capacity;
    const highest = box.height + (layout.rows.get(levelOf(id))?.gap ?? 0);
    const heightOf = (count: number): number => Math.min((count * box.height) / full, highest);
    const height = Math.max(heightOf(above) - heightOf(below), below > 0 ? 0 : FILL.leastHeight);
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
      const fill = this.colourOf(id, pane.part?.index ?? at, box.width < FILL.solidBelow ? 1 : STRENGTH.fill);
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
    sheet.trays.push({ pane: index, id, count, box });
  }

  /** `lifted` are the buckets whose readings are in the air, and are drawn elsewhere. */
  draw(lifted: Set<number>): void {
    const { layout, pane, marks } = this;
    const all = layout.detailed ? this.allInSight() : [];
    const ids = [...new Set([...all, ...pane.counts.keys(), ...marks.keys()])].filter((id) => layout.shows(id));
    const allSlots = ids.length * pane.slots <= MAX_SLOTS;
    if (!layout.detailed || layout.left > layout.box.x) this.shelves();
    for (const id of ids.sort((a, b) => a - b)) {
      const count = pane.counts.get(id) ?? 0;
      const box = layout.boxOf(id, count);
      const resting = lifted.has(id) ? 0 : count;
      this.tray(id, box, count);
      if (layout.detailed) this.link(id, box);
      if (layout.pitch && (count > 0 || marks.has(id) || allSlots)) this.slots(id, count);
      if (resting > 0) this.readings(id, resting);
      this.captions(id, box, resting);
    }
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

  private allInSight(): number[] {
    const { sigma } = this.sheet.setup;
    const [from, to] = this.layout.window;
    const ids = new Set<number>();
    for (let edge = Math.floor(from); edge < Math.min(to, sigma); edge++) {
      for (let id = sigma + edge; id > 0; id = parentOf(id)) ids.add(id);
    }
    return [...ids];
  }

  private shelves(): void {
    const { sheet, layout } = this;
    const { sigma, units } = sheet.setup;
    const hasGutter = layout.left > layout.box.x;
    for (const [level, { floor, height }] of layout.rows) {
      const key = this.key("shelf", level);
      if (!layout.detailed && height > SHELF.drawnFrom) {
        sheet.rule(key, layout.left, layout.right, floor, { stroke: sheet.tint("line", STRENGTH.shelf) });
      }
      const lowest = level === layout.rows.size - 1;
      if (!hasGutter || (height < SHELF.labelledFrom && !lowest)) continue;
      const values = sigma / 2 ** level;
      const text = values === 1 ? ["one value"] : [`${units.width(values)} wide`, units.width(values)];
      const y = floor - Math.min(height / 2, sheet.font);
      sheet.label(key, text, "soft", [[layout.left - SHELF.labelGap, y, 1]], { order: ORDER.last });
    }
  }

  private tray(id: number, box: Box, count: number): void {
    const { sheet, layout } = this;
    const mark = this.marks.get(id);
    const tone = toneOf(mark);
    const outline = mark === "soft" || mark === "approx" ? undefined : mark;
    const leaf = id >= sheet.setup.sigma;
    const hairline = box.width < HAIRLINE;
    const edged = layout.detailed || layout.pitch > 0 || (outline !== undefined && box.width > LEAST_LABELLED_WIDTH);

    let stroke = count > 0 ? sheet.tint(tone, STRENGTH.edge) : sheet.tint("soft", TINT.faint);
    let strokeWidth = count > 0 ? EDGE.occupied : EDGE.empty;
    if (outline) {
      stroke = sheet.palette[outline];
      strokeWidth = Math.min(outline === "doubt" ? EDGE.inDoubt : EDGE.marked, EDGE.share * box.width);
    }
    let dashes = mark === "doubt" && layout.detailed ? DOUBT_DASHES : undefined;
    // A leaf has no lid, so its edge skips the top and draws the other three sides.
    if (leaf && edged) dashes = `0 ${box.width} ${2 * box.height + box.width}`;

    this.frame(id, box, {
      rx: leaf || !layout.pitch ? 0 : Math.min(CORNER.ofHeight * box.height, CORNER.ofWidth * box.width),
      fill: hairline ? sheet.tint(outline ?? tone, STRENGTH.hairline) : sheet.tint(tone, TINT.tray),
      "fill-opacity": count > 0 || hairline ? 1 : 0,
      stroke,
      "stroke-width": edged ? strokeWidth : 0,
      "stroke-dasharray": dashes,
    });
  }

  private link(id: number, box: Box): void {
    const { layout, sheet } = this;
    const row = layout.rows.get(levelOf(id));
    if (id === 1 || !row || row.gap < LINK.leastGap) return;
    const parent = layout.boxOf(parentOf(id));
    const start = [parent.x + parent.width / 2, parent.y + parent.height];
    const x = box.x + box.width / 2;
    const top = row.floor - row.height;
    const look = { stroke: sheet.tint("soft", TINT.faint) };
    sheet.line("ground", this.key("link", id), [...start, x, top], look, keyOf("link", 0, id));
    if (id < sheet.setup.sigma) return;
    const end = box.y - (this.pane.counts.has(id) ? LINK.count * sheet.font : 0);
    sheet.line("ground", this.key("stem", id), [x, top, x, Math.max(end, top)], look, keyOf("stem", 0, id));
  }

  /** Where a path shares its slots, a tray has only those that the buckets above it have not taken. */
  private openSlots(id: number): number {
    const { slots, shared, counts } = this.pane;
    if (!shared) return slots;
    let open = slots;
    for (let above = parentOf(id); above > 0; above = parentOf(above)) open -= counts.get(above) ?? 0;
    return Math.max(open, 0);
  }

  /** The slots of the digests of a MERGE are numbered in turn, so that they line up to be those of the union. */
  private slotKey(id: number, at: number): string {
    const { part } = this.pane;
    if (part) return `slot ${id}/${part.slotsBefore + at}`;
    return this.index === 0 ? `slot ${id}/${at}` : `slot ${this.index}/${id}/${at}`;
  }

  private slots(id: number, count: number): void {
    const { sheet, layout, pane } = this;
    if (id >= sheet.setup.sigma) return;
    const mark = this.marks.get(id);
    const usual = count > 0 ? this.colourOf(id) : sheet.tint("soft", STRENGTH.emptySlot);
    const stroke = mark === "doubt" || mark === "ink" ? sheet.palette[mark] : usual;
    const look = { fill: sheet.palette.paper, stroke, "stroke-width": STROKE.thin };
    for (const [at, disc] of layout.placesIn(id, pane.slots).slice(0, this.openSlots(id)).entries()) {
      if (disc.x <= layout.left || disc.x >= layout.right) continue;
      sheet.disc("slots", this.slotKey(id, at), { ...disc, r: SLOT_RADIUS * disc.r }, look);
    }
    this.keepClear(layout.placesIn(id, Math.max(count, pane.slots)));
  }

  private readings(id: number, count: number): void {
    if (!this.layout.pitch) {
      this.fill(id);
      return;
    }
    const places = this.layout.placesIn(id, count);
    for (const [at, dot] of this.dotsIn(id).entries()) this.dot(dot, places[at], id);
  }

  private captions(id: number, box: Box, count: number): void {
    const { sheet, layout } = this;
    const mark = this.marks.get(id);
    const captions = new Captions(sheet, layout, this.index, id, box);
    const inDoubt = count > 0 && mark === "doubt" && !layout.detailed && !layout.pitch;
    if (inDoubt) captions.countInDoubt(count);
    if (box.width >= LEAST_LABELLED_WIDTH) captions.draw(inDoubt ? 0 : count, mark);
    else if (mark === "bad") this.circle(id, box);
  }

  /** Circles a faulty hairline, so that it can be found. */
  private circle(id: number, { x, y, width, height }: Box): void {
    const { sheet } = this;
    const disc = { x: x + width / 2, y: y + height / 2, r: FAULT_CIRCLE * sheet.font };
    const look = { fill: "none", stroke: sheet.palette.bad, "stroke-width": STROKE.thick };
    sheet.disc("lines", this.key("circle", id), disc, look);
  }
}
