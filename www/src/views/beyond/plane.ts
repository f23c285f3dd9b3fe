// Two dimensions: how many high readings are in a rectangle? The steps show the quadtree's MERGE or COMPRESS.
import { html, nothing, type TemplateResult } from "lit";
import { excerpt, num, plural, type Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { MapLayers } from "../../pictures/map/paint.js";
import { pseudocode } from "../../pictures/pseudocode.js";
import { countsOf } from "../../pictures/tree/geometry.js";
import { labelOf, setupOf } from "../../scenario/plan.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { chip, choiceChip } from "../../ui/chips.js";
import { menu, number, roundStops, select, slider } from "../../ui/controls.js";
import { ownData, range, readings, sensors } from "../network/controls.js";
import { compressCode, litLines, UNION_CODE } from "../trace/code.js";
import { TraceSteps } from "../trace/steps.js";
import { cellTable } from "./cells.js";
import { overlayOf, type PlaneRun } from "./overlay.js";
import { question } from "./parts.js";
import { aboutRectangle, countInRectangle, setBox, spansOf } from "./rectangle.js";

/** The proportions of a field whose axes are two columns of a table. */
const CHART_SHAPE: [number, number] = [4, 3];

const LAYERS = { sensors: "The high readings", cells: "Their digest", rectangle: "The answer" };

interface PlaneModel {
  spots: rust.Hotspots;
  map: MapLayers;
  units: Units;
  /** The names of the two columns, if the points are not places. */
  names?: string[];
}

export function planeOf({ settings, data, work }: Context): Promise<PlaneModel> {
  const { plan, identity, long, units } = setupOf(settings, data);
  const { hot: above, levels, columns } = settings;
  return work.memo("plane", [...identity, above, levels, columns, data], async () => {
    const chosen = columns ? columns.split(",").map((at) => data.table?.columns[Number(at)]) : [];
    if (chosen.includes(undefined) || (columns && !plan.sites && settings.readings !== "column")) {
      throw new Error(
        `columns is “${columns}”, but must name two columns of the imported table that the sensors come from.`,
      );
    }
    const spots = await work.run(long, "hotspots", plan, { levels, above }, chosen[0]?.values, chosen[1]?.values);
    const { topology } = spots;
    const map: MapLayers = columns
      ? { topology: { ...topology, sites: { ...topology.sites, size: CHART_SHAPE } }, bare: true, fills: true }
      : { topology, bare: true, fills: !plan.sites };
    return {
      spots,
      map,
      units: units(spots.scale),
      names: columns ? chosen.map((column) => (column ? labelOf(column) : "")) : undefined,
    };
  });
}

export function countedOf({ settings }: Context, { cells, compress }: rust.Hotspots): rust.RectangleAnswer {
  const [left, top, right, bottom] = settings.box.split(",").map(Number);
  const buckets = settings.stage === "compress" && compress ? compress.after : cells.buckets;
  return rust.countIn({ ...cells, buckets }, left, top, right, bottom);
}

function axesNote({ spots, names }: PlaneModel): TemplateResult | typeof nothing {
  if (!names) return nothing;
  const { across, up } = spansOf(spots, [0, 0, 1, 1]);
  return html`<p class="note">Across: ${names[0]}, ${across}. Up: ${names[1]}, ${up}.</p>`;
}

function hotChip(context: Context, { spots, units }: PlaneModel): TemplateResult {
  const input = (): TemplateResult => number(context, "hot", "Count readings above", "any", units.round(spots.above));
  return chip("High readings", html`Above <b>${units.text(spots.above)}</b>`, input);
}

async function scene(context: Context): Promise<Scene> {
  const model = await planeOf(context);
  const { spots, map, units } = model;
  const { stage, stride, layer, k = 1 } = context.settings;
  const { points, parts } = spots;
  const counted = countedOf(context, spots);
  const trace = spots[stage];
  const steps = trace && new TraceSteps(trace, stride);
  const result = countsOf(trace?.after ?? spots.cells.buckets);
  const n = points.length / 2;
  const merging = stage === "merge" && parts.length > 1;
  const start = merging ? 1 : 0;
  const end = steps ? start + steps.tests.length + 1 : 0;
  const run: PlaneRun = { spots, counted, steps, result, start, end, fills: Boolean(map.fills) };

  function narration(step: number): string {
    const high = `${plural(n, "sensor reads", "sensors read")} more than ${units.text(spots.above)}`;
    if (step === end && layer === "cells") {
      const cells = plural(result.size, "cell");
      return `${high}. Their digest has ${cells}, which are small where many sensors are close together.`;
    }
    if (!steps || step === end) {
      const { low, high: most } = counted.count.answer;
      const answer = `The rectangle holds ${num(low)} to ${num(most)} of them`;
      return `${high}. ${answer}, and truly ${num(counted.exact)}. Drag to draw your own.`;
    }
    if (step < start) {
      const largest = `The base station’s largest message holds ${plural(parts[0].n, "high reading")}`;
      return `${largest}, and all its other messages hold ${num(parts[1].n)}. It merges them.`;
    }
    const limit = `⌊${n}/${k}⌋ = ${steps.trace.threshold}`;
    if (step === start) {
      const origin = merging ? "Equal cells add up" : "Each starts in its smallest cell";
      return `${high}. ${origin}, which makes ${plural(steps.after(0).size, "cell")}. The threshold is ${limit}.`;
    }
    return steps.describe(step - start - 1, limit, () => "their parent", "families of four");
  }

  const code = { ...(merging && UNION_CODE), ...compressCode(false, "family of four", "all four") };
  function side(step: number): TemplateResult {
    const lit = litLines(steps?.tests[step - start - 1], step < start);
    const building = pseudocode(merging ? "MERGE" : "COMPRESS", code, ...lit);
    return html`
      ${question("How many high readings are in the rectangle?")}
      ${countInRectangle(run)}
      ${step < end ? building : html`${kSlider(context)}${aboutRectangle(context, run, model.names)}`}
    `;
  }

  const overlayAt = overlayOf(run, layer);
  function picture(cursor: number): TemplateResult {
    const done = Math.max(Math.ceil(cursor) - start, 0);
    const drawing: MapDrawing = {
      map,
      spread: 0,
      returned: 0,
      overlay: overlayAt(cursor),
      table: cellTable(steps?.after(done) ?? result),
      box: cursor === end ? (from, to) => setBox(context, [...from, ...to]) : undefined,
      rectangle: context.settings.box.split(",").map(Number),
    };
    return html`
      ${networkMap(drawing, "The quadtree’s cells")}
      ${axesNote(model)}
    `;
  }

  return {
    steps: end + 1,
    opening: -1,
    shape: "wide",
    pace: [1200, 900],
    picture,
    narration,
    controls: hotChip(context, model),
    side,
  };
}

function columnMenus(context: Context): TemplateResult[] {
  const { settings, data } = context;
  if (!data.table || (settings.layout !== "given" && settings.readings !== "column")) return [];
  const chosen = settings.columns ? settings.columns.split(",") : ["", ""];
  const options = {
    "": "Position",
    ...Object.fromEntries(data.table.columns.map(({ name }, at) => [at, excerpt(name, 24)])),
  };
  // Either both axes are columns or neither is, so an axis that has no column yet takes the first.
  const columns = chosen.map((column) => column || "0");
  const choose = (axis: number, column: string): void =>
    context.set({ columns: column ? columns.with(axis, column).join() : undefined });
  return ["Across", "Up"].map((label, axis) => menu(label, options, chosen[axis], (column) => choose(axis, column)));
}

function layerChip(context: Context): TemplateResult {
  const { layer } = context.settings;
  const choose = (chosen: string): void => context.go({ layer: chosen as keyof typeof LAYERS });
  return choiceChip("On the map", LAYERS, layer, choose, html`Show: <b>${LAYERS[layer]}</b>`);
}

/** Another algorithm or stride has other steps, so the player starts afresh. */
function stepMenus({ settings, go }: Context): TemplateResult {
  const choose = (key: "stage" | "stride") => (value: string) => go({ [key]: value });
  return html`
    ${menu("The player shows", { merge: "MERGE", compress: "COMPRESS" }, settings.stage, choose("stage"))}
    ${menu("One step covers", { pair: "One family", level: "One level" }, settings.stride, choose("stride"))}
  `;
}

const kSlider = (context: Context): TemplateResult => slider(context, "k", "k", roundStops(1, 400));

export const plane: View = {
  initial: { k: 40, stride: "level" },
  controls: layerChip,
  more: (context) => html`
    ${select(context, "layer", "The map shows", LAYERS)}
    ${number(context, "hot", "A reading is high above", "any")}
    ${stepMenus(context)}
    ${columnMenus(context)}
    ${kSlider(context)}
    ${number(context, "levels", "Levels")}
    ${sensors(context)}
    ${readings(context)}
    ${range(context)}
    ${number(context, "seed", "Seed")}
    ${ownData(context)}
  `,
  scene,
};
