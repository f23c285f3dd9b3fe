// What lights up under the pointer: a dot with its ring, or a bucket with its block and its readings.
import { num, plural } from "../../core/format.js";
import { clamp } from "../../core/motion.js";
import { contains, type Disc } from "../shapes.js";
import type { Dot, TreeSetup } from "./drawing.js";
import { edgesOf, nameOf, rangeOf } from "./geometry.js";
import { STROKE } from "./measures.js";
import { Sheet, type Spot } from "./sheet.js";

/** How far from the middle of a dot, or from the edge of a bucket, a pointer still hits it. The nearest one wins. */
const REACH = { finger: 22, mouse: 8 };
/** A large dot is hit from at least this far outside it. */
const AROUND_DOT = 2;
/** A tether leaves its dot by `gap`, and swings out by so many radii of its ring and so many pixels more. */
const TETHER = { gap: 2, swingRadii: 3, swing: 20, halo: 1.5, dashes: "4 3" };
/** The frame around a bucket that is pointed at. */
const LIT = { opacity: 0.07 };

export type Pointed = { dot: string } | { pane: number; id: number };

type Place = [number, number];

export const reachOf = (event: MouseEvent): number =>
  (event as PointerEvent).pointerType === "touch" ? REACH.finger : REACH.mouse;

export function nearest<T extends Disc>(discs: Iterable<T>, [x, y]: Place, reach: number): T | undefined {
  const away = (disc: T): number => Math.hypot(disc.x - x, disc.y - y);
  return [...discs]
    .filter((disc) => away(disc) <= Math.max(reach, disc.r + AROUND_DOT))
    .sort((a, b) => away(a) - away(b))[0];
}

/** The bucket under the pointer, or else the nearest occupied one. An empty leaf is not seen, and so it comes last. */
export function bucketAt({ trays, blocks, setup }: Sheet, place: Place, reach: number): Spot | undefined {
  const spots = [...trays, ...blocks];
  const [x, y] = place;
  const away = ({ box }: Spot): number =>
    Math.hypot(x - clamp(x, box.x, box.x + box.width), y - clamp(y, box.y, box.y + box.height));
  const hit = spots.find(({ box }) => contains(box, place));
  if (hit && (hit.count > 0 || hit.id < setup.sigma)) return hit;
  return spots.filter((spot) => spot.count > 0 && away(spot) <= reach).sort((a, b) => away(a) - away(b))[0] ?? hit;
}

export function pointedAt(sheet: Sheet, place: Place, reach: number): Pointed | undefined {
  const { dot } = nearest([...sheet.dots.values(), ...sheet.rings.values()], place, reach) ?? {};
  if (dot?.value !== undefined) return { dot: dot.key };
  const spot = bucketAt(sheet, place, reach);
  return spot && { pane: spot.pane, id: spot.id };
}

/** The bucket that is pointed at, itself or by one of its dots. */
export const holderOf = (sheet: Sheet, pointed?: Pointed): { pane: number; id: number } | undefined =>
  pointed && "dot" in pointed ? sheet.dots.get(pointed.dot) : pointed;

/** From the fullest wording to the shortest. */
export function describeLoss({ sigma, units }: TreeSetup, { value = 0 }: Dot, holder: number): string[] {
  const [left, right] = edgesOf(holder, sigma);
  const was = units.text(units.at(value));
  const now = units.interval(units.at(left + 1), units.at(right));
  return right - left === 1
    ? [`exactly ${was}`]
    : [`was ${was}; now only known to be ${now}`, `was ${was}; now ${now}`, `was ${was}`];
}

/** Ties a dot to the ring of its true value. */
export function tether(sheet: Sheet, dot: Disc, ring: Disc): void {
  const { exact } = sheet.palette;
  const top = dot.y + dot.r + TETHER.gap;
  const foot = ring.y - ring.r;
  const bend = (foot - top) / 4;
  // It keeps to the dot's side of the ring, clear of the number on the axis.
  const side = dot.x < ring.x ? -1 : 1;
  const swing = ring.x + side * (TETHER.swingRadii * ring.r + TETHER.swing);
  const curve = `M${dot.x} ${top}C${dot.x} ${top + bend} ${swing} ${foot - bend} ${ring.x + side * ring.r} ${foot}`;
  const dashed = { stroke: exact, "stroke-width": STROKE.medium, "stroke-dasharray": TETHER.dashes };
  sheet.path("lines", "tether", curve, dashed);
  const halo = { stroke: exact, "stroke-width": STROKE.thick, fill: "none" };
  sheet.disc("labels", `held ${dot.x} ${dot.y}`, { ...dot, r: dot.r + TETHER.halo }, halo);
  sheet.disc("labels", `true ${ring.x} ${ring.y}`, ring, { fill: exact });
}

/** The marks for what is pointed at, and the same in words. */
export function lightUp(sheet: Sheet, pointed?: Pointed): [Sheet, string?] {
  const { setup, palette } = sheet;
  const lit = new Sheet(setup, palette, sheet.font, sheet.bounds);
  if (!pointed) return [lit];
  const dot = "dot" in pointed ? sheet.dots.get(pointed.dot) : undefined;
  const bucket = holderOf(sheet, pointed);
  if (!bucket) return [lit];
  const spots = [...sheet.trays, ...sheet.blocks].filter(({ pane, id }) => pane === bucket.pane && id === bucket.id);
  for (const [at, { box, corner = 0 }] of spots.entries()) {
    const around = { x: box.x - 1, y: box.y - 1, width: box.width + 2, height: box.height + 2 };
    lit.rect("trays", `lit ${at}`, around, {
      rx: corner + 1,
      fill: palette.ink,
      "fill-opacity": LIT.opacity,
      stroke: palette.ink,
      "stroke-width": STROKE.medium,
      "data-lit": String(bucket.id),
    });
  }
  if (dot) {
    const ring = sheet.rings.get(dot.dot.key);
    if (ring) tether(lit, dot, ring);
    return [lit, `This reading: ${describeLoss(setup, dot.dot, dot.id)[0]}`];
  }
  for (const [key, { pane, id }] of sheet.dots) {
    const ring = pane === bucket.pane && id === bucket.id && sheet.rings.get(key);
    if (ring) lit.disc("dots", key, ring, { fill: palette.exact }, ring.dot.part);
  }
  const name = nameOf(bucket.id, setup.sigma, setup.units);
  const title = setup.plain ? rangeOf(bucket.id, setup.sigma, setup.units) : `Bucket ${num(bucket.id)}, ${name}`;
  return [lit, spots[0] && `${title}: ${plural(spots[0].count, "reading")}`];
}
