// Messages on their way over the field. In each step the sensors of one level send, from the farthest ones in.
import { num } from "../../../core/format.js";
import { widthOf } from "../../../pictures/labels.js";
import type { Attributes, Box, Disc } from "../../../pictures/shapes.js";
import { lookOfDot } from "../../../pictures/tree/colours.js";
import type { Dot } from "../../../pictures/tree/drawing.js";
import { edgesOf, levelOf } from "../../../pictures/tree/geometry.js";
import { DOT_RADIUS, STROKE } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { type Field, type FieldDrawing, type Sensor, sendsThrough } from "./field.js";
import {
  around,
  type During,
  digitsOn,
  isNarrow,
  lookOfValue,
  overlap,
  type Point,
  timed,
  UNSEEN,
  write,
} from "./marks.js";

/** Where on its link a message may rest. It keeps away from the parent, where the messages meet. */
const RESTS_AT = [0.48, 0.4, 0.32, 0.24, 0.16, 0.08, 0];
/** The least room between two messages, in pixels. */
const MESSAGE_GAP = 2;
/** In a step, the last messages arrive before the next ones set off. */
const ARRIVING: During = [0, 0.55];
const LEAVING: During = [0.35, 1];
/** A message of two numbers: its height, and the room beside its text, in sizes of that text. */
const PILL = { height: 1.6, padding: 0.9 };
/** A median's radius, as a share of a sensor's: with its digits, and without. */
const MEDIAN = { written: 0.72, bare: 0.42, leastWritten: 9 };
/** A list's pitch in sensors' radii, about how many times as wide as high it is, and its padding in pitches. */
const LIST = { pitch: 0.8, aspect: 2, padding: 0.5 };
/** A digest's card, as shares of the distance between sensors. Its padding and its corners are shares of its height. */
const CARD = { width: 0.62, height: 0.42, padding: 0.12, corner: 0.14 };
/** The step in which a sensor sends. */
export const turnOf = ({ depth }: Field, { hops }: Sensor): number => depth - hops + 1;

/** The sensors whose messages are on their links at this step. */
const sendersAt = (field: Field, step: number): Sensor[] =>
  field.sensors.filter((sensor) => sensor.parent && turnOf(field, sensor) === step);

const restOf = (map: FieldDrawing, sensor: Sensor): Point => map.along(sensor, RESTS_AT[0]);

type Size = [width: number, height: number];
/** Where the messages of a step rest, from the fullest on. */
type Rests = Map<Sensor, Point>;

/** A message stays behind on its link where it would cover its receiver or a fuller message. */
function restsAt(map: FieldDrawing, step: number, sizeOf: (sender: Sensor) => Size): Rests {
  const senders = sendersAt(map.field, step).sort((a, b) => b.behind - a.behind);
  const taken = senders.map((sender) => around(map.along(sender, 1), 2 * map.radius, 2 * map.radius));
  const rests: Rests = new Map();
  for (const sender of senders) {
    const [width, height] = sizeOf(sender).map((side) => side + MESSAGE_GAP);
    const isFree = (at: Point): boolean => !taken.some((other) => overlap(around(at, width, height), other));
    const rest = RESTS_AT.map((share) => map.along(sender, share)).find(isFree) ?? map.along(sender, 0);
    rests.set(sender, rest);
    taken.push(around(rest, width, height));
  }
  return rests;
}

/** Draws the messages of a step. Those of the steps before and after stand unseen at their ends, and so they travel. */
function travelling(
  map: FieldDrawing,
  step: number,
  sizeOf: (sender: Sensor) => Size,
  draw: (sender: Sensor, at: Point, look: Attributes) => void,
): Rests {
  const { sheet, field } = map;
  const rests = restsAt(map, step, sizeOf);
  for (const sender of sendersAt(field, step + 1)) draw(sender, map.along(sender, 0), UNSEEN);
  for (const [sender, rest] of rests) {
    timed(sheet, LEAVING, () => draw(sender, rest, {}));
    sheet.obstacles.push(around(rest, ...sizeOf(sender)));
  }
  for (const sender of sendersAt(field, step - 1)) {
    timed(sheet, ARRIVING, () => draw(sender, map.along(sender, 1), UNSEEN));
  }
  return rests;
}

const cardLook = (sheet: Sheet, tone: "approx" | "exact"): Attributes => ({
  fill: sheet.palette.paper,
  stroke: sheet.palette[tone],
  "stroke-width": sheet.stroke(STROKE.medium),
});

/** `texts` has what each sensor sends, by index. Gives the boxes of the messages at rest, from the fullest on. */
export function drawNumbers(map: FieldDrawing, step: number, texts: string[]): Box[] {
  const { sheet } = map;
  const height = PILL.height * sheet.small;
  const padding = (isNarrow(sheet) ? PILL.padding / 2 : PILL.padding) * sheet.small;
  const sizeOf = ({ index }: Sensor): Size => [widthOf(texts[index], sheet.small, true) + padding, height];
  const rests = travelling(map, step, sizeOf, (sender, at, look) => {
    const { key, index } = sender;
    const pill = { ...cardLook(sheet, "approx"), rx: height / 2, ...look };
    sheet.rect("labels", `pill ${key}`, around(at, ...sizeOf(sender)), pill);
    write(sheet, `sum ${key}`, texts[index], at, { fill: sheet.palette.approx, ...look });
  });
  return [...rests].map(([sender, rest]) => around(rest, ...sizeOf(sender)));
}

/** A median that a sensor sends is a square, so that it does not look like a reading. */
export function drawMedian(
  sheet: Sheet,
  key: string,
  at: Disc,
  value: number,
  written: boolean,
  look?: Attributes,
): void {
  const { fill } = lookOfValue(sheet, value);
  const square = { fill, stroke: sheet.palette.paper, "stroke-width": STROKE.thick, rx: at.r / 2 };
  sheet.rect("lines", `median ${key}`, around(at, 2 * at.r, 2 * at.r), { ...square, ...look });
  const digits = { fill: digitsOn(fill), "font-size": Math.max(at.r, sheet.small), ...look };
  if (written) write(sheet, `median's digits ${key}`, num(value), at, digits);
}

const writtenRadius = ({ radius }: FieldDrawing): number => Math.max(MEDIAN.written * radius, MEDIAN.leastWritten);

/** `medians` has what each sensor sends, by index. */
export function drawMedians(map: FieldDrawing, step: number, medians: ArrayLike<number>): void {
  const r = writtenRadius(map);
  const sizeOf = (): Size => [2 * r, 2 * r];
  travelling(map, step, sizeOf, ({ key, index }, at, look) =>
    drawMedian(map.sheet, key, { ...at, r }, medians[index], true, look),
  );
}

/** All medians at once, each on its link. Those that reach the base station have their digits. */
export function drawAllMedians(map: FieldDrawing, medians: ArrayLike<number>): void {
  for (const sensor of map.field.sensors.slice(1)) {
    const written = sensor.hops === 1;
    const r = written ? writtenRadius(map) : MEDIAN.bare * map.radius;
    drawMedian(map.sheet, sensor.key, { ...restOf(map, sensor), r }, medians[sensor.index], written);
  }
}

export const behind = ({ sensors }: Field, sender: Sensor): Sensor[] =>
  sensors.filter((sensor) => sendsThrough(sensor, sender));

/** The sensors whose dots have not been sent by this step. */
export const atHome = (field: Field, step: number): Sensor[] =>
  field.sensors.filter((sensor) => turnOf(field, sensor) > step);

function gridOf({ behind: count }: Sensor): [columns: number, lines: number] {
  const lines = Math.ceil(Math.sqrt(count / LIST.aspect));
  return [Math.ceil(count / lines), lines];
}

const listSize = ({ radius }: FieldDrawing, sender: Sensor): Size =>
  gridOf(sender).map((dots) => (dots + LIST.padding) * LIST.pitch * radius) as Size;

function drawListFrame(map: FieldDrawing, sender: Sensor, at: Point, look: Attributes): void {
  const rx = ((1 + LIST.padding) * LIST.pitch * map.radius) / 2;
  map.sheet.rect("cards", `card ${sender.key}`, around(at, ...listSize(map, sender)), { rx, ...look });
}

/** A list carries the very dots that it has gathered. */
function drawListed(map: FieldDrawing, sender: Sensor, { x, y }: Point): void {
  const { sheet, field } = map;
  const pitch = LIST.pitch * map.radius;
  const [columns, lines] = gridOf(sender);
  for (const [at, { key, value }] of behind(field, sender).entries()) {
    const across = (at % columns) - (columns - 1) / 2;
    const down = Math.floor(at / columns) - (lines - 1) / 2;
    const place = { x: x + across * pitch, y: y + down * pitch, r: DOT_RADIUS * pitch };
    sheet.disc("dots", `dot ${key}`, place, lookOfValue(sheet, value));
  }
}

export function drawLists(map: FieldDrawing, step: number): void {
  const frame = cardLook(map.sheet, "exact");
  const sizeOf = (sender: Sensor): Size => listSize(map, sender);
  const rests = travelling(map, step, sizeOf, (sender, at, look) =>
    drawListFrame(map, sender, at, { ...frame, ...look }),
  );
  for (const [sender, rest] of rests) drawListed(map, sender, rest);
}

export function drawCardFrame(sheet: Sheet, key: string, box: Box, look: Attributes = {}): void {
  const rx = Math.min(CARD.corner * box.height, sheet.font);
  sheet.rect("cards", `card ${key}`, box, { ...cardLook(sheet, "approx"), rx, ...look });
}

/** A digest in small: each bucket is a bar over its range, on its level, and its dots lie in that bar. */
function drawMiniature(sheet: Sheet, key: string, card: Box, buckets: Map<number, Dot[]>): void {
  const { sigma } = sheet.setup;
  const padding = CARD.padding * card.height;
  const perValue = (card.width - 2 * padding) / sigma;
  const perLevel = (card.height - 2 * padding) / (levelOf(sigma) + 1);
  const thickness = 2 * DOT_RADIUS * perLevel;
  for (const [id, dots] of buckets) {
    const [from, to] = edgesOf(id, sigma).map((edge) => card.x + padding + edge * perValue);
    const middle = { x: (from + to) / 2, y: card.y + padding + (levelOf(id) + 1 / 2) * perLevel };
    const bar = around(middle, Math.max(to - from - 1, 2), thickness);
    const { fill } = lookOfDot(sheet, id);
    for (const dot of dots) {
      sheet.disc("dots", `dot ${dot.key}`, { ...middle, r: Math.min(bar.width, thickness) / 2 }, { fill });
    }
    sheet.rect("labels", `bar ${key}/${id}`, bar, { fill, rx: thickness / 4 }, { during: [0.8, 1] });
  }
}

const cardSize = ({ spacing }: FieldDrawing, scale = 1): Size => [
  scale * CARD.width * spacing,
  scale * CARD.height * spacing,
];

/** The card with the digest of all readings, which is `scale` times as large as a travelling one. */
export function drawWholeDigest(map: FieldDrawing, at: Point, scale: number, buckets: Map<number, Dot[]>): Box {
  const card = around(at, ...cardSize(map, scale));
  drawCardFrame(map.sheet, "of all", card);
  drawMiniature(map.sheet, "of all", card, buckets);
  return card;
}

/** `digests` has the dots that each sensor sends, by index and by bucket. */
export function drawDigests(map: FieldDrawing, step: number, digests: Map<number, Dot[]>[]): void {
  const { sheet } = map;
  // A digest of so few readings that nothing has folded is still a list, and is drawn as one.
  const unfolded = ({ index }: Sensor): boolean => [...digests[index].keys()].every((id) => id >= sheet.setup.sigma);
  const sizeOf = (sender: Sensor): Size => (unfolded(sender) ? listSize(map, sender) : cardSize(map));
  const rests = travelling(map, step, sizeOf, (sender, at, look) => {
    if (unfolded(sender)) drawListFrame(map, sender, at, { ...cardLook(sheet, "approx"), ...look });
    else drawCardFrame(sheet, sender.key, around(at, ...cardSize(map)), look);
  });
  for (const [sender, rest] of rests) {
    if (unfolded(sender)) drawListed(map, sender, rest);
    else drawMiniature(sheet, sender.key, around(rest, ...cardSize(map)), digests[sender.index]);
  }
}
