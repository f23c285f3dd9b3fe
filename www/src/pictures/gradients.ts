// Gradients as values of attributes. A gradient is a string, so that it is compared and blended like a plain colour.
import { lerp } from "../core/motion.js";
import { mix } from "../core/palette.js";
import { SVG } from "./shapes.js";

/** A gradient on its way to another changes in so many steps, since each step needs a definition of its own. */
const STEPS = 12;

/** Where a gradient begins and ends, in pixels. Without this, it runs across each shape that it fills. */
type Span = [left: number, right: number];

/** Colours at even distances from left to right. Two gradients that blend must have equally many. */
export const gradient = (colours: string[], span?: Span): string =>
  colours.join() + (span ? `@${span.map(Math.round).join()}` : "");

export const isPaint = (value: unknown): value is string => typeof value === "string" && value.startsWith("#");
export const isGradient = (value: unknown): value is string => isPaint(value) && value.includes(",");

function partsOf(paint: string): [colours: string[], span?: Span] {
  const [colours, span] = paint.split("@");
  return [colours.split(","), span?.split(",").map(Number) as Span | undefined];
}

function gradientBetween(from: string, to: string, share: number): string {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const [[first, start], [second, end]] = [partsOf(from), partsOf(to)];
  const colours = Array.from({ length: Math.max(first.length, second.length) }, (_, at) =>
    mix(second[at] ?? second[0], first[at] ?? first[0], share),
  );
  if (!start || !end) return gradient(colours, start ?? end);
  return gradient(colours, [lerp(start[0], end[0], share), lerp(start[1], end[1], share)]);
}

/** The last way between two gradients. All dots of a bucket take the same, one after the other. */
let lastWay = { from: "", to: "", steps: [] as string[] };

/** The paint at each share of the way between two, each of which is a colour or a gradient. */
export function paintsBetween(from: string, to: string): (share: number) => string {
  if (!isGradient(from) && !isGradient(to)) return (share) => mix(to, from, share);
  if (lastWay.from !== from || lastWay.to !== to) lastWay = { from, to, steps: [] };
  const { steps } = lastWay;
  return (share) => {
    const step = Math.round(STEPS * share);
    steps[step] ??= gradientBetween(from, to, step / STEPS);
    return steps[step];
  };
}

function element(tag: string, attributes: Record<string, string | number>): Element {
  const node = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}

/** A page may hold many pictures, and a hidden one lends no gradient. So each has ids of its own. */
let pictures = 0;

/** An exported picture must not depend on how many the page drew before it. */
export const withPlainIds = (svg: string): string => svg.replaceAll(/qd-gradient-\d+/g, "gradient");

/** The definitions of the gradients that one picture uses. Shapes with the same gradient share its definition. */
export class Gradients {
  private readonly defined = new Map<string, Element>();
  private readonly prefix = `qd-gradient-${pictures++}`;
  private readonly holder = element("defs", {});

  constructor(private readonly root: Element) {}

  /** What to write into an attribute for a colour or a gradient. */
  refer(paint: string): string {
    return isGradient(paint) ? `url(#${(this.defined.get(paint) ?? this.define(paint)).id})` : paint;
  }

  keepOnly(used: Set<unknown>): void {
    for (const [paint, node] of this.defined) {
      if (used.has(paint)) continue;
      node.remove();
      this.defined.delete(paint);
    }
  }

  private define(paint: string): Element {
    const [colours, span] = partsOf(paint);
    const place = span && { gradientUnits: "userSpaceOnUse", x1: span[0], x2: span[1] };
    const node = element("linearGradient", { id: this.prefix + paint.replaceAll(/\W+/g, "-"), ...place });
    node.append(
      ...colours.map((colour, at) => element("stop", { offset: at / (colours.length - 1), "stop-color": colour })),
    );
    if (!this.holder.parentNode) this.root.before(this.holder);
    // They stand in the order of their ids, so that the same picture is the same text.
    this.holder.insertBefore(node, [...this.holder.children].find((other) => other.id > node.id) ?? null);
    this.defined.set(paint, node);
    return node;
  }
}
