// The `network` view: the query spreads over the routing tree, and the messages flow back.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import { batteryEntry, legend } from "../../pictures/map/legend.js";
import { type Given, shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { button, switches, viewLink } from "../../ui/controls.js";
import { histogramControls } from "../histogram.js";
import { type NetworkModel, networkOf, overviewOf } from "../models.js";
import { detailsPanel, headline } from "./answer.js";
import { averagesPanel } from "./averages.js";
import { moreOfNetwork, ownData, readings, sensors, size } from "./controls.js";
import { Focus } from "./focus.js";
import { isSmall, mapLayersOf, type Scheme, withLegend } from "./map.js";
import { choose, editing, sensorPanel, undo, walk } from "./sensor.js";
import { Wave } from "./wave.js";

/** About how long the way out and back takes to play, however many levels there are. */
const ROUND_TRIP = 16_000;

/** What the menu opens: the paper's largest network and its smaller message, where the list is far behind. */
export const LARGE_CASE: Given = { sensors: 8000, budget: 160, rule: "spread" };
/** One that is small enough to follow every message. */
export const SMALL_CASE: Given = {
  sensors: 24,
  range: 42,
  sigma: 16,
  readings: "random",
  budget: 10,
  seed: 14474,
  rule: "spread",
};

const NAMES: Record<Scheme, string> = { digest: "q-digest", list: "list" };
const TABS = { answer: "Answer", details: "Details", averages: "Averages", sensor: "One sensor" };

export const schemes = (context: Context): TemplateResult =>
  switches(context, "scheme", "Scheme on the map", { ...NAMES, both: "both" });

function narrate(
  { report, units, sensors }: NetworkModel,
  { median }: rust.Overview,
  wave: Wave,
  scheme: Scheme | "both",
  step: number,
): string {
  const { levelStarts, numbers } = report.topology;
  const crowd = (level: number): string => plural(levelStarts[level + 1] - levelStarts[level], "sensor");
  const level = wave.levelAt(step);
  if (step === 0) return `The base station wants the median of ${plural(sensors, "sensor")}. It broadcasts a query.`;
  if (level === undefined)
    return `Hop ${step}: the query reaches ${crowd(step)} more. Each takes the first sensor that it hears as its parent.`;
  if (level > 0) {
    const [digest, list] = [report.digest.levels[level], report.list.levels[level]];
    if (scheme === "both")
      return `${crowd(level)} at hop ${level}: the largest digest has ${bytes(digest.largest)}, and the largest list ${bytes(list.largest)}.`;
    const { largest, total } = scheme === "list" ? list : digest;
    const work =
      scheme === "list"
        ? "every distinct value heard so far goes on"
        : "each merges what it has heard, compresses, and sends";
    return `${crowd(level)} at hop ${level}: ${work}. The largest message has ${bytes(largest)}, of ${bytes(total)} in all.`;
  }
  const lost = sensors - numbers.length;
  const left = lost > 0 ? ` The query did not reach ${plural(lost, "sensor")}.` : "";
  const cost = `from ${plural(numbers.length, "reading")}, with no message above ${bytes(report.digest.load.largest)}`;
  return scheme === "list"
    ? `The lists give the exact median, ${units.text(median.exact)}, but the sensors near the base station send up to ${bytes(report.list.load.largest)}.${left}`
    : `The base station puts the median at ${units.text(median.answer.value)}, ${cost}. The true one is ${units.text(median.exact)}.${left}`;
}

function actions(context: Context, model: NetworkModel): TemplateResult {
  const { line, readings, layout, scheme } = context.settings;
  const own = layout === "given" || ["tile", "column", "typed"].includes(readings);
  const [label, other] = isSmall(model) ? ["8,000 sensors", LARGE_CASE] : ["24 sensors", SMALL_CASE];
  return html`<div class="actions">${line === undefined ? nothing : button("Remove the line", () => context.set({ line: undefined }))}
    ${own || !shows(context.settings, "controls") ? nothing : button(`Try ${label}`, () => context.open({ view: "network", scheme, ...other }))}
    ${viewLink(context, "Ask this digest", { view: "query", source: "network", line: undefined })}</div>`;
}

async function scene(context: Context): Promise<Scene> {
  const { scheme, tab, sensor, line } = context.settings;
  const model = await networkOf(context);
  const overview = await overviewOf(context, model);
  const { units, setup } = model;
  const wave = await context.work.memo("wave", [model], async () => new Wave(model));
  const { depth, last } = wave;
  const shown: Scheme[] = scheme === "both" ? ["digest", "list"] : [scheme];
  const maps = await context.work.memo("maps", [model, scheme], async () =>
    shown.map((one) => mapLayersOf(model, one)),
  );
  const focus = new Focus(context, model, overview, wave);
  if (line !== undefined) await focus.follow(focus.picked ?? 0);
  const small = isSmall(model);
  const lifetime = small && scheme !== "digest" ? wave.lifetime : undefined;
  const acts: Partial<MapDrawing> = {
    selected: sensor !== undefined && sensor < model.sensors ? sensor : undefined,
    pick: (picked) => choose(context, picked),
    point: (pointed) => focus.pointAtSensor(pointed),
    walk: (way) => choose(context, walk(model, focus.picked, way)),
    edit: editing(context, model),
  };

  function picture(cursor: number): TemplateResult {
    const highlight = focus.highlight(Math.ceil(cursor));
    const [first, second] = shown.map(
      (one, at): MapDrawing => ({
        ...acts,
        map: maps[at],
        highlight,
        spread: Math.min(cursor, depth),
        returned: Math.min(Math.max(cursor - depth, 0), depth),
        overlay(pen, projection, palette, font) {
          if (lifetime) wave.drawBatteries(pen, projection, palette, one, cursor);
          if (!highlight?.groups) wave.overlay(one, cursor, focus.chosen)?.(pen, projection, palette, font);
        },
      }),
    );
    const battery = lifetime ? batteryEntry(`battery after ${plural(lifetime, "query", "queries")}`) : nothing;
    const key = legend(
      { ...maps[0], groups: highlight?.groups ?? maps[0].groups, traffic: second ? undefined : maps[0].traffic },
      setup.caption,
      units,
      battery,
    );
    if (!second) return withLegend(key, first);
    const titled = (drawing: MapDrawing, at: number): TemplateResult =>
      html`<div><h2 class=${drawing.map.traffic?.tone ?? ""}>${NAMES[shown[at]]}: up to ${bytes(drawing.map.traffic?.largest ?? 0)}</h2>
        ${networkMap(drawing, `The routing tree with the ${NAMES[shown[at]]}`)}</div>`;
    return html`<div class="mapped stacked"><div class="pair">${[first, second].map(titled)}</div>${key}</div>`;
  }

  const tabs = switches(context, "tab", "Beside the map", TABS);
  const details = detailsPanel(context, model, overview);
  const picked = tab === "sensor" ? await sensorPanel(context, model) : undefined;
  function side(step: number): unknown {
    if (tab === "details") return details(wave.levelAt(step) || undefined);
    if (tab === "averages") return averagesPanel(context, model, overview);
    if (picked) return picked(focus.picked === undefined ? nothing : focus.panel(step));
    return html`${headline(model, overview, wave.levelAt(step))}${scheme === "both" ? nothing : focus.panel(step)}${actions(context, model)}`;
  }

  const beat = small ? 2600 : Math.min(ROUND_TRIP / last, 1400);
  return {
    steps: last + 1,
    opening: -1,
    shape: scheme === "both" && tab === "answer" ? "widest" : "even",
    pace: [beat, beat > 700 ? 400 : 0],
    // The way out has little to show.
    weight: (step) => (step > depth ? 1 : small ? 0.2 : 0.5),
    picture,
    narration: (step) => narrate(model, overview, wave, scheme, step),
    side: (step) => html`${tabs}${side(step)}`,
  };
}

export const network: View = {
  controls: (context) =>
    html`${sensors(context)}${readings(context)}${size(context)}${schemes(context)}${ownData(context)}${undo(context)}`,
  more: (context) => html`${moreOfNetwork(context)}${histogramControls(context)}`,
  scene,
};
