// Lost messages: dropping the subtree, using the cached digest, and trying again.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, num, percent, plural, type Units } from "../../core/format.js";
import type { Palette } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import { chart } from "../../pictures/chart.js";
import { legend } from "../../pictures/map/legend.js";
import type { Group, MapLayers } from "../../pictures/map/paint.js";
import type { Pen } from "../../pictures/map/pen.js";
import type { Projection } from "../../pictures/map/projection.js";
import { factTable } from "../../pictures/table.js";
import { setupOf } from "../../scenario/plan.js";
import { itemsOf } from "../../scenario/settings.js";
import { type Context, type Scene, split, type View } from "../../scene/view.js";
import { button, check, evenStops, number, slider, switches } from "../../ui/controls.js";
import { withLegend } from "../network/map.js";
import { busiest } from "../network/sensor.js";
import { describeMedian, drawMessages, isLong, moreOfEpochs, overEpochs, toned, unitsUnderWeather } from "./epochs.js";

const RECOVERIES: Record<rust.Recovery, string> = { drop: "Drop", cache: "Use the cache", retry: "Retransmit" };
const NAMES = ["Drop", "Cache", "Retry"];
/** The core numbers the fates of a reading from 0, which is a fresh one and is not marked. */
const FATES: (Omit<Group, "has"> & { fate: number })[] = [
  { fate: 1, label: "missing", tone: "bad", shape: "cross" },
  { fate: 2, label: "stale", tone: "doubt", shape: "ring" },
  { fate: 3, label: "counted twice", tone: "test", shape: "dot" },
];
/** In pixels: a failed link, its pale border, and the ring around the picked sensor. */
const FAILED_WIDTH = 4;
const FAILED_BORDER_WIDTH = 7;
const RING_GAP = 7;
const RING_WIDTH = 3;

const linksOf = (list: string): number[] => itemsOf(list).map(Number);

export async function lossyRunsOf(
  context: Context,
): Promise<{ runs: Record<rust.Recovery, rust.LossyRun>; units: Units }> {
  const { settings, data, work } = context;
  const setup = setupOf(settings, data);
  const { plan, identity, long } = setup;
  const all: rust.LossyRun[] = [];
  for (const recovery of Object.keys(RECOVERIES) as rust.Recovery[]) {
    const { drift, epochs, loss, cuts, repeats } = settings;
    const model = { drift, epochs, loss, recovery, cuts: linksOf(cuts), repeats: linksOf(repeats) };
    context.progress(all.length / NAMES.length);
    all.push(
      await work.memo(recovery, [...identity, JSON.stringify(model)], () =>
        work.run(isLong(long, context), "lossy", plan, model),
      ),
    );
  }
  const [drop, cache, retry] = all;
  return { runs: { drop, cache, retry }, units: unitsUnderWeather(setup, drop.scale) };
}

function linkControls(context: Context, topology: rust.Topology): TemplateResult {
  const { sensor } = context.settings;
  const toggle = (key: "cuts" | "repeats", label: string): TemplateResult => {
    const links = linksOf(context.settings[key]);
    const others = links.filter((one) => one !== sensor);
    const change = (on: boolean): void => {
      const chosen = on ? [...others, sensor] : others;
      context.set({ [key]: chosen.join() || undefined });
    };
    return check(label, others.length < links.length, change);
  };
  const toggles = html`
    ${toggle("cuts", "Cut its link")}
    ${toggle("repeats", "Duplicate")}
  `;
  const sends = sensor !== undefined && topology.numbers.indexOf(sensor) > 0;
  return html`
    <div class="bar">
      ${number(context, "sensor", "Sensor number")}
      ${button("The busiest", () => context.set({ sensor: busiest(topology) }))}
      ${sends ? toggles : html`<p class="note">Pick one, to cut its link.</p>`}
    </div>
  `;
}

function certainty({ certain, missing, stale, counted, theta }: rust.LossStats, units: Units): string {
  const scope = `θ = ${percent(theta)} speaks only of the ${num(counted)} counts that arrived.`;
  if (certain) {
    const median = `the true median is certainly ${units.interval(...certain)}.`;
    return missing === 0 ? `Everything arrived, so ${median}` : `${scope} Allowing for the missing ones, ${median}`;
  }
  return stale > 0
    ? `${scope} Stale readings may since have become anything, so no interval is certain.`
    : `${scope} Some of them are doubles, which the paper forbids: a digest cannot tell, so no interval is certain.`;
}

async function scene(context: Context): Promise<Scene> {
  const { runs, units } = await lossyRunsOf(context);
  const { recovery, sensor } = context.settings;
  const { topology, epochs } = runs[recovery];
  const all = Object.values(runs).map((run) => run.epochs.map(({ stats }) => stats));
  const pick = (picked?: number): void => context.set({ sensor: picked });

  const pictures = epochs.map(({ fates, failed, cards }, epoch) => {
    const map: MapLayers = {
      topology,
      groups: FATES.map(({ fate, ...look }) => ({ ...look, has: (index) => fates[index] === fate })),
    };
    const overlay =
      (progress: number) =>
      (pen: Pen, projection: Projection, palette: Palette, font: number): void => {
        const links = projection.links(projection.drawn.filter((index) => failed[index]));
        pen.lines(links, palette.paper, FAILED_BORDER_WIDTH);
        pen.lines(links, palette.bad, FAILED_WIDTH);
        if (sensor !== undefined) {
          const place = [projection.x(sensor), projection.y(sensor)];
          pen.rings(place, projection.radius + RING_GAP, palette.ink, RING_WIDTH);
        }
        drawMessages(cards, progress)(pen, projection, palette, font);
      };
    const key = legend(map, `Epoch ${epoch + 1}. Thick links failed.`, units);
    return (progress: number) => withLegend(key, { map, overlay: overlay(progress), pick });
  });

  function narration(epoch: number): string {
    const { stats } = epochs[epoch];
    const { failures, missing, stale, doubled } = stats;
    const result = describeMedian(stats, units);
    if (epoch === 0) return `Epoch 1 has no losses, and leaves each parent a copy of its children’s digests. ${result}`;
    const harm = recovery === "cache" ? `${plural(stale, "reading")} stale` : `${plural(missing, "reading")} missing`;
    const doubles = doubled > 0 ? `, and ${num(doubled)} count twice` : "";
    return `Epoch ${epoch + 1}: ${plural(failures, "link")} failed, leaving ${harm}${doubles}. ${result}`;
  }

  const errors = all.map((run) => run.map(({ error }) => error));
  const [worstOfDrop, , worstOfRetry] = errors.map((run) => percent(Math.max(...run)));
  function errorChart(epoch: number): TemplateResult {
    const axis = { label: "mean rank error", percent: true };
    const spec = overEpochs(NAMES, errors, axis, epoch, { named: NAMES, axis: true });
    return html`
      <h2>At worst, dropping is off by ${worstOfDrop}, and retrying by ${worstOfRetry}</h2>
      <div class="grows">${chart("Mean rank error at the deciles, by epoch", spec)}</div>
    `;
  }

  function side(epoch: number): TemplateResult {
    const row = (name: string, text: (stats: rust.LossStats) => string): string[] => [
      name,
      ...all.map((run) => text(run[epoch])),
    ];
    const rows = [
      row("Missing", ({ missing }) => num(missing)),
      row("Stale", ({ stale }) => num(stale)),
      row("Mean rank error", ({ error }) => percent(error)),
      row("Bytes", ({ load }) => bytes(load.total)),
    ];
    return html`
      ${linkControls(context, topology)}
      ${factTable(["", ...toned(NAMES)], rows)}
      <p>${certainty(epochs[epoch].stats, units)}</p>
      ${epochs.length > 1 ? errorChart(epoch) : nothing}
    `;
  }

  return {
    steps: epochs.length,
    opening: -1,
    shape: "even",
    pace: [1400, 900],
    picture(cursor) {
      const [epoch, progress] = split(cursor);
      return pictures[epoch](progress);
    },
    narration,
    side,
  };
}

export const loss: View = {
  initial: { sensors: 500, epochs: 20 },
  controls: (context) => html`
    ${switches(context, "recovery", "Recovery on the map", RECOVERIES)}
    ${slider(context, "loss", "Loss rate", evenStops(0.4, 40))}
  `,
  more: moreOfEpochs,
  scene,
};
