// A small network of hot and cool sensors, on which the reader breaks the median of medians.
import { html, type TemplateResult } from "lit";
import { num } from "../../../core/format.js";
import type { Palette } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { type MapDrawing, networkMap } from "../../../pictures/map/element.js";
import type { Pen } from "../../../pictures/map/pen.js";
import type { Projection } from "../../../pictures/map/projection.js";
import type { Given } from "../../../scenario/settings.js";
import type { Context, Scene } from "../../../scene/view.js";
import { depthOf, type NetworkModel, networkOf } from "../../../views/models.js";
import { numberInFlight } from "./maps.js";

export const COOL = 10;
export const HOT = 90;

/** A base station, and three levels on which every sensor has two children. */
const PLACES = [
  [0.5, 0.5],
  [0.25, 0.5],
  [0.75, 0.5],
  [0.25, 0.25],
  [0.25, 0.75],
  [0.75, 0.25],
  [0.75, 0.75],
  [0.06, 0.12],
  [0.42, 0.08],
  [0.06, 0.88],
  [0.42, 0.92],
  [0.58, 0.08],
  [0.94, 0.12],
  [0.58, 0.92],
  [0.94, 0.88],
];

/** From this index on, sensors stand at the edge of the field, and their letters go on the inner side. */
const FIRST_OUTERMOST = 7;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** How near to a sensor a tap must be, in pixels. */
const TAP_REACH = 28;
/** The width of the ring around a sensor, in pixels. */
const OUTLINE = 2;
/** The largest radius of a sensor, as a share of the field's shorter side. */
const RADIUS_SHARE = 1 / 20;
/** The size of a sensor's reading, and how far below its middle a letter at its side stands, in radii. */
const READING_SIZE = 0.9;
const LETTER_DROP = 0.6;

// These measures are in font sizes.
const RADIUS = 1.35;
const LETTER_SIZE = 0.9;
const GAP_BESIDE = 0.6;
const GAP_INWARD = 0.7;
const MESSAGE_SIZE = 1.15;

const isHot = (reading: number): boolean => reading > COOL;

/** Draws one sensor as a disc with its reading and its letter. */
function drawSensor(
  { measured, numbers }: NetworkModel["report"]["topology"],
  index: number,
  pen: Pen,
  projection: Projection,
  palette: Palette,
  font: number,
): void {
  const [x, y] = projection.points([index]);
  const [, , width, height] = projection.field;
  const radius = Math.min(RADIUS * font, RADIUS_SHARE * Math.min(width, height));
  const reading = measured[index];
  const fill = isHot(reading) ? palette.exact : palette.paper;
  const ink = isHot(reading) ? palette.paper : palette.ink;
  pen.dots([x, y], radius + OUTLINE, palette.ink);
  pen.dots([x, y], radius, fill);
  pen.text(x, y, num(reading), READING_SIZE * radius, ink, fill);

  const inward = [x, y + Math.sign(projection.height / 2 - y) * (radius + GAP_INWARD * font)];
  const beside = [x - radius - GAP_BESIDE * font, y + LETTER_DROP * radius];
  const [letterX, letterY] = index >= FIRST_OUTERMOST ? inward : beside;
  const letter = LETTERS[numbers[index] % LETTERS.length];
  pen.text(letterX, letterY, letter, LETTER_SIZE * font, palette.soft, palette.ground);
  if (index === 0) pen.text(x, y - radius - font, "base station", font, palette.ink, palette.ground);
}

/** Draws all sensors, and the medians that they have sent by this cursor. */
function overlayAt(model: NetworkModel, sent: ArrayLike<number>, cursor: number): MapDrawing["overlay"] {
  const { topology } = model.report;
  return (pen, projection, palette, font) => {
    for (const index of topology.measured.keys()) {
      drawSensor(topology, index, pen, projection, palette, font);
      const place = index > 0 ? numberInFlight(model, projection, index, cursor) : undefined;
      if (place) pen.text(...place, num(sent[index]), MESSAGE_SIZE * font, palette.approx, palette.ground);
    }
  };
}

function narrationAt(step: number, lastStep: number, answer: number, truth: number): string {
  if (step === 0) {
    return "Each circle is a sensor and its reading. Messages travel along the lines, towards the base station.";
  }
  if (step === 1) return "The outermost sensors send their own readings.";
  if (step < lastStep) {
    return "Each of the next sensors sends the median of three: its own reading and the two numbers that it got.";
  }
  return (
    "The base station takes the median of its own reading and the two blue numbers that reach it, " +
    `and answers ${num(answer)}. The true median is ${num(truth)}.`
  );
}

/** A button for each sensor that has a letter of its own. */
function togglesOf(readings: number[], toggle: (sensor: number) => void): TemplateResult {
  const buttons = readings.slice(0, LETTERS.length).map(
    (reading, sensor) => html`
      <button
        type="button"
        aria-pressed=${isHot(reading)}
        aria-label="${LETTERS[sensor]} is hot"
        @click=${() => toggle(sensor)}
      >
        ${LETTERS[sensor]}
      </button>
    `,
  );
  return html`<div class="toggles">${buttons}</div>`;
}

interface HotAndCool {
  scene: Scene;
  toggles: TemplateResult;
  /** The median of medians. */
  answer: number;
  /** The true median. */
  truth: number;
  hotSensors: number;
  sensors: number;
}

export async function hotAndCoolOf(context: Context): Promise<HotAndCool> {
  const model = await networkOf(context);
  const sent = rust.medians(model.setup.plan);
  const [answer] = sent;
  const truth = rust.overview(model.summary, 1).median.exact;
  const readings = [...rust.parseValues(context.settings.values, context.settings.sigma)];
  const depth = depthOf(model);
  const toggle = (sensor?: number): void => {
    if (sensor === undefined) return;
    context.set({ values: readings.with(sensor, isHot(readings[sensor]) ? COOL : HOT).join() });
  };
  const map = { topology: model.report.topology, bare: true, fills: true };
  return {
    scene: {
      steps: depth + 1,
      opening: -1,
      shape: "even",
      picture: (cursor) => networkMap({ map, overlay: overlayAt(model, sent, cursor), pick: toggle, reach: TAP_REACH }),
      narration: (step) => narrationAt(step, depth, answer, truth),
    },
    toggles: togglesOf(readings, toggle),
    answer,
    truth,
    hotSensors: readings.filter(isHot).length,
    sensors: readings.length,
  };
}

const valuesOf = (hot: number[]): string => PLACES.map((_, sensor) => (hot.includes(sensor) ? HOT : COOL)).join();

export const HOT_AND_COOL: Record<"initial" | "broken", Given> = {
  initial: {
    readings: "typed",
    values: valuesOf([3, 7, 12]),
    sigma: 128,
    range: 33,
    edits: [...PLACES.map(([x, y], sensor) => `m${sensor}_${x}_${y}`), "b0"].join(),
  },
  broken: { values: valuesOf([0, 1, 3, 7]) },
};
