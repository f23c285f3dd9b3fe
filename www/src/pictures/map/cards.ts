// Messages on the map: a digest as a card with its miniature, and a list as a train of dots.
import { html, svg, type TemplateResult } from "lit";
import { lerp } from "../../core/motion.js";
import { type Palette, RAMP } from "../../core/palette.js";
import { edgesOf, levelOf, parentOf } from "../tree/geometry.js";
import type { Pen, Rectangle } from "./pen.js";

/** Narrower buckets share the last row of a miniature. */
const MAX_ROWS = 8;
/** How many tiles a bucket gains in width with each level above the leaves. */
const TILES_PER_LEVEL = 0.5;
/** In pixels: the margin of a card, the gap between its bars, and the least width of a bar. */
const EDGE = 3.5;
const GAP = 1;
const THINNEST = 1;
/** A card is at most this many tiles wide and high. More tiles are made smaller. */
const MOST_TILES = { across: 7, down: 4 };
/** The side of a tile in a card that stands among text, in pixels. */
const TILE_IN_TEXT = 8;

/** A bucket of a miniature. Its box is measured in tiles, and a leaf is one tile. */
export interface Bar {
  id: number;
  box: Rectangle;
  /** The colour of the values in its middle. */
  colour: string;
}

/** By edge of the value axis, its place in tiles. Values that no bucket covers take no room. */
function placesOf(spans: [number, number][]): Map<number, number> {
  const opened = new Map<number, number>();
  for (const [left, right] of spans) {
    opened.set(left, (opened.get(left) ?? 0) + 1);
    opened.set(right, (opened.get(right) ?? 0) - 1);
  }
  const places = new Map<number, number>();
  let [place, open, before] = [0, 0, 0];
  for (const [edge, change] of [...opened].sort(([a], [b]) => a - b)) {
    if (open > 0) place += 1 + TILES_PER_LEVEL * Math.log2(edge - before);
    places.set(edge, place);
    open += change;
    before = edge;
  }
  return places;
}

/** A miniature has a row for each level that holds a bucket, with the widest at the top. */
export function barsOfBuckets(ids: number[], sigma: number): Bar[] {
  const levels = [...new Set(ids.map(levelOf))].sort((a, b) => a - b);
  const spans = ids.map((id) => edgesOf(id, sigma));
  const places = placesOf(spans);
  return ids.map((id, at) => {
    const [left, right] = spans[at].map((edge) => places.get(edge) ?? 0);
    const row = Math.min(levels.indexOf(levelOf(id)), MAX_ROWS - 1);
    const middle = (spans[at][0] + spans[at][1]) / 2 / sigma;
    return { id, box: [left, row, right - left, 1], colour: RAMP[Math.floor(middle * RAMP.length)] };
  });
}

/** Takes a packed digest: σ and k, and then an id and a count for each bucket. */
export const barsOf = (digest: Float64Array): Bar[] =>
  barsOfBuckets([...digest.filter((_, at) => at > 0 && at % 2 === 0)], digest[0]);

/** The bars that a sensor has heard, `share` of the way to those of the buckets above them that it sends. */
export function folding(heard: Bar[], sent: Bar[], share: number): Bar[] {
  if (share >= 1) return sent;
  const boxes = new Map(sent.map(({ id, box }) => [id, box]));
  return heard.map(({ id, box, colour }) => {
    let holder = id;
    while (holder > 1 && !boxes.has(holder)) holder = parentOf(holder);
    const to = boxes.get(holder) ?? box;
    return { id, colour, box: box.map((side, at) => lerp(side, to[at], share)) as Rectangle };
  });
}

/** How many tiles the bars reach across and down. */
const extentOf = (bars: Bar[]): number[] =>
  [0, 1].map((axis) => bars.reduce((most, { box }) => Math.max(most, box[axis] + box[axis + 2]), 1));

/** The width and the height of a card that fits these bars, with tiles of `tile` pixels at most. */
export function cardSize(bars: Bar[], tile: number): [number, number] {
  const [across, down] = extentOf(bars);
  return [tile * Math.min(across, MOST_TILES.across) + 2 * EDGE, tile * Math.min(down, MOST_TILES.down) + 2 * EDGE];
}

/** Each bar in the room of a card. */
function placed(bars: Bar[], [x, y, width, height]: Rectangle): [Rectangle, string][] {
  const [columns, rows] = extentOf(bars);
  const across = (width - 2 * EDGE + GAP) / columns;
  const down = (height - 2 * EDGE + GAP) / rows;
  return bars.map(({ box: [left, top, wide, high], colour }) => [
    [x + EDGE + left * across, y + EDGE + top * down, Math.max(wide * across - GAP, THINNEST), high * down - GAP],
    colour,
  ]);
}

/** A card is white in both themes, since the darkest readings would not show on a dark one. */
export function drawCard(pen: Pen, box: Rectangle, bars: Bar[], edge: string, alpha = 1): void {
  pen.plate(box, "#ffffff", edge, alpha);
  for (const [bar, colour] of placed(bars, box)) pen.fill(bar, colour, alpha);
}

/** The same among text. */
export function card(bars: Bar[], label: string): TemplateResult {
  const size = cardSize(bars, TILE_IN_TEXT);
  const paths = new Map<string, string>();
  for (const [box, colour] of placed(bars, [0, 0, ...size])) {
    const [x, y, width, height] = box.map((side) => side.toFixed(1));
    paths.set(colour, `${paths.get(colour) ?? ""}M${x} ${y}h${width}v${height}h-${width}z`);
  }
  return html`
    <svg class="card" viewBox="0 0 ${size.join(" ")}" .style=${`--width:${size[0]}`} role="img" aria-label=${label}>
      ${RAMP.map((colour) => svg`<path d=${paths.get(colour) ?? ""} fill=${colour} />`)}
    </svg>
  `;
}

/** Dots in these colours along a link, in several rows if they are many. `share` is where their middle is. */
export function drawTrain(
  pen: Pen,
  [x, y, toX, toY]: number[],
  share: number,
  colours: string[],
  pitch: number,
  palette: Palette,
): void {
  const length = Math.hypot(toX - x, toY - y) || 1;
  const [alongX, alongY] = [(toX - x) / length, (toY - y) / length];
  const rows = Math.ceil(colours.length / Math.max(Math.floor((0.95 * length) / pitch), 2));
  const columns = Math.ceil(colours.length / rows);
  const places = colours.map((_, at) => {
    const along = share * length + (Math.floor(at / rows) - (columns - 1) / 2) * pitch;
    const aside = ((at % rows) - (rows - 1) / 2) * pitch;
    return [x + along * alongX - aside * alongY, y + along * alongY + aside * alongX];
  });
  pen.dots(places.flat(), 0.8 * pitch + 1, palette.exact);
  pen.dots(places.flat(), 0.8 * pitch, "#ffffff");
  for (const [at, place] of places.entries()) pen.dots(place, 0.44 * pitch, colours[at]);
}
