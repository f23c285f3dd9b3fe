// The plot under a value tree, which plotters draws: stacked buckets under the exact outline.
import { html, type TemplateResult } from "lit";
import type { Units } from "../../core/format.js";
import { lerp } from "../../core/motion.js";
import { rgb } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { define, reactive } from "../../ui/element.js";
import { type ChartSpec, chartOf, styleOf } from "../chart.js";
import { histogramSpec } from "../histogram.js";
import { Picture } from "../picture.js";
import type { Box } from "../shapes.js";
import type { Table } from "../table.js";
import type { Truth } from "./drawing.js";
import { type Counts, levelOf, packed } from "./geometry.js";

/** How much colour the widest and the narrowest buckets have. The wider a bucket is, the less it knows. */
const STRENGTH = { widest: 0.16, narrowest: 0.36 };
/** The exported chart's width over its height, and its least height. */
const EXPORT = { aspect: 2.5, leastHeight: 220 };

export interface Plot {
  key: string;
  title?: string;
  box: Box;
  sight: rust.BinsInSight;
  spread: boolean;
  /** The count at the top edge. */
  top: number;
  counts: Counts;
  /** Left, right and count. */
  exact: number[][];
  whiskers: number[][];
  truth?: Truth;
}

export function rowsOf(numbers: Float64Array, width: number): number[][] {
  const rows: number[][] = [];
  for (let at = 0; at < numbers.length; at++) {
    if (at % width === 0) rows.push([]);
    rows[rows.length - 1].push(numbers[at]);
  }
  return rows;
}

/** Each block's id, left, right, bottom and top. The widest buckets lie lowest. */
export function blocksOf(sight: rust.BinsInSight, counts: Counts, spread: boolean): number[][] {
  return rowsOf(rust.stackBuckets(sight, packed(counts, sight.sigma).subarray(2), spread), 5);
}

/** The chart of a digest whose true readings are not known. Each bin is as high as the top of its highest block. */
function blocksSpec({ sight, counts, spread }: Plot, units: Units): ChartSpec {
  const blocks = blocksOf(sight, counts, spread);
  const edges = [...new Set(blocks.flatMap(([, left, right]) => [left, right]))].sort((a, b) => a - b);
  const at = (edge: number): number => units.at(units.scale.rounds ? edge + 1 : edge + 0.5);
  const rows = edges.slice(1).map((end, bin) => {
    const highest = blocks.findLast(([, left, right]) => left < end && end <= right);
    return [at(edges[bin]), at(end), highest?.[4] ?? 0];
  });
  return {
    x: { label: units.name, min: at(sight.left), max: at(sight.right), whole: !units.scale.rounds },
    y: { label: "readings", min: 0, whole: true },
    series: [{ label: "q-digest", mark: "bars", tone: "approx", rows }],
    table: { head: [`${units.name} from`, "to", "readings in each bin"], rows },
  };
}

/** A plot on its way to another. A count that is in only one of them grows or shrinks. */
function between(from: Plot, to: Plot, share: number): Plot {
  if (share === 1 || from === to) return to;
  const top = lerp(from.top, to.top, share);
  if (from.counts === to.counts) return top === to.top ? to : { ...to, top };
  const ids = new Set([...from.counts.keys(), ...to.counts.keys()]);
  const counts = [...ids].map((id) => [id, lerp(from.counts.get(id) ?? 0, to.counts.get(id) ?? 0, share)] as const);
  return { ...to, counts: new Map(counts), top };
}

export class TreeHistogram extends Picture {
  static override properties = reactive("plot", "units");
  plot!: Plot;
  /** The plot that this one ends as, whose counts are whole. */
  target!: Plot;
  units!: Units;

  private stack(ratio: number): rust.Stack {
    const { sight, spread, top, counts, exact, whiskers } = this.plot;
    const { approx, exact: warm, ink, paper } = this.palette;
    const depth = Math.log2(Math.min(sight.sigma, sight.bins));
    const strength = (id: number): number =>
      lerp(STRENGTH.widest, STRENGTH.narrowest, Math.min(levelOf(id) / (depth || 1), 1));
    const blocks: number[] = [];
    for (const [id, left, right, lower, upper] of blocksOf(sight, counts, spread)) {
      blocks.push(left, right, lower, upper, strength(id));
    }
    return {
      x: [sight.left, sight.right],
      y: [0, top],
      blocks,
      outline: exact.flat(),
      whiskers: whiskers.flat(),
      colors: [approx, warm, ink, paper].map(rgb),
      hairline: Math.max(Math.round(ratio), 1),
    };
  }

  /** The plot alone, to be set into the tree's own document. */
  inset(): string {
    const { x, y, width, height } = this.plot.box;
    const plot = rust.stackSvg(this.stack(1), Math.round(width), Math.round(height));
    return `<g transform="translate(${x} ${y})">${plot}</g>`;
  }

  /** The whole histogram as a chart with axes of its own. */
  spec(bins = this.target.sight.bins): ChartSpec {
    const { sight, counts, truth, spread, whiskers } = this.target;
    if (!truth) return blocksSpec(this.target, this.units);
    const summary = { digest: packed(counts, sight.sigma), measured: truth.measured, scale: this.units.scale };
    const unzoomed = bins / 2 ** Math.round(Math.log2(sight.sigma / (sight.right - sight.left)));
    const histogram = rust.histogramOf(summary, unzoomed);
    return histogramSpec(histogram, this.units, { rule: spread ? "spread" : "paper", whiskers: whiskers.length > 0 });
  }

  svg(): string {
    const width = Math.round(this.plot.box.width);
    const height = Math.round(Math.max(width / EXPORT.aspect, EXPORT.leastHeight));
    const spec = this.spec();
    return rust.styledChartSvg(chartOf(spec, this.palette, this.font), styleOf(spec), width, height);
  }

  table(): Table {
    return this.spec().table as Table;
  }

  protected override updated(): void {
    const { box } = this.plot;
    const canvas = this.querySelector("canvas") as HTMLCanvasElement;
    const [width, height] = [box.width, box.height].map((side) => Math.max(Math.round(side * this.ratio), 1));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext("2d")?.clearRect(0, 0, width, height);
    rust.drawStack(this.stack(this.ratio), canvas);
  }

  protected override render(): TemplateResult {
    return html`<canvas role="img" aria-label=${this.label}></canvas>`;
  }
}

define("qd-histogram", TreeHistogram);

/** The plots of two moments, `share` of the way. One that changes its place fades out and in. */
export function histograms(from: Plot[], to: Plot[], share: number, units: Units): TemplateResult[] {
  const place = ({ key, box, sight, spread }: Plot): string => JSON.stringify([key, box, sight, spread]);
  const twinOf = (plot: Plot, others: Plot[]): Plot | undefined => others.find((other) => place(other) === place(plot));
  const one = (plot: Plot, target: Plot, opacity: number): TemplateResult => {
    const { x, y, width, height } = plot.box;
    const sides = Object.entries({ left: x, top: y, width, height });
    // The unit is a pixel, except on paper.
    const place = sides.map(([side, size]) => `${side}:calc(${size} * var(--unit, 1px));`).join("");
    const style = `${place}opacity:${opacity}`;
    const kinds = plot.truth ? "exact and approximate" : "approximate";
    const label = `Histogram${to.length > 1 ? ` of ${plot.title}` : ""}, ${kinds}`;
    return html`
      <qd-histogram .style=${style} .label=${label} .plot=${plot} .target=${target} .units=${units}></qd-histogram>
    `;
  };
  const staying = to.map((plot) => {
    const earlier = twinOf(plot, from);
    return one(between(earlier ?? plot, plot, share), plot, earlier ? 1 : Math.max(2 * share - 1, 0));
  });
  const leaving = from.filter((plot) => share < 0.5 && !twinOf(plot, to));
  return [...staying, ...leaving.map((plot) => one(plot, plot, 1 - 2 * share))];
}
