// Continuous queries: how many bytes are saved by sending only changes, or by staying silent?
import { html, type TemplateResult } from "lit";
import { bytes, num, plural, type Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { networkMap } from "../../pictures/map/element.js";
import type { MapLayers } from "../../pictures/map/paint.js";
import { factTable } from "../../pictures/table.js";
import { setupOf } from "../../scenario/plan.js";
import { type Context, remembered, type Scene, split, type View } from "../../scene/view.js";
import { choiceChip } from "../../ui/chips.js";
import { evenStops, number, select } from "../../ui/controls.js";
import { answer, detailRow, rows } from "../../ui/side.js";
import { sensorsChip, size } from "../network/controls.js";
import { LEAST_FULL_LINK } from "../network/map.js";
import {
  type Course,
  describeMedian,
  drawLostMessages,
  errorOverEpochs,
  fillsPicture,
  isLong,
  moreOfEpochs,
  overEpochs,
  unitsUnderWeather,
} from "./epochs.js";
import { compared, percentSlider, question, type Way } from "./parts.js";

type Runs = Record<rust.Policy, rust.ContinuousEpoch[]>;

/** The first is the baseline. */
const POLICIES: Record<rust.Policy, string> = {
  rebuild: "Send everything",
  changes: "Send only changes",
  silent: "Often stay silent",
};
const SHORT_NAMES = ["Everything", "Changes", "Silence"];
/** The scene opens on the tenth epoch, when every parent has a copy and no battery is empty yet. */
const OPENING_EPOCH = 9;
/** The weather is drawn on a grid with this many cells a side. */
const WEATHER_CELLS = 48;
/** An update that says that nothing has changed is this long. Its link is drawn bare. */
const NO_CHANGE_BYTES = 1;
/** An epoch in which a battery gives out plays this many times as long. */
const DEATH_WEIGHT = 4;

export async function continuousRunsOf(context: Context): Promise<{ runs: Runs; units: Units }> {
  const { settings, data, work } = context;
  const setup = setupOf(settings, data);
  const { plan, identity, long } = setup;
  const all: rust.ContinuousRun[] = [];
  for (const policy of Object.keys(POLICIES) as rust.Policy[]) {
    const { drift, epochs, battery } = settings;
    const query = { drift, epochs, battery, policy, tolerance: policy === "silent" ? settings.tolerance : 0 };
    context.progress(all.length / SHORT_NAMES.length);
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

export const toleranceSlider = (context: Context): TemplateResult =>
  percentSlider(context, "tolerance", "Tolerance for silence", evenStops(5, 25));

/** What the policy costs besides bytes, or why the two numbers can no longer be compared. */
function remark(runs: Runs, policy: rust.Policy, epoch: number): string {
  if (policy === "rebuild") return "Every sensor sends its whole digest, even if it has not changed.";
  const [baseline, chosen] = [runs.rebuild, runs[policy]].map((run) => run[epoch].stats);
  if (baseline.dead + chosen.dead > 0) {
    const [before, after] = [baseline, chosen].map(({ counted }) => num(counted));
    return `Batteries are empty (×). ${after} readings arrive, instead of ${before}.`;
  }
  return policy === "changes"
    ? "The base station gets exactly the same digest."
    : "A sensor is silent while its readings change little, so some may be old.";
}

function evidence(runs: Runs, policy: rust.Policy, epoch: number): TemplateResult {
  const all = Object.values(runs);
  const other = policy === "silent" ? 2 : 1;
  const courses = (pick: (stats: rust.EpochStats) => number): Course[] =>
    all.map((run, at) => ({ name: SHORT_NAMES[at], values: run.map(({ stats }) => pick(stats)) }));
  const sent = courses(({ load }) => load.total);
  const errors = courses(({ error }) => error);
  const empty = courses(({ dead }) => dead);
  const weakest = courses((stats) => stats.weakest);
  const batteryAxis = { label: "weakest battery", percent: true, max: 1 };
  const milestones = all.map((run, at) => [SHORT_NAMES[at], firstDeath(run), firstSplit(run)]);
  const traffic = (): TemplateResult => html`
    ${overEpochs("Bytes by epoch", { label: "bytes sent" }, sent, other, epoch)}
    <p class="note">When empty batteries cut sensors off, fewer bytes are sent, but fewer readings arrive too.</p>
  `;
  const batteries = (): TemplateResult => html`
    ${overEpochs("Empty batteries by epoch", { label: "empty batteries", whole: true }, empty, other, epoch)}
    ${factTable(["", "First empty battery", "Half are cut off"], milestones)}
    ${overEpochs("The weakest battery by epoch", batteryAxis, weakest, other, epoch)}
  `;
  return rows(
    detailRow("Bytes in every epoch", traffic),
    detailRow("The error in every epoch", () => errorOverEpochs(errors, other, epoch)),
    detailRow("How long the batteries last", batteries),
  );
}

function side(context: Context, runs: Runs, epoch: number): TemplateResult {
  const { policy, drift } = context.settings;
  const [baseline, chosen] = [runs.rebuild, runs[policy]].map((run) => run[epoch].stats.load.total);
  return html`
    ${question("How many bytes does it take to ask again?")}
    ${answer({
      about: `Sent in epoch ${epoch + 1}`,
      value: bytes(chosen),
      baseline: policy === "rebuild" ? undefined : `instead of ${bytes(baseline)}`,
      more: remark(runs, policy, epoch),
    })}
    ${policy === "silent" ? toleranceSlider(context) : size(context)}
    <p class="soft">
      The base station asks once in every epoch, such as a minute. Readings change only where the
      <b class="exact">${drift === "plume" ? "cloud" : "front"}</b> moves. A thicker link carries more bytes.
      ${policy === "rebuild" ? "" : "Both maps have the same sensors and readings."}
    </p>
    ${evidence(runs, policy, epoch)}
  `;
}

async function scene(context: Context): Promise<Scene> {
  const { runs, units } = await continuousRunsOf(context);
  const { policy, drift } = context.settings;
  const run = runs[policy];
  const shown = [...new Set<rust.Policy>(["rebuild", policy])];
  const most = Math.max(runs.rebuild[0].stats.load.largest, LEAST_FULL_LINK);
  const fills = fillsPicture(context);
  const toneOf = (one: rust.Policy): Way["tone"] => (one === policy ? "approx" : "soft");

  const layersOf = remembered((one: rust.Policy, epoch: number): MapLayers => {
    const { measured, bytes, stats } = runs[one][epoch];
    return {
      topology: runs[one].findLast(({ topology }, at) => topology && at <= epoch)?.topology as rust.Topology,
      shades: { values: measured, min: units.scale.min, max: units.scale.max },
      traffic: { bytes, largest: stats.load.largest, tone: toneOf(one), most, quiet: NO_CHANGE_BYTES },
      fills,
      groups: [],
      weather: rust.weather(drift, epoch, WEATHER_CELLS),
    };
  });

  function picture(cursor: number): TemplateResult {
    const [epoch, progress] = split(cursor);
    const way = (one: rust.Policy): Way => {
      const { stats, cards } = runs[one][epoch];
      const drawing = { map: layersOf(one, epoch), overlay: drawLostMessages(cards, progress) };
      const name = POLICIES[one];
      return { name, result: bytes(stats.load.total), tone: toneOf(one), picture: networkMap(drawing, name) };
    };
    return compared(...shown.map(way));
  }

  function narration(epoch: number): string {
    const { stats } = run[epoch];
    const cost = `In epoch ${epoch + 1}, the sensors send ${bytes(stats.load.total)}.`;
    const start = epoch === 0 ? " The first time, every sensor must send its whole digest." : "";
    return `${cost} ${describeMedian(stats, units)}${describeDeaths(stats)}${start}`;
  }

  return {
    steps: run.length,
    opening: Math.min(OPENING_EPOCH, run.length - 1),
    shape: "wide",
    pace: [200, 0],
    weight: (epoch) => (run[epoch].cards.some((card) => card.lost) ? DEATH_WEIGHT : 1),
    picture,
    narration,
    side: (epoch) => side(context, runs, epoch),
  };
}

export const continuous: View = {
  initial: { sensors: 500, budget: 160 },
  controls: (context) => html`
    ${choiceChip("What sensors send", POLICIES, context.settings.policy, (policy) => context.type("policy", policy))}
    ${sensorsChip(context)}
  `,
  more: (context) => html`
    <div class="grows">${select(context, "policy", "The sensors", POLICIES)}</div>
    ${toleranceSlider(context)}
    ${number(context, "battery", "Battery (bytes)")}
    ${moreOfEpochs(context)}
  `,
  scene,
};
