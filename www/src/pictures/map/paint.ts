// The map's layers: ground and links, sensors, and what moves.
import { type Palette, RAMP, rgb, type Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { crosses, imageOf, outline, type Pen } from "./pen.js";
import type { Projection } from "./projection.js";

/** Sensors that stand out, by index. */
export interface Group {
  label: string;
  tone: Tone;
  shape: "dot" | "ring" | "cross";
  has(index: number): unknown;
}

/** What stays the same through a scene's steps. */
export interface MapLayers {
  topology: rust.Topology;
  grid?: rust.Grid;
  /** By index, what colours the sensors. */
  shades?: { values: ArrayLike<number>; min: number; max: number };
  /** By index, what sets the links' thickness; `most` is the thickest. */
  traffic?: { bytes: Uint32Array; largest: number; tone: Tone; most: number };
  groups?: Group[];
  /** A sensor's number. Its subtree and its way to the base station light up. */
  selected?: number;
  /** A square grid of strengths from 0 to 255, which tints the ground. */
  weather?: Uint8Array;
  /** What to call the sensors that are off, and those that are out of reach. */
  absent?: [string, string];
  /** Leaves out the sensors, for an overlay that draws its own. */
  bare?: boolean;
}

const reliefs = new WeakMap<rust.Grid, HTMLCanvasElement>();

function reliefOf(grid: rust.Grid): HTMLCanvasElement {
  const relief = reliefs.get(grid) ?? imageOf(new Uint8ClampedArray(rust.relief(grid)), grid.columns);
  reliefs.set(grid, relief);
  return relief;
}

function grouped(indices: number[], classOf: (index: number) => number): Map<number, number[]> {
  const classes = new Map<number, number[]>();
  for (const index of indices) {
    const key = classOf(index);
    if (!classes.get(key)?.push(index)) classes.set(key, [index]);
  }
  return classes;
}

/** A link's width grows with the square root of its bytes, so that 4 B and 30 KB can both be seen. */
export const widthOf = (bytes: number, most: number): number => 0.5 + Math.round(15 * Math.sqrt(bytes / most)) / 2;

export class Painter {
  constructor(
    private readonly map: MapLayers,
    private readonly projection: Projection,
    private readonly palette: Palette,
    private readonly font: number,
  ) {}

  ground(pen: Pen): void {
    const { map, projection, palette } = this;
    pen.fill([0, 0, projection.width, projection.height], palette.paper);
    if (map.grid) pen.image(reliefOf(map.grid), projection.field, palette.paper === "#ffffff" ? 0.8 : 0.42);
    else pen.fill(projection.field, palette.ground);
    if (map.weather) {
      const tint = rgb(palette.exact);
      pen.image(
        imageOf(
          new Uint8ClampedArray([...map.weather].flatMap((alpha) => [...tint, alpha])),
          Math.sqrt(map.weather.length),
        ),
        projection.field,
        0.35,
      );
    }
    outline(pen, projection.field, palette.line, 1);
  }

  /** The bare links of the levels `from` to `to`, or the parents' `share` of them. */
  routes(pen: Pen, from: number, to: number, share = 1): void {
    const { projection, palette } = this;
    pen.lines(
      projection.links(projection.levels(from, to), 1 - share, 1),
      palette.ink,
      1,
      projection.radius < 1 ? 0.3 : 0.42,
    );
  }

  /** The messages of the levels `from` to `to`, `share` of the way to their parents. */
  messages(pen: Pen, from: number, to: number, share = 1): void {
    const { projection, palette, map } = this;
    if (!map.traffic) return;
    const { bytes, tone, most } = map.traffic;
    const senders = projection.levels(from, to).filter((index) => bytes[index] > 0);
    for (const [width, indices] of grouped(senders, (index) => widthOf(bytes[index], most))) {
      pen.lines(
        projection.links(indices, 0, share),
        palette[tone],
        width,
        width < 1.5 && projection.radius < 1 ? 0.7 : 1,
      );
      if (share === 1) continue;
      const heads = projection.links(indices, share, share).filter((_, at) => at % 4 < 2);
      pen.dots(heads, width / 2 + projection.radius + 1.6, palette.paper);
      pen.dots(heads, width / 2 + projection.radius + 0.6, palette[tone]);
    }
  }

  sensors(pen: Pen): void {
    const { projection, palette, map } = this;
    const { radius, drawn } = projection;
    const places = (numbers: number[]): number[] =>
      numbers.flatMap((number) => [projection.x(number), projection.y(number)]);
    if (map.bare) return;
    this.subtree(pen);
    if (map.shades) {
      const { values, min, max } = map.shades;
      const shade = (index: number): number =>
        Math.min(Math.max(Math.floor((RAMP.length * (values[index] - min)) / (max - min)), 0), RAMP.length - 1);
      for (const [at, indices] of grouped(drawn, shade)) pen.dots(projection.points(indices), radius * 1.35, RAMP[at]);
    } else pen.dots(projection.points(drawn), radius, palette.ink, radius < 0.8 ? 0.6 : 0.85);

    const { off } = map.topology;
    pen.rings(places(projection.unreached.filter((number) => !off[number])), radius + 0.8, palette.soft, 1);
    crosses(pen, places(projection.unreached.filter((number) => off[number])), radius + 2.5, palette.ink, 2);
    for (const { has, tone, shape } of map.groups ?? []) {
      const points = projection.points(drawn.filter(has));
      if (shape === "dot") pen.dots(points, radius * 1.5 + 0.4, palette[tone]);
      else if (shape === "ring") pen.rings(points, radius * 1.4 + 1.2, palette[tone], 1.4);
      else crosses(pen, points, radius * 1.3 + 1, palette[tone], 1.6);
    }
    this.landmarks(pen);
  }

  private subtree(pen: Pen): void {
    const { projection, palette, map } = this;
    const { numbers, parents } = map.topology;
    const root = map.selected === undefined ? -1 : numbers.indexOf(map.selected);
    if (root < 0) return;
    const below = new Uint8Array(numbers.length);
    for (let index = root; index < below.length; index++)
      below[index] = index === root ? 1 : (below[parents[index]] ?? 0);
    const way: number[] = [];
    for (let index = root; index > 0; index = parents[index]) way.push(index);
    pen.fill(projection.field, palette.paper, 0.4);
    pen.lines(projection.links(projection.drawn.filter((index) => below[index] && index !== root)), palette.test, 1.8);
    pen.lines(projection.links(way), palette.paper, 5);
    pen.lines(projection.links(way), palette.ink, 2.4);
  }

  private landmarks(pen: Pen): void {
    const { projection, palette, map, font } = this;
    const [x, y] = projection.points([0]);
    pen.fill([x - 7.5, y - 7.5, 15, 15], palette.paper);
    pen.fill([x - 5.5, y - 5.5, 11, 11], palette.ink);
    const place = Math.min(Math.max(x, 3.8 * font), projection.width - 3.8 * font);
    const visible = x >= 0 && x <= projection.width;
    if (visible)
      pen.text(place, y + (y < 2.5 * font ? 1.3 : -1.3) * font, "base station", font, palette.ink, palette.paper);
    if (map.selected === undefined) return;
    const point = [projection.x(map.selected), projection.y(map.selected)];
    pen.rings(point, projection.radius + 6, palette.paper, 6);
    pen.rings(point, projection.radius + 6, palette.test, 3);
  }
}
