// Draws lists of shapes as SVG. Between two lists a shape with the same key glides, and any other fades.
import { select } from "d3-selection";
import { ease, lerp } from "../core/motion.js";
import { mix } from "../core/palette.js";
import { type Attributes, LAYERS, type Shape } from "./shapes.js";

interface Change {
  shape: Shape;
  from: Attributes;
  to: Attributes;
  /** The part of the way in which it happens. */
  during: [number, number];
}

const SVG = "http://www.w3.org/2000/svg";
/** `opacity` would give each shape a layer of its own, which is slow. */
const hidden = ({ attributes }: Shape): Attributes => ({ ...attributes, "fill-opacity": 0, "stroke-opacity": 0 });

function changesOf(from: Shape[], to: Shape[]): Change[] {
  if (from === to) return to.map((shape) => ({ shape, from: shape.attributes, to: shape.attributes, during: [0, 1] }));
  const [before, after] = [from, to].map((shapes) => new Map(shapes.map((shape) => [shape.key, shape])));
  const twinIn = (shapes: Map<string, Shape>, { twin, tag }: Shape): Shape | undefined =>
    [shapes.get(twin ?? "")].find((other) => other?.tag === tag);
  const changes = to.map((shape): Change => {
    const earlier = before.get(shape.key) ?? twinIn(before, shape);
    return earlier
      ? { shape, from: earlier.attributes, to: shape.attributes, during: [0, 1] }
      : { shape, from: hidden(shape), to: shape.attributes, during: [0.55, 1] };
  });
  for (const shape of from) {
    if (after.has(shape.key)) continue;
    const later = twinIn(after, shape);
    changes.push({
      shape,
      from: shape.attributes,
      to: later?.attributes ?? hidden(shape),
      during: [0, later ? 1 : 0.4],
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

function valueAt({ from, to }: Change, name: string, share: number): Attributes[string] {
  const absent = name.endsWith("opacity") ? 1 : undefined;
  const [first = absent, second = absent] = [from[name], to[name]];
  if (name.startsWith("data-")) return undefined;
  if (typeof first === "number" && typeof second === "number") return lerp(first, second, share);
  if (`${first}`[0] === "#" && `${second}`[0] === "#") return mix(`${second}`, `${first}`, share);
  return share < 0.5 ? first : second;
}

function blend(change: Change, progress: number): Attributes {
  const share = ease(progress, ...change.during);
  const blended = { ...change.to };
  for (const name of changing(change)) blended[name] = valueAt(change, name, share);
  return blended;
}

/** Rectangles as one path for each colour. */
function drawBars(group: Element, bars: Attributes[]): void {
  const paths = new Map<string, string>();
  for (const { x, y, width, height, fill, "fill-opacity": alpha = 1 } of bars) {
    const [left, top, across, down] = [x, y, width, height].map((side) => Math.round(10 * Number(side)) / 10);
    const look = `${fill} ${Math.round(20 * Number(alpha)) / 20}`;
    paths.set(look, `${paths.get(look) ?? ""}M${left} ${top}h${across}v${down}h${-across}z`);
  }
  select(group)
    .selectChildren()
    .data(paths)
    .join("path")
    .attr("fill", ([look]) => look.split(" ")[0])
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

  constructor(private readonly root: Element) {}

  show(from: Shape[], to: Shape[], progress: number): void {
    const lists = [progress >= 1 ? to : from, progress <= 0 ? from : to];
    if (lists.some((list, at) => list !== this.lists[at])) this.join(lists);
    this.progress = progress;
    if (this.movingBars)
      drawBars(
        this.movingBars[0],
        this.movingBars[1].map((change) => blend(change, progress)),
      );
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
    return shapes.filter(({ attributes }) => Number(attributes["stroke-opacity"] ?? 1) > 0.05);
  }

  private join(lists: Shape[][]): void {
    [this.lists, this.changes, this.moving] = [lists, changesOf(lists[0], lists[1]), []];
    const layers = select(this.root)
      .selectChildren()
      .data(LAYERS)
      .join("g")
      .attr("class", (layer) => layer);
    const [still, moving] = layers.filter(".bars").selectChildren().data([0, 1]).join("g").nodes() as Element[];
    const bars = this.changes.filter(({ shape }) => shape.layer === "bars");
    drawBars(
      still,
      bars.filter(({ from, to }) => same(from, to)).map(({ to }) => to),
    );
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
      .each((change, at, nodes) => {
        const [node, { tag, text }] = [nodes[at], change.shape];
        if (text !== undefined && this.texts.get(node) !== text) {
          this.texts.set(node, text);
          const holder =
            tag === "text" ? node : (node.firstChild ?? node.appendChild(document.createElementNS(SVG, "desc")));
          holder.textContent = text;
        }
        const names = same(change.from, change.to) ? [] : changing(change);
        const before = this.written.get(node);
        if (!before || !same(before, change.to))
          for (const name in { ...before, ...change.to })
            if (!names.includes(name)) this.set(node, name, change.to[name]);
        if (names.length > 0) this.moving.push([node, change, names]);
      });
  }

  private set(node: Element, name: string, value: Attributes[string]): void {
    const written = this.written.get(node) ?? {};
    if (written[name] === value) return;
    written[name] = value;
    this.written.set(node, written);
    if (value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, typeof value === "number" ? String(Math.round(100 * value) / 100) : value);
  }
}
