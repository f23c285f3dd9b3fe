// The messages of a large network, which stand beside their links, and the base station, which they avoid.
import { clamp } from "../../core/motion.js";
import type { Palette, Tone } from "../../core/palette.js";
import { widthOf } from "../labels.js";
import { type Bar, cardSize, drawCard } from "./cards.js";
import { centredAt, crosses, type Pen, type Rectangle, smallOf } from "./pen.js";
import type { Projection } from "./projection.js";

/** The least room around a label or a card, in pixels. */
const GAP = 4;
/** A label's height, and the width that its plate adds, as shares of the text's size. */
const LABEL = { height: 1.4, padding: 0.7 };
/** How far from its link a message may stand, in pixels, and in which eighths of a turn from the outward one. */
const DISTANCES = [16, 60, 110];
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4];
/** A card's tile, as a share of the map's width, and at least and at most in ems. */
const TILE = { share: 1 / 55, least: 0.5, most: 0.8 };
/** The side of the largest heap as a share of the map's shorter side, and the pixels between its dots. */
const HEAP = { side: 0.3, pitch: 5, dot: 1.7 };
/** The line from a link to its message, and the dot at its start, in pixels. */
const POINTER = { width: 1.2, dot: 3.5 };
/** A map shows one message for each so many square ems, so that they do not hide a small one. */
const AREA_FOR_ONE = 240;
/** How many tiles a lost card falls, how much it fades, and the width of the cross on it. */
const FALL = { tiles: 3.5, fading: 0.25, stroke: 3 };
/** The side of the base station's square with the paper around it, and the width of that paper, in pixels. */
const BASE_SIDE = 15;
const BASE_HALO = 2;

/** A message as a square of dots, whose area is this share of the largest message's. */
export interface Heap {
  share: number;
  tone: Tone;
}

export interface Callout {
  index: number;
  /** How far along the link it is. */
  share: number;
  label: string;
  content: Bar[] | Heap;
  /** How far it has fallen, from 0 to 1, if it is lost. */
  fallen?: number;
}

const labelSize = (text: string, size: number): [number, number] => [
  widthOf(text, size, true) + LABEL.padding * size,
  LABEL.height * size,
];

/** Words on a plate, so that they can be read over any number of links. */
function drawLabel(pen: Pen, centre: number[], text: string, size: number, colour: string, paper: string): void {
  pen.plate(centredAt(centre, ...labelSize(text, size)), paper, paper);
  pen.text(centre[0], centre[1], text, size, colour);
}

const meets = (a: Rectangle, b: Rectangle): boolean =>
  [0, 1].every((axis) => a[axis] < b[axis] + b[axis + 2] + GAP && b[axis] < a[axis] + a[axis + 2] + GAP);

/** The same box, moved as little as will bring it into `outer`. */
function movedInto(box: Rectangle, outer: Rectangle): Rectangle {
  const [x, y] = [0, 1].map((axis) =>
    clamp(box[axis], outer[axis] + GAP, outer[axis] + outer[axis + 2] - box[axis + 2] - GAP),
  );
  return [x, y, box[2], box[3]];
}

const baseName = ({ spread }: Projection): string => (spread ? "base" : "base station");

/** The base station's name stands over it, unless chips or the links of a small network are in the way. */
function baseLabelOf(projection: Projection): Rectangle {
  const [x, y] = projection.points([0]);
  const { clear, font } = projection.room;
  const [width, height] = labelSize(baseName(projection), smallOf(font));
  const away = projection.spread ? projection.radius + 2 : BASE_SIDE / 2 + 2;
  const children = projection.spread ? projection.points(projection.levels(1, 1)) : [];
  const lean = children.reduce((sum, place, at) => (at % 2 ? sum + Math.sign(place - y) : sum), 0);
  const under = y - away - height < clear[1] || (lean < 0 && y + away + height < clear[1] + clear[3]);
  const box: Rectangle = [x - width / 2, under ? y + away : y - away - height, width, height];
  // A small network has left room for the name, and may need all of it.
  const [left, top] = movedInto(box, clear);
  return [left, projection.spread ? box[1] : top, width, height];
}

/** The base station's square and its name. In a small network it has a disc of its own instead of the square. */
export function drawBase(pen: Pen, projection: Projection, palette: Palette, nameless = false): void {
  const [x, y] = projection.points([0]);
  if (!meets(centredAt([x, y], BASE_SIDE, BASE_SIDE), [0, 0, projection.width, projection.height])) return;
  if (!projection.spread) {
    const side = BASE_SIDE - 2 * BASE_HALO;
    pen.fill(centredAt([x, y], BASE_SIDE, BASE_SIDE), palette.paper);
    pen.fill(centredAt([x, y], side, side), palette.ink);
  }
  if (nameless) return;
  const [left, top, width, height] = baseLabelOf(projection);
  const centre = [left + width / 2, top + height / 2];
  drawLabel(pen, centre, baseName(projection), smallOf(projection.room.font), palette.ink, palette.paper);
}

/** A place near a link that is free and in sight, as far away from the base station as can be. */
function roomBeside(projection: Projection, index: number, size: number[], taken: Rectangle[]): Rectangle | undefined {
  const [width, height] = size;
  const [x, y] = projection.links([index], 0.5, 0.5);
  const [baseX, baseY] = projection.points([0]);
  const outward = Math.atan2(y - baseY, x - baseX);
  const boxAt = (distance: number, eighths: number): Rectangle => {
    const turn = outward + (eighths * Math.PI) / 4;
    const across = (distance + Math.SQRT1_2 * width) * Math.cos(turn);
    const down = (distance + Math.SQRT1_2 * height) * Math.sin(turn);
    return movedInto(centredAt([x + across, y + down], width, height), projection.room.clear);
  };
  return DISTANCES.flatMap((distance) => TURNS.map((eighths) => boxAt(distance, eighths))).find(
    (box) => ![...taken, centredAt([x, y], GAP, GAP)].some((other) => meets(box, other)),
  );
}

function drawHeap(pen: Pen, box: Rectangle, colour: string, paper: string): void {
  const [x, y, side] = box;
  const count = Math.max(Math.floor((side - GAP) / HEAP.pitch), 1);
  const offset = (at: number): number => side / 2 + (at - (count - 1) / 2) * HEAP.pitch;
  const place = (at: number): number[] => [x + offset(at % count), y + offset(Math.floor(at / count))];
  pen.plate(box, paper, colour);
  pen.dots(Array.from({ length: count ** 2 }, (_, at) => place(at)).flat(), HEAP.dot, colour);
}

function sizeOf(content: Callout["content"], { room }: Projection, tile: number): [number, number] {
  if (Array.isArray(content)) return cardSize(content, tile);
  const side = Math.max(HEAP.side * Math.min(room.width, room.height) * Math.sqrt(content.share), HEAP.pitch + GAP);
  return [side, side];
}

/** A callout with its place: the box of its card, and the middle of that. */
type Placed = Callout & { box: Rectangle; centre: number[] };

function placed(projection: Projection, callouts: Callout[], tile: number): Placed[] {
  const { width, height, font } = projection.room;
  const around = (index: number, side: number): Rectangle => centredAt(projection.points([index]), side, side);
  const taken = [baseLabelOf(projection), around(0, BASE_SIDE)];
  if (projection.spread) taken.push(...projection.drawn.map((index) => around(index, Math.SQRT2 * projection.radius)));
  const all = callouts.flatMap((callout): Placed[] => {
    const { index, label, content, fallen } = callout;
    const [across, down] = sizeOf(content, projection, tile);
    const [labelWidth, labelHeight] = labelSize(label, smallOf(font));
    const drop = fallen === undefined ? 0 : FALL.tiles * tile;
    const room = roomBeside(projection, index, [Math.max(across, labelWidth), down + GAP + labelHeight + drop], taken);
    if (!room) return [];
    taken.push(room);
    const centre = [room[0] + room[2] / 2, room[1] + down / 2 + drop * (fallen ?? 0)];
    return [{ ...callout, centre, box: centredAt(centre, across, down) }];
  });
  return all.slice(0, Math.max(Math.floor((width * height) / (AREA_FOR_ONE * font ** 2)), 1));
}

/** Those that find no room are left out, so the most important should come first. */
export function drawCallouts(
  pen: Pen,
  projection: Projection,
  palette: Palette,
  font: number,
  callouts: Callout[],
): void {
  const tile = clamp(TILE.share * projection.width, TILE.least * font, TILE.most * font);
  const size = smallOf(font);
  const all = placed(projection, callouts, tile);
  for (const { index, share, centre } of all) {
    const head = projection.links([index], share, share).slice(0, 2);
    pen.lines([...head, ...centre], palette.ink, POINTER.width);
    pen.dots(head, POINTER.dot, palette.ink);
  }
  for (const { label, content, fallen = 0, box, centre } of all) {
    const tone = Array.isArray(content) ? "approx" : content.tone;
    const colour = palette[fallen > 0 ? "bad" : tone];
    drawLabel(pen, [centre[0], box[1] + box[3] + GAP + (LABEL.height * size) / 2], label, size, colour, palette.paper);
    if (Array.isArray(content)) drawCard(pen, box, content, colour, 1 - FALL.fading * fallen);
    else drawHeap(pen, box, colour, palette.paper);
    if (fallen > 0) crosses(pen, centre, tile * fallen, colour, FALL.stroke);
  }
  // A line to a card may have crossed the base station.
  if (all.length > 0) drawBase(pen, projection, palette);
}
