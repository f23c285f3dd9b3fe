// The rank strip: all n readings in a row, as the digest sorts them and, for a quantile, as they truly are.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import { LINE, type Place } from "../labels.js";
import type { Box } from "../shapes.js";
import type { Handle, Strip } from "./drawing.js";
import { drawGrip } from "./lines.js";
import { besideGrip, DOUBT_DASHES, LEAST_RING_PITCH, STROKE, TINT } from "./measures.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** The heights of the strip's parts, in ems: its captions, each row, and the two lines of labels under those. */
const HEIGHT = { captions: 1.2, row: 1.6, labels: 2.5 };
/** The distances, in ems, from the rows to the middle of a caption, and to the first line of labels. */
const GAP = { caption: 0.62, labels: 0.4 };
/** The radius of a dot and of a ring, as shares of the pitch and of a row's height. The lesser holds. */
const DOT = { ofPitch: 0.38, ofRow: 0.34 };
const RING = { ofPitch: 0.44, ofRow: 0.46 };
/** The value in a ring: the least radius of the ring, as a share of the size of small text. */
const RING_VALUE = 0.68;
/** The bar that stands for rings that are too many: its share of a row's height, and the indent of its label. */
const SORTED_BAR = { height: 0.8, indent: 6 };
/** The radius of a bucket's corners, as a share of a row's height. */
const CORNER = 1 / 2.6;
/** How much colour each part has. */
const STRENGTH = { counted: 0.75, uncounted: 0.16, ranks: 0.3, fan: 0.16 };
/** The box around the ranks that one value takes up. */
const RANKS = { leastWidth: 3, corner: 6 };
/** How far a tick, and the line that measures the error, stand under the rows. */
const DROP = { tick: 5, error: 3 };
/** Where the error's label stands, in ems, if the place beside the grip is taken. */
const FAR_LABEL = 16;
/** How far above the strip, in ems, a fan starts, and how far above a grip's middle its line ends. */
const RISE = { fan: 0.9, line: 0.6 };

export const stripHeight = (rows: number, font: number): number =>
  font * (HEIGHT.captions + HEIGHT.row * rows + HEIGHT.labels);

export class StripDrawing {
  private readonly pitch: number;
  private readonly dotted: boolean;
  private readonly row: number;
  /** The top of the first row and the bottom of the last. */
  private readonly top: number;
  private readonly bottom: number;
  private readonly captionY: number;

  constructor(
    private readonly trays: Trays,
    private readonly strip: Strip,
    private readonly lines: Handle[],
    private readonly box: Box,
  ) {
    const { font } = trays.sheet;
    this.pitch = box.width / Math.max(strip.n, 1);
    this.dotted = this.pitch >= LEAST_RING_PITCH;
    this.row = HEIGHT.row * font;
    this.top = box.y + HEIGHT.captions * font;
    this.bottom = this.top + this.row * (strip.wanted ? 2 : 1);
    this.captionY = this.top - GAP.caption * font;
  }

  draw(): void {
    const { buckets, wanted, ranks, ticks = [] } = this.strip;
    let start = 0;
    for (const bucket of buckets) {
      this.bucket(bucket, start);
      start += bucket.count;
    }
    this.captions();
    if (wanted) this.truth();
    if (ranks) this.error(ranks);
    for (const tick of ticks) this.tick(tick);
    if (wanted) this.wanted(wanted);
  }

  private x(rank: number): number {
    return this.box.x + rank * this.pitch;
  }

  /** The middle of the first or the second line of labels under the rows. */
  private lineY(line: 0 | 1): number {
    const { font, small } = this.trays.sheet;
    return this.bottom + GAP.labels * font + (line + 0.5) * LINE * small;
  }

  /** Places on one line of labels, each `gap` away from `x`. */
  private on(line: 0 | 1, x: number, anchors: number[], gap = 0): Place[] {
    return anchors.map((anchor) => [x + (1 - 2 * anchor) * gap, this.lineY(line), anchor]);
  }

  /** The same on the first line and then on the second. */
  private under(x: number, anchors: number[], gap = 0): Place[] {
    return [...this.on(0, x, anchors, gap), ...this.on(1, x, anchors, gap)];
  }

  private bucket({ id, count, tone, current }: Strip["buckets"][number], start: number): void {
    const { trays, top, row, pitch, dotted } = this;
    const { sheet } = trays;
    const inset = Math.min(1, (count * pitch) / 8);
    const box = { x: this.x(start) + inset, y: top + 1, width: count * pitch - 2 * inset, height: row - 3 };
    const strength = tone === "soft" ? TINT.aside : 1;
    const colour = tone ? sheet.tint(tone, strength) : sheet.tint("soft", TINT.faint);
    const behindDots = tone ? TINT.tray : 0;
    const asBar = tone ? STRENGTH.counted * strength : STRENGTH.uncounted;
    const usualEdge = dotted ? STROKE.thin : 0;
    sheet.rect("trays", `strip ${id}`, box, {
      rx: dotted ? Math.min(CORNER * row, pitch / 2) : 0,
      fill: sheet.tint(tone ?? "soft", dotted ? behindDots : asBar),
      stroke: current ? sheet.palette.ink : colour,
      "stroke-width": current ? STROKE.thick : usualEdge,
      "stroke-dasharray": tone === "doubt" && dotted ? DOUBT_DASHES : undefined,
    });

    const r = Math.min(DOT.ofPitch * pitch, DOT.ofRow * row);
    for (const [at, dot] of dotted ? trays.dotsIn(id).entries() : []) {
      const disc = { x: this.x(start + at + 0.5), y: box.y + box.height / 2, r };
      const look = { fill: tone ? colour : sheet.palette.paper, stroke: colour };
      if (tone) sheet.disc("dots", `strip ${dot.key}`, disc, look, dot.part, `dot ${dot.key}`);
      else sheet.disc("slots", `place ${start + at}`, disc, look);
    }

    if (this.strip.captions || (!current && box.width <= sheet.font)) return;
    const look = current ? { bold: true, slides: true, order: ORDER.verdict } : { order: ORDER.last };
    const place: Place = [box.x + box.width / 2, this.captionY, 0.5];
    sheet.label(`strip ${id}`, sheet.nameOf(id), current ? "ink" : "soft", [place], look);
  }

  /** Of three captions, the first stands at the left of its readings, the next in the middle, the last at the right. */
  private captions(): void {
    const { sheet } = this.trays;
    let start = 0;
    for (const [at, { tone, count, words }] of (this.strip.captions ?? []).entries()) {
      const text = words.map((word) => `${num(count)} ${word}`);
      const along = at / 2;
      const places = [along, 0, 1].map((anchor): Place => [this.x(start + along * count), this.captionY, anchor]);
      const order = tone === "doubt" ? ORDER.doubt : ORDER.verdict;
      sheet.label(`caption ${tone}`, text, tone, places, { bold: true, slides: true, within: this.box, order });
      if (tone === "doubt" && count > 0) this.fan(start, count);
      start += count;
    }
  }

  /** Fans out from a line to the readings that it leaves in doubt, since the strip is not on the tree's axis. */
  private fan(from: number, count: number): void {
    const { sheet, layout } = this.trays;
    const tip = this.box.y - RISE.fan * sheet.font;
    const base = `L${this.x(from)} ${this.top + 1}H${this.x(from + count)}z`;
    for (const line of this.lines) {
      const x = layout.x(line.at);
      if (x < layout.left || x > layout.right) continue;
      sheet.path("ground", "fan", `M${x} ${tip}${base}`, { fill: sheet.tint("doubt", STRENGTH.fan) });
    }
  }

  private tick({ at, label, tone }: NonNullable<Strip["ticks"]>[number]): void {
    const { sheet } = this.trays;
    const x = this.x(at);
    const look = { stroke: sheet.palette[tone], "stroke-width": STROKE.heavy };
    sheet.line("labels", `tick ${tone}`, [x, this.top - 1, x, this.bottom + DROP.tick], look);
    const places = this.under(x, [0.5, 0, 1]);
    sheet.label(`tick ${tone}`, label, tone, places, { bold: true, slides: true, order: ORDER.verdict });
  }

  private wanted(handle: Handle): void {
    const { top, bottom, box, strip } = this;
    const { sheet } = this.trays;
    const x = this.x(handle.at);
    const y = this.lineY(1);
    const look = { stroke: sheet.palette.ink, "stroke-width": STROKE.thick };
    sheet.line("labels", "wanted", [x, top - 1, x, y - RISE.line * sheet.font], look);
    sheet.keepOffLine(x, bottom, y, 1);
    const grip = handle.move ? drawGrip(sheet, "wanted", x, y) : x;
    if (handle.move) sheet.handles.push({ handle, x: grip, y, reach: y - top, track: box, ends: [0, strip.n] });
    const places = this.on(1, grip, [1, 0], besideGrip(sheet.font));
    sheet.label("wanted", handle.label ?? [], "ink", places, { bold: true, order: ORDER.first });
  }

  private get ringRadius(): number {
    return Math.min(RING.ofPitch * this.pitch, RING.ofRow * this.row);
  }

  /** The true values in order, if each has room to be written in a ring. Rings without values would say nothing. */
  private ringValues(): number[] {
    const { sheet, pane } = this.trays;
    if (this.ringRadius < RING_VALUE * sheet.small || sheet.setup.units.scale.rounds) return [];
    return (pane.truth?.dots ?? []).map(({ value = 0 }) => value).sort((a, b) => a - b);
  }

  /** The sorted readings, as rings or as one bar. */
  private truth(): void {
    const { bottom, row, box, ringRadius: r } = this;
    const { sheet } = this.trays;
    const y = bottom - row / 2;
    const values = this.ringValues();
    const look = { fill: sheet.palette.paper, stroke: sheet.palette.exact, "stroke-width": STROKE.ring };
    if (values.length === 0) {
      const height = SORTED_BAR.height * row;
      sheet.rect("slots", "sorted", { ...box, y: y - height / 2, height }, look);
      const places: Place[] = [
        [box.x + SORTED_BAR.indent, y, 0],
        [box.x + box.width - SORTED_BAR.indent, y, 1],
      ];
      sheet.label("sorted", ["the true readings, sorted", "true readings", "truly"], "exact", places);
    }
    for (const [at, value] of values.entries()) {
      const x = this.x(at + 0.5);
      sheet.disc("slots", `sorted ${at}`, { x, y, r }, look);
      const within = { x: x - r, y: y - row, width: 2 * r, height: 2 * row };
      sheet.label(`sorted ${at}`, num(value), "exact", [[x, y, 0.5]], { within });
    }
  }

  /** The ranks that one value takes up. It has no label, since the axis names that value in the same colour. */
  private ranksOf({ below, through }: rust.Ranks, tone: Tone): void {
    const { bottom, row } = this;
    const { sheet } = this.trays;
    const width = Math.max((through - below) * this.pitch, RANKS.leastWidth);
    const box = { x: this.x((below + through) / 2) - width / 2, y: bottom - row, width, height: row };
    sheet.rect(this.ringValues().length > 0 ? "trays" : "lines", `ranks ${tone}`, box, {
      rx: Math.min(RANKS.corner, width / 2),
      fill: sheet.tint(tone, STRENGTH.ranks),
      stroke: sheet.palette[tone],
      "stroke-width": STROKE.medium,
    });
  }

  /** The ranks of the answer and of the true quantile, and the way from the wanted rank to the answer's. */
  private error({ wanted, answer, exact, distance }: rust.RankError): void {
    const { sheet } = this.trays;
    if (exact.value !== answer.value) this.ranksOf(exact, "exact");
    this.ranksOf(answer, "approx");

    const from = this.x(wanted);
    const gaps = [besideGrip(sheet.font), FAR_LABEL * sheet.font];
    const places = gaps.flatMap((gap) => this.on(1, from, [0, 1], gap));
    const look = { bold: true, order: ORDER.verdict };
    if (distance <= 0) {
      sheet.label("distance", ["0 ranks off", "0 off"], "good", places, look);
      return;
    }
    const y = this.bottom + DROP.error;
    const stroke = { stroke: sheet.palette.bad, "stroke-width": STROKE.heavy };
    sheet.line("lines", "distance", [from, y, this.x(wanted + distance), y], stroke);
    sheet.label("distance", [`${num(distance, 2)} ranks off`, `${num(distance, 2)} off`], "bad", places, look);
  }
}
