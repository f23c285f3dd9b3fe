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
import { around, type During, digitsOn, isNarrow, lookOfValue, type Point, timed, UNSEEN, write } from "./marks.js";

/** Where on its link a message rests. It keeps a little away from the parent, where the messages meet. */
const RESTS_AT = 0.48;
/** In a step, the last messages arrive before the next ones set off. */
const ARRIVING: During = [0, 0.55];
const LEAVING: During = [0.35, 1];
/** A message of two numbers: its height, and the room beside its text, in sizes of that text. */
const PILL = { height: 1.6, padding: 0.9 };
/** A median's radius, as a share of a sensor's: with its digits, and without. */
const MEDIAN = { written: 0.72, bare: 0.42, leastWritten: 9 };
/** A list's dots stand so many sensors' radii apart, with so many in a line, and so many pitches to its edge. */
const LIST = { pitch: 0.8, perLine: 6, padding: 0.5 };
/** A digest's card, as shares of the distance between sensors. Its padding and its corners are shares of its height. */
const CARD = { width: 0.62, height: 0.42, padding: 0.12, corner: 0.14 };
/** A battery: its size and its distance from the sensor in radii, and how much the busiest sensor uses. */
const BATTERY = { width: 1.15, height: 0.55, away: 1.25, mostUsed: 0.9, lowBelow: 0.2 };

/** The step in which a sensor sends. */
export const turnOf = ({ depth }: Field, { hops }: Sensor): number => depth - hops + 1;

/** The sensors whose messages are on their links at this step. */
export const sendersAt = (field: Field, step: number): Sensor[] =>
  field.sensors.filter((sensor) => sensor.parent && turnOf(field, sensor) === step);

export const restOf = (map: FieldDrawing, sensor: Sensor): Point => map.along(sensor, RESTS_AT);

/** Draws the messages of a step. Those of the steps before and after stand unseen at their ends, and so they travel. */
function travelling(
  map: FieldDrawing,
  step: number,
  draw: (sensor: Sensor, at: Point, look: Attributes) => void,
): void {
  const { sheet, field } = map;
  for (const sensor of sendersAt(field, step + 1)) draw(sensor, map.along(sensor, 0), UNSEEN);
  for (const sensor of sendersAt(field, step)) timed(sheet, LEAVING, () => draw(sensor, restOf(map, sensor), {}));
  for (const sensor of sendersAt(field, step - 1)) {
    timed(sheet, ARRIVING, () => draw(sensor, map.along(sensor, 1), UNSEEN));
  }
}

const cardLook = (sheet: Sheet, tone: "approx" | "exact"): Attributes => ({
  fill: sheet.palette.paper,
  stroke: sheet.palette[tone],
  "stroke-width": sheet.stroke(STROKE.medium),
});

/** `texts` has what each sensor sends, by index. */
export function drawNumbers(map: FieldDrawing, step: number, texts: string[]): void {
  const { sheet } = map;
  const height = PILL.height * sheet.small;
  const padding = (isNarrow(sheet) ? PILL.padding / 2 : PILL.padding) * sheet.small;
  // A phone has no room for several such messages around one sensor, and shows the fullest.
  const hidden = ({ parent, behind: own }: Sensor): boolean =>
    isNarrow(sheet) && map.field.sensors.some((other) => other.parent === parent && other.behind > own);
  travelling(map, step, (sensor, at, look) => {
    if (hidden(sensor)) return;
    const { key, index } = sensor;
    const box = around(at, widthOf(texts[index], sheet.small, true) + padding, height);
    sheet.rect("labels", `pill ${key}`, box, { ...cardLook(sheet, "approx"), rx: height / 2, ...look });
    write(sheet, `sum ${key}`, texts[index], at, { fill: sheet.palette.approx, ...look });
  });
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
  travelling(map, step, ({ key, index }, at, look) =>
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
  const lines = Math.ceil(count / LIST.perLine);
  return [Math.ceil(count / lines), lines];
}

function drawListFrame(map: FieldDrawing, sender: Sensor, at: Point, look: Attributes): void {
  const pitch = LIST.pitch * map.radius;
  const [width, height] = gridOf(sender).map((dots) => (dots + LIST.padding) * pitch);
  const rx = ((1 + LIST.padding) * pitch) / 2;
  map.sheet.rect("cards", `card ${sender.key}`, around(at, width, height), { rx, ...look });
}

/** A list carries the very dots that it has gathered. */
function drawListed(map: FieldDrawing, sender: Sensor): void {
  const { sheet, field } = map;
  const pitch = LIST.pitch * map.radius;
  const [columns, lines] = gridOf(sender);
  const { x, y } = restOf(map, sender);
  for (const [at, { key, value }] of behind(field, sender).entries()) {
    const across = (at % columns) - (columns - 1) / 2;
    const down = Math.floor(at / columns) - (lines - 1) / 2;
    const place = { x: x + across * pitch, y: y + down * pitch, r: DOT_RADIUS * pitch };
    sheet.disc("dots", `dot ${key}`, place, lookOfValue(sheet, value));
  }
}

export function drawLists(map: FieldDrawing, step: number): void {
  const frame = cardLook(map.sheet, "exact");
  travelling(map, step, (sender, at, look) => drawListFrame(map, sender, at, { ...frame, ...look }));
  for (const sender of sendersAt(map.field, step)) drawListed(map, sender);
}

/** A battery beside each sensor, which has lost its share of the most bytes once the sensor has sent. */
export function drawBatteries(map: FieldDrawing, step: number, bytes: ArrayLike<number>, largest: number): void {
  const { sheet, field, radius } = map;
  const height = BATTERY.height * radius;
  for (const sensor of field.sensors.slice(1)) {
    const { x, y } = map.at(sensor);
    const box = around({ x: x + BATTERY.away * radius, y: y - BATTERY.away * radius }, BATTERY.width * radius, height);
    const charge = turnOf(field, sensor) > step ? 1 : 1 - (BATTERY.mostUsed * bytes[sensor.index]) / largest;
    const colour = sheet.palette[charge < BATTERY.lowBelow ? "bad" : "good"];
    const tip = { x: box.x + box.width, y: box.y + height / 4, width: height / 4, height: height / 2 };
    const rx = height / 5;
    sheet.rect("field", `battery ${sensor.key}`, box, { rx, fill: sheet.palette.paper, stroke: colour });
    sheet.rect("field", `battery's tip ${sensor.key}`, tip, { fill: colour });
    sheet.rect("field", `charge ${sensor.key}`, { ...box, width: charge * box.width }, { rx, fill: colour });
  }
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

export const cardAround = ({ spacing }: FieldDrawing, at: Point, scale = 1): Box =>
  around(at, scale * CARD.width * spacing, scale * CARD.height * spacing);

/** `digests` has the dots that each sensor sends, by index and by bucket. The last step shows the base station's. */
export function drawDigests(map: FieldDrawing, step: number, digests: Map<number, Dot[]>[]): void {
  const { sheet, field } = map;
  // A digest of so few readings that nothing has folded is still a list, and is drawn as one.
  const unfolded = ({ index }: Sensor): boolean => [...digests[index].keys()].every((id) => id >= sheet.setup.sigma);
  travelling(map, step, (sender, at, look) => {
    if (unfolded(sender)) drawListFrame(map, sender, at, { ...cardLook(sheet, "approx"), ...look });
    else drawCardFrame(sheet, sender.key, cardAround(map, at), look);
  });
  for (const sender of sendersAt(field, step)) {
    if (unfolded(sender)) drawListed(map, sender);
    else drawMiniature(sheet, sender.key, cardAround(map, restOf(map, sender)), digests[sender.index]);
  }
  if (step <= field.depth) return;
  const card = cardAround(map, map.at(field.sensors[0]), 2);
  drawCardFrame(sheet, "of all", card);
  drawMiniature(sheet, "of all", card, digests[0]);
}
