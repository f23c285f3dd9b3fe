// Rows in their rank order on one logarithmic axis: a dot for what was measured, and a bar up to what is promised.
import { html, nothing, svg, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { percent } from "../core/format.js";
import { mix, type Tone } from "../core/palette.js";
import { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { widthOf } from "./labels.js";
import { FONT_FAMILY, Picture } from "./picture.js";
import type { Table } from "./table.js";

export interface Row {
  name: string;
  tone: Tone;
  lit: boolean;
  /** Its rank error; without one, `note` says why. */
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

export const errorText = (share: number): string => percent(share, share < 0.001 ? 3 : share < 0.1 ? 2 : 1);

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

  /** On a narrow screen a row's name stands above it. */
  private get narrow(): boolean {
    return this.width < 40 * this.font;
  }

  private x(share: number): number {
    const [left, right] = [(this.narrow ? 3.8 : 16) * this.font, this.width - 1.6 * this.font];
    return left + (right - left) * (1 - Math.log(Math.max(share, FLOOR)) / Math.log(FLOOR));
  }

  private text(x: number, y: number, anchor: string, tone: Tone, words: string, bold = false): unknown {
    return svg`<text x=${x} y=${y} text-anchor=${anchor} fill=${this.palette[tone]} font-weight=${bold ? 700 : 400}>${words}</text>`;
  }

  private bound({ error = 0, certain, probable }: Row, y: number): unknown {
    const { palette, font } = this;
    const limit = certain ?? probable;
    const [from, to] = [this.x(error), this.x(limit ?? 1)];
    const tone = certain === undefined ? "soft" : "doubt";
    const words =
      limit === undefined ? "no bound" : `${certain === undefined ? "probably" : "certainly"} ≤ ${errorText(limit)}`;
    const beside = !this.narrow && to + widthOf(words, font) + font < this.width;
    const label = beside
      ? this.text(to + 0.5 * font, y, "start", tone, words)
      : this.text(this.width - 2, y - (this.narrow ? 1.25 : 0.7) * font, "end", tone, words);
    if (certain === undefined)
      return svg`<path d="M${from} ${y}H${to}${limit ? "m0 -5v10" : "m-6 -4l6 4l-6 4"}" fill="none" stroke=${palette.soft} stroke-dasharray=${limit ? nothing : "2 3"} />${label}`;
    return svg`<path d="M${from} ${y}H${to}" stroke=${mix(palette.doubt, palette.paper, 0.3)} stroke-width=${0.6 * font} />
      <path d="M${to} ${y - 0.5 * font}v${font}" stroke=${palette.doubt} stroke-width="3" />${label}`;
  }

  private row(row: Row, top: number, height: number): unknown {
    const { palette, font, narrow } = this;
    const { name, tone, lit, error, note = "" } = row;
    const y = narrow ? height / 2 + 0.6 * font : height / 2;
    const marks =
      error === undefined
        ? this.text(this.width - 2, narrow ? y - 1.25 * font : y, "end", "soft", note)
        : svg`${this.bound(row, y)}<circle cx=${this.x(error)} cy=${y} r=${0.45 * font} fill=${palette[tone]} />
          ${this.text(this.x(error) - 0.7 * font, y, "end", tone, errorText(error), true)}`;
    return svg`<g class="row" transform="translate(0 ${top})">
      <rect x="1" width=${this.width - 2} height=${height} rx="6" fill=${palette.ink} fill-opacity=${lit ? 0.07 : 0} />
      ${this.text(0.4 * font, narrow ? y - 1.25 * font : y, "start", tone, name, lit || tone === "approx")}${marks}</g>`;
  }

  protected override render(): TemplateResult {
    const { width, height, font, palette } = this;
    const { rows } = this.spec;
    const foot = height - 2.8 * font;
    const pitch = Math.max(foot / Math.max(rows.length, 1), 0);
    const tick = (share: number): unknown =>
      svg`<path d="M${this.x(share)} ${this.narrow ? foot - 4 : 0}V${foot + 3}" stroke=${palette.line} />${this.text(this.x(share), foot + 0.8 * font, "middle", "ink", percent(share, 2))}`;
    // In the order of their names, rows keep their elements and glide to a new rank.
    const named = rows.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    return html`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}" role="img" aria-label=${this.label}
      font-family=${FONT_FAMILY} font-size=${font} dominant-baseline="central">${
        width > 0
          ? svg`<rect width=${width} height=${height} fill=${palette.paper} />${Array.from(rust.logTicks(FLOOR, 1, DECADES), tick)}
      ${this.text(this.x(0.01), height - 0.7 * font, "middle", "ink", "rank error: further left is better")}
      ${repeat(
        named,
        ({ name }) => name,
        (row) => this.row(row, rows.indexOf(row) * pitch, pitch),
      )}`
          : nothing
      }</svg>`;
  }
}

define("qd-ranking", Ranking);

export const ranking = (label: string, spec: RankingSpec): TemplateResult =>
  html`<qd-ranking .label=${label} .spec=${spec}></qd-ranking>`;
