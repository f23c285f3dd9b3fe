// The story's scenes on the map.
import { html } from "lit";
import { messageAt, subtreeOf } from "../../../core/messages.js";
import { type Palette, shadeOf } from "../../../core/palette.js";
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

/** How near to a sensor a tap must be, in pixels. */
const TAP_REACH = 30;

// These measures are in font sizes.
const HOP_DISC_RADIUS = 0.75;
const NUMBER_SIZE = 1.1;
const CHARACTER_WIDTH = 0.62;
const ANSWER_HEIGHT = 1.6;
const ANSWER_GAP = 1.1;
/** Where sensors stand closer than this, the answer has no room under the base station. */
const ROOMY_SPACING = 6;

/** The largest size of a number in flight, as a share of the distance between sensors. */
const NUMBER_SHARE = 0.2;
/** The radius of the disc for one reading, as a share of its number's size. */
const DISC_RADIUS = 0.55;
const DISC_OPACITY = 0.22;
const ROUTE_WIDTH = 4;
/** The discs that make a sensor's glow, in its own radii. */
const GLOW_RADII = [1.3, 1.62];
const GLOW_OPACITY = 0.09;
/** How many milliseconds the messages of a large field take, however deep its tree is. */
const LARGE_WAVE_DURATION = 7000;

/** The index of the sensor that the reader has tapped. */
export function tappedOf({ settings }: Context, { report }: NetworkModel): number | undefined {
  const index = report.topology.numbers.indexOf(settings.sensor ?? -1);
  return index < 0 ? undefined : index;
}

/** The field with colours only. Each sensor glows in its own. */
export function colourScene(model: NetworkModel, narration: string): Scene {
  const map = mapLayersOf(model);
  const { min, max } = model.units.scale;
  const overlay: MapDrawing["overlay"] = (pen, projection) => {
    for (const [index, reading] of model.report.topology.measured.entries()) {
      const shade = shadeOf((reading - min) / (max - min));
      for (const reach of GLOW_RADII)
        pen.dots(projection.points([index]), reach * projection.radius, shade, GLOW_OPACITY);
    }
  };
  return still(networkMap({ map: { ...map, labels: map.labels?.map(() => "") }, overlay }), narration);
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
  const selectNext = (): void => {
    const next = ((index ?? 0) + 1) % topology.numbers.length;
    context.set({ sensor: topology.numbers[next] });
  };
  const drawing: MapDrawing = {
    map: mapLayersOf(model),
    highlight:
      index === undefined ? undefined : { subtree: subtreeOf(messages, index), ringed: topology.numbers[index] },
    pick: (sensor) => context.set({ sensor }),
    walk: selectNext,
    reach: TAP_REACH,
    overlay,
  };
  return still(networkMap(drawing), narration);
}

/** A sensor's way to the base station, with its hops numbered. */
export function routeOverlay(model: NetworkModel, start = 0): MapDrawing["overlay"] {
  const { parents } = model.report.topology;
  return (pen, projection, palette, font) => {
    for (let index = start, hop = 1; index > 0; index = parents[index], hop++) {
      const [from, middle, to] = [0.25, 0.5, 0.75].map((share) => projection.links([index], share).slice(0, 2));
      pen.lines([...from, ...to], palette.approx, ROUTE_WIDTH);
      pen.dots(middle, HOP_DISC_RADIUS * font, palette.paper);
      pen.text(middle[0], middle[1], String(hop), NUMBER_SIZE * font, palette.approx, palette.paper);
    }
  };
}

/** Where a sensor's number is on its way to the middle of its link, unless it has not set off yet. */
export function numberInFlight(
  model: NetworkModel,
  projection: Projection,
  index: number,
  cursor: number,
): [x: number, y: number] | undefined {
  const start = depthOf(model) - hopsOf(model, index);
  if (cursor <= start) return undefined;
  const [x, y] = projection.links([index], Math.min(cursor - start, 1) / 2);
  return [x, y];
}

/** Writes the base station's answer under it, or where messages crowd there, at the top. */
function drawAnswer(pen: Pen, projection: Projection, palette: Palette, font: number, text: string): void {
  const width = (CHARACTER_WIDTH * text.length + 1) * font;
  const height = ANSWER_HEIGHT * font;
  const [baseX, baseY] = projection.points([0]);
  const roomy = projection.spacing > ROOMY_SPACING * font;
  const x = roomy ? baseX : projection.width / 2;
  const y = roomy ? baseY + projection.radius + ANSWER_GAP * font : height / 2;
  pen.plate([x - width / 2, y - height / 2, width, height], palette.approx, palette.approx);
  pen.text(x, y, text, font, palette.paper, palette.approx);
}

/**
 * Each level in turn sends a few characters, which `sent` gives by index. The base station's are its answer.
 * `weighed` puts a disc behind each, as large as the readings that it stands for.
 */
export function numberScene(model: NetworkModel, sent: string[], narration: string, weighed = false): Scene {
  const map = mapLayersOf(model);
  const depth = depthOf(model);
  const { subtreeSizes } = model.report.topology;
  const overlay =
    (cursor: number): MapDrawing["overlay"] =>
    (pen, projection, palette, font) => {
      const size = Math.min(NUMBER_SIZE * font, NUMBER_SHARE * projection.spacing);
      for (let index = 1; index < sent.length; index++) {
        const place = numberInFlight(model, projection, index, cursor);
        if (!place) continue;
        if (weighed) pen.dots(place, DISC_RADIUS * size * Math.sqrt(subtreeSizes[index]), palette.exact, DISC_OPACITY);
        pen.text(...place, sent[index], size, palette.approx, palette.paper);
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

/**
 * The messages' way to the base station, without the query's way out.
 * A small field ends on the `answer`, if one is given.
 */
export function messageScene(model: NetworkModel, scheme: Scheme, narration: string, answer?: string): Scene {
  const map = { ...mapLayersOf(model, scheme), fills: true };
  const wave = new Wave(model);
  const overlay =
    (cursor: number): MapDrawing["overlay"] =>
    (...canvas) => {
      const featured = answer && cursor > wave.depth ? wave.busiest(1)[0] : undefined;
      const drawMessages = wave.overlay(scheme, wave.depth + cursor, featured);
      drawMessages?.(...canvas);
      if (answer && cursor === wave.depth + 1) drawAnswer(...canvas, `answer ${answer}`);
    };
  return {
    steps: wave.depth + 2,
    bleeds: !map.labels,
    shape: "wide",
    pace: map.labels ? [1300, 100] : [LARGE_WAVE_DURATION / wave.depth, 0],
    picture: (cursor) => networkMap({ map, returned: Math.min(cursor, wave.depth), overlay: overlay(cursor) }),
    narration: () => narration,
  };
}

/** What the sensor with the largest subtree sends to the base station. */
export function fullestMessageOf(model: NetworkModel): Counts {
  const [busiest = 0] = new Wave(model).busiest(1);
  return countsOf(bucketsOf(messageAt(model.report.messages, busiest)));
}

/** The map with its digests, beside the one that arrives. Sensors can be dragged. */
export async function recapScene(context: Context, model: NetworkModel, narration: string): Promise<Scene> {
  const { sigma, units } = model;
  const wave = new Wave(model);
  const pane = paneOf(model, context.settings.k, await DOTS.network(context));
  const { answer, exact } = (await overviewOf(context, model)).median;
  const text = units.text(answer.value);
  const digest = tree(
    { sigma, units, peaks: pane.counts },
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
  const pair = html`
    <div class="pair">
      <div>${map}</div>
      <div>${digest}</div>
    </div>
  `;
  return still(pair, narration);
}
