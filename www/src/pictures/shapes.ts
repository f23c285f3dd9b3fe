// A picture as a list of keyed shapes. Between two such lists a shape with the same key glides, and any other fades.
import { select } from "d3-selection";
import { ease, lerp } from "../core/motion.js";
import { mix } from "../core/palette.js";

export type Attributes = Record<string, number | string | undefined>;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Disc {
  x: number;
  y: number;
  r: number;
}

/** From the back to the front. */
const LAYERS = ["ground", "trays", "slots", "lines", "dots", "labels"] as const;

export interface Shape {
  key: string;
  layer: (typeof LAYERS)[number];
  tag: "rect" | "circle" | "line" | "path" | "text";
  attributes: Attributes;
  /** A text's words, or any other shape's description. */
  text?: string;
  /** The key of the shape that this one glides to or from, where the other list has none with its own key. */
  twin?: string;
}

export const contains = ({ x, y, width, height }: Box, [atX, atY]: [number, number], slack = 0): boolean =>
  atX >= x - slack && atX <= x + width + slack && atY >= y - slack && atY <= y + height + slack;

interface Change {
  shape: Shape;
  from: Attributes;
  to: Attributes;
  /** The part of the way in which it happens. */
  during: [number, number];
}

const SVG = "http://www.w3.org/2000/svg";
const hidden = ({ attributes }: Shape): Attributes => ({ ...attributes, opacity: 0 });

function changesOf(from: Shape[], to: Shape[]): Change[] {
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

function blend({ from, to, during }: Change, progress: number): Attributes {
  const share = ease(progress, ...during);
  const blended: Attributes = { ...from, ...to };
  for (const name in blended) {
    const absent = name === "opacity" ? 1 : undefined;
    const [first = absent, second = absent] = [from[name], to[name]];
    if (first === second) continue;
    if (name.startsWith("data-")) blended[name] = undefined;
    else if (typeof first === "number" && typeof second === "number") blended[name] = lerp(first, second, share);
    else if (`${first}`[0] === "#" && `${second}`[0] === "#") blended[name] = mix(`${second}`, `${first}`, share);
    else blended[name] = share < 0.5 ? first : second;
  }
  return blended;
}

/** Keeps an SVG group's children in step with lists of shapes. Each frame touches only what moves. */
export class Stage {
  private lists: Shape[][] = [];
  private progress = 1;
  private changes: Change[] = [];
  private moving: [Element, Change][] = [];
  private readonly written = new WeakMap<Element, Attributes>();

  constructor(private readonly root: Element) {}

  show(from: Shape[], to: Shape[], progress: number): void {
    const lists = [progress >= 1 ? to : from, progress <= 0 ? from : to];
    if (lists.some((list, at) => list !== this.lists[at])) this.join(lists);
    this.progress = progress;
    for (const [node, change] of this.moving) this.write(node, blend(change, progress));
  }

  /** The shapes as they stand, to go on from. */
  snapshot(): Shape[] {
    const shapes = this.changes.map((change) => ({
      ...change.shape,
      attributes: change.from === change.to ? change.to : blend(change, this.progress),
    }));
    return shapes.filter(({ attributes }) => Number(attributes.opacity ?? 1) > 0.05);
  }

  private join(lists: Shape[][]): void {
    [this.lists, this.changes, this.moving] = [lists, changesOf(lists[0], lists[1]), []];
    select(this.root)
      .selectChildren()
      .data(LAYERS)
      .join("g")
      .attr("class", (layer) => layer)
      .selectChildren<Element, Change>()
      .data(
        (layer) => this.changes.filter(({ shape }) => shape.layer === layer),
        ({ shape }) => shape.tag + shape.key,
      )
      .join((entering) => entering.append(({ shape }) => document.createElementNS(SVG, shape.tag)))
      .each((change, at, nodes) => {
        const [node, { tag, text }] = [nodes[at], change.shape];
        if (text !== undefined && node.textContent !== text) {
          const holder =
            tag === "text" ? node : (node.firstChild ?? node.appendChild(document.createElementNS(SVG, "desc")));
          holder.textContent = text;
        }
        if (same(change.from, change.to)) this.write(node, change.to);
        else this.moving.push([node, change]);
      });
  }

  private write(node: Element, attributes: Attributes): void {
    const before = this.written.get(node) ?? {};
    for (const name in before)
      if (before[name] !== undefined && attributes[name] === undefined) node.removeAttribute(name);
    for (const name in attributes) {
      const value = attributes[name];
      if (value === undefined || value === before[name]) continue;
      node.setAttribute(name, typeof value === "number" ? String(Math.round(100 * value) / 100) : value);
    }
    this.written.set(node, attributes);
  }
}
