// What of a network is in sight, and where on the screen. Of very many sensors, those with the largest subtrees.
import type { rust } from "../../core/rust.js";
import type { Rectangle } from "./pen.js";

const MAX_DRAWN = 10_000;
const SIZE_CLASSES = 4096;
const MARGIN = 30;

export class Sight {
  /** The whole field on the screen. */
  readonly field: Rectangle;
  /** Pixels for one unit of distance. */
  readonly scale: number;
  /** The indices that are drawn, ascending, and so level by level. */
  readonly drawn: number[] = [];
  /** The numbers of the drawn sensors that the query does not reach. */
  readonly unreached: number[] = [];
  /** How many reached sensors are in sight, drawn or not. */
  readonly present: number;
  readonly radius: number;
  private readonly starts: number[] = [];

  constructor(
    readonly geography: rust.Geography,
    readonly width: number,
    readonly height: number,
    { k, x, y }: { k: number; x: number; y: number },
  ) {
    const { sites, numbers, parents, subtreeSizes, levelStarts, off } = geography;
    const [across, down] = sites.size;
    const fit = Math.min(width / across, height / down);
    this.scale = fit * k;
    this.field = [
      x + (k * (width - fit * across)) / 2,
      y + (k * (height - fit * down)) / 2,
      across * this.scale,
      down * this.scale,
    ];
    this.radius = Math.min(Math.max(this.scale * Math.sqrt((across * down) / off.length) * 0.11, 0.6), 6);

    const seen = new Uint8Array(off.length);
    for (let number = 0; number < seen.length; number++) {
      const [left, top] = [this.x(number), this.y(number)];
      seen[number] = +(left > -MARGIN && left < width + MARGIN && top > -MARGIN && top < height + MARGIN);
    }
    const wanted = new Uint8Array(numbers.length);
    const crowds = new Uint32Array(SIZE_CLASSES + 1);
    let present = 0;
    for (let index = 0; index < numbers.length; index++) {
      wanted[index] = seen[numbers[index]];
      seen[numbers[index]] = 0;
      present += wanted[index];
      crowds[Math.min(subtreeSizes[index], SIZE_CLASSES)] += wanted[index];
    }
    this.present = present;
    let least = 1;
    for (let left = present; left > MAX_DRAWN && least < SIZE_CLASSES; least++) left -= crowds[least];
    // Where nearly all are leaves, leaving those out would leave nothing.
    const every = present - crowds[1] < MAX_DRAWN / 10 ? Math.ceil(present / MAX_DRAWN) : 0;
    for (let index = 0; index < numbers.length; index++) {
      const large = subtreeSizes[index] >= least || (every > 0 && index % every === 0);
      if (large && (wanted[index] || wanted[parents[index]]) && this.drawn.length < 2 * MAX_DRAWN)
        this.drawn.push(index);
    }
    const stride = Math.ceil((seen.length - numbers.length + 1) / MAX_DRAWN);
    for (let number = 0; number < seen.length; number += stride) if (seen[number]) this.unreached.push(number);

    let at = 0;
    for (const start of levelStarts) {
      while (this.drawn[at] < start) at++;
      this.starts.push(at);
    }
  }

  /** The level of the farthest sensors. */
  get depth(): number {
    return this.starts.length - 2;
  }

  /** The drawn indices of the levels `from` to `to`. */
  levels(from: number, to: number): number[] {
    return from > to ? [] : this.drawn.slice(this.starts[from], this.starts[to + 1]);
  }

  x(number: number): number {
    return this.field[0] + this.geography.sites.points[2 * number] * this.scale;
  }

  y(number: number): number {
    return this.field[1] + this.geography.sites.points[2 * number + 1] * this.scale;
  }

  /** The places of the sensors at these indices. */
  points(indices: Iterable<number>): number[] {
    const points: number[] = [];
    for (const index of indices)
      points.push(this.x(this.geography.numbers[index]), this.y(this.geography.numbers[index]));
    return points;
  }

  /** The links from these sensors to their parents, between two shares of the way. */
  links(indices: Iterable<number>, from = 0, to = 1): number[] {
    const { numbers, parents } = this.geography;
    const points: number[] = [];
    for (const index of indices) {
      if (index === 0) continue;
      const [child, parent] = [numbers[index], numbers[parents[index]]];
      const [x, y] = [this.x(child), this.y(child)];
      const [dx, dy] = [this.x(parent) - x, this.y(parent) - y];
      points.push(x + from * dx, y + from * dy, x + to * dx, y + to * dy);
    }
    return points;
  }

  /** A place on the screen as shares of the field. */
  shares([x, y]: [number, number]): [number, number] {
    const share = (at: number, start: number, length: number): number =>
      Math.min(Math.max((at - start) / length, 0), 1);
    return [share(x, this.field[0], this.field[2]), share(y, this.field[1], this.field[3])];
  }

  /** The number of the drawn sensor nearest to a place, if one is within `reach`. */
  nearest([x, y]: [number, number], reach: number): number | undefined {
    let [best, distance]: [number | undefined, number] = [undefined, reach];
    for (const number of [...this.drawn.map((index) => this.geography.numbers[index]), ...this.unreached]) {
      const away = Math.hypot(this.x(number) - x, this.y(number) - y);
      if (away < distance) [best, distance] = [number, away];
    }
    return best;
  }
}
