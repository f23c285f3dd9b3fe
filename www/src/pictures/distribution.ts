// A digest's histogram under the true outline, with the median on it. Its labels stand on the things that they name.
import { html, nothing, svg, type TemplateResult } from "lit";
import { FONT_FAMILY } from "../core/fonts.js";
import { excerpt, type Units } from "../core/format.js";
import { lerp } from "../core/motion.js";
import { mix, type Tone } from "../core/palette.js";
import { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { type Binning, endsOf, heightOf, histogramSpec } from "./histogram.js";
import { LINE, widthOf } from "./labels.js";
import { Picture } from "./picture.js";
import type { Table } from "./table.js";
import { followTips } from "./tips.js";
import { placeIn } from "./viewport.js";

/** In ems: the room over the highest bin for labels, and under the axis for its numbers. */
const HEADROOM = 1.7;
const FOOT = 1.6;
/** In ems: the room beside a label, the length of its pointer, and how far that reaches into a bar. */
const LABEL = { gap: 0.45, pointer: 0.7, into: 0.6 };
/** The room for a number on the axis, as a multiple of its width. */
const TICK_ROOM = 1.3;
/** In pixels. Bins that are narrower than `gapFrom` touch. */
const STROKE = { outline: 1.75, median: 2, thin: 1, gap: 1, gapFrom: 5 };
const MAX_NAME_LENGTH = 18;
/** How much colour the bars and the certain interval have. */
const STRENGTH = { bars: 0.5, interval: 0.22 };
/** The share of the width near which each label would like to stand. */
const FAVOURITE = { digest: 0.3, truth: 0.8 };

export interface DistributionDrawing {
  histogram: rust.Histogram;
  units: Units;
  binning: Binning;
  /** What to call the bars. Without a name there are none. */
  barsName?: string;
  median?: rust.Answer;
  /** Stands under the axis, in place of the quantity's name in a corner. */
  axisTitle?: string;
}

/** A bin on the screen. */
interface Column {
  left: number;
  right: number;
  /** The top of the digest's bar, and that of the true outline. */
  digest: number;
  truth: number;
  /** The two ends of the certain interval. */
  certain: [number, number];
}

/** A stretch of the picture's width that is taken down to the axis. */
type Taken = [left: number, right: number];

class Distribution extends Picture {
  static override properties = reactive("drawing", "tip");
  drawing!: DistributionDrawing;
  private tip?: string;

  constructor() {
    super();
    followTips(this, (event) => {
      this.tip = event && this.tipAt(placeIn(this, event)[0]);
    });
  }

  svg(): string {
    return this.serialized();
  }

  table(): Table {
    const { histogram, units, binning } = this.drawing;
    return histogramSpec(histogram, units, binning).table as Table;
  }

  private get floor(): number {
    return this.height - (FOOT + (this.drawing.axisTitle ? LINE : 0)) * this.font;
  }

  /** The values at the left and the right edge. */
  private get span(): [number, number] {
    const { histogram, units } = this.drawing;
    return [endsOf(histogram.bins[0], units)[0], endsOf(histogram.bins[histogram.bins.length - 1], units)[1]];
  }

  private columns(x: (value: number) => number): Column[] {
    const { histogram, units, binning, barsName } = this.drawing;
    const { bins } = histogram;
    const digest = (count: rust.Compared): number => (barsName ? heightOf(count, binning) : 0);
    const highest = (count: rust.Compared): number =>
      Math.max(count.exact, digest(count), barsName && binning.whiskers ? count.answer.high : 0);
    const top = Math.max(...bins.map(({ count }) => highest(count)), 1);
    const y = (count: number): number => lerp(this.floor, HEADROOM * this.font, count / top);
    return bins.map((bin) => {
      const [left, right] = units.constant ? [0, this.width] : endsOf(bin, units).map(x);
      const { exact, answer } = bin.count;
      return { left, right, digest: y(digest(bin.count)), truth: y(exact), certain: [y(answer.low), y(answer.high)] };
    });
  }

  private text(words: string, x: number, y: number, tone: Tone, weight = 600): TemplateResult {
    return svg`<text x=${x} y=${y} fill=${this.palette[tone]} font-weight=${weight}>${words}</text>`;
  }

  private axis(x: (value: number) => number): TemplateResult[] {
    const { units } = this.drawing;
    const { width, font } = this;
    const [low, high] = this.span;
    const y = this.floor + (FOOT * font) / 1.7;
    if (units.constant) return [this.text(`all ${units.text(units.scale.min)}`, width / 2, y, "soft", 400)];
    const room = TICK_ROOM * widthOf(units.text(high), font);
    const { values, decimals } = rust.linearTicks(low, high, width / room, !units.scale.rounds);
    return values.flatMap((value) => {
      const words = units.text(value, decimals);
      const half = widthOf(words, font) / 2;
      return x(value) < half || x(value) > width - half ? [] : [this.text(words, x(value), y, "soft", 400)];
    });
  }

  /** The median's line in its certain interval. Its name stands in the room over the bins. */
  private median(x: (value: number) => number, taken: Taken[]): unknown {
    const { median, units } = this.drawing;
    if (!median || units.constant) return nothing;
    const { palette, font, floor, width } = this;
    const [low, at, high] = [median.low, median.value, median.high].map(x);
    const room = widthOf("median", font, true) + 2 * LABEL.gap * font;
    const left = at + room < width ? at : at - room;
    taken.push([left, left + room]);
    return svg`
      <rect x=${low} width=${high - low} height=${floor} fill=${palette.doubt} fill-opacity=${STRENGTH.interval} />
      <path d="M${at} 0V${floor}" stroke=${palette.ink} stroke-width=${STROKE.median} />
      ${this.text("median", left + room / 2, (LINE * font) / 2, "ink")}
    `;
  }

  /** What the readings measure, in the upper corner that is farther from the median. */
  private quantity(x: (value: number) => number, taken: Taken[]): unknown {
    const { median, units, axisTitle } = this.drawing;
    if (axisTitle) return this.text(axisTitle, this.width / 2, this.height - (LINE * this.font) / 2, "soft", 400);
    if (units.name === "value") return nothing;
    const words = excerpt(units.name, MAX_NAME_LENGTH);
    const room = widthOf(words, this.font);
    const left = median && x(median.value) < this.width / 2 ? this.width - room : 0;
    taken.push([left, left + room]);
    return this.text(words, left + room / 2, (LINE * this.font) / 2, "soft", 400);
  }

  /** A name over one of the bins that it can point at, near its favourite place and clear of the others. */
  private name(words: string, part: "digest" | "truth", columns: Column[], taken: Taken[]): unknown {
    const { font, width, floor } = this;
    const half = widthOf(words, font, true) / 2 + LABEL.gap * font;
    const whiskered = this.drawing.median && this.drawing.binning.whiskers;
    const places = columns.flatMap((column) => {
      const foot = (column.left + column.right) / 2;
      const x = Math.min(Math.max(foot, half), width - half);
      const shown = floor - column[part];
      if (shown === 0 || taken.some(([left, right]) => x + half > left && x - half < right)) return [];
      const under = columns.filter(({ left, right }) => right > x - half && left < x + half);
      const top = Math.min(
        ...under.flatMap(({ digest, truth, certain }) => [digest, truth, whiskered ? certain[1] : floor]),
      );
      // A bin that is too low to point into is the last resort, and a long pointer is worse than a short one.
      const cost = Math.abs(x - FAVOURITE[part] * width) + (column[part] - top) + (shown < font / 3 ? width : 0);
      const end = part === "digest" ? column.digest + Math.min(LABEL.into * font, shown / 2) : column.truth;
      return [{ x, foot, end, cost, bottom: Math.max(top - LABEL.pointer * font, LINE * font) }];
    });
    if (places.length === 0) return nothing;
    const { x, foot, end, bottom } = places.reduce((best, place) => (place.cost < best.cost ? place : best));
    taken.push([x - half, x + half]);
    const tone = part === "digest" ? "approx" : "exact";
    return svg`
      <path d="M${foot} ${bottom}V${end}" stroke=${this.palette[tone]} stroke-width=${STROKE.thin} />
      ${this.text(words, x, bottom - (LINE * font) / 2, tone)}
    `;
  }

  private plot(): TemplateResult {
    const { barsName, binning } = this.drawing;
    const { palette, floor, width } = this;
    const [low, high] = this.span;
    const x = (value: number): number => lerp(STROKE.thin, width - STROKE.thin, (value - low) / (high - low || 1));
    const columns = this.columns(x);
    const gap = width / columns.length < STROKE.gapFrom ? 0 : STROKE.gap / 2;
    const bars = columns.map(({ left, right, digest }) => `M${left + gap} ${floor}V${digest}H${right - gap}V${floor}z`);
    const outline = `M${columns[0].left} ${floor}${columns.map(({ right, truth }) => `V${truth}H${right}`).join("")}`;
    const whiskers = columns.map(({ left, right, certain }) => `M${(left + right) / 2} ${certain.join("V")}`);
    const taken: Taken[] = [];
    return svg`
      <path d="M0 ${floor}H${width}" stroke=${palette.line} />
      <path d=${bars.join("")} fill=${mix(palette.approx, palette.paper, STRENGTH.bars)} />
      <path d="${outline}V${floor}" fill="none" stroke=${palette.exact} stroke-width=${STROKE.outline} />
      ${barsName && binning.whiskers ? svg`<path d=${whiskers.join("")} stroke=${palette.ink} />` : nothing}
      ${this.axis(x)}
      ${this.median(x, taken)}
      ${this.quantity(x, taken)}
      ${this.name("truth", "truth", columns, taken)}
      ${barsName ? this.name(barsName, "digest", columns, taken) : nothing}
    `;
  }

  private tipAt(left: number): string | undefined {
    const { histogram, units, binning, median } = this.drawing;
    const value = lerp(...this.span, left / this.width);
    return median && histogramSpec(histogram, units, binning).hover?.(value);
  }

  protected override willUpdate(changes: Map<string, unknown>): void {
    super.willUpdate(changes);
    if (changes.has("drawing")) this.tip = undefined;
  }

  protected override render(): unknown {
    const { width, height, font, palette } = this;
    if (width === 0) return nothing;
    return html`
      <svg
        width=${width}
        height=${height}
        viewBox="0 0 ${width} ${height}"
        role="img"
        aria-label=${this.label}
        font-family=${FONT_FAMILY}
        font-size=${font}
        text-anchor="middle"
        dominant-baseline="central"
        stroke-linejoin="round"
      >
        <rect width=${width} height=${height} fill=${palette.paper} />
        ${this.plot()}
      </svg>
      ${this.tip ? html`<p class="tip">${this.tip}</p>` : nothing}
    `;
  }
}

define("qd-distribution", Distribution);

export const distribution = (drawing: DistributionDrawing): TemplateResult =>
  html`<qd-distribution .label=${"Histogram, exact and approximate"} .drawing=${drawing}></qd-distribution>`;
