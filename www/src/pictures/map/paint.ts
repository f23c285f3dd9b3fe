// The map's layers: ground and links, sensors, and what moves.
import { PALETTES, type Palette, rampOf, rgb, shadeOf, type Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { widthOf } from "../labels.js";
import { drawBase } from "./callouts.js";
import { crosses, imageOf, type Pen, smallOf } from "./pen.js";
import type { Projection } from "./projection.js";

/** How strongly the terrain shows on light and on dark paper, and the weather over it. */
const TERRAIN_OPACITY = { light: 0.8, dark: 0.3 };
/** A field without terrain must differ from both the card and the page around that. */
const BARE_GROUND_OPACITY = 0.5;
const WEATHER_OPACITY = 0.35;
/** The opacity of a link without a message. Where sensors are mere specks, links are fainter. */
const LINK_OPACITY = { usual: 0.42, amongSpecks: 0.3 };
/** How much paper covers the sensors that are not the point. */
const VEIL = { gentle: 0.3, full: 0.6 };
/** A lit subtree of more sensors keeps its links' widths and has no dots. A smaller lit group gets larger dots. */
const MANY_LIT = { subtree: 300, group: 600 };
/** In pixels, the thinnest link, and what the largest message adds to it. */
const LINK = { least: 0.5, rooted: 7.5, proportional: 16 };
/** Links have those widths up to this size of text, and grow with a larger one. */
const USUAL_FONT = 15;
/** A reading in the lowest share of the ramp is dark, and needs light digits. */
const DARK_SHARE = { light: 0.3, dark: 0.15 };
/** Readings have the usual size of text if this many times that would fit their discs. */
const ROOMY = 1.4;

/** Sensors that stand out, by index. */
export interface Group {
  label: string;
  tone: Tone;
  shape: "dot" | "ring" | "cross";
  has(index: number): unknown;
}

/** What sets the links' widths. */
export interface Traffic {
  /** By index, what each sensor sends. */
  bytes: Uint32Array;
  largest: number;
  tone: Tone;
  /** The bytes of the widest link. */
  most: number;
  /** Makes a link's width proportional to its bytes, so that two maps can be compared by eye. */
  proportional?: boolean;
  /** A link with no more bytes than this stays bare. */
  quiet?: number;
}

/** What stays the same through a scene's steps. */
export interface MapLayers {
  topology: rust.Topology;
  grid?: rust.Grid;
  /** By index, what colours the sensors. */
  shades?: { values: ArrayLike<number>; min: number; max: number };
  /** Whether the field may be stretched to fill the picture, as one with made-up positions may. */
  fills?: boolean;
  traffic?: Traffic;
  groups?: Group[];
  /** For a small network, which is spread out: by index, each sensor's reading in a few characters. */
  labels?: string[];
  /** A square grid of strengths from 0 to 255, which tints the ground. */
  weather?: Uint8Array;
  /** Leaves out the sensors, for an overlay that draws its own. */
  bare?: boolean;
  /** Leaves out the base station's name, which would hide the links around it. */
  nameless?: boolean;
}

/** What stands out for the moment, while the rest is veiled. */
export interface Highlight {
  /** A subtree, as ranges of indices. The first range is its root, whose way to the base station lights up too. */
  subtree?: [number, number][];
  /** Sensors that are lit in place of the subtree. */
  groups?: Group[];
  /** The number of a sensor to draw a ring around. */
  ringed?: number;
  /** Veils less, and leaves the way out, so that an animation stays in sight. */
  gentle?: boolean;
}

const terrainImages = new WeakMap<rust.Grid, HTMLCanvasElement>();

function terrainImageOf(grid: rust.Grid): HTMLCanvasElement {
  const image = terrainImages.get(grid) ?? imageOf(new Uint8ClampedArray(rust.shadedPixels(grid)), grid.columns);
  terrainImages.set(grid, image);
  return image;
}

function grouped(indices: number[], classOf: (index: number) => number): Map<number, number[]> {
  const classes = new Map<number, number[]>();
  for (const index of indices) {
    const key = classOf(index);
    const members = classes.get(key);
    if (members) members.push(index);
    else classes.set(key, [index]);
  }
  return classes;
}

/** Unless it is proportional, a link's width grows with the root of its bytes, so that 4 B and 30 KB both show. */
export function linkWidth(bytes: number, { most, proportional }: Traffic): number {
  const added = proportional ? (LINK.proportional * bytes) / most : LINK.rooted * Math.sqrt(bytes / most);
  // Links of one width are painted together.
  return LINK.least + Math.round(2 * added) / 2;
}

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
    if (projection.spread) return;
    const opacity = palette === PALETTES.light ? TERRAIN_OPACITY.light : TERRAIN_OPACITY.dark;
    if (map.grid) pen.image(terrainImageOf(map.grid), projection.field, opacity);
    else pen.fill(projection.field, palette.ground, BARE_GROUND_OPACITY);
    if (map.weather) {
      const tint = rgb(palette.exact);
      const pixels = new Uint8ClampedArray([...map.weather].flatMap((alpha) => [...tint, alpha]));
      pen.image(imageOf(pixels, Math.sqrt(map.weather.length)), projection.field, WEATHER_OPACITY);
    }
  }

  /** The bare links of the levels `from` to `to`, or the parents' `share` of them. */
  routes(pen: Pen, from: number, to: number, share = 1): void {
    const { projection, palette } = this;
    const opacity = projection.radius < 1 ? LINK_OPACITY.amongSpecks : LINK_OPACITY.usual;
    pen.lines(projection.links(projection.levels(from, to), 1 - share, 1), palette.ink, 1, opacity);
  }

  /** The messages of the levels `from` to `to`, `share` of the way to their parents. */
  messages(pen: Pen, from: number, to: number, share = 1): void {
    this.sent(pen, this.projection.levels(from, to), share);
  }

  private sent(pen: Pen, indices: number[], share: number): void {
    const { projection, palette, map } = this;
    if (!map.traffic) return;
    const { traffic } = map;
    const { bytes, tone, quiet = 0 } = traffic;
    const senders = indices.filter((index) => bytes[index] > quiet);
    const scale = Math.max(this.font / USUAL_FONT, 1);
    for (const [usual, alike] of grouped(senders, (index) => linkWidth(bytes[index], traffic))) {
      const width = scale * usual;
      pen.lines(
        projection.links(alike, 0, share),
        palette[tone],
        projection.spread ? 2 * scale : width,
        usual < 1.5 && projection.radius < 1 ? 0.7 : 1,
      );
      if (share === 1 || projection.spread) continue;
      const heads = projection.links(alike, share, share).filter((_, at) => at % 4 < 2);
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
    if (map.labels) this.discs(pen, drawn);
    else if (map.shades) {
      const { values, min, max } = map.shades;
      const ramp = rampOf(palette);
      const shade = (index: number): number =>
        Math.min(Math.max(Math.floor((ramp.length * (values[index] - min)) / (max - min || 1)), 0), ramp.length - 1);
      for (const [at, indices] of grouped(drawn, shade)) pen.dots(projection.points(indices), radius * 1.35, ramp[at]);
    } else pen.dots(projection.points(drawn), radius, palette.ink, radius < 0.8 ? 0.6 : 0.85);

    const { off } = map.topology;
    pen.rings(places(projection.unreached.filter((number) => !off[number])), radius + 0.8, palette.soft, 1);
    crosses(pen, places(projection.unreached.filter((number) => off[number])), radius + 2.5, palette.ink, 2);
    this.groups(pen, map.groups ?? []);
    this.base(pen);
  }

  /** A small network's sensors, each with its reading and in its colour. The base station is square. */
  private discs(pen: Pen, indices: number[]): void {
    const { projection, palette, map, font } = this;
    const { labels = [], shades } = map;
    const r = projection.radius;
    const fits = (size: number): boolean => labels.every((label) => widthOf(label, size, true) <= 2 * r);
    // Where the readings are too long for their discs, the colours speak alone.
    const size = fits(ROOMY * font) ? font : smallOf(font);
    const labelled = fits(size);
    const darkShare = palette === PALETTES.light ? DARK_SHARE.light : DARK_SHARE.dark;
    for (const index of indices) {
      const [x, y] = projection.points([index]);
      const share = shades ? (shades.values[index] - shades.min) / (shades.max - shades.min || 1) : 0;
      const colour = shadeOf(share, palette);
      if (index === 0) pen.plate([x - r - 1.5, y - r - 1.5, 2 * r + 3, 2 * r + 3], palette.ink, palette.paper);
      else pen.dots([x, y], r + 1.5, palette.paper);
      if (index === 0) pen.plate([x - r + 2, y - r + 2, 2 * r - 4, 2 * r - 4], colour, colour);
      else pen.dots([x, y], r, colour);
      if (labelled) pen.text(x, y + 0.5, labels[index], size, share < darkShare ? "#ffffff" : "#10151c");
    }
  }

  private groups(pen: Pen, groups: Group[], larger = 0): void {
    const { projection, palette } = this;
    const { radius, spread } = projection;
    for (const { has, tone, shape } of groups) {
      const points = projection.points(projection.drawn.filter(has));
      if (spread && shape !== "cross") pen.rings(points, radius + 3, palette[tone], shape === "ring" ? 6 : 3);
      else if (shape === "dot") pen.dots(points, radius * 1.5 + 0.4 + larger, palette[tone], tone === "soft" ? 0.5 : 1);
      else if (shape === "ring") pen.rings(points, radius * 1.4 + 1.2, palette[tone], 1.4);
      else crosses(pen, points, Math.min(radius * 1.3 + 1, radius + 3), palette[tone], 1.6);
    }
  }

  /** Pales all but the `lit` sensors. The discs of a small network are paled one by one. */
  private veil(pen: Pen, lit: number[], strength: number): void {
    const { projection, palette } = this;
    if (!projection.spread) {
      pen.fill([0, 0, projection.width, projection.height], palette.paper, strength);
      return;
    }
    const others = projection.drawn.filter((index) => !lit.includes(index));
    pen.lines(projection.links(others), palette.paper, 4, strength);
    pen.dots(projection.points(others.filter((index) => index > 0)), projection.radius + 1, palette.paper, strength);
  }

  private subtree(pen: Pen, ranges: [number, number][], gentle = false): void {
    const { projection, palette, map } = this;
    const [[root]] = ranges;
    const lit = projection.within(ranges);
    const few = lit.length <= MANY_LIT.subtree;
    const way: number[] = [];
    for (let index = root; index > 0 && !gentle; index = map.topology.parents[index]) way.push(index);
    this.veil(pen, lit, gentle ? VEIL.gentle : VEIL.full);
    const below = lit.filter((index) => index !== root);
    const usual = few ? 1.8 : 1;
    if (map.traffic && !few) this.sent(pen, below, 1);
    else pen.lines(projection.links(below), palette[map.traffic?.tone ?? "approx"], projection.spread ? 3 : usual);
    if (projection.spread) return;
    pen.lines(projection.links(way), palette.ink, 1.6);
    if (few) pen.dots(projection.points(lit), Math.max(projection.radius, 1), palette.ink);
  }

  highlight(pen: Pen, { subtree, groups, ringed, gentle }: Highlight): void {
    const { projection, palette } = this;
    const { radius } = projection;
    if (groups) {
      const lit = projection.drawn.filter((index) => groups.some(({ has }) => has(index)));
      // Among many sensors, links would hide the pattern of the lit ones.
      if (!projection.spread) this.ground(pen);
      this.veil(pen, lit, VEIL.full);
      this.groups(pen, groups, lit.length < MANY_LIT.group ? 1.4 : 0);
    } else if (subtree && subtree[0][0] > 0) this.subtree(pen, subtree, gentle);
    this.base(pen);
    if (ringed === undefined) return;
    const point = [projection.x(ringed), projection.y(ringed)];
    pen.rings(point, radius + 6, palette.paper, 6);
    pen.rings(point, radius + 6, palette.ink, 2.5);
  }

  private base(pen: Pen): void {
    if (!this.map.bare) drawBase(pen, this.projection, this.palette, this.map.nameless);
  }
}
