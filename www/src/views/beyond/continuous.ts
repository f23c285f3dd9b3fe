// Continuous queries: rebuilding, sending changes, and staying silent.
import { html, type TemplateResult } from "lit";
import { bytes, num, percent, plural, type Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { chart } from "../../pictures/chart.js";
import { legend } from "../../pictures/map/legend.js";
import type { MapLayers } from "../../pictures/map/paint.js";
import { factTable } from "../../pictures/table.js";
import { setupOf } from "../../scenario/plan.js";
import { type Context, remembered, type Scene, split, type View } from "../../scene/view.js";
import { evenStops, number, slider, switches } from "../../ui/controls.js";
import { withLegend } from "../network/map.js";
import { drawMessages, isLong, moreOfEpochs, overEpochs, toned, unitsUnderWeather } from "./epochs.js";

const POLICIES: Record<rust.Policy, string> = { rebuild: "Rebuild", changes: "Changes", silent: "Silence" };
const NAMES = Object.values(POLICIES);

export async function continuousRunsOf(
  context: Context,
): Promise<{ runs: Record<rust.Policy, rust.ContinuousEpoch[]>; units: Units }> {
  const { settings, data, work } = context;
  const setup = setupOf(settings, data);
  const { plan, identity, long } = setup;
  const all: rust.ContinuousRun[] = [];
  for (const policy of Object.keys(POLICIES) as rust.Policy[]) {
    const { drift, epochs, battery } = settings;
    const query = { drift, epochs, battery, policy, tolerance: policy === "silent" ? settings.tolerance : 0 };
    context.progress(all.length / 3);
    all.push(
      await work.memo(policy, [...identity, JSON.stringify(query)], () =>
        work.run(isLong(long, context), "continuous", plan, query),
      ),
    );
  }
  return {
    runs: { rebuild: all[0].epochs, changes: all[1].epochs, silent: all[2].epochs },
    units: unitsUnderWeather(setup, all[0].scale),
  };
}

/** The first epoch, from 1, in which a sensor is dead, and the first in which the base station hears from less than half. */
function milestones(run: rust.ContinuousEpoch[]): string[] {
  const tests = [
    ({ stats }: rust.ContinuousEpoch) => stats.dead > 0,
    ({ stats }: rust.ContinuousEpoch) => 2 * stats.severed > run[0].stats.counted,
  ];
  return tests.map((test) => (run.some(test) ? `epoch ${run.findIndex(test) + 1}` : "not yet"));
}

async function scene(context: Context): Promise<Scene> {
  const { runs, units } = await continuousRunsOf(context);
  const { policy } = context.settings;
  const [run, all] = [runs[policy], Object.values(runs)];
  const most = Math.max(runs.rebuild[0].stats.load.largest, 400);

  const layersOf = remembered((epoch: number): [MapLayers, TemplateResult] => {
    const map: MapLayers = {
      topology: run.findLast(({ topology }, at) => topology && at <= epoch)?.topology as rust.Topology,
      shades: { values: run[epoch].measured, min: units.scale.min, max: units.scale.max },
      traffic: { bytes: run[epoch].bytes, largest: run[epoch].stats.load.largest, tone: "soft", most: 4 * most },
      groups: [],
      weather: rust.weather(context.settings.drift, epoch, 48),
      absent: ["battery empty", "cut off"],
    };
    return [map, legend(map, `Epoch ${epoch + 1}`, units)];
  });

  function picture(cursor: number): TemplateResult {
    const [epoch, progress] = split(cursor);
    const [map, key] = layersOf(epoch);
    return withLegend(key, { map, overlay: drawMessages(run[epoch].cards, progress) });
  }

  function narration(epoch: number): string {
    const { load, median, exact, dead, severed } = run[epoch].stats;
    const deaths =
      dead > 0
        ? ` ${plural(dead, "battery is", "batteries are")} empty${severed > 0 ? `, which cuts off ${num(severed)} more` : ""}.`
        : "";
    const start = epoch === 0 ? " No parent has a copy yet, so all send whole digests." : "";
    return `Epoch ${epoch + 1}: the network sends ${bytes(load.total)}. The median comes out as ${units.text(median)}; the true one is ${units.text(exact)}.${deaths}${start}`;
  }

  const over = (pick: (stats: rust.EpochStats) => number): number[][] =>
    all.map((one) => one.map(({ stats }) => pick(stats)));
  const [sent, errors, weakest] = [
    over((stats) => stats.load.total),
    over((stats) => stats.error),
    over((stats) => stats.weakest),
  ];
  const facts = factTable(
    ["", ...toned(NAMES)],
    ["First death", "Network splits"].map((name, at) => [name, ...all.map((one) => milestones(one)[at])]),
  );
  const early = Math.min(9, run.length - 1);
  const [rebuilt, ...cheaper] = sent.map((one) => one[early]);
  const [changes, silence] = cheaper.map((total) => percent(total / (rebuilt || 1), 0));
  return {
    steps: run.length,
    opening: early,
    shape: "even",
    pace: [200, 0],
    // A battery that gives out is worth a longer look.
    weight: (epoch) => (run[epoch].cards.some((card) => card.lost) ? 4 : 1),
    picture,
    narration,
    side: (
      epoch,
    ) => html`${facts}<h2>In epoch ${early + 1}, changes cost ${changes} of a rebuild, and silence ${silence}</h2>
      <div class="grows">${chart("Bytes by epoch", overEpochs(NAMES, sent, { label: "bytes sent" }, epoch, { named: [0, 1] }))}</div>
      <div class="grows">${chart("Mean rank error at the deciles, by epoch", overEpochs(NAMES, errors, { label: "mean rank error", percent: true }, epoch, { named: [0] }))}</div>
      <div class="grows">${chart("The weakest battery by epoch", overEpochs(NAMES, weakest, { label: "weakest battery", percent: true, max: 1 }, epoch, { named: [2], axis: true }))}</div>`,
  };
}

export const continuous: View = {
  initial: { sensors: 500, budget: 160 },
  controls: (context) =>
    html`${switches(context, "policy", "Policy on the map", POLICIES)}${slider(context, "tolerance", "Tolerance for silence", evenStops(0.05, 25))}`,
  more: (context) => html`${number(context, "battery", "Battery (bytes)")}${moreOfEpochs(context)}`,
  scene,
};
