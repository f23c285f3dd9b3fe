// Rows in their rank order on one logarithmic axis: a dot for what was measured, and a bar up to what is promised.
import { html, nothing, svg, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { FONT_FAMILY } from "../core/fonts.js";
import { percent } from "../core/format.js";
import { mix, type Tone } from "../core/palette.js";
import { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { widthOf } from "./labels.js";
import { Picture } from "./picture.js";
import type { Table } from "./table.js";

export interface Row {
  name: string;
  tone: Tone;
  lit: boolean;
  /** Its rank error. If it has none, `note` says why. */
  error?: number;
  note?: string;
  certain?: number;
  probable?: number;
}

export interface RankingSpec {
  rows: Row[];
  table: Table;
}

/** Smaller errors, and none at all, stand at the axis' left end. */
export const FLOOR = 1e-4;
/** The axis has a tick at each power of ten. */
const DECADES = -Math.log10(FLOOR);

// All measures are in ems.
/** In a narrower picture, a row's name stands above it. */
const NARROW = 40;
const MARGIN = { names: 16, narrow: 3.8, right: 1.6, foot: 2.8 };
/** In a narrow picture, how far a row's marks sink, and how far its name stands above them. */
const STACKED = { sink: 0.6, rise: 1.25 };
const DOT_RADIUS = 0.45;
const BAR = { height: 0.6, tint: 0.3 };
/** The distances of texts from what they name. */
const GAP = { name: 0.4, error: 0.7, bound: 0.5, aboveBar: 0.7, tick: 0.8, title: 0.7 };
const LIT_OPACITY = 0.07;

/** Smaller errors get more decimals. */
export function errorText(share: number): string {
  if (share < 0.001) return percent(share, 3);
  return percent(share, share < 0.1 ? 2 : 1);
}

function boundText({ certain, probable }: Row): string {
  if (certain !== undefined) return `certainly ≤ ${errorText(certain)}`;
  return probable === undefined ? "no bound" : `probably ≤ ${errorText(probable)}`;
}

class Ranking extends Picture {
  static override properties = reactive("spec");
  spec!: RankingSpec;

  svg(): string {
    return this.serialized();
  }

  table(): Table {
    return this.spec.table;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const done = await super.getUpdateComplete();
    await Promise.allSettled(this.getAnimations({ subtree: true }).map(({ finished }) => finished));
    return done;
  }

  private get narrow(): boolean {
    return this.width < NARROW * this.font;
  }

  private x(share: number): number {
    const left = (this.narrow ? MARGIN.narrow : MARGIN.names) * this.font;
    const right = this.width - MARGIN.right * this.font;
    return left + (right - left) * (1 - Math.log(Math.max(share, FLOOR)) / Math.log(FLOOR));
  }

  private text(x: number, y: number, anchor: string, tone: Tone, words: string, bold = false): TemplateResult {
    const weight = bold ? 700 : 400;
    const fill = this.palette[tone];
    return svg`<text x=${x} y=${y} text-anchor=${anchor} fill=${fill} font-weight=${weight}>${words}</text>`;
  }

  /** A certain bound is a bar. A probable one is a thin line, and where there is none, a dashed arrow runs on. */
  private boundLine({ certain, probable }: Row, from: number, to: number, y: number): TemplateResult {
    const { palette, font } = this;
    const line = `M${from} ${y}H${to}`;
    if (certain !== undefined) {
      return svg`
        <path d=${line} stroke=${mix(palette.doubt, palette.paper, BAR.tint)} stroke-width=${BAR.height * font} />
        <path d="M${to} ${y - font / 2}v${font}" stroke=${palette.doubt} stroke-width="3" />
      `;
    }
    if (probable) return svg`<path d="${line}m0 -5v10" fill="none" stroke=${palette.soft} />`;
    return svg`<path d="${line}m-6 -4l6 4l-6 4" fill="none" stroke=${palette.soft} stroke-dasharray="2 3" />`;
  }

  private marks(row: Row, error: number, y: number): TemplateResult {
    const { palette, font, narrow, width } = this;
    const from = this.x(error);
    const to = this.x(row.certain ?? row.probable ?? 1);
    const words = boundText(row);
    const tone = row.certain === undefined ? "soft" : "doubt";
    const beside = !narrow && to + widthOf(words, font) + font < width;
    const label = beside
      ? this.text(to + GAP.bound * font, y, "start", tone, words)
      : this.text(width - 2, y - (narrow ? STACKED.rise : GAP.aboveBar) * font, "end", tone, words);
    return svg`
      ${this.boundLine(row, from, to, y)}
      ${label}
      <circle cx=${from} cy=${y} r=${DOT_RADIUS * font} fill=${palette[row.tone]} />
      ${this.text(from - GAP.error * font, y, "end", row.tone, errorText(error), true)}
    `;
  }

  private row(row: Row, top: number, height: number): TemplateResult {
    const { palette, font, narrow, width } = this;
    const { name, tone, lit, error, note = "" } = row;
    const y = narrow ? height / 2 + STACKED.sink * font : height / 2;
    const nameY = narrow ? y - STACKED.rise * font : y;
    const opacity = lit ? LIT_OPACITY : 0;
    return svg`
      <g class="row" transform="translate(0 ${top})">
        <rect x="1" width=${width - 2} height=${height} rx="6" fill=${palette.ink} fill-opacity=${opacity} />
        ${this.text(GAP.name * font, nameY, "start", tone, name, lit || tone === "approx")}
        ${error === undefined ? this.text(width - 2, nameY, "end", "soft", note) : this.marks(row, error, y)}
      </g>
    `;
  }

  private tick(share: number, foot: number): TemplateResult {
    const x = this.x(share);
    return svg`
      <path d="M${x} ${this.narrow ? foot - 4 : 0}V${foot + 3}" stroke=${this.palette.line} />
      ${this.text(x, foot + GAP.tick * this.font, "middle", "ink", percent(share, 2))}
    `;
  }

  private content(): TemplateResult {
    const { width, height, font, palette } = this;
    const { rows } = this.spec;
    const foot = height - MARGIN.foot * font;
    const pitch = Math.max(foot / Math.max(rows.length, 1), 0);
    const middle = this.x(Math.sqrt(FLOOR));
    // In the order of their names, rows keep their elements and glide to a new rank.
    const byName = rows.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const drawnRows = repeat(
      byName,
      ({ name }) => name,
      (row) => this.row(row, rows.indexOf(row) * pitch, pitch),
    );
    return svg`
      <rect width=${width} height=${height} fill=${palette.paper} />
      ${Array.from(rust.logTicks(FLOOR, 1, DECADES), (share) => this.tick(share, foot))}
      ${this.text(middle, height - GAP.title * font, "middle", "ink", "rank error: further left is better")}
      ${drawnRows}
    `;
  }

  protected override render(): TemplateResult {
    const { width, height } = this;
    return html`
      <svg
        width=${width}
        height=${height}
        viewBox="0 0 ${width} ${height}"
        role="img"
        aria-label=${this.label}
        font-family=${FONT_FAMILY}
        font-size=${this.font}
        dominant-baseline="central"
      >
        ${width > 0 ? this.content() : nothing}
      </svg>
    `;
  }
}

define("qd-ranking", Ranking);

export const ranking = (label: string, spec: RankingSpec): TemplateResult =>
  html`<qd-ranking .label=${label} .spec=${spec}></qd-ranking>`;
