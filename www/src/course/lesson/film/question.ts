// The opening's field, and the question that the opening's button sends out over it.
import type { Shot } from "../../../pictures/tree/scenery.js";
import type { Sheet } from "../../../pictures/tree/sheet.js";
import { type Field, FieldDrawing, type Sensor } from "./field.js";
import { type During, lookOfValue, timed } from "./marks.js";

/** The question's radius, as a share of a sensor's, behind which it hides at both ends of a hop. */
const QUESTION = 0.55;
/** The rings of a radio that waits for the question: their radii as shares of the sensor's, and their opacity. */
const GLOW = { radii: [1.35, 1.75], opacity: 0.12 };
/** The question sets off after this share of the glide, once the picture has come to its new place. */
const DELAY = 0.15;

/** The part of the glide in which the question goes so many hops. */
function hopOf({ depth }: Field, hops: number): During {
  const length = (1 - DELAY) / (depth + 1);
  return [DELAY + (hops - 1) * length, DELAY + hops * length];
}

function drawQuestions(map: FieldDrawing, share: 0 | 1): void {
  const { sheet, field, radius } = map;
  for (const sensor of field.sensors.slice(1)) {
    const disc = { ...map.along(sensor, share), r: QUESTION * radius };
    const draw = (): void => sheet.disc("lines", `question ${sensor.key}`, disc, { fill: sheet.palette.ink });
    timed(sheet, hopOf(field, sensor.hops), draw);
  }
}

export function unaskedShot(field: Field): Shot {
  const draw = (sheet: Sheet): void => {
    const map = new FieldDrawing(sheet, field, sheet.bounds).network().dots();
    for (const sensor of field.sensors) {
      for (const size of GLOW.radii) {
        const look = { fill: lookOfValue(sheet, sensor.value).fill, "fill-opacity": GLOW.opacity };
        sheet.disc("field", `glow ${sensor.key}/${size}`, { ...map.at(sensor), r: size * map.radius }, look);
      }
    }
    drawQuestions(map, 1);
  };
  return { panes: [], scenery: { draw, table: field.table } };
}

/** The field once the question has hopped to every sensor. Each shows its reading as the question arrives. */
export function drawAsked(map: FieldDrawing): void {
  drawQuestions(map, 0);
  map.digits(({ hops }: Sensor) => hopOf(map.field, hops + 1));
}
