// Two dimensions: a q-digest of where it is hot, its COMPRESS and MERGE, and the count in a rectangle.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { bytes, excerpt, num, plural, type Units } from "../../core/format.js";
import { lerp } from "../../core/motion.js";
import { rust } from "../../core/rust.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { MapLayers } from "../../pictures/map/paint.js";
import { pseudocode } from "../../pictures/pseudocode.js";
import { factTable } from "../../pictures/table.js";
import { countsOf } from "../../pictures/tree/geometry.js";
import { labelOf, setupOf } from "../../scenario/plan.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { field, menu, number, roundStops, slider, switches, textOf } from "../../ui/controls.js";
import { ownData, range, readings, sensors } from "../network/controls.js";
import { compressCode, litLines, UNION_CODE } from "../trace/side.js";
import { TraceSteps } from "../trace/steps.js";
import { cellTable } from "./cells.js";
import { overlayOf, type PlaneRun } from "./overlay.js";

/** The proportions of a field whose axes are two columns of a table. */
const CHART_SHAPE: [number, number] = [4, 3];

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
      ? { topology: { ...topology, sites: { ...topology.sites, size: CHART_SHAPE } }, bare: true }
      : { topology, bare: true };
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

/** A share of the field, with as many digits as the `box` setting keeps. */
const rounded = (share: number): number => Number(share.toFixed(3));

function boxInputs(context: Context): TemplateResult {
  const edges = context.settings.box.split(",").map(Number);
  const input = (edge: string, at: number): TemplateResult => {
    const label = `${edge} (%)`;
    const value = live(String(Math.round(100 * edges[at])));
    const change = (event: Event): void => {
      const share = Math.min(Math.max(Number(textOf(event)) / 100, 0), 1);
      context.set({ box: edges.with(at, rounded(share)).join() });
    };
    return field(
      label,
      html`<input type="number" min="0" max="100" aria-label=${label} .value=${value} @change=${change} />`,
    );
  };
  return html`<div class="bar">${["Left", "Top", "Right", "Bottom"].map(input)}</div>`;
}

/** What a rectangle spans in the units of the two columns. Its edges are shares of the field, from the top left. */
function spansOf({ axes }: rust.Hotspots, [left, top, right, bottom]: number[]): { across: string; up: string } {
  const along = (axis: 0 | 1, share: number): number => Number(lerp(...axes[axis], share).toPrecision(4));
  return { across: `${along(0, left)} to ${along(0, right)}`, up: `${along(1, bottom)} to ${along(1, top)}` };
}

function axesNote({ spots, names }: PlaneModel): TemplateResult | typeof nothing {
  if (!names) return nothing;
  const { across, up } = spansOf(spots, [0, 0, 1, 1]);
  return html`<p class="note">Across: ${names[0]}, ${across}. Up: ${names[1]}, ${up}.</p>`;
}

function answerPanel(context: Context, { spots, names }: PlaneModel, run: PlaneRun): TemplateResult {
  const { count, exact } = run.counted;
  const { answer, crossed, crossings, rectangle } = count;
  const { across, up } = spansOf(spots, rectangle);
  const rows = [
    [html`<span class="approx">Certain interval</span>`, `${num(answer.low)} to ${num(answer.high)}`],
    [html`<span class="approx">Spread estimate</span>`, num(answer.estimate, 1)],
    [html`<span class="exact">Exact count</span>`, num(exact)],
    ["Cells in the digest", num(run.result.size)],
    ["Largest message", bytes(spots.load.largest)],
  ];
  return html`
    <h2 class="finding">
      <span class="approx">${num(answer.low)} are surely inside</span>, and the
      <span class="doubt">cells on the edge</span> may bring that to ${num(answer.high)}
    </h2>
    ${layers(context)}
    ${factTable([], rows)}
    ${boxInputs(context)}
    ${names ? html`<p>${names[0]} from ${across}, and ${names[1]} from ${up}.</p>` : nothing}
    <p class="note">
      The edge crosses ${num(crossings)} cells of the quadtree, and ${num(crossed.length)} of them hold a count.
      Each holds at most ⌊n/k⌋. A number in a disc is the own count of a cell that has others inside.
      In one dimension a range crosses only two buckets on each level.
      ${run.steps ? nothing : "There are too many cells to step through."}
    </p>
  `;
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
  const run: PlaneRun = { spots, counted, steps, result, start, end };

  function narration(step: number): string {
    const hot = `${plural(n, "sensor")} read more than ${units.text(spots.above)}`;
    if (step === end && layer === "cells") {
      return `${hot}. Their digest has ${plural(result.size, "cell")}, which are small where those sensors crowd.`;
    }
    if (!steps || step === end) {
      const { low, high } = counted.count.answer;
      const answer = `The rectangle certainly holds ${num(low)} to ${num(high)} of them`;
      return `${hot}. ${answer}, and truly ${num(counted.exact)}. Drag to draw another.`;
    }
    if (step < start) {
      const largest = `The base station’s largest message holds ${plural(parts[0].n, "point")} (left)`;
      return `${largest}, and the rest hold ${num(parts[1].n)} (right).`;
    }
    const limit = `⌊${n}/${k}⌋ = ${steps.trace.threshold}`;
    if (step === start) {
      const origin = merging ? "Equal cells add up" : "Each starts in its smallest cell";
      return `${hot}. ${origin}, which makes ${plural(steps.after(0).size, "cell")}. The threshold is ${limit}.`;
    }
    return steps.describe(step - start - 1, limit, () => "their parent", "families of four");
  }

  const code = { ...(merging && UNION_CODE), ...compressCode(false, "family of four", "all four") };
  function side(step: number): TemplateResult {
    if (step >= end) return answerPanel(context, model, run);
    const tests = steps?.tests[step - start - 1];
    return pseudocode(merging ? "MERGE" : "COMPRESS", code, ...litLines(tests, step < start));
  }

  const overlayAt = overlayOf(run, layer);
  const setBox = (from: number[], to: number[]): void => context.set({ box: [...from, ...to].map(rounded).join() });
  function picture(cursor: number): TemplateResult {
    const done = Math.max(Math.ceil(cursor) - start, 0);
    const drawing: MapDrawing = {
      map,
      spread: 0,
      returned: 0,
      overlay: overlayAt(cursor),
      table: cellTable(steps?.after(done) ?? result),
      box: cursor === end ? setBox : undefined,
    };
    return html`
      ${networkMap(drawing, "The quadtree’s cells")}
      ${axesNote(model)}
    `;
  }

  return {
    steps: end + 1,
    opening: -1,
    shape: "even",
    pace: [1200, 900],
    picture,
    narration,
    controls: number(context, "hot", "Hot above", "any", units.round(spots.above)),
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

export const layers = (context: Context): TemplateResult =>
  switches(
    context,
    "layer",
    "On the map",
    { sensors: "Hot sensors", cells: "Their digest", rectangle: "The answer" },
    context.go,
  );

export const kSlider = (context: Context): TemplateResult => slider(context, "k", "k", roundStops(1, 400));

export const plane: View = {
  initial: { k: 40, stride: "level" },
  controls: (context) => html`
    ${switches(context, "stage", "Step through", { merge: "MERGE", compress: "COMPRESS" }, context.go)}
    ${kSlider(context)}
    ${columnMenus(context)}
  `,
  more: (context) => html`
    ${switches(context, "stride", "One step covers", { pair: "By family", level: "By level" }, context.go)}
    ${number(context, "levels", "Levels")}
    ${sensors(context)}
    ${readings(context)}
    ${range(context)}
    ${number(context, "seed", "Seed")}
    ${ownData(context)}
  `,
  scene,
};
