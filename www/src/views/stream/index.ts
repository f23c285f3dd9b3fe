// The `stream` view: readings arrive one by one, and COMPRESS runs after each.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent, plural, type Units, wordFor } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { chart } from "../../pictures/chart.js";
import type { TreeSetup } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import type { Data } from "../../scenario/data.js";
import { missing, unitsOf } from "../../scenario/plan.js";
import { itemsOf, type Settings, shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { linkRow, rows } from "../../ui/side.js";
import { histogramOptions } from "../histogram.js";
import { standing } from "../trace/standing.js";
import { controls, more } from "./controls.js";
import { type StreamModel, StreamStates } from "./states.js";

/** A longer stream than this is computed in the worker. */
const MAX_QUICK_READINGS = 20_000;
/** The chart's axis is logarithmic once the readings are this many times the bound on the buckets. */
const LOG_FROM = 20;
/** That axis ends at least this many times as high as the bound. */
const HEADROOM = 1.15;

/** The readings of a made-up stream, with those that the reader has dropped into it. */
function generated({ order, count, sigma, seed, drops }: Settings): Float64Array {
  const values = [...rust.streamReadings(order as rust.Order, count, sigma, seed)];
  for (const drop of itemsOf(drops)) {
    const [after, value] = drop.split("_").map(Number);
    values.splice(after, 0, value);
  }
  return new Float64Array(values);
}

function importedReadings({ table }: Data): NonNullable<Data["table"]>["columns"][number] {
  const column = table?.reading === undefined ? undefined : table.columns[table.reading];
  return column ?? missing("readings");
}

export function streamModelOf({ settings, data, work }: Context): Promise<StreamModel & { units: Units }> {
  const { order, count, sigma, seed, drops, k = 1 } = settings;
  const column = order === "column" ? importedReadings(data) : undefined;
  return work.memo("stream", [column, order, count, sigma, seed, drops, k], async () => {
    const measured = column?.values ?? generated(settings);
    const run = await work.run(measured.length > MAX_QUICK_READINGS, "runStream", measured, Boolean(column), sigma, k);
    const singly = run.steps.length === measured.length + 1;
    return { ...run, measured, sigma, k, singly, units: unitsOf(run.scale, column) };
  });
}

function growth({ steps, bound }: StreamModel, step: number): TemplateResult {
  const soFar = steps.slice(0, step + 1);
  const n = Math.max(steps[steps.length - 1].n, 1);
  const log = n > LOG_FROM * bound;
  return chart("Readings and buckets over time", {
    x: { label: "readings so far", min: 0, max: n, whole: true },
    y: { label: "", min: log ? 1 : 0, max: Math.max(n, HEADROOM * bound), log, whole: true },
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
      { label: `limit: 4k + 1 = ${num(bound)}`, mark: "level", tone: "approx", dashed: true, rows: [[bound]] },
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
  const most = Math.max(...steps.map(({ buckets }) => buckets.length));
  const invitation = byHand ? " Tap under a value to add a reading of your own." : "";

  function describeBatch(step: number): string {
    const { n, threshold, buckets, theta } = steps[step];
    const arrived = n - steps[step - 1].n;
    const arrivals = `${plural(arrived, "more reading")} ${wordFor(arrived, "arrives", "arrive")}`;
    const state = `The digest holds ${plural(n, "reading")} in ${plural(buckets.length, "bucket")}`;
    return `${arrivals}, and each wide bucket has ${plural(threshold, "slot")}. ${state}, with θ = ${percent(theta)}.`;
  }

  function describeFolds(step: number): string {
    const { folds } = steps[step];
    if (folds.length === 0) return "Nothing folds.";
    const holder = states.holderOf(step);
    const moved = holder < model.sigma ? `, and the reading ends in ${nameOf(holder, model.sigma, units)}` : "";
    return `${plural(folds.length, "pair folds", "pairs fold")}${moved}.`;
  }

  function describeReading(step: number): string {
    const { n, threshold } = steps[step];
    const arrival = `Reading number ${n} arrives, with the value ${units.text(measured[step - 1])}.`;
    const opens = threshold > steps[step - 1].threshold;
    const slot = opens ? ` Now ${n}/${k} = ${threshold}, so each wide bucket gets a new slot.` : "";
    return `${arrival}${slot} ${describeFolds(step)}${step === steps.length - 1 ? invitation : ""}`;
  }

  function narration(step: number): string {
    if (step > 0) return singly ? describeReading(step) : describeBatch(step);
    const readings = wordFor(k, "reading", `${num(k)} readings`);
    return `The digest is empty. After every ${readings}, each wide bucket will get a new slot.${invitation}`;
  }

  function side(step: number): TemplateResult {
    const { n, buckets } = steps[step];
    const soFar = { counts: [countsOf(buckets)], measured: measured.subarray(0, n), sigma: model.sigma, units };
    return html`
      ${standing(soFar, `for ${plural(n, "reading")}`)}
      <h2>Its largest size is ${plural(most, "bucket")}</h2>
      <div class="grows tall">${growth(model, step)}</div>
      ${shows(context.settings, "controls") ? rows(linkRow("Stream your own data", context.importData)) : nothing}
    `;
  }

  return {
    steps: steps.length,
    opening: -1,
    shape: "widest",
    pace: singly ? [420, 60] : [160, 0],
    weight: (step) => states.phases(step).length,
    picture: (cursor) => tree(setup, states.at(cursor)),
    narration,
    side,
  };
}

export const streamOf = (order: Settings["order"]): View => ({
  initial: order === "column" ? { k: 20, rule: "spread" } : { sigma: 16, k: 6, rule: "spread" },
  controls,
  more,
  scene,
});
