// Two dimensions: a q-digest of where it is hot, its COMPRESS and MERGE, and the count in a rectangle.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { bytes, excerpt, num, plural, type Units } from "../../core/format.js";
import { ease, lerp } from "../../core/motion.js";
import type { Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { MapLayers } from "../../pictures/map/paint.js";
import { outline } from "../../pictures/map/pen.js";
import { pseudocode } from "../../pictures/pseudocode.js";
import { factTable } from "../../pictures/table.js";
import { countsOf } from "../../pictures/tree/geometry.js";
import { labelOf, setupOf } from "../../scenario/plan.js";
import { type Context, type Scene, split, type View } from "../../scene/view.js";
import { field, menu, number, roundStops, slider, switches, textOf } from "../../ui/controls.js";
import { ownData, range, readings, sensors } from "../network/controls.js";
import { compressCode, linesOf, UNION_CODE } from "../trace/side.js";
import { TraceSteps } from "../trace/steps.js";
import { cellTable, drawCells, drawFaintly, momentOf, within } from "./cells.js";

const MAX_POINTS_DRAWN = 6000;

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
      ? { topology: { ...topology, sites: { ...topology.sites, size: [4, 3] } }, bare: true }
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

function boxInputs(context: Context): TemplateResult {
  const edges = context.settings.box.split(",").map(Number);
  const input = (label: string, at: number): TemplateResult => {
    const share = (event: Event): number => Number(Math.min(Math.max(Number(textOf(event)) / 100, 0), 1).toFixed(3));
    return field(
      `${label} (%)`,
      html`<input type="number" min="0" max="100" aria-label="${label} (%)" .value=${live(String(Math.round(100 * edges[at])))}
      @change=${(event: Event) => context.set({ box: edges.with(at, share(event)).join() })} />`,
    );
  };
  return html`<div class="bar">${["Left", "Top", "Right", "Bottom"].map(input)}</div>`;
}

async function scene(context: Context): Promise<Scene> {
  const { spots, map, units, names } = await planeOf(context);
  const { stage, stride, layer, k = 1 } = context.settings;
  const { points, parts, load, axes } = spots;
  const { count, exact } = countedOf(context, spots);
  const trace = spots[stage];
  const steps = trace && new TraceSteps(trace, stride);
  const result = countsOf(trace?.after ?? spots.cells.buckets);
  const [n, merging] = [points.length / 2, stage === "merge" && parts.length > 1];
  const start = merging ? 1 : 0;
  const end = steps ? start + steps.tests.length + 1 : 0;
  const limit = `⌊${n}/${k}⌋ = ${trace?.threshold}`;
  const marks = new Map<number, Tone>([
    ...count.inside.map((id) => [id, "approx"] as const),
    ...count.crossed.map((id) => [id, "doubt"] as const),
  ]);
  const touched = new Map([...result].filter(([id]) => marks.has(id)));
  const outside = [...result.keys()].filter((id) => !marks.has(id));
  const along = (axis: 0 | 1, share: number): string => String(Number(lerp(...axes[axis], share).toPrecision(4)));

  const overlay =
    (cursor: number): MapDrawing["overlay"] =>
    (pen, { field }, palette, font) => {
      const [step, progress] = split(cursor);
      if (step < end && cursor < start) {
        const apart = 1 - ease(cursor);
        for (const [at, part] of parts.entries()) {
          const size = 1 - 0.52 * apart;
          const half = within(field, [at * (1 - size), (1 - size) / 2, size, size]);
          if (at === 0 || cursor === 0) pen.fill(at ? half : field, palette.paper, 0.85 * apart);
          drawCells(pen, half, palette, font, { counts: countsOf(part.buckets) }, at ? "test" : "approx");
          outline(pen, half, palette.soft, 1);
        }
        return;
      }
      const every = Math.ceil(n / MAX_POINTS_DRAWN);
      if (step === end ? layer === "sensors" : step === start) {
        const dots = Array.from({ length: Math.floor(n / every) }, (_, at) =>
          within(field, [points[2 * at * every], points[2 * at * every + 1], 0, 0]).slice(0, 2),
        );
        pen.dots(dots.flat(), n > 2000 ? 1.2 : step === end ? 2.6 : 1.8, palette.exact);
      }
      if (steps && step < end) {
        const moment = step === start ? { counts: steps.after(0) } : momentOf(steps, step - start - 1, progress);
        return drawCells(pen, field, palette, font, moment);
      }
      if (layer === "cells") return drawCells(pen, field, palette, font, { counts: result });
      if (layer === "rectangle") drawFaintly(pen, field, palette, outside);
      const [left, top, right, bottom] = count.rectangle;
      const box = within(field, [left, top, right - left, bottom - top]);
      outline(pen, box, palette.paper, 6);
      outline(pen, box, palette.ink, 3);
      if (layer === "rectangle") drawCells(pen, field, palette, font, { counts: touched, marks });
    };

  function narration(step: number): string {
    const hot = `${plural(n, "sensor")} read more than ${units.text(spots.above)}`;
    if (step === end && layer === "cells")
      return `${hot}. Their digest has ${plural(result.size, "cell")}, which are small where those sensors crowd.`;
    if (!steps || step === end) {
      const { low, high } = count.answer;
      return `${hot}. The rectangle certainly holds ${num(low)} to ${num(high)} of them, and truly ${num(exact)}. Drag to draw another.`;
    }
    if (step < start)
      return `The base station’s largest message holds ${plural(parts[0].n, "point")} (left), and the rest hold ${num(parts[1].n)} (right).`;
    if (step === start)
      return `${hot}. ${merging ? "Equal cells add up" : "Each starts in its smallest cell"}, which makes ${plural(steps.after(0).size, "cell")}. The threshold is ${limit}.`;
    return steps.describe(step - start - 1, limit, () => "their parent", "families of four");
  }

  const code = { ...(merging && UNION_CODE), ...compressCode(false, "family of four", "all four") };
  function side(step: number): TemplateResult {
    const tests = steps?.tests[step - start - 1];
    if (step < end)
      return pseudocode(
        merging ? "MERGE" : "COMPRESS",
        code,
        ...(tests ? linesOf(tests) : step < start ? ["take"] : ["unite", "threshold"]),
      );
    const { answer, crossed, crossings, rectangle } = count;
    const rows = [
      [html`<span class="approx">Certain interval</span>`, `${num(answer.low)} to ${num(answer.high)}`],
      [html`<span class="approx">Spread estimate</span>`, num(answer.estimate, 1)],
      [html`<span class="exact">Exact count</span>`, num(exact)],
      ["Cells in the digest", num(result.size)],
      ["Largest message", bytes(load.largest)],
    ];
    return html`<h2 class="finding"><span class="approx">${num(answer.low)} are surely inside</span>, and the <span class="doubt">cells on the edge</span> may bring that to ${num(answer.high)}</h2>
      ${layers(context)}${factTable([], rows)}${boxInputs(context)}
      ${names ? html`<p>${names[0]} from ${along(0, rectangle[0])} to ${along(0, rectangle[2])}, and ${names[1]} from ${along(1, rectangle[3])} to ${along(1, rectangle[1])}.</p>` : nothing}
      <p class="note">The edge crosses ${num(crossings)} cells of the quadtree, and ${num(crossed.length)} of them hold a count. Each holds at most ⌊n/k⌋.
        A number in a disc is the own count of a cell that has others inside. In one dimension a range crosses only two buckets on each level.${steps ? "" : " There are too many cells to step through."}</p>`;
  }

  const box = (from: number[], to: number[]): void =>
    context.set({ box: [...from, ...to].map((share) => Number(share.toFixed(3))).join() });
  const caption =
    names &&
    html`<p class="note">Across: ${names[0]}, ${along(0, 0)} to ${along(0, 1)}. Up: ${names[1]}, ${along(1, 1)} to ${along(1, 0)}.</p>`;
  return {
    steps: end + 1,
    opening: -1,
    shape: "even",
    pace: [1200, 900],
    picture: (cursor) =>
      html`${networkMap({ map, spread: 0, returned: 0, overlay: overlay(cursor), table: cellTable(steps?.after(Math.max(Math.ceil(cursor) - start, 0)) ?? result), box: cursor === end ? box : undefined }, "The quadtree’s cells")}${caption}`,
    narration,
    controls: number(context, "hot", "Hot above", "any", units.round(spots.above)),
    side,
  };
}

function columnMenus(context: Context): unknown {
  const { settings, data } = context;
  if (!data.table || (settings.layout !== "given" && settings.readings !== "column")) return nothing;
  const chosen = settings.columns ? settings.columns.split(",") : ["", ""];
  const options = {
    "": "Position",
    ...Object.fromEntries(data.table.columns.map(({ name }, at) => [at, excerpt(name, 24)])),
  };
  const choose = (axis: number) => (at: string) =>
    context.set({ columns: at ? chosen.map((now, other) => (other === axis ? at : now || "0")).join() : undefined });
  return ["Across", "Up"].map((label, axis) => menu(label, options, chosen[axis], choose(axis)));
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
  controls: (context) =>
    html`${switches(context, "stage", "Step through", { merge: "MERGE", compress: "COMPRESS" }, context.go)}${kSlider(context)}${columnMenus(context)}`,
  more: (context) =>
    html`${switches(context, "stride", "One step covers", { pair: "By family", level: "By level" }, context.go)}
      ${number(context, "levels", "Levels")}${sensors(context)}${readings(context)}${range(context)}${number(context, "seed", "Seed")}${ownData(context)}`,
  scene,
};
