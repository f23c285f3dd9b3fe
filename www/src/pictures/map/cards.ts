// Messages on the map: a digest as a card with its miniature, and a list as a train of dots.
import { html, svg, type TemplateResult } from "lit";
import { lerp } from "../../core/motion.js";
import { type Palette, RAMP } from "../../core/palette.js";
import { widthOf } from "../labels.js";
import { levelOf, parentOf } from "../tree/geometry.js";
import { baseLabelOf } from "./paint.js";
import { crosses, type Pen, type Rectangle } from "./pen.js";
import { BUTTONS, type Projection } from "./projection.js";

/** Narrower buckets share the last row of a miniature, which is taller. */
const MAX_ROWS = 10;

/** A bucket of a miniature, in shares of the card. */
export interface Bar {
  id: number;
  box: Rectangle;
}

/** Takes a packed digest. The fuller a bucket, the thicker its bar. */
export function barsOf(digest: Float64Array): Bar[] {
  const rows = Math.min(levelOf(digest[0]) + 1, MAX_ROWS);
  const fullest = digest.reduce((most, count, at) => (at > 2 && at % 2 ? Math.max(most, count) : most), 1);
  return Array.from({ length: digest.length / 2 - 1 }, (_, at) => {
    const [id, count] = [digest[2 * at + 2], digest[2 * at + 3]];
    const first = 2 ** levelOf(id);
    const last = levelOf(id) + 1 >= rows;
    const height = ((0.62 + (0.26 * count) / fullest) * (last ? 0.3 * rows : 1)) / (1.3 * rows - 1);
    const floor = last ? 1 : (levelOf(id) + 1) / (1.3 * rows - 1);
    return { id, box: [id / first - 1, floor - height, 1 / first, height] };
  });
}

/** The bars that a sensor has heard, `share` of the way to those of the buckets above them that it sends. */
export function folding(heard: Bar[], sent: Bar[], share: number): Bar[] {
  if (share >= 1) return sent;
  const boxes = new Map(sent.map(({ id, box }) => [id, box]));
  return heard.map(({ id, box }) => {
    let holder = id;
    while (holder > 1 && !boxes.has(holder)) holder = parentOf(holder);
    const to = boxes.get(holder) ?? box;
    return { id, box: box.map((side, at) => lerp(side, to[at], share)) as Rectangle };
  });
}

/** Each bar in the room of a card, in the colour of the values in its middle. */
function placed(bars: Bar[], [x, y, width, height]: Rectangle): [Rectangle, string][] {
  const edge = Math.max(width / 16, 2);
  const [across, down] = [width - 2 * edge, height - 2 * edge];
  return bars.map(({ box: [left, top, wide, high] }) => [
    [
      x + edge + left * across,
      y + edge + top * down,
      Math.max(wide * across - 0.7, bars.length > 20 ? 1 : 3),
      high * down,
    ],
    RAMP[Math.floor((left + wide / 2) * RAMP.length)],
  ]);
}

export const centredAt = ([x, y]: number[], width: number, height: number): Rectangle => [
  x - width / 2,
  y - height / 2,
  width,
  height,
];

/** A card is white in both themes, since the darkest readings would not show on a dark one. */
export function drawCard(pen: Pen, box: Rectangle, bars: Bar[], edge: string, alpha = 1): void {
  pen.plate(box, "#ffffff", edge, alpha);
  for (const [bar, colour] of placed(bars, box)) pen.fill(bar, colour, alpha);
}

/** The same among text. */
export function card(bars: Bar[], label: string): TemplateResult {
  const paths = new Map<string, string>();
  for (const [box, colour] of placed(bars, [0, 0, 64, 42])) {
    const [x, y, width, height] = box.map((side) => side.toFixed(1));
    paths.set(colour, `${paths.get(colour) ?? ""}M${x} ${y}h${width}v${height}h-${width}z`);
  }
  return html`
    <svg class="card" viewBox="0 0 64 42" role="img" aria-label=${label}>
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

/** A message of a large network, which stands beside its link. */
export interface Callout {
  index: number;
  /** How far along the link it is. */
  share: number;
  label: string;
  /** A digest's bars, or for a list how many cards of that size it would fill. */
  content: Bar[] | number;
  /** How far it has fallen, from 0 to 1, if it is lost. */
  fallen?: number;
}

const meets = (a: Rectangle, b: Rectangle): boolean =>
  a[0] < b[0] + b[2] + 4 && b[0] < a[0] + a[2] + 4 && a[1] < b[1] + b[3] + 4 && b[1] < a[1] + a[3] + 4;

/** A place near a link that is free, as far away from the base station as can be. */
function roomBeside(
  projection: Projection,
  index: number,
  [width, height]: number[],
  taken: Rectangle[],
): Rectangle | undefined {
  const [[x, y], [baseX, baseY]] = [projection.links([index], 0.5, 0.5), projection.points([0])];
  const outward = Math.atan2(y - baseY, x - baseX);
  const turns = [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => outward + (eighths * Math.PI) / 4);
  const boxes = [16, 60, 110].flatMap((gap) =>
    turns.map((turn) =>
      centredAt([x + (gap + 0.7 * width) * Math.cos(turn), y + (gap + 0.7 * height) * Math.sin(turn)], width, height),
    ),
  );
  const inside = ([left, top]: Rectangle): boolean =>
    left > 4 && top > 4 && left + width < projection.width - BUTTONS && top + height < projection.height - 4;
  return boxes.find((box) => inside(box) && !taken.some((other) => meets(box, other)));
}

/** A heap of dots whose area is so many cards. */
function drawHeap(pen: Pen, [x, y, width, height]: Rectangle, palette: Palette): void {
  const pitch = 5;
  const [columns, rows] = [width, height].map((side) => Math.max(Math.floor((side - 4) / pitch), 1));
  const place = (at: number): number[] => [
    x + width / 2 + ((at % columns) - (columns - 1) / 2) * pitch,
    y + height / 2 + (Math.floor(at / columns) - (rows - 1) / 2) * pitch,
  ];
  pen.plate([x, y, width, height], palette.paper, palette.exact);
  pen.dots(Array.from({ length: columns * rows }, (_, at) => place(at)).flat(), 1.7, palette.exact);
}

/** Those that find no room are left out, so the most important should come first. */
export function drawCallouts(
  pen: Pen,
  projection: Projection,
  palette: Palette,
  font: number,
  callouts: Callout[],
): void {
  const taken = [baseLabelOf(projection, font), centredAt(projection.points([0]), 20, 20)];
  const across = 1.4 * projection.radius;
  if (projection.spread)
    taken.push(...projection.drawn.map((index) => centredAt(projection.points([index]), across, across)));
  const wide = Math.min(Math.max(projection.width / 7.5, 54), 6 * font);
  const size = Math.min(0.86 * font, wide / 5.6);
  for (const { index, share, label, content, fallen: lost } of callouts) {
    const fallen = lost ?? 0;
    const grown = typeof content === "number" ? Math.min(Math.max(Math.sqrt(content), 0.25), 1.6) : 1;
    const [width, height, drop] = [wide * grown, 0.64 * wide * grown, lost === undefined ? 0 : 0.45 * wide];
    const room = roomBeside(
      projection,
      index,
      [Math.max(width, widthOf(label, size, true) + 6), height + 1.4 * size + drop],
      taken,
    );
    if (!room) continue;
    taken.push(room);
    const head = projection.links([index], share, share).slice(0, 2);
    const centre = [room[0] + room[2] / 2, room[1] + height / 2 + drop * fallen];
    const box = centredAt(centre, width, height);
    const colour = palette[fallen > 0 ? "bad" : typeof content === "number" ? "exact" : "approx"];
    pen.lines([...head, ...centre], palette.ink, 1.2);
    pen.dots(head, 3.5, palette.ink);
    if (typeof content === "number") drawHeap(pen, box, palette);
    else drawCard(pen, box, content, colour, 1 - 0.25 * fallen);
    if (fallen > 0) crosses(pen, centre, 0.32 * height * fallen, colour, 3);
    pen.plate(
      centredAt([centre[0], box[1] + height + 0.75 * size], widthOf(label, size, true) + 6, 1.25 * size),
      palette.paper,
      palette.paper,
    );
    pen.text(centre[0], box[1] + height + 0.75 * size, label, size, colour, palette.paper);
  }
}
