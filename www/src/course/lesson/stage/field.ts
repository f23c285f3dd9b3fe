// The story's field of thermometers, and the scenes on its map.
import { html } from "lit";
import { subtreeOf } from "../../../core/messages.js";
import { type MapDrawing, networkMap } from "../../../pictures/map/element.js";
import { tree } from "../../../pictures/tree/element.js";
import type { Given } from "../../../scenario/settings.js";
import type { Context, Scene } from "../../../scene/view.js";
import { DOTS, type NetworkModel, overviewOf, paneOf } from "../../../views/models.js";
import { mapLayersOf, type Scheme } from "../../../views/network/map.js";
import { editing } from "../../../views/network/sensor.js";
import { Wave } from "../../../views/network/wave.js";

/** Degrees Celsius, from the north-west. One corner is warm, so that the median lies below the average. */
const ROWS = [
  [3, 4, 6, 9, 13, 16],
  [2, 4, 5, 8, 12, 14],
  [3, 3, 4, 6, 9, 11],
  [1, 4, 4, 5, 7, 7],
  [2, 3, 5, 5, 6, 10],
];
const [COLUMNS, BASE] = [ROWS[0].length, 19];

/** The middle of a cell, moved a little. */
const placeOf = (cell: number, cells: number, wobble: number): string =>
  ((cell + 0.5 + 0.22 * Math.sin(wobble)) / cells).toFixed(2);
const moveOf = (_: number, sensor: number): string =>
  `m${sensor}_${placeOf(sensor % COLUMNS, COLUMNS, 2 * sensor)}_${placeOf(Math.floor(sensor / COLUMNS), ROWS.length, 5 * sensor)}`;

/** The readings as dots in one digest, as a network, and as a western and an eastern digest. */
export const READINGS = { values: ROWS.flat().join(), sigma: 16, k: 7, rule: "spread" } satisfies Given;
export const FIELD: Given = {
  ...READINGS,
  k: undefined,
  budget: 12,
  readings: "typed",
  range: 41,
  edits: [...ROWS.flat().map(moveOf), `b${BASE}`].join(),
};
export const HALVES: Given = {
  ...READINGS,
  a: ROWS.flatMap((row) => row.slice(0, COLUMNS / 2)).join(),
  b: ROWS.flatMap((row) => row.slice(COLUMNS / 2)).join(),
};

export const hopsOf = ({ report }: NetworkModel, index: number): number =>
  report.topology.levelStarts.findIndex((start) => start > index) - 1;

export const depthOf = ({ report }: NetworkModel): number => report.topology.levelStarts.length - 2;

/** The index of the sensor that the reader has tapped. */
export function tappedOf({ settings }: Context, { report }: NetworkModel): number | undefined {
  const index = report.topology.numbers.indexOf(settings.sensor ?? -1);
  return index < 0 ? undefined : index;
}

/** A picture that does not move. */
export const still = (picture: ReturnType<Scene["picture"]>, narration: string): Scene => ({
  steps: 1,
  shape: "wide",
  picture: () => picture,
  narration: () => narration,
});

/** The field with colours only. */
export function colourScene(model: NetworkModel, narration: string): Scene {
  const map = mapLayersOf(model);
  return still(networkMap({ map: { ...map, labels: map.labels?.map(() => "") } }), narration);
}

/** The field, on which one sensor can be tapped. That lights all that send through it. */
export function tapScene(
  context: Context,
  model: NetworkModel,
  narration: string,
  overlay?: MapDrawing["overlay"],
): Scene {
  const { topology, messages } = model.report;
  const index = tappedOf(context, model);
  const walk = (): void => context.set({ sensor: topology.numbers[((index ?? 0) + 1) % topology.numbers.length] });
  const drawing: MapDrawing = {
    map: mapLayersOf(model),
    highlight:
      index === undefined ? undefined : { subtree: subtreeOf(messages, index), ringed: topology.numbers[index] },
    pick: (sensor) => context.set({ sensor }),
    walk,
    reach: 30,
    overlay,
  };
  return still(networkMap(drawing), narration);
}

/** A sensor's way to the base station, with its hops numbered. */
export const wayOf =
  ({ report: { topology } }: NetworkModel, start = 0): MapDrawing["overlay"] =>
  (pen, projection, palette, font) => {
    for (let index = start, hop = 1; index > 0; index = topology.parents[index], hop++) {
      const [from, middle, to] = [0.25, 0.5, 0.75].map((share) => projection.links([index], share).slice(0, 2));
      pen.lines([...from, ...to], palette.approx, 4);
      pen.dots(middle, 0.75 * font, palette.paper);
      pen.text(middle[0], middle[1], String(hop), 1.1 * font, palette.approx, palette.paper);
    }
  };

/** Each level in turn sends a few characters, which `sent` gives by index. The base station's are its answer. */
export function numberScene(model: NetworkModel, sent: string[], narration: (step: number) => string): Scene {
  const [map, depth] = [mapLayersOf(model), depthOf(model)];
  const overlay =
    (cursor: number): MapDrawing["overlay"] =>
    (pen, projection, palette, font) => {
      for (let index = 1; index < sent.length; index++) {
        const flown = Math.min(cursor - (depth - hopsOf(model, index)), 1);
        const [x, y] = projection.links([index], flown / 2);
        const size = Math.min(1.1 * font, 0.2 * projection.spacing);
        if (flown > 0) pen.text(x, y, sent[index], size, palette.approx, palette.ground);
      }
    };
  return {
    steps: depth + 1,
    shape: "wide",
    pace: [700, 250],
    picture: (cursor) => networkMap({ map, overlay: overlay(cursor) }),
    narration,
  };
}

/** The messages' way to the base station, without the query's way out. */
export function messageScene(model: NetworkModel, scheme: Scheme, narration: (step: number) => string): Scene {
  const [map, wave] = [mapLayersOf(model, scheme), new Wave(model)];
  return {
    steps: wave.depth + 2,
    shape: "wide",
    pace: map.labels ? [1300, 100] : [7000 / wave.depth, 0],
    picture: (cursor) =>
      networkMap({ map, returned: Math.min(cursor, wave.depth), overlay: wave.overlay(scheme, wave.depth + cursor) }),
    narration,
  };
}

/** The map with its digests, beside the one that arrives. Sensors can be dragged. */
export async function recapScene(context: Context, model: NetworkModel, narration: string): Promise<Scene> {
  const { sigma, units } = model;
  const wave = new Wave(model);
  const pane = paneOf(model, context.settings.k, await DOTS.network(context));
  const { answer, exact } = (await overviewOf(context, model)).median;
  const text = units.text(answer.value);
  const digest = tree(
    { sigma, units, peaks: pane.counts, ramp: true },
    {
      panes: [pane],
      lines: [{ name: "The median", at: units.place(answer.value), text, label: [`median ${text}`, text] }],
      interval: { from: units.place(answer.low), to: units.place(answer.high), label: [] },
      pins: [{ value: units.place(exact), label: [`true ${units.text(exact)}`], tone: "exact" }],
    },
  );
  const map = networkMap({
    map: mapLayersOf(model, "digest"),
    overlay: wave.overlay("digest", wave.last, wave.busiest(1)[0]),
    edit: editing(context, model),
  });
  return still(html`<div class="pair"><div>${map}</div><div>${digest}</div></div>`, narration);
}
