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
import { LEAST_FULL_LINK, withLegend } from "../network/map.js";
import { describeMedian, drawMessages, isLong, moreOfEpochs, overEpochs, toned, unitsUnderWeather } from "./epochs.js";

const POLICIES: Record<rust.Policy, string> = { rebuild: "Rebuild", changes: "Changes", silent: "Silence" };
const NAMES = Object.values(POLICIES);
/** The scene opens on the tenth epoch, and compares the policies' costs there. */
const OPENING_EPOCH = 9;
/** The weather is drawn on a grid with this many cells a side. */
const WEATHER_CELLS = 48;
/** Links are drawn thinner than in the network view, so that the weather shows. */
const LINK_THINNING = 4;
/** An epoch in which a battery gives out plays this many times as long. */
const DEATH_WEIGHT = 4;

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
    context.progress(all.length / NAMES.length);
    all.push(
      await work.memo(policy, [...identity, JSON.stringify(query)], () =>
        work.run(isLong(long, context), "continuous", plan, query),
      ),
    );
  }
  const [rebuild, changes, silent] = all;
  return {
    runs: { rebuild: rebuild.epochs, changes: changes.epochs, silent: silent.epochs },
    units: unitsUnderWeather(setup, rebuild.scale),
  };
}

function firstEpoch(run: rust.ContinuousEpoch[], test: (stats: rust.EpochStats) => boolean): string {
  const index = run.findIndex(({ stats }) => test(stats));
  return index < 0 ? "not yet" : `epoch ${index + 1}`;
}

const firstDeath = (run: rust.ContinuousEpoch[]): string => firstEpoch(run, ({ dead }) => dead > 0);

/** When the base station first hears from less than half of the sensors. */
const firstSplit = (run: rust.ContinuousEpoch[]): string =>
  firstEpoch(run, ({ severed }) => 2 * severed > run[0].stats.counted);

function describeDeaths({ dead, severed }: rust.EpochStats): string {
  if (dead === 0) return "";
  const cutOff = severed > 0 ? `, which cuts off ${num(severed)} more` : "";
  return ` ${plural(dead, "battery is", "batteries are")} empty${cutOff}.`;
}

/** Compares the three policies, and their costs in one `sample` epoch. */
function comparison(all: rust.ContinuousEpoch[][], sample: number): (epoch: number) => TemplateResult {
  const over = (pick: (stats: rust.EpochStats) => number): number[][] =>
    all.map((run) => run.map(({ stats }) => pick(stats)));
  const sent = over((stats) => stats.load.total);
  const errors = over((stats) => stats.error);
  const weakest = over((stats) => stats.weakest);
  const milestones = [
    ["First death", ...all.map(firstDeath)],
    ["Network splits", ...all.map(firstSplit)],
  ];
  const facts = factTable(["", ...toned(NAMES)], milestones);
  const [rebuilt, ...cheaper] = sent.map((run) => run[sample]);
  const [changes, silence] = cheaper.map((total) => percent(total / (rebuilt || 1), 0));
  const errorAxis = { label: "mean rank error", percent: true };
  const batteryAxis = { label: "weakest battery", percent: true, max: 1 };
  return (epoch) => {
    const bytesSpec = overEpochs(NAMES, sent, { label: "bytes sent" }, epoch, { named: ["Rebuild", "Changes"] });
    const errorSpec = overEpochs(NAMES, errors, errorAxis, epoch, { named: ["Rebuild"] });
    const batterySpec = overEpochs(NAMES, weakest, batteryAxis, epoch, { named: ["Silence"], axis: true });
    return html`
      ${facts}
      <h2>In epoch ${sample + 1}, changes cost ${changes} of a rebuild, and silence ${silence}</h2>
      <div class="grows">${chart("Bytes by epoch", bytesSpec)}</div>
      <div class="grows">${chart("Mean rank error at the deciles, by epoch", errorSpec)}</div>
      <div class="grows">${chart("The weakest battery by epoch", batterySpec)}</div>
    `;
  };
}

async function scene(context: Context): Promise<Scene> {
  const { runs, units } = await continuousRunsOf(context);
  const { policy } = context.settings;
  const run = runs[policy];
  const most = LINK_THINNING * Math.max(runs.rebuild[0].stats.load.largest, LEAST_FULL_LINK);

  const layersOf = remembered((epoch: number): [MapLayers, TemplateResult] => {
    const map: MapLayers = {
      topology: run.findLast(({ topology }, at) => topology && at <= epoch)?.topology as rust.Topology,
      shades: { values: run[epoch].measured, min: units.scale.min, max: units.scale.max },
      traffic: { bytes: run[epoch].bytes, largest: run[epoch].stats.load.largest, tone: "soft", most },
      groups: [],
      weather: rust.weather(context.settings.drift, epoch, WEATHER_CELLS),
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
    const { stats } = run[epoch];
    const cost = `Epoch ${epoch + 1}: the network sends ${bytes(stats.load.total)}.`;
    const start = epoch === 0 ? " No parent has a copy yet, so all send whole digests." : "";
    return `${cost} ${describeMedian(stats, units)}${describeDeaths(stats)}${start}`;
  }

  const opening = Math.min(OPENING_EPOCH, run.length - 1);
  return {
    steps: run.length,
    opening,
    shape: "even",
    pace: [200, 0],
    weight: (epoch) => (run[epoch].cards.some((card) => card.lost) ? DEATH_WEIGHT : 1),
    picture,
    narration,
    side: comparison(Object.values(runs), opening),
  };
}

export const continuous: View = {
  initial: { sensors: 500, budget: 160 },
  controls: (context) => html`
    ${switches(context, "policy", "Policy on the map", POLICIES)}
    ${slider(context, "tolerance", "Tolerance for silence", evenStops(0.05, 25))}
  `,
  more: (context) => html`
    ${number(context, "battery", "Battery (bytes)")}
    ${moreOfEpochs(context)}
  `,
  scene,
};
