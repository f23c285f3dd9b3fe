// The `stream` view: readings arrive one by one, and COMPRESS runs after each.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent, plural, type Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { chart } from "../../pictures/chart.js";
import type { TreeSetup } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import { missing, unitsOf } from "../../scenario/plan.js";
import { itemsOf, type Settings } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { button, menu, roundStops, seed, sigma, slider } from "../../ui/controls.js";
import { withChanges } from "../../ui/form.js";
import { K_STOPS } from "../examples.js";
import { histogramControls, histogramOptions } from "../histogram.js";
import { ownData } from "../network/controls.js";
import { type StreamModel, StreamStates } from "./states.js";

const ORDERS = { random: "Random", sorted: "Sorted", drifting: "Drifting" };

function generated({ order, count, sigma, seed, drops }: Settings): Float64Array {
  const values = [...rust.streamReadings(order as rust.Order, count, sigma, seed)];
  for (const [after, value] of itemsOf(drops).map((drop) => drop.split("_").map(Number)))
    values.splice(after, 0, value);
  return new Float64Array(values);
}

export function streamModelOf({ settings, data, work }: Context): Promise<StreamModel & { units: Units }> {
  const { order, count, sigma, seed, drops, k = 1 } = settings;
  const column =
    order === "column" ? (data.table?.columns[data.table.reading ?? -1] ?? missing("readings")) : undefined;
  return work.memo("stream", [column, order, count, sigma, seed, drops, k], async () => {
    const measured = column?.values ?? generated(settings);
    const run = await work.run(measured.length > 20_000, "runStream", measured, Boolean(column), sigma, k);
    const singly = run.steps.length === measured.length + 1;
    return { ...run, measured, sigma, k, singly, units: unitsOf(run.scale, column) };
  });
}

function growth({ steps, bound }: StreamModel, step: number): TemplateResult {
  const [soFar, n] = [steps.slice(0, step + 1), Math.max(steps[steps.length - 1].n, 1)];
  const log = n > 20 * bound;
  return chart("Readings and buckets over time", {
    x: { label: "readings so far", min: 0, max: n, whole: true },
    y: { label: "", min: +log, max: Math.max(n, 1.15 * bound), log, whole: true },
    series: [
      {
        label: step > 0 ? "readings" : undefined,
        mark: "line",
        tone: "exact",
        rows: soFar.map((one) => [one.n, one.n]),
      },
      {
        label: step > 0 ? "buckets" : undefined,
        mark: "line",
        tone: "approx",
        rows: soFar.map((one) => [one.n, one.buckets.length]),
      },
      { label: "buckets ≤ 4k + 1", mark: "level", tone: "approx", dashed: true, rows: [[bound]] },
    ],
    table: {
      head: ["readings", "buckets", "slots", "θ"],
      rows: soFar.map((one) => [one.n, one.buckets.length, one.threshold, one.theta]),
    },
  });
}

async function scene(context: Context): Promise<Scene> {
  const model = await streamModelOf(context);
  const { steps, measured, units, singly, k } = model;
  const { drops, order } = context.settings;
  const drop = (step: number, value: number): void => {
    context.go({ drops: [...itemsOf(drops), `${step}_${value}`].join(), step: step + 1 });
    context.advance();
  };
  const byHand = singly && order !== "column";
  const states = new StreamStates(model, byHand ? drop : undefined);
  const setup: TreeSetup = { sigma: model.sigma, units, peaks: states.peaks(), histogram: histogramOptions(context) };
  const invitation = byHand ? " Tap under the axis to drop a reading of your own." : "";

  function narration(step: number): string {
    const { n, threshold, folds, buckets, theta } = steps[step];
    if (step === 0)
      return `The digest is empty. Every ${k === 1 ? "reading" : `${num(k)} readings`} will open one more slot in each bucket.${invitation}`;
    const state = `${plural(n, "reading")} stand in ${plural(buckets.length, "bucket")}, with θ = ${percent(theta)}.`;
    if (!singly)
      return `${plural(n - steps[step - 1].n, "more reading")} arrive, and each bucket has ${plural(threshold, "slot")}. ${state}`;
    const slot =
      threshold > steps[step - 1].threshold
        ? ` ${n}/${k} reaches ${threshold}, which opens a slot in every bucket.`
        : "";
    const holder = states.holderOf(step);
    const lifted = holder < model.sigma ? `, lifting it into ${nameOf(holder, model.sigma, units)}` : "";
    const folded =
      folds.length > 0 ? ` ${plural(folds.length, "fold follows", "folds follow")}${lifted}.` : " Nothing folds.";
    return `Reading ${n} is ${units.text(measured[step - 1])}, and falls into its leaf.${slot}${folded}${step === steps.length - 1 ? invitation : ""}`;
  }

  const most = Math.max(...steps.map(({ buckets }) => buckets.length));
  return {
    steps: steps.length,
    opening: -1,
    shape: "widest",
    pace: singly ? [420, 60] : [160, 0],
    weight: (step) => states.phases(step).length,
    picture: (cursor) => tree(setup, states.at(cursor)),
    narration,
    controls: drops ? button("Take my readings out", () => context.go({ drops: undefined })) : undefined,
    side: (
      step,
    ) => html`<h2 class="finding">This stream of ${plural(measured.length, "reading")} peaks at ${plural(most, "bucket")}</h2>
      <div class="grows tall">${growth(model, step)}</div>`,
  };
}

export function orderMenu(context: Context): TemplateResult {
  const { settings, data } = context;
  const options = {
    ...ORDERS,
    ...((data.table?.reading !== undefined || settings.order === "column") && { column: "Your column" }),
  };
  return menu("Order", options, settings.order, (order) => context.set({ order: order as Settings["order"] }));
}

export const streamOf = (order: Settings["order"]): View => ({
  initial: order === "column" ? { k: 20, rule: "spread" } : { sigma: 16, k: 6, rule: "spread" },
  controls: (context) =>
    html`${orderMenu(context)}${order === "column" ? nothing : slider(context, "count", "Readings", [0, ...roundStops(10, 100_000)])}
      ${slider(context, "k", "k", K_STOPS)}${ownData(context)}`,
  more: (context) =>
    html`${sigma(withChanges(context, { drops: undefined }))}${seed(context)}${histogramControls(context)}`,
  scene,
});
