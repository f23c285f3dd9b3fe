// The `network` view: the query spreads over the routing tree, and the messages flow back.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, plural } from "../../core/format.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import { batteryEntry, legend } from "../../pictures/map/legend.js";
import { type Given, shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { button, switches, viewLink } from "../../ui/controls.js";
import { histogramControls } from "../histogram.js";
import { type NetworkModel, networkOf, overviewOf } from "../models.js";
import { detailsPanel, headline } from "./answer.js";
import { averagesPanel } from "./averages.js";
import { moreOfNetwork, ownData, readingsChip, sensorsChip } from "./controls.js";
import { Focus } from "./focus.js";
import { isSmall, mapLayersOf, type Scheme, withLegend } from "./map.js";
import { narrate } from "./narration.js";
import { choose, editing, sensorPanel, undo, walk } from "./sensor.js";
import { Wave } from "./wave.js";

/** About how many milliseconds the way out and back takes to play, however many levels there are. */
const ROUND_TRIP = 16_000;
const LONGEST_STEP = 1400;
/** A small network's step is longer, since it shows each message being folded. */
const SMALL_NETWORK_STEP = 2600;
/** Steps that take longer than this are followed by a pause. */
const SLOW_STEP = 700;
const PAUSE = 400;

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

/** A button that swaps a small made-up network for a large one, or a large one for a small one. */
function otherSize(context: Context, model: NetworkModel): TemplateResult | typeof nothing {
  const { readings, layout, scheme } = context.settings;
  const own = layout === "given" || ["tile", "column", "typed"].includes(readings);
  if (own || !shows(context.settings, "controls")) return nothing;
  const offer = (label: string, other: Given): TemplateResult =>
    button(label, () => context.open({ view: "network", scheme, ...other }));
  return isSmall(model) ? offer("Try 8,000 sensors", LARGE_CASE) : offer("Try 24 sensors", SMALL_CASE);
}

function actions(context: Context, model: NetworkModel): TemplateResult {
  const removeLine = (): void => context.set({ line: undefined });
  return html`
    <div class="actions">
      ${context.settings.line === undefined ? nothing : button("Remove the line", removeLine)}
      ${otherSize(context, model)}
      ${viewLink(context, "Ask this digest", { view: "query", source: "network", line: undefined })}
    </div>
  `;
}

function titledMap(drawing: MapDrawing, scheme: Scheme): TemplateResult {
  const { traffic } = drawing.map;
  return html`
    <div>
      <h2 class=${traffic?.tone ?? ""}>${NAMES[scheme]}: up to ${bytes(traffic?.largest ?? 0)}</h2>
      ${networkMap(drawing, `The routing tree with the ${NAMES[scheme]}`)}
    </div>
  `;
}

function timing(model: NetworkModel, { depth, last }: Wave): Pick<Scene, "pace" | "weight"> {
  const duration = isSmall(model) ? SMALL_NETWORK_STEP : Math.min(ROUND_TRIP / last, LONGEST_STEP);
  // The query's way out has little to show, so it plays faster.
  const outwardWeight = isSmall(model) ? 0.2 : 0.5;
  return {
    pace: [duration, duration > SLOW_STEP ? PAUSE : 0],
    weight: (step) => (step > depth ? 1 : outwardWeight),
  };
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
  const lifetime = isSmall(model) && scheme !== "digest" ? wave.lifetime : undefined;
  const interaction: Partial<MapDrawing> = {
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
        ...interaction,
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
    return html`
      <div class="mapped stacked">
        <div class="pair">
          ${titledMap(first, "digest")}
          ${titledMap(second, "list")}
        </div>
        ${key}
      </div>
    `;
  }

  const tabs = switches(context, "tab", "Beside the map", TABS);
  const details = detailsPanel(context, model, overview);
  const picked = tab === "sensor" ? await sensorPanel(context, model) : undefined;
  function openTab(step: number): TemplateResult {
    const level = wave.levelAt(step);
    if (tab === "details") return details(level === 0 ? undefined : level);
    if (tab === "averages") return averagesPanel(context, model, overview);
    if (picked) return picked(focus.picked === undefined ? nothing : focus.panel(step));
    return html`
      ${headline(model, overview, level)}
      ${scheme === "both" ? nothing : focus.panel(step)}
      ${actions(context, model)}
    `;
  }

  return {
    steps: last + 1,
    opening: -1,
    invitation: "Play the query",
    bleeds: true,
    shape: scheme === "both" && tab === "answer" ? "widest" : "even",
    ...timing(model, wave),
    picture,
    narration: (step) => narrate(model, overview, wave, scheme, step),
    side: (step) => html`
      ${tabs}
      ${openTab(step)}
    `,
  };
}

export const network: View = {
  controls: (context) => html`
    ${sensorsChip(context)}
    ${readingsChip(context)}
    ${undo(context)}
  `,
  more: (context) => html`
    ${schemes(context)}
    ${moreOfNetwork(context)}
    ${histogramControls(context)}
    ${ownData(context)}
  `,
  scene,
};
