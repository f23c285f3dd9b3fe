// A chart that plotters draws on a canvas.
import { html, nothing, type TemplateResult } from "lit";
import { lerp } from "../core/motion.js";
import { rgb, type Tone } from "../core/palette.js";
import { rust } from "../core/rust.js";
import { define, reactive } from "../ui/element.js";
import { Picture } from "./picture.js";
import type { Table } from "./table.js";
import { follow, placeIn } from "./viewport.js";

export type Series = Omit<rust.Series, "color"> & { tone: Tone };

export interface ChartSpec {
  x: rust.Axis;
  y: rust.Axis;
  series: Series[];
  /** The numbers, where listing the series would not do. */
  table?: Table;
  /** What to say about the place under the pointer. This and `drag` need a linear axis. */
  hover?(x: number): string | undefined;
  drag?(from: number, to: number, y: number): void;
}

class Chart extends Picture {
  static override properties = reactive("spec", "tip");
  spec!: ChartSpec;
  private tip?: string;
  private frame?: rust.Frame;

  private chart(ratio: number): rust.Chart {
    const { palette, spec } = this;
    const series = spec.series.map(({ tone, ...rest }) => ({ ...rest, color: rgb(palette[tone]) }));
    return { x: spec.x, y: spec.y, series, ink: rgb(palette.ink), paper: rgb(palette.paper), font: this.font * ratio };
  }

  svg(): string {
    return rust.chartSvg(this.chart(1), this.width, this.height);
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

  private numbersAt([left, top]: [number, number]): [number, number] {
    if (!this.frame) return [0, 0];
    const { across, up, x, y } = this.frame;
    const share = (at: number, [from, to]: [number, number]): number =>
      Math.min(Math.max((at * this.ratio - from) / (to - from), 0), 1);
    return [lerp(...x, share(left, across)), lerp(...y, share(top, up))];
  }

  private press(event: PointerEvent): void {
    this.point(event);
    if (!this.spec.drag || event.button !== 0) return;
    const [from, y] = this.numbersAt(placeIn(this, event));
    this.spec.drag(from, from, y);
    follow(this, event, (place) => this.spec.drag?.(from, ...this.numbersAt(place)));
  }

  private point(event: PointerEvent): void {
    this.tip = event.type === "pointerleave" ? undefined : this.spec.hover?.(this.numbersAt(placeIn(this, event))[0]);
  }

  protected override updated(changes: Map<string, unknown>): void {
    const canvas = this.querySelector("canvas");
    if (!canvas || this.width === 0 || (changes.size === 1 && changes.has("tip"))) return;
    this.sharpen(canvas);
    this.frame = rust.drawChart(this.chart(this.ratio), canvas);
  }

  protected override render(): TemplateResult {
    return html`<canvas role="img" aria-label=${this.label} class=${this.spec.drag ? "draggable" : ""}
      @pointerdown=${this.press} @pointermove=${this.point}
      @pointerleave=${(event: PointerEvent) => event.pointerType === "touch" || this.point(event)}></canvas>
      ${this.tip ? html`<p class="tip">${this.tip}</p>` : nothing}`;
  }
}

define("qd-chart", Chart);

export const chart = (label: string, spec: ChartSpec): TemplateResult =>
  html`<qd-chart .label=${label} .spec=${spec}></qd-chart>`;
