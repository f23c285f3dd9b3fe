// The room that each bucket gets. One layout serves all steps of a scene, so nothing jumps.
import { lerp } from "../../core/motion.js";
import { edgesOf, levelOf, parentOf } from "./geometry.js";

/** Up to this σ every bucket is drawn, occupied or not. */
const MAX_WHOLE_SIGMA = 32;
/** The width of an empty stretch of a stretched axis, where the narrowest bucket has 1. */
const GAP = 0.12;

export class TreeLayout {
  readonly whole: boolean;
  /** Whether the axis gives narrow buckets more room than their range would. */
  readonly stretched: boolean;
  /** The edges at which the axis may bend. */
  readonly edges: number[];
  /** The axis' length, in widths of the narrowest bucket. */
  readonly length: number;
  /** For each drawn level, its top and bottom as shares of the height. */
  readonly rows = new Map<number, [number, number]>();
  private readonly places: number[];

  /** `ids` are the buckets that are ever shown. */
  constructor(
    readonly sigma: number,
    ids: Iterable<number>,
    linear = false,
  ) {
    const shown = new Set([1, ...ids]);
    this.whole = sigma <= MAX_WHOLE_SIGMA;
    this.stretched = !this.whole && !linear;
    if (this.stretched) {
      const inner = new Set<number>();
      for (const id of shown) for (let up = parentOf(id); up > 0 && !inner.has(up); up = parentOf(up)) inner.add(up);
      const lowest = new Set([...shown].filter((id) => !inner.has(id)).map((id) => edgesOf(id, sigma)[0]));
      this.edges = [...new Set([...shown].flatMap((id) => edgesOf(id, sigma)))].sort((a, b) => a - b);
      this.places = [0];
      for (const [at, edge] of this.edges.slice(0, -1).entries()) {
        this.places.push(this.places[at] + (lowest.has(edge) ? 1 : GAP));
      }
    } else {
      const pieces = Math.min(sigma, 256);
      this.places = Array.from({ length: pieces + 1 }, (_, at) => at);
      this.edges = this.places.map((at) => (at * sigma) / pieces);
    }
    this.length = this.places[this.places.length - 1];

    // A level that only a few counts pass through needs less height.
    const crowds = Array.from({ length: levelOf(sigma) + 1 }, () => 0);
    for (const id of shown) crowds[levelOf(id)]++;
    const fullest = Math.max(...crowds);
    const weights = crowds.map((crowd): number =>
      !this.stretched ? 1 : crowd === 0 ? 0.3 : crowd * 4 > fullest ? 1.5 : 1,
    );
    if (this.stretched) weights.length = crowds.findLastIndex((crowd) => crowd > 0) + 1;
    const total = weights.reduce((sum, weight) => sum + weight);
    let top = 0;
    for (const [level, weight] of weights.entries()) {
      this.rows.set(level, [top / total, (top + weight) / total]);
      top += weight;
    }
  }

  /** The place of an edge, as a share of the width. */
  x(edge: number): number {
    const { edges, places } = this;
    let [low, high] = [0, edges.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (edges[middle] <= edge) low = middle;
      else high = middle;
    }
    return lerp(places[low], places[high], (edge - edges[low]) / (edges[high] - edges[low])) / this.length;
  }

  /** The share of the height that these buckets need. */
  reach(ids: Iterable<number>): number {
    return this.whole ? 1 : Math.max(this.rows.get(levelOf(Math.max(1, ...ids)))?.[1] ?? 1, 0.3);
  }

  across(id: number): [number, number] {
    const [left, right] = edgesOf(id, this.sigma);
    return [this.x(left), this.x(right)];
  }
}
