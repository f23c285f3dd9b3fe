// A small network on which the median of medians can be broken by hand.
import { html, type TemplateResult } from "lit";
import { num } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { type MapDrawing, networkMap } from "../../../pictures/map/element.js";
import type { Given } from "../../../scenario/settings.js";
import type { Context, Scene } from "../../../scene/view.js";
import { depthOf, hopsOf, networkOf } from "../../../views/models.js";

export const [COOL, HOT] = [10, 90];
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

interface Rigged {
  scene: Scene;
  toggles: TemplateResult;
  answer: number;
  truth: number;
  hot: number;
  all: number;
}

export async function riggedOf(context: Context): Promise<Rigged> {
  const model = await networkOf(context);
  const { report, setup, summary } = model;
  const { topology } = report;
  const { numbers, measured } = topology;
  const [sent, truth] = [rust.medians(setup.plan), rust.overview(summary, 1).median.exact];
  const values = [...rust.parseValues(context.settings.values, context.settings.sigma)];
  const depth = depthOf(model);
  const hot = values.filter((value) => value > COOL).length;
  const flip = (sensor?: number): void => {
    if (sensor !== undefined) context.set({ values: values.with(sensor, values[sensor] > COOL ? COOL : HOT).join() });
  };

  const overlay =
    (cursor: number): MapDrawing["overlay"] =>
    (pen, projection, palette, font) => {
      for (const [index, reading] of measured.entries()) {
        const [x, y] = projection.points([index]);
        const size = Math.min(1.35 * font, projection.field[2] / 20);
        pen.dots([x, y], size + 2, palette.ink);
        pen.dots([x, y], size, reading > COOL ? palette.exact : palette.paper);
        pen.text(
          x,
          y,
          num(reading),
          0.9 * size,
          reading > COOL ? palette.paper : palette.ink,
          reading > COOL ? palette.exact : palette.paper,
        );
        pen.text(
          x + (index > 6 ? 0 : -size - 0.6 * font),
          y + (index > 6 ? size + 0.7 * font : 0.6 * size),
          String.fromCharCode(65 + (numbers[index] % 26)),
          0.9 * font,
          palette.soft,
          palette.ground,
        );
        if (index === 0) pen.text(x, y - size - font, "base station", font, palette.ink, palette.ground);
        const flown = Math.min(cursor - (depth - hopsOf(model, index)), 1);
        if (index > 0 && flown > 0)
          pen.text(
            ...(projection.links([index], flown / 2).slice(0, 2) as [number, number]),
            num(sent[index]),
            1.15 * font,
            palette.approx,
            palette.ground,
          );
      }
    };
  const narration = (step: number): string => {
    if (step === 0)
      return "Each circle is a sensor and its reading. Messages travel along the lines, towards the base station.";
    if (step === 1) return "The outermost sensors send their own readings.";
    if (step < depth)
      return "Each of the next sensors sends the median of three: its own reading and the two numbers that it got.";
    return `The base station takes the median of its own reading and the two blue numbers that reach it, and answers ${num(sent[0])}. The true median is ${num(truth)}.`;
  };
  const toggle = (value: number, sensor: number): TemplateResult =>
    html`<button type="button" aria-pressed=${value > COOL} aria-label="${String.fromCharCode(65 + sensor)} is hot" @click=${() => flip(sensor)}>${String.fromCharCode(65 + sensor)}</button>`;
  const map = { topology, bare: true };
  return {
    scene: {
      steps: depth + 1,
      opening: -1,
      shape: "even",
      picture: (cursor) => networkMap({ map, overlay: overlay(cursor), pick: flip, reach: 28 }),
      narration,
    },
    toggles: html`<div class="toggles">${values.slice(0, 26).map(toggle)}</div>`,
    answer: sent[0],
    truth,
    hot,
    all: values.length,
  };
}

const valuesOf = (hot: number[]): string => PLACES.map((_, sensor) => (hot.includes(sensor) ? HOT : COOL)).join();

export const RIGGED: Record<"initial" | "broken", Given> = {
  initial: {
    readings: "typed",
    values: valuesOf([3, 7, 12]),
    sigma: 128,
    range: 33,
    edits: [...PLACES.map(([x, y], sensor) => `m${sensor}_${x}_${y}`), "b0"].join(),
  },
  broken: { values: valuesOf([0, 1, 3, 7]) },
};
