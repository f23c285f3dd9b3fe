// One digest's buckets: trays with slots and dots, or filled to count / t where dots would be too small.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { LINE, type Place, widthOf } from "../labels.js";
import type { Attributes, Box, Disc } from "../shapes.js";
import type { Dot, Pane } from "./drawing.js";
import { edgesOf, levelOf, nameOf, parentOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { ORDER, type Sheet } from "./sheet.js";

/** Past this many, empty trays show no slots. */
const MAX_SLOTS = 1200;
/** Narrower buckets are a single stroke. */
const HAIRLINE = 3;

/** Marks that only outline a bucket, and leave its readings blue. */
const OUTLINES: (Tone | undefined)[] = ["ink", "good", undefined];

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
    return `${what} ${this.index}/${id}`;
  }

  /** The readings of a bucket, nameless if the pane does not know them. */
  dotsIn(id: number): Dot[] {
    const { dots, counts, part } = this.pane;
    const nameless = (_: unknown, at: number): Dot => ({ key: `${this.index}#${id}/${at}`, part: part?.index ?? 0 });
    return dots?.get(id) ?? Array.from({ length: counts.get(id) ?? 0 }, nameless);
  }

  /** The colour of what a bucket holds. Every second part of a MERGE is paler. */
  colourOf(id: number, part = 0, strength = 1): string {
    const mark = this.marks.get(id);
    const tone = OUTLINES.includes(mark) ? "approx" : (mark as Tone);
    return this.sheet.tint(tone, strength * (part % 2 ? 0.62 : 1) * (tone === "soft" ? 0.7 : 1));
  }

  dot(dot: Dot, disc: Disc, id: number, resting = true): void {
    const { sheet, layout } = this;
    if (disc.x < layout.left || disc.x > layout.right) return;
    const look = { fill: this.colourOf(id, dot.part), stroke: this.colourOf(id), "stroke-width": 1 };
    sheet.disc("dots", `dot ${dot.key}`, disc, { ...look, "data-in": resting ? String(id) : undefined }, dot.part);
    sheet.dots.set(dot.key, { ...disc, dot, id, pane: this.index });
  }

  /** The part of a tray that the readings from `below` up to `above` fill. Too many rise over its rim. */
  fillOf(id: number, below: number, above: number): Box {
    const { layout, sheet, pane } = this;
    const box = layout.boxOf(id, pane.counts.get(id));
    const leaf = id >= sheet.setup.sigma;
    const most = box.height + (layout.rows.get(levelOf(id))?.gap ?? 0);
    const [low, high] = [below, above].map((count) =>
      Math.min((count * box.height) / (leaf ? (pane.counts.get(id) ?? 1) : layout.capacity), most),
    );
    const height = Math.max(high - low, below ? 0 : 1.5);
    return { ...box, y: box.y + box.height - low - height, height };
  }

  /** A bucket's count as fill, in layers if several parts brought it. */
  fill(id: number, boxOf = (below: number, above: number): Box => this.fillOf(id, below, above)): void {
    const { pane, sheet, index } = this;
    let below = 0;
    for (const [at, counts] of (pane.parts ?? [pane.counts]).entries()) {
      const count = counts.get(id);
      if (!count) continue;
      const part = pane.part?.index ?? at;
      const box = boxOf(below, below + count);
      const look = { fill: this.colourOf(id, part, box.width < 8 ? 1 : 0.6) };
      sheet.rect("bars", `fill ${pane.parts ? at : index}/${id}`, box, look, { twin: `fill 0/${id}` });
      below += count;
    }
  }

  /** The element that stands for a bucket. */
  frame(id: number, box: Box, look: Attributes): void {
    const { sheet, pane, index } = this;
    const { pick } = sheet.setup;
    const count = pane.counts.get(id) ?? 0;
    const names = { "data-bucket": String(id), class: pick && count ? "pickable" : undefined };
    const text = `Bucket ${id}, ${sheet.nameOf(id)}: ${num(count)}`;
    sheet.rect("trays", this.key("tray", id), box, { ...look, ...names }, { text, twin: `tray 0/${id}` });
    sheet.trays.push({ pane: index, id, count, box });
  }

  /** `lifted` are the buckets whose readings someone else draws. */
  draw(lifted: Set<number>): void {
    const { layout, pane, marks } = this;
    const all = layout.detailed ? this.allInSight() : [];
    const ids = [...new Set([...all, ...pane.counts.keys(), ...marks.keys()])].filter((id) => layout.shows(id));
    if (!layout.detailed || layout.left > layout.box.x) this.shelves();
    for (const id of ids.sort((a, b) => a - b)) {
      const count = pane.counts.get(id) ?? 0;
      const box = layout.boxOf(id, count);
      this.tray(id, box, count);
      if (layout.detailed) this.link(id, box);
      if (layout.pitch && (count || marks.has(id) || ids.length * pane.slots <= MAX_SLOTS)) this.slots(id, count);
      if (count && !lifted.has(id)) {
        const places = layout.pitch ? layout.placesIn(id, count) : undefined;
        if (places) for (const [at, dot] of this.dotsIn(id).entries()) this.dot(dot, places[at], id);
        else this.fill(id);
      }
      const shown = lifted.has(id) ? 0 : count;
      const doubted = shown > 0 && marks.get(id) === "doubt" && !layout.detailed && !layout.pitch;
      if (doubted) this.doubtedCount(id, box, shown);
      if (box.width >= 2 * HAIRLINE) this.labels(id, box, doubted ? 0 : shown);
      else if (marks.get(id) === "bad") this.circle(id, box);
    }
  }

  private allInSight(): number[] {
    const { sigma } = this.sheet.setup;
    const [from, to] = this.layout.window;
    const ids = new Set<number>();
    for (let edge = Math.floor(from); edge < Math.min(to, sigma); edge++)
      for (let id = sigma + edge; id > 0; id = parentOf(id)) ids.add(id);
    return [...ids];
  }

  private shelves(): void {
    const { sheet, layout } = this;
    const { sigma, units } = sheet.setup;
    for (const [level, { floor, height }] of layout.rows) {
      if (!layout.detailed && height > 2)
        sheet.line("ground", this.key("shelf", level), [layout.left, floor + 0.5, layout.right, floor + 0.5], {
          stroke: sheet.tint("line", 0.7),
        });
      if (layout.left === layout.box.x || (height < 6 && level < layout.rows.size - 1)) continue;
      const width = sigma / 2 ** level;
      const text = width === 1 ? ["one value"] : [`${units.width(width)} wide`, units.width(width)];
      const y = floor - Math.min(height / 2, sheet.font);
      sheet.label(this.key("shelf", level), text, "soft", [[layout.left - 8, y, 1]], { order: ORDER.last });
    }
  }

  private tray(id: number, box: Box, count: number): void {
    const { sheet, layout } = this;
    const mark = this.marks.get(id);
    const tone = OUTLINES.includes(mark) ? "approx" : (mark as Tone);
    const leaf = id >= sheet.setup.sigma;
    const strong = mark && mark !== "soft" && mark !== "approx";
    const thin = box.width < HAIRLINE;
    const outlined = layout.detailed || layout.pitch > 0 || (strong && box.width > 2 * HAIRLINE);
    const stroke = strong ? sheet.palette[mark] : count ? sheet.tint(tone, 0.9) : sheet.tint("soft", 0.42);
    const rx = leaf || !layout.pitch ? 0 : Math.min(box.height / 2.6, box.width / 4);
    const sides = `0 ${box.width} ${2 * box.height + box.width}`;
    this.frame(id, box, {
      rx,
      fill: thin ? sheet.tint(strong ? mark : tone, 0.4) : sheet.tint(tone, 0.13),
      "fill-opacity": count || thin ? 1 : 0,
      stroke,
      "stroke-width": !outlined ? 0 : strong ? Math.min(mark === "doubt" ? 1.6 : 2.4, box.width / 8) : count ? 1.3 : 1,
      // A leaf has no lid.
      "stroke-dasharray": leaf && outlined ? sides : mark === "doubt" && layout.detailed ? "7 3" : undefined,
    });
  }

  private link(id: number, box: Box): void {
    const { layout, sheet } = this;
    const row = layout.rows.get(levelOf(id));
    if (id === 1 || !row || row.gap < 7) return;
    const parent = layout.boxOf(parentOf(id));
    const [x, top] = [box.x + box.width / 2, row.floor - row.height];
    const look = { stroke: sheet.tint("soft", 0.42) };
    const start = [parent.x + parent.width / 2, parent.y + parent.height];
    sheet.line("ground", this.key("link", id), [...start, x, top], look, `link 0/${id}`);
    const end = box.y - (this.pane.counts.has(id) ? 1.4 * sheet.font : 0);
    if (id >= sheet.setup.sigma)
      sheet.line("ground", this.key("stem", id), [x, top, x, Math.max(end, top)], look, `stem 0/${id}`);
  }

  /** Where a path shares its slots, a tray has only those that the buckets above it have left. */
  private openSlots(id: number): number {
    const { slots, shared, counts } = this.pane;
    let open = slots;
    for (let above = parentOf(id); shared && above > 0; above = parentOf(above)) open -= counts.get(above) ?? 0;
    return Math.max(open, 0);
  }

  private slots(id: number, count: number): void {
    const { sheet, layout, pane, index } = this;
    if (id >= sheet.setup.sigma) return;
    const mark = this.marks.get(id);
    const stroke =
      mark === "doubt" || mark === "ink" ? sheet.palette[mark] : count ? this.colourOf(id) : sheet.tint("soft", 0.5);
    const places = layout.placesIn(id, pane.slots).slice(0, this.openSlots(id));
    for (const [at, disc] of places.entries()) {
      // The slots of a MERGE's parts line up to be those of the union.
      const key = pane.part
        ? `slot ${id}/${pane.part.slotsBefore + at}`
        : `slot ${index ? `${index}/` : ""}${id}/${at}`;
      if (disc.x > layout.left && disc.x < layout.right)
        sheet.disc(
          "slots",
          key,
          { ...disc, r: 0.94 * disc.r },
          { fill: sheet.palette.paper, stroke, "stroke-width": 1 },
        );
    }
    this.keepClear(layout.placesIn(id, Math.max(count, pane.slots)));
  }

  keepClear(discs: Disc[]): void {
    for (const y of new Set(discs.map((disc) => disc.y))) {
      const row = discs.filter((disc) => disc.y === y);
      const [{ x, r }, last] = [row[0], row[row.length - 1]];
      this.sheet.obstacles.push({ x: x - r + 1, y: y - r, width: last.x - x + 2 * r - 2, height: 2 * r });
    }
  }

  /** The counts in doubt are the ones that add up, so each is written: over the line if need be, or beside a narrow bucket. */
  private doubtedCount(id: number, { x, y, width, height }: Box, count: number): void {
    const { sheet } = this;
    if (height < LINE * sheet.small - 1) return;
    const middle = y + height / 2;
    const covers = width > widthOf(num(count), sheet.small, true) + 0.7 * sheet.small;
    const places: Place[] = covers
      ? [[x + width / 2, middle, 0.5]]
      : [
          [x - 4, middle, 1],
          [x + width + 4, middle, 0],
        ];
    const look = { bold: true, order: ORDER.count - 0.5, plate: sheet.palette.paper, covers };
    sheet.label(this.key("count", id), num(count), "doubt", places, look);
  }

  /** Makes a faulty hairline findable. */
  private circle(id: number, { x, y, width, height }: Box): void {
    const { sheet } = this;
    const disc = { x: x + width / 2, y: y + height / 2, r: 0.7 * sheet.font };
    sheet.disc("lines", this.key("circle", id), disc, { fill: "none", stroke: sheet.palette.bad, "stroke-width": 2 });
  }

  private labels(id: number, box: Box, count: number): void {
    const { sheet, layout } = this;
    const { sigma, units, numbered } = sheet.setup;
    const { font, small } = sheet;
    const [middle, centre, right] = [box.y + box.height / 2, box.x + box.width / 2, box.x + box.width];
    const above = box.y - (LINE * small) / 2;
    const leaf = id >= sigma;
    const [from, to] = edgesOf(id, sigma).map((edge) => layout.x(edge));
    const column = {
      ...sheet.bounds,
      x: Math.max(from, layout.left),
      width: Math.min(to, layout.right) - Math.max(from, layout.left),
    };
    const gap = layout.rows.get(levelOf(id))?.gap ?? 0;
    const headroom = gap > 1.1 * small;
    const tone = count ? "ink" : "soft";

    if (
      count &&
      leaf &&
      box.width >= 6 &&
      (layout.detailed || (layout.rows.get(levelOf(id))?.height ?? 0) > 2 * font)
    ) {
      const places = [0, 1].map((up): Place => [centre, box.y - LINE * font * (0.5 + up), 0.5]);
      const size = box.width > 1.6 * font ? font : small;
      sheet.label(this.key("count", id), num(count), "ink", places, {
        bold: true,
        size,
        order: ORDER.count,
        slides: true,
      });
    } else if (
      count &&
      (layout.detailed || box.width > font * (0.5 + 0.55 * num(count).length)) &&
      (box.height > LINE * small - 1 || headroom)
    ) {
      const last = layout.pitch ? layout.placesIn(id, Math.max(count, this.pane.slots)).at(-1) : undefined;
      const inner: Place[] = last
        ? [
            [last.x + last.r + 0.5 * font, middle, 0],
            [last.x + last.r + 3, middle, 0],
            [2 * centre - last.x - last.r - 0.5 * font, middle, 1],
          ]
        : [[centre, middle, 0.5]];
      const outer: Place[] = headroom
        ? [
            // Clear of the next bucket's name, unless this one's id needs the room.
            [right - (numbered ? 0 : Math.min(font, box.width / 6)), above, 1],
            [right, above, 1],
            [box.x, above, 0],
          ]
        : [];
      const size = box.height > 1.5 * font && box.width > 4 * font ? font : small;
      sheet.label(this.key("count", id), num(count), "ink", [...inner, ...outer], {
        bold: layout.detailed,
        size,
        order: ORDER.count,
        within: column,
      });
    }

    if (leaf) {
      if (count && layout.detailed) sheet.obstacles.push({ ...box, x: box.x + 3, width: box.width - 6 });
      const places = [0, 1, 2, 3, 4, 5, 6].map(
        (up): Place => [centre, box.y - LINE * small * (0.5 + up) - (count ? LINE * font : 0), 0.5],
      );
      const plate = sheet.palette.paper;
      if (numbered)
        sheet.label(this.key("name", id), `#${id}`, tone, places, {
          order: ORDER.range + +!count,
          slides: true,
          covers: this.marks.get(id) === "bad",
          plate: box.width > 3 * font ? plate : undefined,
        });
    } else if ((layout.detailed || (numbered && box.width > 5 * font)) && (box.height > LINE * small || headroom)) {
      const name = nameOf(id, sigma, units);
      const text = numbered ? [`#${id} ${name}`, `#${id}`] : name;
      const places: Place[] = [[box.x + Math.min(0.7 * font, box.height / 3), middle, 0]];
      if (headroom && (count || numbered || this.marks.has(id))) places.push([box.x + 1, above, 0]);
      sheet.label(this.key("name", id), text, tone, places, { order: ORDER.range + +!count, within: column });
    }
  }
}
