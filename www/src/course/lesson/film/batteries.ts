// The sensors' batteries, which pay for every byte that is sent.
import type { Box } from "../../../pictures/shapes.js";
import type { FieldDrawing, Sensor } from "./field.js";
import { around, overlap } from "./marks.js";
import { turnOf } from "./messages.js";

/** A battery's size, and the room that it keeps free, in sensors' radii. */
const SIZE = { width: 1.15, height: 0.55, freeWidth: 1.5, freeHeight: 0.85 };
/** Where it may stand, from the best place on: how many radii to the right of its sensor, and how many down. */
const PLACES = [
  [0, -1.5],
  [0, 1.5],
  [1.85, 0],
  [-1.85, 0],
  [1.3, -1.45],
  [-1.3, -1.45],
  [1.3, 1.45],
  [-1.3, 1.45],
];
/** The share of its charge that the busiest sensor uses, and the charge below which a battery is red. */
const CHARGE = { mostUsed: 0.9, lowBelow: 0.2 };
/** A battery that is not low has this much colour, so that the low one stands out. */
const CALM = 0.7;

/** Each battery takes the place beside its sensor where it is least in the way. */
function boxesOf(map: FieldDrawing): Map<Sensor, Box> {
  const { field, radius } = map;
  const taken = map.obstacles;
  const clashes = (room: Box): number => taken.filter((other) => overlap(room, other)).length;
  const boxes = new Map<Sensor, Box>();
  for (const sensor of field.sensors.slice(1)) {
    const { x, y } = map.at(sensor);
    const [best] = PLACES.map(([right, down]) => {
      const middle = { x: x + right * radius, y: y + down * radius };
      const room = around(middle, SIZE.freeWidth * radius, SIZE.freeHeight * radius);
      return { middle, cost: clashes(room) };
    }).sort((a, b) => a.cost - b.cost);
    taken.push(around(best.middle, 2 * radius, 2 * radius));
    boxes.set(sensor, around(best.middle, SIZE.width * radius, SIZE.height * radius));
  }
  return boxes;
}

/** A battery has lost its share of the most bytes once its sensor has sent. Gives where each one stands. */
export function drawBatteries(map: FieldDrawing, step: number): Map<Sensor, Box> {
  const { sheet, field } = map;
  const { bytes, load } = field.model.report.list;
  const boxes = boxesOf(map);
  for (const [sensor, box] of boxes) {
    const { x, y, width, height } = box;
    const charge = turnOf(field, sensor) > step ? 1 : 1 - (CHARGE.mostUsed * bytes[sensor.index]) / load.largest;
    const colour = charge < CHARGE.lowBelow ? sheet.palette.bad : sheet.tint("good", CALM);
    const tip = { x: x + width, y: y + height / 4, width: height / 4, height: height / 2 };
    const rx = height / 5;
    sheet.rect("field", `battery ${sensor.key}`, box, { rx, fill: sheet.palette.paper, stroke: colour });
    sheet.rect("field", `battery's tip ${sensor.key}`, tip, { fill: colour });
    sheet.rect("field", `charge ${sensor.key}`, { ...box, width: charge * width }, { rx, fill: colour });
    sheet.obstacles.push(box);
  }
  return boxes;
}
