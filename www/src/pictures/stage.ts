// Draws lists of shapes as SVG. Between two lists a shape with the same key glides, and any other fades.
import { select } from "d3-selection";
import { ease, lerp } from "../core/motion.js";
import { Gradients, isPaint, paintBetween } from "./gradients.js";
import { type Attributes, LAYERS, type Shape, SVG } from "./shapes.js";

interface Change {
  shape: Shape;
  from: Attributes;
  to: Attributes;
  /** The part of the way in which it happens. */
  during: [number, number];
}

/** The parts of the way in which a new shape fades in, and an old one fades out. */
const FADE_IN: [number, number] = [0.55, 1];
const FADE_OUT: [number, number] = [0, 0.4];
const WHOLE_WAY: [number, number] = [0, 1];
/** A shape that is fainter than this counts as gone. */
const FAINTEST = 0.05;
/** Bars share a path if their opacity rounds to the same of so many steps. */
const OPACITY_STEPS = 20;
const NUMBER = /-?[\d.]+(?:e-?\d+)?/g;
/** `opacity` would give each shape a layer of its own, which is slow. */
const hidden = ({ attributes }: Shape): Attributes => ({ ...attributes, "fill-opacity": 0, "stroke-opacity": 0 });

function twinIn(shapes: Map<string, Shape>, { twin, tag }: Shape): Shape | undefined {
  const other = twin === undefined ? undefined : shapes.get(twin);
  return other?.tag === tag ? other : undefined;
}

function changesOf(from: Shape[], to: Shape[]): Change[] {
  if (from === to)
    return to.map((shape) => ({ shape, from: shape.attributes, to: shape.attributes, during: WHOLE_WAY }));
  const [before, after] = [from, to].map((shapes) => new Map(shapes.map((shape) => [shape.key, shape])));
  const changes = to.map((shape): Change => {
    const earlier = before.get(shape.key) ?? twinIn(before, shape);
    return earlier
      ? { shape, from: earlier.attributes, to: shape.attributes, during: shape.during ?? WHOLE_WAY }
      : { shape, from: hidden(shape), to: shape.attributes, during: shape.during ?? FADE_IN };
  });
  for (const shape of from) {
    if (after.has(shape.key)) continue;
    const later = twinIn(after, shape);
    changes.push({
      shape,
      from: shape.attributes,
      to: later?.attributes ?? hidden(shape),
      during: later ? WHOLE_WAY : FADE_OUT,
    });
  }
  return changes;
}

function same(first: Attributes, second: Attributes): boolean {
  if (first === second) return true;
  for (const name in first) if (first[name] !== second[name]) return false;
  for (const name in second) if (first[name] !== second[name]) return false;
  return true;
}

/** The names of the attributes that differ. */
const changing = ({ from, to }: Change): string[] =>
  Object.keys({ ...from, ...to }).filter((name) => from[name] !== to[name]);

/** Two paths with the same key have the same commands, so that their numbers can glide. */
function pathBetween(from: string, to: string, share: number): string {
  const starts = from.match(NUMBER) ?? [];
  let at = 0;
  return to.replace(NUMBER, (end) => lerp(Number(starts[at++]), Number(end), share).toFixed(2));
}

function valueAt({ from, to }: Change, name: string, share: number): Attributes[string] {
  const absent = name.endsWith("opacity") ? 1 : undefined;
  const first = from[name] ?? absent;
  const second = to[name] ?? absent;
  if (name.startsWith("data-")) return undefined;
  if (typeof first === "number" && typeof second === "number") return lerp(first, second, share);
  if (isPaint(first) && isPaint(second)) return paintBetween(first, second, share);
  if (name === "d") return pathBetween(String(first), String(second), share);
  return share < 0.5 ? first : second;
}

function blend(change: Change, progress: number): Attributes {
  const share = ease(progress, ...change.during);
  const blended = { ...change.to };
  for (const name of changing(change)) blended[name] = valueAt(change, name, share);
  return blended;
}

/** Rectangles as one path for each colour. */
function drawBars(group: Element, bars: Attributes[], gradients: Gradients): void {
  const paths = new Map<string, string>();
  for (const { x, y, width, height, fill, "fill-opacity": alpha = 1 } of bars) {
    const [left, top, across, down] = [x, y, width, height].map((side) => Math.round(10 * Number(side)) / 10);
    const look = `${fill} ${Math.round(OPACITY_STEPS * Number(alpha)) / OPACITY_STEPS}`;
    paths.set(look, `${paths.get(look) ?? ""}M${left} ${top}h${across}v${down}h${-across}z`);
  }
  select(group)
    .selectChildren()
    .data(paths)
    .join("path")
    .attr("fill", ([look]) => gradients.refer(look.split(" ")[0]))
    .attr("fill-opacity", ([look]) => look.split(" ")[1])
    .attr("d", ([, path]) => path);
}

/** Keeps an SVG group's children in step with lists of shapes. Each frame touches only what moves. */
export class Stage {
  private lists: Shape[][] = [];
  private progress = 1;
  private changes: Change[] = [];
  private moving: [Element, Change, names: string[]][] = [];
  private movingBars?: [Element, Change[]];
  private readonly texts = new WeakMap<Element, string>();
  private readonly written = new WeakMap<Element, Attributes>();
  private readonly gradients: Gradients;

  constructor(private readonly root: Element) {
    this.gradients = new Gradients(root);
  }

  show(from: Shape[], to: Shape[], progress: number): void {
    const lists = [progress >= 1 ? to : from, progress <= 0 ? from : to];
    if (lists.some((list, at) => list !== this.lists[at])) this.join(lists);
    this.progress = progress;
    if (this.movingBars) {
      const [group, changes] = this.movingBars;
      const bars = changes.map((change) => blend(change, progress));
      drawBars(group, bars, this.gradients);
    }
    for (const [node, change, names] of this.moving) {
      const share = ease(progress, ...change.during);
      for (const name of names) this.set(node, name, valueAt(change, name, share));
    }
  }

  /** The shapes as they stand, to go on from. */
  snapshot(): Shape[] {
    const shapes = this.changes.map((change) => ({
      ...change.shape,
      attributes: change.from === change.to ? change.to : blend(change, this.progress),
    }));
    return shapes.filter(({ attributes }) => Number(attributes["stroke-opacity"] ?? 1) > FAINTEST);
  }

  private join(lists: Shape[][]): void {
    this.lists = lists;
    this.changes = changesOf(lists[0], lists[1]);
    this.moving = [];
    this.gradients.keepOnly(new Set(this.changes.flatMap(({ from, to }) => [from.fill, to.fill])));
    const layers = select(this.root)
      .selectChildren()
      .data(LAYERS)
      .join("g")
      .attr("class", (layer) => layer);
    const [still, moving] = layers.filter(".bars").selectChildren().data([0, 1]).join("g").nodes() as Element[];
    const bars = this.changes.filter(({ shape }) => shape.layer === "bars");
    const resting = bars.filter(({ from, to }) => same(from, to)).map(({ to }) => to);
    drawBars(still, resting, this.gradients);
    this.movingBars = [moving, bars.filter(({ from, to }) => !same(from, to))];
    const kept = layers
      .filter(":not(.bars)")
      .selectChildren<Element, Change>()
      .data(
        (layer) => this.changes.filter(({ shape }) => shape.layer === layer),
        ({ shape }) => shape.tag + shape.key,
      );
    kept.exit().remove();
    // `join` would also put them in order, which takes quadratic time.
    kept
      .enter()
      .append<Element>(({ shape }) => document.createElementNS(SVG, shape.tag))
      .merge(kept)
      .each((change, at, nodes) => this.prepare(nodes[at], change));
  }

  /** Writes what stays the same on the way, and notes what moves. */
  private prepare(node: Element, change: Change): void {
    this.describe(node, change.shape);
    const moving = same(change.from, change.to) ? [] : changing(change);
    if (moving.length > 0) this.moving.push([node, change, moving]);
    // A gradient from the middle of the last glide has lost its definition, so it must be written anew.
    if (moving.includes("fill")) this.set(node, "fill", change.from.fill);
    const before = this.written.get(node);
    if (before && same(before, change.to)) return;
    for (const name in { ...before, ...change.to }) {
      if (!moving.includes(name)) this.set(node, name, change.to[name]);
    }
  }

  private describe(node: Element, { tag, text }: Shape): void {
    if (text === undefined || this.texts.get(node) === text) return;
    this.texts.set(node, text);
    const holder = tag === "text" ? node : (node.firstChild ?? node.appendChild(document.createElementNS(SVG, "desc")));
    holder.textContent = text;
  }

  private set(node: Element, name: string, value: Attributes[string]): void {
    const written = this.written.get(node) ?? {};
    if (written[name] === value) return;
    written[name] = value;
    this.written.set(node, written);
    if (value === undefined) node.removeAttribute(name);
    else
      node.setAttribute(
        name,
        typeof value === "number" ? String(Math.round(100 * value) / 100) : this.gradients.refer(value),
      );
  }
}
