// Draws lists of shapes as SVG, and the way from one list to the next.
import { select } from "d3-selection";
import { attributesAt, differences, type Glide, glidesOf, shareOf } from "./glide.js";
import { Gradients } from "./gradients.js";
import { type Attributes, LAYERS, type Shape, SVG } from "./shapes.js";

/** A shape that is fainter than this counts as gone. */
const FAINTEST = 0.05;
/** Bars share a path if their opacity rounds to the same of so many steps. */
const OPACITY_STEPS = 20;

const appendTo = (parent: Element, tag: string): Element => parent.appendChild(document.createElementNS(SVG, tag));

/** An element that knows what it shows, and so is only touched where that changes. */
class Drawn {
  readonly element: Element;
  private readonly written: Attributes = {};
  /** The attributes of its shape, unless that moves. */
  private resting?: Attributes;
  private text?: string;

  constructor(
    readonly tag: Shape["tag"],
    private readonly gradients: Gradients,
  ) {
    this.element = document.createElementNS(SVG, tag);
  }

  /** Writes what stays the same on the way. */
  prepare(glide: Glide): void {
    const { shape, from, to, courses } = glide;
    select(this.element).datum(glide);
    this.describe(shape.text);
    const unchanged = courses.length === 0 && from === this.resting;
    this.resting = courses.length === 0 ? to : undefined;
    if (unchanged) return;
    const moves = (name: string): boolean => courses.some((course) => course.name === name);
    // A gradient from the middle of the last glide has lost its definition, so it must be written anew.
    if (moves("fill")) this.set("fill", from.fill);
    for (const name of differences(this.written, to)) if (!moves(name)) this.set(name, to[name]);
  }

  set(name: string, value: Attributes[string]): void {
    if (this.written[name] === value) return;
    this.written[name] = value;
    if (value === undefined) this.element.removeAttribute(name);
    else if (typeof value === "number") this.element.setAttribute(name, String(Math.round(100 * value) / 100));
    else this.element.setAttribute(name, this.gradients.refer(value));
  }

  private describe(text?: string): void {
    if (text === undefined || text === this.text) return;
    this.text = text;
    const holder = this.tag === "text" ? this.element : (this.element.firstChild ?? appendTo(this.element, "desc"));
    holder.textContent = text;
  }
}

/** A group with an element for each shape. */
class Layer {
  private all: Drawn[] = [];
  private byKey = new Map<string, Drawn>();
  private moving: { drawn: Drawn; glide: Glide }[] = [];

  constructor(
    private readonly group: Element,
    private readonly gradients: Gradients,
  ) {}

  /** Elements that stay keep their order, since moving them would be slow. A new one goes before its successor. */
  join(glides: Glide[]): void {
    const unused = new Set(this.all);
    const earlier = this.byKey;
    this.byKey = new Map();
    this.moving = [];
    this.all = glides.map((glide) => {
      const { key, tag } = glide.shape;
      const kept = earlier.get(key);
      const drawn = kept?.tag === tag && unused.delete(kept) ? kept : new Drawn(tag, this.gradients);
      drawn.prepare(glide);
      this.byKey.set(key, drawn);
      if (glide.courses.length > 0) this.moving.push({ drawn, glide });
      return drawn;
    });
    for (const { element } of unused) element.remove();
    let successor: Element | null = null;
    for (const { element } of this.all.toReversed()) {
      if (!element.parentNode) this.group.insertBefore(element, successor);
      successor = element;
    }
  }

  show(progress: number): void {
    for (const { drawn, glide } of this.moving) {
      const share = shareOf(glide, progress);
      for (const { name, at } of glide.courses) drawn.set(name, at(share));
    }
  }
}

const tenths = (side: Attributes[string]): number => Math.round(10 * Number(side)) / 10;

/** Rectangles as one path for each colour. */
function pathsOf(bars: Attributes[]): Shape[] {
  const byFill = new Map<Attributes[string], Map<number, string>>();
  for (const { x, y, width, height, fill, "fill-opacity": alpha = 1 } of bars) {
    const opacity = Math.round(OPACITY_STEPS * Number(alpha)) / OPACITY_STEPS;
    const paths = byFill.get(fill) ?? new Map<number, string>();
    const outline = `M${tenths(x)} ${tenths(y)}h${tenths(width)}v${tenths(height)}h${-tenths(width)}z`;
    byFill.set(fill, paths.set(opacity, (paths.get(opacity) ?? "") + outline));
  }
  return [...byFill]
    .flatMap(([fill, paths]) => [...paths].map(([opacity, d]) => ({ fill, "fill-opacity": opacity, d })))
    .map((attributes, at) => ({ key: String(at), layer: "bars", tag: "path", attributes }));
}

/** A group of rectangles, which may be thousands. Those that rest are apart from those that move. */
class Bars {
  private readonly restingLayer: Layer;
  private readonly movingLayer: Layer;
  private moving: Glide[] = [];

  constructor(group: Element, gradients: Gradients) {
    this.restingLayer = new Layer(appendTo(group, "g"), gradients);
    this.movingLayer = new Layer(appendTo(group, "g"), gradients);
  }

  join(glides: Glide[]): void {
    const paths = pathsOf(glides.filter(({ courses }) => courses.length === 0).map(({ to }) => to));
    this.restingLayer.join(glidesOf(paths, paths));
    this.moving = glides.filter(({ courses }) => courses.length > 0);
    // The paths of the last glide may refer to gradients that are no longer defined.
    this.movingLayer.join([]);
  }

  show(progress: number): void {
    const paths = pathsOf(this.moving.map((glide) => attributesAt(glide, progress)));
    this.movingLayer.join(glidesOf(paths, paths));
  }
}

/** Keeps an SVG group's children in step with lists of shapes. Each frame touches only what moves. */
export class Stage {
  private lists: Shape[][] = [];
  private progress = 1;
  private glides: Glide[] = [];
  private readonly layers = new Map<Shape["layer"], Layer | Bars>();
  private readonly gradients: Gradients;

  constructor(root: Element) {
    this.gradients = new Gradients(root);
    for (const name of LAYERS) {
      const group = appendTo(root, "g");
      group.setAttribute("class", name);
      this.layers.set(name, name === "bars" ? new Bars(group, this.gradients) : new Layer(group, this.gradients));
    }
  }

  show(from: Shape[], to: Shape[], progress: number): void {
    const lists = [progress >= 1 ? to : from, progress <= 0 ? from : to];
    if (lists.some((list, at) => list !== this.lists[at])) this.join(lists);
    this.progress = progress;
    for (const layer of this.layers.values()) layer.show(progress);
  }

  /** The shapes as they stand, to go on from. */
  snapshot(): Shape[] {
    const shapes = this.glides.map((glide) => ({ ...glide.shape, attributes: attributesAt(glide, this.progress) }));
    return shapes.filter(({ attributes }) => Number(attributes["stroke-opacity"] ?? 1) > FAINTEST);
  }

  private join(lists: Shape[][]): void {
    this.lists = lists;
    this.glides = glidesOf(lists[0], lists[1]);
    const fills = new Set<unknown>();
    for (const { from, to } of this.glides) fills.add(from.fill).add(to.fill);
    this.gradients.keepOnly(fills);
    for (const [name, layer] of this.layers) layer.join(this.glides.filter(({ shape }) => shape.layer === name));
  }
}
