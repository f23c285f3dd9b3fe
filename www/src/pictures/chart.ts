// A chart that plotters draws on a canvas.
import { html, nothing, type TemplateResult } from "lit";
import { FONT_FAMILY } from "../core/fonts.js";
import { clamp, lerp } from "../core/motion.js";
import { type Palette, rgb, type Tone } from "../core/palette.js";
import { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { Picture } from "./picture.js";
import type { Table } from "./table.js";
import { followTips } from "./tips.js";
import { placeIn } from "./viewport.js";

export type Series = Omit<rust.Series, "color"> & { tone: Tone };

/** An axis, and the unit that follows the number of each tick. */
export type Axis = rust.Axis & { unit?: string };

export interface ChartSpec {
  x: Axis;
  y: Axis;
  series: Series[];
  /** The charts of one figure that name the same group share their left margin, so that their axes line up. */
  group?: string;
  /** The numbers, where listing the series would not do. */
  table?: Table;
  /** What to say about the place under the pointer. It needs a linear axis. */
  hover?(x: number): string | undefined;
}

export function chartOf({ x, y, series }: ChartSpec, palette: Palette, font: number): rust.Chart {
  const coloured = series.map(({ tone, ...rest }) => ({ ...rest, color: rgb(palette[tone]) }));
  const [ink, paper] = [palette.soft, palette.paper].map(rgb);
  return { x, y, series: coloured, ink, paper, font };
}

export function styleOf({ x, y }: ChartSpec, indent = 0): rust.Style {
  return { typeface: FONT_FAMILY, xUnit: x.unit ?? "", yUnit: y.unit ?? "", indent };
}

/** Every row of every series. One without a name belongs to the named one before it. */
export function tableOfSeries({ x, y, series }: ChartSpec): Table {
  const rows = series.flatMap(({ label = "", mark, rows }, at) => {
    const name = label || `${series.slice(0, at).findLast((before) => before.label)?.label ?? ""} (range)`;
    return rows.map((row) => (mark === "level" ? [name, "", ...row] : [name, ...row]));
  });
  const titleOf = ({ label, unit }: Axis): string | undefined => (label && unit ? `${label} (${unit})` : label);
  const head = ["series", titleOf(x) || "x", titleOf(y) || "y", "up to"];
  return { head, rows: rows.map((row) => head.map((_, at) => row[at] ?? "")) };
}

class Chart extends Picture {
  static override properties = reactive("spec", "tip");
  spec!: ChartSpec;
  private tip?: string;
  private frame?: rust.Frame;
  /** The left margin that this chart needs by itself, in pixels of its canvas. */
  private indent = 0;

  constructor() {
    super();
    followTips(this, (event) => {
      this.tip = event && this.tipAt(placeIn(this, event)[0]);
    });
  }

  svg(): string {
    const style = styleOf(this.spec, this.sharedIndent() / this.ratio);
    return rust.styledChartSvg(chartOf(this.spec, this.palette, this.font), style, this.width, this.height);
  }

  table(): Table {
    return this.spec.table ?? tableOfSeries(this.spec);
  }

  private tipAt(left: number): string | undefined {
    if (!this.frame) return undefined;
    const [from, to] = this.frame.across;
    return this.spec.hover?.(lerp(...this.frame.x, clamp((left * this.ratio - from) / (to - from), 0, 1)));
  }

  /** The charts that line up with this one, and itself among them. */
  private group(): Chart[] {
    if (this.spec.group === undefined) return [];
    const charts = (this.getRootNode() as ParentNode).querySelectorAll<Chart>("qd-chart");
    return [...charts].filter(({ spec }) => spec.group === this.spec.group);
  }

  private sharedIndent(): number {
    return Math.max(0, ...this.group().map((chart) => chart.indent));
  }

  private findIndent(): void {
    if (this.spec.group === undefined || this.width === 0) return;
    const [width, height] = [this.width, this.height].map((size) => Math.round(size * this.ratio));
    const chart = chartOf(this.spec, this.palette, this.font * this.ratio);
    this.indent = rust.chartIndent(chart, styleOf(this.spec), width, height);
  }

  private paint(): void {
    const canvas = this.querySelector("canvas");
    const pen = canvas?.getContext("2d");
    if (!canvas || !pen || this.width === 0) return;
    this.sharpen(canvas);
    // plotters has no setting for this, and leaves it as it finds it.
    pen.lineJoin = "round";
    const chart = chartOf(this.spec, this.palette, this.font * this.ratio);
    this.frame = rust.drawStyledChart(chart, styleOf(this.spec, this.sharedIndent()), canvas);
  }

  protected override willUpdate(changes: Map<string, unknown>): void {
    super.willUpdate(changes);
    if (changes.has("spec")) this.tip = undefined;
  }

  protected override updated(changes: Map<string, unknown>): void {
    if (changes.size === 1 && changes.has("tip")) return;
    const indent = this.sharedIndent();
    this.findIndent();
    for (const chart of this.sharedIndent() === indent ? [this] : this.group()) chart.paint();
  }

  protected override render(): TemplateResult {
    return html`
      <canvas role="img" aria-label=${this.label}></canvas>
      ${this.tip ? html`<p class="tip">${this.tip}</p>` : nothing}
    `;
  }
}

define("qd-chart", Chart);

export const chart = (label: string, spec: ChartSpec): TemplateResult =>
  html`<qd-chart .label=${label} .spec=${spec}></qd-chart>`;
