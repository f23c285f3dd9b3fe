// The opening's field, and the question that the opening's button sends out over it.
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { type Field, FieldDrawing, type Sensor } from "./field.js";
import { between, type During, lookOfValue, timed } from "./marks.js";

/** The question's radius, as a share of that of the sensor behind which it waits. It shrinks away on its hop. */
const QUESTION = 0.85;
/** The rings of a radio that waits for the question: their radii as shares of the sensor's, and their opacity. */
const GLOW = { radii: [1.35, 1.75], opacity: 0.12 };
/** The room under the first beat's field for the base station's answer, in ems. */
const ANSWER_ROOM = 1.8;

export const firstMap = (sheet: Sheet, field: Field): FieldDrawing =>
  new FieldDrawing(sheet, field, between(sheet, 0, ANSWER_ROOM));

/** The part of the glide in which the question makes this hop. */
const hopOf = ({ depth }: Field, hop: number): During => [(hop - 1) / (depth + 1), hop / (depth + 1)];

function drawQuestions(map: FieldDrawing, arrived: boolean): void {
  const { sheet, field, radius } = map;
  for (const sensor of field.sensors.slice(1)) {
    const disc = { ...map.along(sensor, arrived ? 0 : 1), r: arrived ? 0 : QUESTION * radius };
    const draw = (): void => sheet.disc("lines", `question ${sensor.key}`, disc, { fill: sheet.palette.approx });
    timed(sheet, arrived ? hopOf(field, sensor.hops) : [0.95, 1], draw);
  }
}

export function unaskedShot(field: Field): Shot {
  const draw = (sheet: Sheet): void => {
    const map = firstMap(sheet, field).network().dots();
    for (const sensor of field.sensors) {
      for (const size of GLOW.radii) {
        const look = { fill: lookOfValue(sheet, sensor.value).fill, "fill-opacity": GLOW.opacity };
        sheet.disc("field", `glow ${sensor.key}/${size}`, { ...map.at(sensor), r: size * map.radius }, look);
      }
    }
  };
  return { panes: [], scenery: { draw, table: field.table } };
}

/** The question is about to set off from the base station. */
export const askingShot = (field: Field): Shot => ({
  panes: [],
  scenery: { draw: (sheet) => drawQuestions(firstMap(sheet, field).network().dots(), false) },
});

/** The field once the question has hopped to every sensor. Each shows its reading as the question arrives. */
export function drawAsked(map: FieldDrawing): void {
  drawQuestions(map, true);
  map.digits(({ hops }: Sensor) => hopOf(map.field, hops + 1));
}
