// The story's scenes on the map.
import { html } from "lit";
import { messageAt, subtreeOf } from "../../../core/messages.js";
import type { Palette } from "../../../core/palette.js";
import { type MapDrawing, networkMap } from "../../../pictures/map/element.js";
import type { Pen } from "../../../pictures/map/pen.js";
import type { Projection } from "../../../pictures/map/projection.js";
import { tree } from "../../../pictures/tree/element.js";
import { type Counts, countsOf } from "../../../pictures/tree/geometry.js";
import { type Context, type Scene, still } from "../../../scene/view.js";
import { bucketsOf, DOTS, depthOf, hopsOf, type NetworkModel, overviewOf, paneOf } from "../../../views/models.js";
import { mapLayersOf, type Scheme } from "../../../views/network/map.js";
import { editing } from "../../../views/network/sensor.js";
import { Wave } from "../../../views/network/wave.js";

/** The index of the sensor that the reader has tapped. */
export function tappedOf({ settings }: Context, { report }: NetworkModel): number | undefined {
  const index = report.topology.numbers.indexOf(settings.sensor ?? -1);
  return index < 0 ? undefined : index;
}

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

/** Writes the base station's answer under it, or where messages crowd there, at the top. */
function drawAnswer(pen: Pen, projection: Projection, palette: Palette, font: number, text: string): void {
  const width = (0.62 * text.length + 1) * font;
  const [across, down] = projection.points([0]);
  const [x, middle] =
    projection.spacing > 6 * font
      ? [across, down + projection.radius + 1.1 * font]
      : [projection.width / 2, 0.8 * font];
  pen.plate([x - width / 2, middle - 0.8 * font, width, 1.6 * font], palette.approx, palette.approx);
  pen.text(x, middle, text, font, palette.paper, palette.approx);
}

/**
 * Each level in turn sends a few characters, which `sent` gives by index. The base station's are its answer.
 * `weighed` puts a disc behind each, as large as the readings that it stands for.
 */
export function numberScene(model: NetworkModel, sent: string[], narration: string, weighed = false): Scene {
  const [map, depth] = [mapLayersOf(model), depthOf(model)];
  const { subtreeSizes } = model.report.topology;
  const overlay =
    (cursor: number): MapDrawing["overlay"] =>
    (pen, projection, palette, font) => {
      for (let index = 1; index < sent.length; index++) {
        const flown = Math.min(cursor - (depth - hopsOf(model, index)), 1);
        const [x, y] = projection.links([index], flown / 2);
        const size = Math.min(1.1 * font, 0.2 * projection.spacing);
        if (flown > 0 && weighed) pen.dots([x, y], 0.55 * size * Math.sqrt(subtreeSizes[index]), palette.exact, 0.22);
        if (flown > 0) pen.text(x, y, sent[index], size, palette.approx, palette.ground);
      }
      if (cursor === depth) drawAnswer(pen, projection, palette, font, `answer ${sent[0]}`);
    };
  return {
    steps: depth + 1,
    shape: "wide",
    pace: [700, 250],
    picture: (cursor) => networkMap({ map, overlay: overlay(cursor) }),
    narration: () => narration,
  };
}

/** The messages' way to the base station, without the query's way out. A small field ends on the `answer`, if one is given. */
export function messageScene(model: NetworkModel, scheme: Scheme, narration: string, answer?: string): Scene {
  const [map, wave] = [mapLayersOf(model, scheme), new Wave(model)];
  const overlay =
    (cursor: number): MapDrawing["overlay"] =>
    (...canvas) => {
      wave.overlay(
        scheme,
        wave.depth + cursor,
        answer && cursor > wave.depth ? wave.busiest(1)[0] : undefined,
      )?.(...canvas);
      if (answer && cursor === wave.depth + 1) drawAnswer(...canvas, `answer ${answer}`);
    };
  return {
    steps: wave.depth + 2,
    shape: "wide",
    pace: map.labels ? [1300, 100] : [7000 / wave.depth, 0],
    picture: (cursor) => networkMap({ map, returned: Math.min(cursor, wave.depth), overlay: overlay(cursor) }),
    narration: () => narration,
  };
}

/** What the sensor with the largest subtree sends to the base station. */
export const fullestMessageOf = (model: NetworkModel): Counts =>
  countsOf(bucketsOf(messageAt(model.report.messages, new Wave(model).busiest(1)[0] ?? 0)));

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
