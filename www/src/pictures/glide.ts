// How one list of shapes becomes another. A shape with the same key glides, and any other fades.
import { ease, lerp } from "../core/motion.js";
import { isPaint, paintsBetween } from "./gradients.js";
import type { Attributes, Shape } from "./shapes.js";

type Value = Attributes[string];

/** An attribute's value at each share of its way. */
type Course = (share: number) => Value;

export interface Glide {
  shape: Shape;
  from: Attributes;
  to: Attributes;
  /** The part of the way in which it happens. */
  during: [number, number];
  /** The attributes that differ. */
  courses: { name: string; at: Course }[];
}

/** The parts of the way in which a new shape fades in, and an old one fades out. */
const FADE_IN: [number, number] = [0.55, 1];
const FADE_OUT: [number, number] = [0, 0.4];
const WHOLE_WAY: [number, number] = [0, 1];
const NUMBER = /-?[\d.]+(?:e-?\d+)?/g;

/** `opacity` would give each shape a layer of its own, which is slow. */
const hidden = ({ attributes }: Shape): Attributes => ({ ...attributes, "fill-opacity": 0, "stroke-opacity": 0 });

/** The names of the attributes that differ. */
export function differences(first: Attributes, second: Attributes): string[] {
  const names: string[] = [];
  if (first === second) return names;
  for (const name in first) if (first[name] !== second[name]) names.push(name);
  for (const name in second) if (!(name in first) && second[name] !== undefined) names.push(name);
  return names;
}

/** Two paths with the same key have the same commands, so that their numbers can glide. */
function pathsBetween(from: string, to: string): Course {
  const starts = from.match(NUMBER) ?? [];
  return (share) => {
    let at = 0;
    return to.replace(NUMBER, (end) => lerp(Number(starts[at++]), Number(end), share).toFixed(2));
  };
}

function courseOf(name: string, from: Value, to: Value): Course {
  const absent = name.endsWith("opacity") ? 1 : undefined;
  const first = from ?? absent;
  const second = to ?? absent;
  if (name.startsWith("data-")) return () => undefined;
  if (typeof first === "number" && typeof second === "number") return (share) => lerp(first, second, share);
  if (isPaint(first) && isPaint(second)) return paintsBetween(first, second);
  if (name === "d") return pathsBetween(String(first), String(second));
  return (share) => (share < 0.5 ? first : second);
}

function glide(shape: Shape, from: Attributes, to: Attributes, during: [number, number]): Glide {
  const courses = differences(from, to).map((name) => ({ name, at: courseOf(name, from[name], to[name]) }));
  return { shape, from, to, during, courses };
}

/** One glide ends at the list that the next starts from, so each list is indexed only once. */
const indices = new WeakMap<Shape[], Map<string, Shape>>();

function byKey(shapes: Shape[]): Map<string, Shape> {
  let index = indices.get(shapes);
  if (!index) {
    index = new Map();
    for (const shape of shapes) index.set(shape.key, shape);
    indices.set(shapes, index);
  }
  return index;
}

function twinIn(shapes: Map<string, Shape>, { twin, tag }: Shape): Shape | undefined {
  const other = twin === undefined ? undefined : shapes.get(twin);
  return other?.tag === tag ? other : undefined;
}

export function glidesOf(from: Shape[], to: Shape[]): Glide[] {
  if (from === to) return to.map((shape) => glide(shape, shape.attributes, shape.attributes, WHOLE_WAY));
  const before = byKey(from);
  const after = byKey(to);
  const glides = to.map((shape) => {
    const earlier = before.get(shape.key) ?? twinIn(before, shape);
    if (earlier) return glide(shape, earlier.attributes, shape.attributes, shape.during ?? WHOLE_WAY);
    return glide(shape, hidden(shape), shape.attributes, shape.during ?? FADE_IN);
  });
  for (const shape of from) {
    if (after.has(shape.key)) continue;
    const later = twinIn(after, shape);
    glides.push(glide(shape, shape.attributes, later?.attributes ?? hidden(shape), later ? WHOLE_WAY : FADE_OUT));
  }
  return glides;
}

/** How far a shape has come when the whole picture has made this progress. */
export const shareOf = ({ during }: Glide, progress: number): number => ease(progress, during[0], during[1]);

export function attributesAt(glide: Glide, progress: number): Attributes {
  if (glide.courses.length === 0) return glide.to;
  const share = shareOf(glide, progress);
  const attributes = { ...glide.to };
  for (const { name, at } of glide.courses) attributes[name] = at(share);
  return attributes;
}
