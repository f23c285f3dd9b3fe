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
import type { Context, Scene, View } from "../../scene/view.js";
import { button, check, evenStops, number, slider, switches } from "../../ui/controls.js";
import { withLegend } from "../network/map.js";
import { busiest } from "../network/sensor.js";
import { drawMessages, isLong, moreOfEpochs, overEpochs, toned, unitsUnderWeather } from "./epochs.js";

const RECOVERIES: Record<rust.Recovery, string> = { drop: "Drop", cache: "Use the cache", retry: "Retransmit" };
const NAMES = ["Drop", "Cache", "Retry"];
/** In the order of the core's fates, after the fresh one. */
const FATES: Omit<Group, "has">[] = [
  { label: "missing", tone: "bad", shape: "cross" },
  { label: "stale", tone: "doubt", shape: "ring" },
  { label: "counted twice", tone: "test", shape: "dot" },
];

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
    context.progress(all.length / 3);
    all.push(
      await work.memo(recovery, [...identity, JSON.stringify(model)], () =>
        work.run(isLong(long, context), "lossy", plan, model),
      ),
    );
  }
  return { runs: { drop: all[0], cache: all[1], retry: all[2] }, units: unitsUnderWeather(setup, all[0].scale) };
}

function linkControls(context: Context, topology: rust.Topology): TemplateResult {
  const { sensor } = context.settings;
  const toggle = (key: "cuts" | "repeats", label: string): TemplateResult => {
    const links = linksOf(context.settings[key]);
    const others = links.filter((one) => one !== sensor);
    return check(label, others.length < links.length, (on) =>
      context.set({ [key]: [...others, ...(on ? [sensor] : [])].join() || undefined }),
    );
  };
  const sends = sensor !== undefined && topology.numbers.indexOf(sensor) > 0;
  return html`<div class="bar">${number(context, "sensor", "Sensor number")}${button("The busiest", () => context.set({ sensor: busiest(topology) }))}
    ${sends ? html`${toggle("cuts", "Cut its link")}${toggle("repeats", "Duplicate")}` : html`<p class="note">Pick one, to cut its link.</p>`}</div>`;
}

function certainty({ certain, missing, stale, counted, theta }: rust.LossStats, units: Units): string {
  const scope = `θ = ${percent(theta)} speaks only of the ${num(counted)} counts that arrived.`;
  if (certain && missing === 0)
    return `Everything arrived, so the true median is certainly ${units.interval(...certain)}.`;
  if (certain)
    return `${scope} Allowing for the missing ones, the true median is certainly ${units.interval(...certain)}.`;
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
      groups: FATES.map((fate, at) => ({ ...fate, has: (index) => fates[index] === at + 1 })),
    };
    const overlay =
      (progress: number) =>
      (pen: Pen, projection: Projection, palette: Palette, font: number): void => {
        const links = projection.links(projection.drawn.filter((index) => failed[index]));
        pen.lines(links, palette.paper, 7);
        pen.lines(links, palette.bad, 4);
        if (sensor !== undefined)
          pen.rings([projection.x(sensor), projection.y(sensor)], projection.radius + 7, palette.ink, 3);
        drawMessages(cards, progress)(pen, projection, palette, font);
      };
    const key = legend(map, `Epoch ${epoch + 1}. Thick links failed.`, units);
    return (progress: number) => withLegend(key, { map, overlay: overlay(progress), pick });
  });

  function narration(epoch: number): string {
    const { failures, missing, stale, doubled, median, exact } = epochs[epoch].stats;
    const result = `The median comes out as ${units.text(median)}; the true one is ${units.text(exact)}.`;
    if (epoch === 0) return `Epoch 1 has no losses, and leaves each parent a copy of its children’s digests. ${result}`;
    const harm = recovery === "cache" ? `${plural(stale, "reading")} stale` : `${plural(missing, "reading")} missing`;
    return `Epoch ${epoch + 1}: ${plural(failures, "link")} failed, leaving ${harm}${doubled > 0 ? `, and ${num(doubled)} count twice` : ""}. ${result}`;
  }

  const errors = all.map((run) => run.map(({ error }) => error));
  const worst = errors.map((run) => percent(Math.max(...run)));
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
    return html`${linkControls(context, topology)}${factTable(["", ...toned(NAMES)], rows)}
      <p>${certainty(epochs[epoch].stats, units)}</p>
      ${epochs.length > 1 ? html`<h2>At worst, dropping is off by ${worst[0]}, and retrying by ${worst[2]}</h2><div class="grows">${chart("Mean rank error at the deciles, by epoch", overEpochs(NAMES, errors, { label: "mean rank error", percent: true }, epoch, { named: [0, 1, 2], axis: true }))}</div>` : nothing}`;
  }

  return {
    steps: epochs.length,
    opening: -1,
    shape: "even",
    pace: [1400, 900],
    picture: (cursor) => pictures[Math.ceil(cursor)](cursor % 1 || 1),
    narration,
    side,
  };
}

export const loss: View = {
  initial: { sensors: 500, epochs: 20 },
  controls: (context) =>
    html`${switches(context, "recovery", "Recovery on the map", RECOVERIES)}${slider(context, "loss", "Loss rate", evenStops(0.4, 40))}`,
  more: moreOfEpochs,
  scene,
};
