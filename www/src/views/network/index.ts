// The `network` view: the query spreads over the routing tree, and the messages flow back.
import { html, type TemplateResult } from "lit";
import { bytes, plural } from "../../core/format.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import { legend } from "../../pictures/map/legend.js";
import type { MapLayers } from "../../pictures/map/paint.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { switches } from "../../ui/controls.js";
import { histogramControls } from "../histogram.js";
import { type NetworkModel, networkOf, overviewOf } from "../models.js";
import { answerPanel } from "./answer.js";
import { averagesPanel } from "./averages.js";
import { moreOfNetwork, ownData, readings, sensors, size } from "./controls.js";
import { choose, editing, sensorPanel, undo } from "./sensor.js";

/** About how long the way out and back takes to play, however many levels there are. */
const ROUND_TRIP = 16_000;

/** The map of a network, with one scheme's messages. */
export function mapLayersOf(
  { report, setup, units }: NetworkModel,
  scheme?: "digest" | "list",
  sensor?: number,
): MapLayers {
  const { topology, digest, list, averages } = report;
  const most = Math.max(digest.load.largest, list.load.largest, 400);
  return {
    topology,
    grid: setup.grid,
    shades: setup.grid ? undefined : { values: topology.measured, min: units.scale.min, max: units.scale.max },
    traffic: scheme && {
      bytes: report[scheme].bytes,
      largest: report[scheme].load.largest,
      tone: scheme === "list" ? "exact" : "approx",
      most,
    },
    groups:
      averages.faulty > 0
        ? [{ label: "faulty", tone: "bad", shape: "cross", has: (index) => topology.faulty[index] }]
        : undefined,
    selected: sensor !== undefined && sensor < topology.off.length ? sensor : undefined,
  };
}

export const withLegend = (key: TemplateResult, drawing: MapDrawing): TemplateResult =>
  html`<div class="mapped">${networkMap(drawing)}${key}</div>`;

export const schemes = (context: Context): TemplateResult =>
  switches(context, "scheme", "Scheme on the map", { digest: "q-digest", list: "list" });

async function scene(context: Context): Promise<Scene> {
  const { scheme, tab, sensor } = context.settings;
  const model = await networkOf(context);
  const overview = await overviewOf(context, model);
  const { report, units, setup } = model;
  const { levelStarts, numbers } = report.topology;
  const depth = levelStarts.length - 2;
  const map = await context.work.memo("map", [model, scheme, sensor], async () => mapLayersOf(model, scheme, sensor));
  const key = legend(map, setup.caption, units);
  const acts = { pick: (picked?: number) => choose(context, picked), edit: editing(context, model) };
  const sending = (step: number): number | undefined =>
    step > depth && step <= 2 * depth ? 2 * depth + 1 - step : undefined;
  const crowd = (level: number): string => plural(levelStarts[level + 1] - levelStarts[level], "sensor");

  function narration(step: number): string {
    const { median } = overview;
    const level = sending(step);
    if (step === 0)
      return `The base station wants the median of ${plural(model.sensors, "sensor")}. It broadcasts a query.`;
    if (step <= depth)
      return `Hop ${step}: the query reaches ${crowd(step)} more. Each takes the first sensor that it hears as its parent.`;
    if (level) {
      const { largest, total } = report[scheme].levels[level];
      const work =
        scheme === "list"
          ? "every distinct value heard so far goes on"
          : "each merges what it has heard, compresses, and sends";
      return `${crowd(level)} at hop ${level}: ${work}. The largest message has ${bytes(largest)}, of ${bytes(total)} in all.`;
    }
    const lost = model.sensors - numbers.length;
    const left = lost > 0 ? ` The query did not reach ${plural(lost, "sensor")}.` : "";
    const cost = `from ${plural(numbers.length, "reading")}, with no message above ${bytes(report[scheme].load.largest)}`;
    return scheme === "list"
      ? `The lists give the exact median, ${units.text(median.exact)}, but the sensors near the base station send up to ${bytes(report.list.load.largest)}.${left}`
      : `The base station puts the median at ${units.text(median.answer.value)}, ${cost}. The true one is ${units.text(median.exact)}.${left}`;
  }

  const answer = answerPanel(context, model, overview);
  const other =
    tab === "sensor"
      ? await sensorPanel(context, model)
      : tab === "averages" && averagesPanel(context, model, overview);
  const tabs = switches(context, "tab", "Beside the map", {
    answer: "Answer",
    averages: "Averages",
    sensor: "One sensor",
  });
  const beat = Math.min(ROUND_TRIP / (2 * depth + 1), 1400);
  return {
    steps: 2 * depth + 2,
    opening: -1,
    shape: "even",
    pace: [beat, beat > 700 ? 400 : 0],
    picture: (cursor) =>
      withLegend(key, {
        map,
        ...acts,
        spread: Math.min(cursor, depth),
        returned: Math.min(Math.max(cursor - depth, 0), depth),
      }),
    narration,
    side: (step) => html`${tabs}${other || answer(sending(step))}`,
  };
}

export const network: View = {
  controls: (context) =>
    html`${sensors(context)}${readings(context)}${size(context)}${schemes(context)}${ownData(context)}${undo(context)}`,
  more: (context) => html`${moreOfNetwork(context)}${histogramControls(context)}`,
  scene,
};
