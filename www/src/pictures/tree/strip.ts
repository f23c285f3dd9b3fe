// The rank strip: all n readings in a row, as the digest sorts them and, for a quantile, as they truly are.
import { num } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import { LINE, type Place } from "../labels.js";
import type { Box } from "../shapes.js";
import { drawGrip } from "./axis.js";
import type { Handle, Strip } from "./drawing.js";
import { nameOf } from "./geometry.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

const LEAST_PITCH = 7;

/** A line of captions, the rows, and two lines of labels. */
export const stripHeight = (rows: number, font: number): number => font * (3.7 + 1.6 * rows);

export class StripDrawing {
  private readonly pitch: number;
  private readonly dotted: boolean;
  private readonly row: number;
  /** The top of the first row and the bottom of the last. */
  private readonly top: number;
  private readonly bottom: number;

  constructor(
    private readonly trays: Trays,
    private readonly strip: Strip,
    private readonly lines: Handle[],
    private readonly box: Box,
  ) {
    const { font } = trays.sheet;
    this.pitch = box.width / Math.max(strip.n, 1);
    this.dotted = this.pitch >= LEAST_PITCH;
    this.row = 1.6 * font;
    this.top = box.y + 1.2 * font;
    this.bottom = this.top + this.row * (strip.wanted ? 2 : 1);
  }

  private x(rank: number): number {
    return this.box.x + rank * this.pitch;
  }

  private get radius(): number {
    return Math.min(0.38 * this.pitch, 0.34 * this.row);
  }

  /** Places on the two lines under the rows. */
  private under(x: number, anchors = [0.5, 0, 1], gap = 0): Place[] {
    const { font, small } = this.trays.sheet;
    const ys = [0, 1].map((line) => this.bottom + 0.4 * font + (line + 0.5) * LINE * small);
    return ys.flatMap((y) => anchors.map((anchor): Place => [x + (1 - 2 * anchor) * gap, y, anchor]));
  }

  draw(): void {
    const { strip, box, top, bottom, trays } = this;
    const { sheet } = trays;
    this.buckets();
    let start = 0;
    for (const [at, { tone, count, words }] of (strip.captions ?? []).entries()) {
      const text = words.map((word) => `${num(count)} ${word}`);
      const [y, anchor] = [top - 0.62 * sheet.font, at / 2];
      const places = [anchor, 0, 1].map((other): Place => [this.x(start + anchor * count), y, other]);
      sheet.label(`caption ${tone}`, text, tone, places, {
        bold: true,
        slides: true,
        within: box,
        order: ORDER.verdict + (at === 1 ? 0.2 : 0),
      });
      if (tone === "doubt") this.fan(start, count);
      start += count;
    }
    if (strip.wanted) this.truth();
    if (strip.ranks) this.error(strip.ranks);
    for (const { at, label, tone } of strip.ticks ?? []) {
      const x = this.x(at);
      sheet.line("labels", `tick ${tone}`, [x, top - 1, x, bottom + 5], {
        stroke: sheet.palette[tone],
        "stroke-width": 3,
      });
      sheet.label(`tick ${tone}`, label, tone, this.under(x), { bold: true, slides: true, order: ORDER.verdict });
    }
    const { wanted } = strip;
    if (!wanted) return;
    const [x, y] = [this.x(wanted.at), this.under(0).at(-1)?.[1] ?? 0];
    sheet.line("labels", "wanted", [x, top - 1, x, y - 0.6 * sheet.font], {
      stroke: sheet.palette.ink,
      "stroke-width": 2,
    });
    sheet.obstacles.push({ x: x + 1, y: bottom, width: -2, height: y - bottom });
    const grip = drawGrip(sheet, "wanted", x, y);
    sheet.handles.push({ handle: wanted, x: grip, y, reach: y - top, track: box, ends: [0, strip.n] });
    const places = [1, 0].map((anchor): Place => [grip + (1 - 2 * anchor) * (1.2 * sheet.font + 4), y, anchor]);
    sheet.label("wanted", wanted.label ?? [], "ink", places, { bold: true, order: ORDER.first });
  }

  private buckets(): void {
    const { trays, strip, top, row, pitch, dotted } = this;
    const { sheet } = trays;
    const { sigma, units } = sheet.setup;
    let start = 0;
    for (const { id, count, tone, current } of strip.buckets) {
      const inset = Math.min(1, (count * pitch) / 8);
      const box = { x: this.x(start) + inset, y: top + 1, width: count * pitch - 2 * inset, height: row - 3 };
      const strength = tone === "soft" ? 0.7 : 1;
      const colour = tone ? sheet.tint(tone, strength) : sheet.tint("soft", 0.42);
      const fill = sheet.tint(tone ?? "soft", dotted ? (tone ? 0.13 : 0) : tone ? 0.75 * strength : 0.16);
      const edge = { stroke: current ? sheet.palette.ink : colour, "stroke-width": current ? 2 : +dotted };
      const dashes = tone === "doubt" && dotted ? "7 3" : undefined;
      sheet.rect("trays", `strip ${id}`, box, {
        rx: dotted ? Math.min(row / 2.6, pitch / 2) : 0,
        fill,
        ...edge,
        "stroke-dasharray": dashes,
      });
      for (const [at, dot] of dotted ? trays.dotsIn(id).entries() : []) {
        const disc = { x: this.x(start + at + 0.5), y: top + row / 2 - 0.5, r: this.radius };
        if (tone)
          sheet.disc("dots", `strip ${dot.key}`, disc, { fill: colour, stroke: colour }, dot.part, `dot ${dot.key}`);
        else sheet.disc("slots", `place ${start + at}`, disc, { fill: sheet.palette.paper, stroke: colour });
      }
      if (!strip.captions && (current || box.width > sheet.font)) {
        const more = current ? { bold: true, slides: true, order: ORDER.verdict } : { order: ORDER.last };
        sheet.label(
          `strip ${id}`,
          nameOf(id, sigma, units),
          current ? "ink" : "soft",
          [[box.x + box.width / 2, top - 0.62 * sheet.font, 0.5]],
          more,
        );
      }
      start += count;
    }
  }

  /** The sorted readings, each with its value. */
  private truth(): void {
    const { trays, bottom, row, pitch, box } = this;
    const { sheet, pane } = trays;
    const y = bottom - row / 2;
    const values = this.dotted ? (pane.truth?.dots ?? []).map(({ value = 0 }) => value).sort((a, b) => a - b) : [];
    const look = { fill: sheet.palette.paper, stroke: sheet.palette.exact, "stroke-width": 1.3 };
    if (values.length === 0) {
      sheet.rect("slots", "sorted", { ...box, y: y - 0.4 * row, height: 0.8 * row }, look);
      const places = [0, 1].map((end): Place => [box.x + end * box.width + (end ? -6 : 6), y, end]);
      sheet.label("sorted", ["the true readings, sorted", "truly"], "exact", places);
    }
    const size = Math.min(sheet.small, Math.floor(0.46 * pitch));
    for (const [at, value] of values.entries()) {
      const disc = { x: this.x(at + 0.5), y, r: Math.min(0.44 * pitch, 0.46 * row) };
      sheet.disc("slots", `sorted ${at}`, disc, look);
      const within = { x: disc.x - disc.r, y: y - row, width: 2 * disc.r, height: 2 * row };
      if (size >= 9 && !sheet.setup.units.scale.rounds)
        sheet.label(`sorted ${at}`, num(value), "exact", [[disc.x, y, 0.5]], { size, within });
    }
  }

  /** The ranks that the answer and the true quantile take up, and the way from the wanted rank to the answer's. */
  private error({ wanted, answer, exact, distance }: rust.RankError): void {
    const { trays, bottom, row } = this;
    const { sheet } = trays;
    const { units } = sheet.setup;
    const span = (name: string, { value, below, through }: rust.Ranks, tone: Tone, side: number): void => {
      const width = Math.max((through - below) * this.pitch, 3);
      const box = { x: this.x((below + through) / 2) - width / 2, y: bottom - row, width, height: row };
      const look = {
        rx: Math.min(6, width / 2),
        fill: sheet.tint(tone, 0.3),
        stroke: sheet.palette[tone],
        "stroke-width": 1.6,
      };
      sheet.rect(this.dotted ? "trays" : "lines", `ranks ${tone}`, box, look);
      const places = [
        ...this.under(box.x + width / 2, [0.5]).slice(0, 1),
        ...this.under(side ? box.x + width : box.x, [side], 3),
        ...this.under(this.x(wanted), [1, 0], 1.2 * sheet.font + 5),
      ];
      sheet.label(`ranks ${tone}`, `${name} ${units.text(units.at(value))}`, tone, places, {
        bold: true,
        slides: true,
        order: ORDER.verdict,
      });
    };
    if (exact.value !== answer.value) span("true", exact, "exact", 1);
    span(exact.value === answer.value ? "answer = true" : "answer", answer, "approx", 0);
    const [from, to] = [this.x(wanted), this.x(wanted + distance)];
    const y = bottom + 3;
    if (distance > 0)
      sheet.line("lines", "distance", [from, y, to, y], { stroke: sheet.palette.bad, "stroke-width": 3 });
    const text =
      distance > 0
        ? [`${num(distance, 2)} ranks off`, `${num(distance, 2)} off`]
        : ["touches it: 0 ranks off", "0 off"];
    const places = [1.2, 9].flatMap((gap) => this.under(from, [0, 1], gap * sheet.font + 4).slice(2));
    sheet.label("distance", text, distance > 0 ? "bad" : "good", places, { bold: true, order: ORDER.verdict });
  }

  /** Fans out from a line to the readings that it leaves in doubt, since the strip is not on the tree's axis. */
  private fan(from: number, count: number): void {
    const { sheet, layout } = this.trays;
    const [left, right, y] = [this.x(from), this.x(from + count), this.top + 1];
    for (const { at } of count > 0 ? this.lines : []) {
      const x = layout.x(at);
      if (x >= layout.left && x <= layout.right)
        sheet.path("ground", "fan", `M${x} ${this.box.y - 0.9 * sheet.font}L${left} ${y}H${right}z`, {
          fill: sheet.tint("doubt", 0.16),
        });
    }
  }
}
