// A chart that plotters draws on a canvas.
import { html, nothing, type TemplateResult } from "lit";
import { clamp, lerp } from "../core/motion.js";
import { type Palette, rgb, type Tone } from "../core/palette.js";
import { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { Picture } from "./picture.js";
import type { Table } from "./table.js";
import { placeIn } from "./viewport.js";

export type Series = Omit<rust.Series, "color"> & { tone: Tone };

export interface ChartSpec {
  x: rust.Axis;
  y: rust.Axis;
  series: Series[];
  /** The numbers, where listing the series would not do. */
  table?: Table;
  /** What to say about the place under the pointer. It needs a linear axis. */
  hover?(x: number): string | undefined;
}

export function chartOf({ x, y, series }: ChartSpec, palette: Palette, font: number): rust.Chart {
  const coloured = series.map(({ tone, ...rest }) => ({ ...rest, color: rgb(palette[tone]) }));
  return { x, y, series: coloured, ink: rgb(palette.ink), paper: rgb(palette.paper), font };
}

class Chart extends Picture {
  static override properties = reactive("spec", "tip");
  spec!: ChartSpec;
  private tip?: string;
  private frame?: rust.Frame;

  svg(): string {
    return rust.chartSvg(chartOf(this.spec, this.palette, this.font), this.width, this.height);
  }

  table(): Table {
    const { x, y, series, table } = this.spec;
    if (table) return table;
    const rows = series.flatMap(({ label = "", mark, rows }, at) => {
      const name = label || `${series.slice(0, at).findLast((before) => before.label)?.label ?? ""} (range)`;
      return rows.map((row) => (mark === "level" ? [name, "", ...row] : [name, ...row]));
    });
    const head = ["series", x.label || "x", y.label || "y", "up to"];
    return { head, rows: rows.map((row) => head.map((_, at) => row[at] ?? "")) };
  }

  private xAt(left: number): number {
    if (!this.frame) return 0;
    const [from, to] = this.frame.across;
    return lerp(...this.frame.x, clamp((left * this.ratio - from) / (to - from), 0, 1));
  }

  private point(event: PointerEvent): void {
    this.tip = this.spec.hover?.(this.xAt(placeIn(this, event)[0]));
  }

  /** A finger leaves as soon as it is lifted, and its tip should stay. */
  private leave(event: PointerEvent): void {
    if (event.pointerType !== "touch") this.tip = undefined;
  }

  protected override updated(changes: Map<string, unknown>): void {
    const canvas = this.querySelector("canvas");
    if (!canvas || this.width === 0 || (changes.size === 1 && changes.has("tip"))) return;
    this.sharpen(canvas);
    this.frame = rust.drawChart(chartOf(this.spec, this.palette, this.font * this.ratio), canvas);
  }

  protected override render(): TemplateResult {
    return html`
      <canvas
        role="img"
        aria-label=${this.label}
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
      ></canvas>
      ${this.tip ? html`<p class="tip">${this.tip}</p>` : nothing}
    `;
  }
}

define("qd-chart", Chart);

export const chart = (label: string, spec: ChartSpec): TemplateResult =>
  html`<qd-chart .label=${label} .spec=${spec}></qd-chart>`;
