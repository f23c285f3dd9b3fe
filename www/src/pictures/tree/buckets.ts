// One digest's buckets: trays with slots and dots, or filled to count / t where dots would be too small.
import type { Attributes, Box } from "../shapes.js";
import { Captions } from "./captions.js";
import { levelOf, parentOf } from "./geometry.js";
import { drawLink } from "./links.js";
import { DOUBT_DASHES, LEAST_LABELLED_WIDTH, STROKE, TINT } from "./measures.js";
import { ORDER } from "./sheet.js";
import type { Trays } from "./trays.js";

/** Past this many slots in all, empty trays show none. */
const MAX_SLOTS = 1200;
/** A narrower bucket is a single stroke. */
const HAIRLINE = 3;
/** How much colour the inside of a tray has, and how much grey its edge and its slots have. */
const STRENGTH = {
  occupied: { inside: 0.24, edge: 0.85 },
  empty: { inside: 0.12, edge: 0.55 },
  dimmed: { inside: 0.08, edge: 0.42 },
  hairline: 0.4,
  shelf: 0.7,
};
/** The width of a tray's edge. A marked edge takes at most `share` of the tray's width. */
const EDGE = { usual: STROKE.thin, inDoubt: STROKE.medium, marked: 2.2, share: 1 / 8 };
/** The radius of a bucket's corners: in pitches around several rows of dots, and in pixels around fill. */
const CORNER = { aroundRows: 0.75, aroundFill: 2 };
/** A slot's radius, as a share of a dot's, so that the dot covers it. */
const SLOT_RADIUS = 0.94;
/** The heights from which a shelf is drawn and labelled, and the distance of its label. */
const SHELF = { drawnFrom: 2, labelledFrom: 6, labelGap: 8 };
/** The radius of the circle around a faulty hairline, in ems. */
const FAULT_CIRCLE = 0.7;

function allInSight(trays: Trays): number[] {
  const { sigma } = trays.sheet.setup;
  const [from, to] = trays.layout.drawsAll ? [0, sigma] : trays.layout.window;
  const ids = new Set<number>();
  for (let edge = Math.floor(from); edge < Math.min(to, sigma); edge++) {
    for (let id = sigma + edge; id > 0; id = parentOf(id)) ids.add(id);
  }
  return [...ids];
}

function drawShelves(trays: Trays): void {
  const { sheet, layout } = trays;
  const { sigma, units } = sheet.setup;
  const hasGutter = layout.left > layout.box.x;
  for (const [level, { floor, height }] of layout.rows) {
    const key = trays.key("shelf", level);
    // In a close-up the leaves need a shelf too, since the histogram stands between them and the axis.
    const shelved = !layout.detailed || (2 ** level === sigma && layout.band);
    if (shelved && height > SHELF.drawnFrom) {
      sheet.rule(key, layout.left, layout.right, floor, { stroke: sheet.tint("line", STRENGTH.shelf) });
    }
    const lowest = level === layout.rows.size - 1;
    if (!hasGutter || (height < SHELF.labelledFrom && !lowest)) continue;
    const values = sigma / 2 ** level;
    const text = values === 1 ? ["one value"] : [`${units.width(values)} wide`, units.width(values)];
    const y = floor - Math.min(height / 2, sheet.font);
    sheet.label(key, text, "soft", [[layout.left - SHELF.labelGap, y, 1]], { order: ORDER.last });
  }
}

function strengthOf(trays: Trays, id: number, count: number): { inside: number; edge: number } {
  if (trays.colours.dims(id)) return STRENGTH.dimmed;
  return count > 0 || trays.colours.marks.has(id) ? STRENGTH.occupied : STRENGTH.empty;
}

function cornerOf(trays: Trays, id: number, box: Box): number {
  const { layout, sheet } = trays;
  if (!layout.pitch) return CORNER.aroundFill;
  const pill = Math.min(box.width, box.height) / 2;
  if (id >= sheet.setup.sigma) return Math.min(pill, CORNER.aroundRows * layout.pitch);
  const { lines, pitch } = layout.seating.gridAt(levelOf(id));
  return lines === 1 ? pill : Math.min(pill, CORNER.aroundRows * pitch);
}

/** A tray is tinted with its range. A leaf is only its stack, unless it is marked. */
function lookOf(trays: Trays, id: number, box: Box, count: number): Attributes {
  const { sheet, layout, colours } = trays;
  const mark = colours.marks.get(id);
  const outline = mark === "soft" || mark === "approx" ? undefined : mark;
  const { inside, edge } = strengthOf(trays, id, count);
  const bare = id >= sheet.setup.sigma && layout.detailed && !outline;
  const edged = layout.detailed || layout.pitch > 0 || (outline !== undefined && box.width > LEAST_LABELLED_WIDTH);

  let fill = colours.ofBucket(id, colours.classed ? inside * (TINT.tray / STRENGTH.occupied.inside) : inside);
  if (mark === "bad") fill = sheet.tint("bad", TINT.tray);
  if (colours.classed && count === 0 && !mark) fill = sheet.palette.paper;
  if (box.width < HAIRLINE)
    fill = outline ? sheet.tint(outline, STRENGTH.hairline) : colours.ofBucket(id, STRENGTH.hairline);

  const markedWidth = Math.min(outline === "doubt" ? EDGE.inDoubt : EDGE.marked, EDGE.share * box.width);
  return {
    rx: cornerOf(trays, id, box),
    fill,
    "fill-opacity": bare ? 0 : 1,
    stroke: outline ? sheet.palette[outline] : sheet.tint(mark === "approx" ? mark : "soft", edge),
    "stroke-width": edged && !bare ? sheet.stroke(outline ? markedWidth : EDGE.usual) : 0,
    "stroke-dasharray": mark === "doubt" && layout.detailed ? DOUBT_DASHES : undefined,
  };
}

/** Where a path shares its slots, a tray has only those that the buckets above it have not taken. */
function openSlots(trays: Trays, id: number): number {
  const { slots, shared, counts } = trays.pane;
  if (!shared) return slots;
  let open = slots;
  for (let above = parentOf(id); above > 0; above = parentOf(above)) open -= counts.get(above) ?? 0;
  return Math.max(open, 0);
}

/** The slots of the digests of a MERGE are numbered in turn, so that they line up to be those of the union. */
function slotKey(trays: Trays, id: number, at: number): string {
  const { part } = trays.pane;
  if (part) return `slot ${id}/${part.slotsBefore + at}`;
  return trays.index === 0 ? `slot ${id}/${at}` : `slot ${trays.index}/${id}/${at}`;
}

function drawSlots(trays: Trays, id: number, count: number): void {
  const { sheet, layout, pane } = trays;
  if (id >= sheet.setup.sigma) return;
  const mark = trays.colours.marks.get(id);
  const strong = mark === "doubt" || mark === "ink";
  const stroke = strong ? sheet.palette[mark] : sheet.tint("soft", strengthOf(trays, id, count).edge);
  const look = {
    fill: sheet.palette.paper,
    stroke,
    "stroke-width": sheet.stroke(strong ? STROKE.ring : STROKE.thin),
  };
  for (const [at, disc] of layout.seating.placesIn(id, pane.slots).slice(0, openSlots(trays, id)).entries()) {
    if (layout.holds(disc.x)) sheet.disc("slots", slotKey(trays, id, at), { ...disc, r: SLOT_RADIUS * disc.r }, look);
  }
  trays.keepClear(layout.seating.placesIn(id, Math.max(count, pane.slots)));
}

function drawReadings(trays: Trays, id: number, count: number): void {
  if (!trays.layout.pitch) {
    trays.fill(id);
    return;
  }
  const places = trays.layout.seating.placesIn(id, count);
  for (const [at, dot] of trays.dotsIn(id).entries()) trays.dot(dot, places[at], id);
  if (id >= trays.sheet.setup.sigma) trays.keepClear(places);
}

/** Circles a faulty hairline, so that it can be found. */
function drawCircle(trays: Trays, id: number, { x, y, width, height }: Box): void {
  const { sheet } = trays;
  const disc = { x: x + width / 2, y: y + height / 2, r: FAULT_CIRCLE * sheet.font };
  const look = { fill: "none", stroke: sheet.palette.bad, "stroke-width": STROKE.thick };
  sheet.disc("lines", trays.key("circle", id), disc, look);
}

/** `lifted` are the buckets whose readings are in the air, and are drawn elsewhere. */
export function drawBuckets(trays: Trays, lifted: Set<number>): void {
  const { layout, pane } = trays;
  const { marks } = trays.colours;
  const all = layout.detailed ? allInSight(trays) : [];
  const ids = [...new Set([...all, ...pane.counts.keys(), ...marks.keys()])].filter((id) => trays.draws(id));
  const allSlots = ids.length * pane.slots <= MAX_SLOTS;
  const captions = new Captions(trays);
  if (!layout.detailed || layout.left > layout.box.x) drawShelves(trays);
  for (const id of ids.sort((a, b) => a - b)) {
    const count = pane.counts.get(id) ?? 0;
    const box = layout.boxOf(id, count);
    const resting = lifted.has(id) ? 0 : count;
    trays.frame(id, box, lookOf(trays, id, box, count));
    // A leaf has no link, since its place under its parent says enough.
    if (layout.detailed && id < trays.sheet.setup.sigma && !captions.namesAbove(id)) drawLink(trays, id);
    if (layout.pitch && (count > 0 || marks.has(id) || allSlots)) drawSlots(trays, id, count);
    if (resting > 0) drawReadings(trays, id, resting);
    if (!trays.sheet.setup.plain) captions.draw(id, box, resting);
    if (box.width < LEAST_LABELLED_WIDTH && marks.get(id) === "bad") drawCircle(trays, id, box);
  }
  for (const [id, text] of pane.notes ?? []) {
    if (layout.inSight(id)) captions.note(id, text, marks.get(id) ?? "ink");
  }
}
