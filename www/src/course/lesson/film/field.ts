// The small field of sensors, drawn on the stage so that its dots can leave it.
import { num } from "../../../core/format.js";
import { clamp, lerp } from "../../../core/motion.js";
import { LINE } from "../../../pictures/labels.js";
import type { Box, Disc } from "../../../pictures/shapes.js";
import type { Table } from "../../../pictures/table.js";
import type { Dot } from "../../../pictures/tree/drawing.js";
import { STROKE, TINT } from "../../../pictures/tree/measures.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { INITIAL } from "../../../scenario/settings.js";
import type { Context } from "../../../scene/view.js";
import { depthOf, hopsOf, type NetworkModel, networkOf } from "../../../views/models.js";
import { degrees, FIELD, usualReadingOf, withKeys } from "./cast.js";
import { around, type During, digitsOn, isNarrow, lookOfValue, type Point, say, timed, write } from "./marks.js";

const MOST_SENSORS = 200;
/** Distances from the base station are raised to this power. */
const BASE_LENS = 0.75;
/** A sensor's radius: a share of the distance between sensors, and its limits in ems. */
const RADIUS = { share: 0.21, least: 0.3, most: 1.1 };
/** In a flat box, sensors are as far apart as in a square that is this many times as high. */
const MOST_STRETCH = 1.15;
/** The room around the outermost sensors, in radii. */
const MARGIN = 1.9;
/** An empty sensor, the base station's square and its corners, and a sensor's digits, in radii. */
const SIZE = { empty: 0.55, base: 2.6, corner: 0.45, digits: 0.95 };
/** A smaller sensor, in pixels, has no room for its digits. */
const LEAST_WITH_DIGITS = 8.5;
/** The radius of a dot that makes room for messages, in radii. */
const SMALL_DOT = 0.6;

export interface Sensor extends Dot {
  /** Its place in the routing tree, where 0 is the base station. */
  index: number;
  /** Its place in the settings. */
  number: number;
  value: number;
  parent?: Sensor;
  hops: number;
  /** How many readings go through it, with its own. */
  behind: number;
  /** As shares of the field. */
  place: Point;
}

export interface Field {
  model: NetworkModel;
  /** By index. */
  sensors: Sensor[];
  depth: number;
  table: Table;
}

/** Makes room around the first place, the base station's, where all messages meet. */
function spreadAtBase(places: Point[]): Point[] {
  const [base] = places;
  return places.map(({ x, y }) => {
    const growth = (Math.hypot(x - base.x, y - base.y) || 1) ** (BASE_LENS - 1);
    return { x: (x - base.x) * growth, y: (y - base.y) * growth };
  });
}

/** Stretches coordinates so that they reach from 0 to 1. */
function stretched(coordinates: number[]): number[] {
  const least = Math.min(...coordinates);
  const span = Math.max(...coordinates) - least;
  return coordinates.map((coordinate) => (span > 0 ? (coordinate - least) / span : 1 / 2));
}

export async function fieldOf(context: Context): Promise<Field> {
  const model = await networkOf(context);
  if (model.sensors > MOST_SENSORS) {
    throw new Error(`This page of the story draws at most ${MOST_SENSORS} sensors. The lab draws larger networks.`);
  }
  const { numbers, parents, subtreeSizes, measured, sites } = model.report.topology;
  const places = spreadAtBase(Array.from(numbers, (at) => ({ x: sites.points[2 * at], y: sites.points[2 * at + 1] })));
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)].map(stretched);
  const values = Array.from(measured, (reading) => Math.round(model.units.place(reading)));
  // A sensor keeps its dot when the reader changes its reading.
  const dots = withKeys(values.map((value, index) => ({ value: usualReadingOf(numbers[index]) ?? value })));
  const sensors: Sensor[] = [];
  for (const [index, number] of numbers.entries()) {
    const route = { parent: sensors[parents[index]], hops: hopsOf(model, index), behind: subtreeSizes[index] };
    const place = { x: xs[index], y: ys[index] };
    sensors.push({ ...dots[index], ...route, index, number, value: values[index], place });
  }
  const rows = sensors.map(({ number, value, parent, behind }) => [number, value, parent?.number ?? "", behind]);
  const table = { head: ["sensor", "reading", "sends to", "readings through it"], rows };
  return { model, sensors, depth: depthOf(model), table };
}

/** The story's own field, whatever the settings are. */
export const usualField = (context: Context): Promise<Field> =>
  fieldOf({ ...context, settings: { ...INITIAL, ...FIELD } });

/** The sensors that send straight to the base station, from the busiest down. */
export const besideBase = ({ sensors }: Field): Sensor[] =>
  sensors.filter(({ hops }) => hops === 1).sort((a, b) => b.behind - a.behind);

export const sendsThrough = (sensor: Sensor | undefined, other: Sensor): boolean =>
  sensor !== undefined && (sensor === other || sendsThrough(sensor.parent, other));

/** The field in one box of the stage. */
export class FieldDrawing {
  readonly radius: number;
  /** About how far a sensor is from the next. */
  readonly spacing: number;

  constructor(
    readonly sheet: Sheet,
    readonly field: Field,
    private readonly box: Box,
  ) {
    const side = Math.min(Math.sqrt(box.width * box.height), MOST_STRETCH * Math.min(box.width, box.height));
    this.spacing = side / Math.sqrt(field.sensors.length);
    this.radius = clamp(RADIUS.share * this.spacing, RADIUS.least * sheet.font, RADIUS.most * sheet.font);
  }

  at({ place }: Sensor): Disc {
    const { box, radius } = this;
    const margin = MARGIN * radius;
    return {
      x: lerp(box.x + margin, box.x + box.width - margin, place.x),
      y: lerp(box.y + margin, box.y + box.height - margin, place.y),
      r: radius,
    };
  }

  /** A point on the way from a sensor to its parent. */
  along(sensor: Sensor, share: number): Point {
    const [from, to] = [this.at(sensor), this.at(sensor.parent ?? sensor)];
    return { x: lerp(from.x, to.x, share), y: lerp(from.y, to.y, share) };
  }

  /** The sensors, and their links as strings of points. Labels and batteries keep off them. */
  get obstacles(): Box[] {
    const { field, radius } = this;
    return field.sensors.flatMap((sensor) => {
      const [from, to] = [this.along(sensor, 0), this.along(sensor, 1)];
      const points = Math.ceil((2 * Math.hypot(to.x - from.x, to.y - from.y)) / radius);
      const link = Array.from({ length: points }, (_, at) => around(this.along(sensor, at / points), 1, 1));
      return [around(from, 2 * radius, 2 * radius), ...link];
    });
  }

  /** The links, and the sensors without their readings. `width` is that of a link, in pixels. */
  network(width = (_: Sensor): number => STROKE.medium): this {
    const { sheet, field, radius } = this;
    sheet.field = {
      topology: field.model.report.topology,
      places: field.sensors.map((sensor) => this.at(sensor)),
      readingOf: (index) => degrees(field.sensors[index].value),
    };
    const stroke = sheet.tint("soft", TINT.faint);
    for (const sensor of field.sensors.slice(1)) {
      const [from, to] = [this.along(sensor, 0), this.along(sensor, 1)];
      const look = { stroke, "stroke-width": sheet.stroke(width(sensor)), "stroke-linecap": "round" };
      sheet.line("field", `link ${sensor.key}`, [from.x, from.y, to.x, to.y], look);
    }
    const look = { fill: sheet.palette.paper, stroke: sheet.tint("soft", TINT.aside), "stroke-width": STROKE.medium };
    for (const sensor of field.sensors.slice(1)) {
      sheet.disc("field", `sensor ${sensor.key}`, { ...this.at(sensor), r: SIZE.empty * radius }, look);
    }
    const square = around(this.at(field.sensors[0]), SIZE.base * radius, SIZE.base * radius);
    const strong = { stroke: sheet.palette.ink, "stroke-width": sheet.stroke(STROKE.thick) };
    sheet.rect("field", "base station", square, { ...look, ...strong, rx: SIZE.corner * radius });
    sheet.obstacles.push(...this.obstacles);
    return this;
  }

  /** The dots of these sensors, at home. */
  dots(sensors = this.field.sensors): this {
    const { sheet } = this;
    for (const sensor of sensors) {
      sheet.disc("dots", `dot ${sensor.key}`, this.at(sensor), lookOfValue(sheet, sensor.value));
    }
    return this;
  }

  /** All dots at home, but small. */
  smallDots(): this {
    const { sheet, radius } = this;
    for (const sensor of this.field.sensors) {
      const disc = { ...this.at(sensor), r: SMALL_DOT * radius };
      sheet.disc("dots", `dot ${sensor.key}`, disc, lookOfValue(sheet, sensor.value));
    }
    return this;
  }

  /** A copy of a sensor's dot, while the dot itself is in a digest. */
  copy(sensor: Sensor): void {
    this.sheet.disc("dots", `copy ${sensor.key}`, this.at(sensor), lookOfValue(this.sheet, sensor.value));
  }

  /** Writes the readings on the dots. */
  digits(during?: (sensor: Sensor) => During): this {
    const { sheet, radius } = this;
    if (radius < LEAST_WITH_DIGITS) return this;
    const size = Math.max(SIZE.digits * radius, sheet.small);
    for (const sensor of this.field.sensors) {
      const look = { fill: digitsOn(lookOfValue(sheet, sensor.value).fill), "font-size": size };
      const key = `reading ${sensor.key}`;
      timed(sheet, during?.(sensor), () => write(sheet, key, num(sensor.value), this.at(sensor), look));
    }
    return this;
  }

  /** Names the base station, in the corner above it and to its left. */
  nameBase(): this {
    const { sheet, radius } = this;
    const { x, y } = this.at(this.field.sensors[0]);
    const above = y - (SIZE.base * radius) / 2 - (LINE * sheet.font) / 2 - 2;
    say(sheet, "base station", isNarrow(sheet) ? "base" : "base station", "ink", [x - radius, above, 1]);
    return this;
  }
}
