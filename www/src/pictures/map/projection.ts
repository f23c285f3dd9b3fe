// What of a network is in sight, and where on the screen. Each pass over all sensors is a small function,
// which a browser optimizes soon enough for a million.
import { clamp } from "../../core/motion.js";
import type { rust } from "../../core/rust.js";
import { fieldIn, type Room } from "./field.js";
import type { Rectangle } from "./pen.js";
import { spreadOut } from "./spread.js";

const MAX_DRAWN = 10_000;
const SIZE_CLASSES = 4096;
const MARGIN = 30;
/** A sensor's radius as a share of the distance between sensors, and at least and at most in pixels. */
const DOT = { share: 0.1, least: 0.6, most: 6 };
/** The same for a small network's disc, which is at most so many ems. Its margins are in radii. */
const DISC = { share: 0.24, most: 1.3, margin: 1.7 };
/** The room over a small network for the base station's name, in ems. */
const NAME_ROOM = 1;
/** Fewer sensors than this stand as close as this many would. */
const FEWEST_SPACED = 12;
/** How far apart a small network's sensors are pushed, as a share of the distance between them. */
const APART = 0.85;

/** "spread" moves a small network's sensors apart, "filling" may stretch the field, and "true" keeps its shape. */
export type Fit = "spread" | "filling" | "true";

/** By number, whether a sensor stands within the bounds. */
function within(points: Float32Array, [left, top, right, bottom]: number[]): Uint8Array {
  const seen = new Uint8Array(points.length / 2);
  for (let number = 0; number < seen.length; number++) {
    const x = points[2 * number];
    const y = points[2 * number + 1];
    // Without a branch, this is several times as fast.
    seen[number] = +(x > left) & +(x < right) & +(y > top) & +(y < bottom);
  }
  return seen;
}

/** Moves the flags of the reached sensors to their indices, and leaves those of the others. */
function byIndex(seen: Uint8Array, numbers: Uint32Array): Uint8Array {
  const wanted = new Uint8Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) {
    wanted[index] = seen[numbers[index]];
    seen[numbers[index]] = 0;
  }
  return wanted;
}

/** How many of the wanted sensors have a subtree of each size. */
function countsBySize(wanted: Uint8Array, sizes: Uint32Array): Uint32Array {
  const counts = new Uint32Array(SIZE_CLASSES + 1);
  for (let index = 0; index < wanted.length; index++) counts[Math.min(sizes[index], SIZE_CLASSES)] += wanted[index];
  return counts;
}

/**
 * The indices to draw, and how many were wanted. Where those are too many, it takes the sensors with the largest
 * subtrees, and a sample of the rest.
 */
function thin(wanted: Uint8Array, { subtreeSizes, parents }: rust.Topology): [number[], number] {
  const counts = countsBySize(wanted, subtreeSizes);
  const present = counts.reduce((sum, count) => sum + count);
  let least = 1;
  for (let left = present; left > MAX_DRAWN && least < SIZE_CLASSES; least++) left -= counts[least];
  const every = Math.ceil((3 * present) / MAX_DRAWN) || 1;
  const drawn: number[] = [];
  for (let index = 0, sampled = 0; index < wanted.length && drawn.length < 2 * MAX_DRAWN; index++) {
    if (index < sampled && subtreeSizes[index] < least) continue;
    if (index >= sampled) sampled += every;
    if (wanted[index] || (index > 0 && wanted[parents[index]])) drawn.push(index);
  }
  return [drawn, present];
}

export class Projection {
  /** The whole field on the screen. */
  readonly field: Rectangle;
  readonly width: number;
  readonly height: number;
  readonly spread: boolean;
  /** Pixels for one unit of distance, across and down. */
  readonly scales: [number, number];
  /** The indices that are drawn, ascending, and so level by level. */
  readonly drawn: number[];
  /** The numbers of the drawn sensors that the query does not reach. */
  readonly unreached: number[] = [];
  /** How many reached sensors are in sight, drawn or not. */
  readonly present: number;
  readonly radius: number;
  /** The distance between neighbours, were the sensors evenly spaced. */
  readonly spacing: number;
  /** For a network that is spread out, each sensor's x and y by number. */
  private readonly places?: number[];
  private readonly starts: number[] = [];

  constructor(
    readonly topology: rust.Topology,
    readonly room: Room,
    { k, x, y }: { k: number; x: number; y: number },
    fit: Fit,
  ) {
    const { sites, numbers, levelStarts, off } = topology;
    const { width, height, font } = room;
    const spread = fit === "spread";
    const [left, top, across, down] = spread ? room.clear : fieldIn(topology, room, fit === "filling");
    this.width = width;
    this.height = height;
    this.spread = spread;
    this.field = [x + k * left, y + k * top, k * across, k * down];
    this.spacing = k * Math.sqrt((across * down) / Math.max(off.length, FEWEST_SPACED));
    this.radius = clamp(DOT.share * this.spacing, DOT.least, DOT.most);
    if (spread) {
      this.radius = Math.min(DISC.share * this.spacing, DISC.most * font);
      const edge = DISC.margin * this.radius;
      const over = this.radius + NAME_ROOM * font;
      const [outerLeft, outerTop] = this.field;
      this.field = [outerLeft + edge, outerTop + over, k * across - 2 * edge, k * down - edge - over];
    }
    this.scales = [this.field[2] / sites.size[0], this.field[3] / sites.size[1]];
    if (spread) this.places = this.spreadPlaces();

    const bounds = [-MARGIN, -MARGIN, width + MARGIN, height + MARGIN].map(
      (edge, at) => (edge - this.field[at % 2]) / this.scales[at % 2],
    );
    const seen = k > 1 && !spread ? within(sites.points, bounds) : new Uint8Array(off.length).fill(1);
    const wanted = byIndex(seen, numbers);
    [this.drawn, this.present] = thin(wanted, topology);
    const stride = Math.ceil((seen.length - numbers.length + 1) / MAX_DRAWN);
    for (let number = seen.indexOf(1); number >= 0; number = seen.indexOf(1, number + stride))
      this.unreached.push(number);

    let at = 0;
    for (const start of levelStarts) {
      while (this.drawn[at] < start) at++;
      this.starts.push(at);
    }
  }

  private spreadPlaces(): number[] {
    const { off, numbers, parents } = this.topology;
    const [left, top, width, height] = this.field;
    const places = Array.from(off, (_, number): [number, number] => [this.x(number), this.y(number)]);
    const links = Array.from(numbers, (number, index): [number, number] => [number, numbers[parents[index]]]);
    return spreadOut(places, links.slice(1), APART * this.spacing, [left, top, left + width, top + height]).flat();
  }

  /** The level of the farthest sensors. */
  get depth(): number {
    return this.starts.length - 2;
  }

  /** The drawn indices of the levels `from` to `to`. */
  levels(from: number, to: number): number[] {
    return from > to ? [] : this.drawn.slice(this.starts[from], this.starts[to + 1]);
  }

  /** The drawn indices in these ranges, which exclude their ends. */
  within(ranges: [number, number][]): number[] {
    const firstFrom = (index: number): number => {
      let [low, high] = [0, this.drawn.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.drawn[middle] < index) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return ranges.flatMap(([from, to]) => this.drawn.slice(firstFrom(from), firstFrom(to)));
  }

  x(number: number): number {
    return this.places?.[2 * number] ?? this.field[0] + this.topology.sites.points[2 * number] * this.scales[0];
  }

  y(number: number): number {
    return this.places?.[2 * number + 1] ?? this.field[1] + this.topology.sites.points[2 * number + 1] * this.scales[1];
  }

  /** The places of the sensors at these indices. */
  points(indices: Iterable<number>): number[] {
    const points: number[] = [];
    for (const index of indices)
      points.push(this.x(this.topology.numbers[index]), this.y(this.topology.numbers[index]));
    return points;
  }

  /** The links from these sensors to their parents, between two shares of the way. */
  links(indices: Iterable<number>, from = 0, to = 1): number[] {
    const { numbers, parents } = this.topology;
    const points: number[] = [];
    for (const index of indices) {
      if (index === 0) continue;
      const child = numbers[index];
      const parent = numbers[parents[index]];
      const x = this.x(child);
      const y = this.y(child);
      const dx = this.x(parent) - x;
      const dy = this.y(parent) - y;
      // A link of a small network ends at the rim of its sensors.
      const rim = this.spread ? (this.radius + 1) / Math.hypot(dx, dy) : 0;
      const start = rim + from * (1 - 2 * rim);
      const end = rim + to * (1 - 2 * rim);
      points.push(x + start * dx, y + start * dy, x + end * dx, y + end * dy);
    }
    return points;
  }

  /** A place on the screen as shares of the field. */
  shares([x, y]: [number, number]): [number, number] {
    const share = (at: number, start: number, length: number): number =>
      Math.min(Math.max((at - start) / length, 0), 1);
    const [left, top, across, down] = this.field;
    return [share(x, left, across), share(y, top, down)];
  }

  /** The number of the drawn sensor nearest to a place, if one is within `reach`. */
  nearest([x, y]: [number, number], reach: number): number | undefined {
    let best: number | undefined;
    let distance = reach;
    const consider = (number: number): void => {
      const away = Math.sqrt((this.x(number) - x) ** 2 + (this.y(number) - y) ** 2);
      if (away >= distance) return;
      best = number;
      distance = away;
    };
    for (const index of this.drawn) consider(this.topology.numbers[index]);
    for (const number of this.unreached) consider(number);
    return best;
  }
}
