// Rows in their rank order on one logarithmic axis: a dot for what was measured, and a bar up to what is promised.
import { html, nothing, svg, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { FONT_FAMILY } from "../core/fonts.js";
import { percent } from "../core/format.js";
import { lerp } from "../core/motion.js";
import { mix, type Tone } from "../core/palette.js";
import { define, reactive } from "../ui/element.js";
import { widthOf } from "./labels.js";
import { Picture } from "./picture.js";
import type { Table } from "./table.js";

export interface Row {
  name: string;
  tone: Tone;
  lit: boolean;
  /** Its rank error. If it has none, `note` says why, unless it is still being measured. */
  error?: number;
  note?: string;
  certain?: number;
  probable?: number;
  choose(): void;
}

export interface RankingSpec {
  /** The best first, and those with a note last. */
  rows: Row[];
  table: Table;
}

/** Smaller errors, and none at all, stand at the axis' left end. */
export const FLOOR = 1e-4;
/** The axis ends at these multiples of a power of ten, and has ticks at them if there is room. */
const ROUND = [1, 2, 5];
const STOPS = [FLOOR, 1e-3, 1e-2, 1e-1].flatMap((power) => ROUND.map((digit) => digit * power)).concat(1);

// All measures are in ems.
/** A narrower picture keeps no room for the number at the end of the longest bar. */
const NARROW = 36;
/** The room for an error's number before the axis and a bound's after it, for the headings, and for the ticks. */
const MARGIN = { error: 3.6, bound: 4.4, narrowBound: 1.4, head: 1.9, foot: 3 };
const MIN_TICK_PITCH = 3.2;
/** A row without marks is this much lower than the others. */
const UNRANKED_SHARE = 0.7;
const DOT_RADIUS = 0.42;
const BAR = { height: 0.6, tint: 0.3, cap: 1 };
/** The length of the arrow that stands for no bound, and of its head. */
const ARROW = { length: 2.2, head: 0.3 };
/** The distances of texts from what they name. */
const GAP = { name: 0.5, error: 0.7, bound: 0.5, tick: 0.8, title: 0.7, heading: 0.7 };
const LIT_OPACITY = 0.08;
const GRID_OPACITY = 0.5;

/** Smaller errors get more decimals. */
export function errorText(share: number): string {
  if (share < 0.001) return percent(share, 3);
  return percent(share, share < 0.1 ? 2 : 1);
}

function boundText({ certain, probable }: Row): string {
  if (certain !== undefined) return errorText(certain);
  return probable === undefined ? "no promise" : `probably ${errorText(probable)}`;
}

/** The round numbers from just under the least error to just over the largest bound. */
function stopsOf(rows: Row[]): number[] {
  const shares = rows.flatMap(({ error, certain, probable }) =>
    error === undefined ? [] : [error, certain ?? probable ?? error],
  );
  if (shares.length === 0) return STOPS;
  const first = Math.max(
    STOPS.findLastIndex((stop) => stop <= Math.min(...shares)),
    0,
  );
  const last = STOPS.findIndex((stop) => stop >= Math.min(Math.max(...shares), 1));
  return STOPS.slice(first, Math.max(last, first + 1) + 1);
}

class Ranking extends Picture {
  static override properties = reactive("spec");
  spec!: RankingSpec;
  private stops = STOPS;
  /** Where the names end. */
  private names = 0;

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

  protected override willUpdate(changes: Map<string, unknown>): void {
    super.willUpdate(changes);
    const { rows } = this.spec;
    this.stops = stopsOf(rows);
    this.names = GAP.name * this.font + Math.max(...rows.map(({ name }) => widthOf(name, this.font, true)));
  }

  private x(share: number): number {
    const { stops, font } = this;
    const [least] = stops;
    const left = this.names + MARGIN.error * font;
    const right = this.width - (this.narrow ? MARGIN.narrowBound : MARGIN.bound) * font;
    return lerp(left, right, Math.log(Math.max(share, least) / least) / Math.log(stops[stops.length - 1] / least));
  }

  private text(x: number, y: number, anchor: string, tone: Tone, words: string, bold = false): TemplateResult {
    const weight = bold ? 650 : 400;
    const fill = this.palette[tone];
    return svg`<text x=${x} y=${y} text-anchor=${anchor} fill=${fill} font-weight=${weight}>${words}</text>`;
  }

  /** A certain bound is a bar. A probable one is a thin line, and where there is none, a dashed arrow runs on. */
  private boundLine({ certain, probable }: Row, from: number, to: number, y: number): TemplateResult {
    const { palette, font } = this;
    const line = `M${from} ${y}H${to}`;
    const cap = `M${to} ${y - (BAR.cap * font) / 2}v${BAR.cap * font}`;
    if (certain !== undefined) {
      return svg`
        <path d=${line} stroke=${mix(palette.doubt, palette.paper, BAR.tint)} stroke-width=${BAR.height * font} />
        <path d=${cap} stroke=${palette.doubt} stroke-width="3" />
      `;
    }
    if (probable !== undefined) return svg`<path d=${line + cap} stroke=${palette.soft} />`;
    const head = ARROW.head * font;
    return svg`
      <path d=${line} stroke=${palette.soft} stroke-dasharray="3 3" />
      <path d="M${to - head} ${y - head}l${head} ${head}l${-head} ${head}" fill="none" stroke=${palette.soft} />
    `;
  }

  private marks(row: Row, error: number, y: number): TemplateResult {
    const { palette, font, width } = this;
    const bound = row.certain ?? row.probable;
    const from = this.x(error);
    const to = bound === undefined ? Math.min(from + ARROW.length * font, width - 1) : this.x(bound);
    const words = boundText(row);
    const start = Math.max(to, from + DOT_RADIUS * font) + GAP.bound * font;
    const fits = start + widthOf(words, font) < width;
    return svg`
      ${this.boundLine(row, from, to, y)}
      ${fits ? this.text(start, y, "start", row.certain === undefined ? "soft" : "doubt", words) : nothing}
      <circle cx=${from} cy=${y} r=${DOT_RADIUS * font} fill=${palette[row.tone]} />
      ${this.text(from - GAP.error * font, y, "end", row.tone, errorText(error), true)}
    `;
  }

  private row(row: Row, top: number, height: number): TemplateResult {
    const { palette, font, width } = this;
    const { name, tone, lit, error, note = "…", choose } = row;
    const y = height / 2;
    const opacity = lit ? LIT_OPACITY : 0;
    const reason = this.text(this.names + GAP.name * font, y, "start", "soft", note);
    return svg`
      <g class="row" transform="translate(0 ${top})" @click=${choose}>
        <rect width=${width} height=${height} rx=${font / 2} fill=${palette.ink} fill-opacity=${opacity} />
        ${this.text(GAP.name * font, y, "start", error === undefined ? "soft" : tone, name, tone === "approx")}
        ${error === undefined ? reason : this.marks(row, error, y)}
      </g>
    `;
  }

  /** The axis, with its grid from `head` down to `foot`. */
  private axis(head: number, foot: number): TemplateResult {
    const { stops, font, palette } = this;
    const [left, right] = [stops[0], stops[stops.length - 1]].map((stop) => this.x(stop));
    const every = (right - left) / stops.length < MIN_TICK_PITCH * font ? ROUND.length : 1;
    const textOf = (share: number): string => (share === FLOOR ? "≤" : "") + percent(share, 2);
    const tick = (share: number): TemplateResult => svg`
      <path d="M${this.x(share)} ${head}V${foot}" stroke=${palette.line} stroke-opacity=${GRID_OPACITY} />
      ${this.text(this.x(share), foot + GAP.tick * font, "middle", "soft", textOf(share))}
    `;
    const titleY = foot + (MARGIN.foot - GAP.title) * font;
    return svg`
      ${stops.filter((stop) => STOPS.indexOf(stop) % every === 0).map(tick)}
      ${this.text((left + right) / 2, titleY, "middle", "soft", "rank error (less is better)")}
    `;
  }

  /** The best row's dot and the end of its bar are named, and so explain those of all rows. */
  private headings(): unknown {
    const { font, width } = this;
    const { error, certain, probable } = this.spec.rows[0];
    if (error === undefined) return nothing;
    const [measured, promised] = ["measured", "promised at most"];
    const y = GAP.heading * font;
    const end = this.x(error) + DOT_RADIUS * font;
    const bounded = this.spec.rows.find((row) => row.error !== undefined && row.certain !== undefined);
    const wide = widthOf(promised, font);
    const over = this.x(certain ?? probable ?? bounded?.certain ?? 1) - wide / 2;
    const start = Math.max(Math.min(over, width - wide), end + font);
    return svg`
      ${this.text(end, y, "end", "ink", measured)}
      ${bounded && start + wide <= width ? this.text(start, y, "start", "doubt", promised) : nothing}
    `;
  }

  private content(): TemplateResult {
    const { width, height, font, palette } = this;
    const { rows } = this.spec;
    const ranked = rows.filter(({ note }) => note === undefined).length;
    const head = MARGIN.head * font;
    const room = Math.max(height - head - MARGIN.foot * font, 0);
    const pitch = room / (ranked + UNRANKED_SHARE * (rows.length - ranked));
    const foot = head + ranked * pitch;
    // The rows without marks stand under the axis.
    const drawn = (row: Row): TemplateResult => {
      const at = rows.indexOf(row);
      if (at < ranked) return this.row(row, head + at * pitch, pitch);
      const low = UNRANKED_SHARE * pitch;
      return this.row(row, height - (rows.length - at) * low, low);
    };
    // In the order of their names, rows keep their elements and glide to a new rank.
    const byName = rows.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    return svg`
      <rect width=${width} height=${height} fill=${palette.paper} />
      ${ranked > 0 ? this.axis(head, foot) : nothing}
      ${this.headings()}
      ${repeat(byName, ({ name }) => name, drawn)}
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
