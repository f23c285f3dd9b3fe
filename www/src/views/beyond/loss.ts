// Lost messages: how many readings go with them, and do an old digest or a second try help?
import { html, type TemplateResult } from "lit";
import { bytes, num, percent, plural, type Units, wordFor } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { Group, MapLayers } from "../../pictures/map/paint.js";
import { factTable } from "../../pictures/table.js";
import { setupOf } from "../../scenario/plan.js";
import { itemsOf } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, split, type View } from "../../scene/view.js";
import { choiceChip } from "../../ui/chips.js";
import { button, check, evenStops, number, select } from "../../ui/controls.js";
import { type Answer, answer, detailRow, rows } from "../../ui/side.js";
import { sensorsChip } from "../network/controls.js";
import { busiest } from "../network/sensor.js";
import {
  describeMedian,
  drawLostMessages,
  errorOverEpochs,
  fillsPicture,
  isLong,
  moreOfEpochs,
  unitsUnderWeather,
} from "./epochs.js";
import { compared, percentSlider, question, type Way } from "./parts.js";

type Runs = Record<rust.Recovery, rust.LossyRun>;

/** The first is the baseline. */
const RECOVERIES: Record<rust.Recovery, string> = {
  drop: "Do nothing",
  cache: "Use the last digest",
  retry: "Send it again",
};
const SHORT_NAMES = ["Do nothing", "Last digest", "Send again"];
/** The core numbers the fates of a reading from 0, which is a fresh one and is not marked. */
const FATES: (Omit<Group, "has"> & { fate: number })[] = [
  { fate: 1, label: "missing", tone: "bad", shape: "dot" },
  { fate: 2, label: "old", tone: "doubt", shape: "ring" },
  { fate: 3, label: "counted twice", tone: "test", shape: "dot" },
];
/** In ems: a link behind a failed one, a failed link and its pale border, and the ring around the picked sensor. */
const BRANCH_WIDTH = 0.1;
const FAILED_WIDTH = 0.32;
const FAILED_BORDER_WIDTH = 0.55;
const RING_GAP = 0.5;
const RING_WIDTH = 0.2;

const linksOf = (list: string): number[] => itemsOf(list).map(Number);

export async function lossyRunsOf(context: Context): Promise<{ runs: Runs; units: Units }> {
  const { settings, data, work } = context;
  const setup = setupOf(settings, data);
  const { plan, identity, long } = setup;
  const all: rust.LossyRun[] = [];
  for (const recovery of Object.keys(RECOVERIES) as rust.Recovery[]) {
    const { drift, epochs, loss, cuts, repeats } = settings;
    const model = { drift, epochs, loss, recovery, cuts: linksOf(cuts), repeats: linksOf(repeats) };
    context.progress(all.length / SHORT_NAMES.length);
    all.push(
      await work.memo(recovery, [...identity, JSON.stringify(model)], () =>
        work.run(isLong(long, context), "lossy", plan, model),
      ),
    );
  }
  const [drop, cache, retry] = all;
  return { runs: { drop, cache, retry }, units: unitsUnderWeather(setup, drop.scale) };
}

export const lossSlider = (context: Context): TemplateResult =>
  percentSlider(context, "loss", "Messages that get lost", evenStops(40, 40));

const MAP_KEY = html`
  <p class="soft">
    The <b class="bad">thick links</b> failed in this epoch. Choose any sensor on the map to cut its link too.
  </p>
`;

/** What can be done to the link of the picked sensor. The base station has none. */
function linkChecks(context: Context, topology: rust.Topology): TemplateResult {
  const { sensor } = context.settings;
  if (sensor === undefined || topology.numbers.indexOf(sensor) <= 0) return MAP_KEY;
  const toggle = (key: "cuts" | "repeats", label: string): TemplateResult => {
    const links = linksOf(context.settings[key]);
    const others = links.filter((one) => one !== sensor);
    const change = (on: boolean): void => {
      const chosen = on ? [...others, sensor] : others;
      context.set({ [key]: chosen.join() || undefined });
    };
    return check(label, others.length < links.length, change);
  };
  return html`
    <div class="bar picked" role="group" aria-label="Sensor ${sensor}">
      <b>Sensor ${sensor}</b>
      ${toggle("cuts", "Cut its link")}
      ${toggle("repeats", "Count it twice")}
    </div>
  `;
}

function certainty({ certain, missing, stale, counted, theta }: rust.LossStats, units: Units): string {
  const scope = `θ = ${percent(theta)} covers only the ${num(counted)} readings that arrived.`;
  if (certain) {
    const median = `the true median is certainly ${units.interval(...certain)}.`;
    return missing === 0 ? `Everything arrived, so ${median}` : `${scope} Whatever the missing ones are, ${median}`;
  }
  return stale > 0
    ? `${scope} The old ones may have changed to any value, so no interval is certain.`
    : `${scope} Some of them count twice. A digest cannot see that, so no interval is certain.`;
}

function answerOf(runs: Runs, recovery: rust.Recovery, epoch: number): Answer {
  const { missing, stale, failures, load } = runs[recovery].epochs[epoch].stats;
  const dropped = runs.drop.epochs[epoch].stats;
  const shared = { about: `Readings missing in epoch ${epoch + 1}`, value: num(missing) };
  if (recovery === "drop") {
    const lost = `${plural(failures, "message")} ${wordFor(failures, "was", "were")} lost.`;
    return {
      ...shared,
      tone: "bad",
      baseline: `of ${num(runs.drop.topology.numbers.length)}`,
      more: `${lost} One message carries the readings of a whole branch.`,
    };
  }
  const old = html`<b class="doubt">${plural(stale, "reading is", "readings are")} old</b>`;
  const cost = `${bytes(load.total)}, not ${bytes(dropped.load.total)}`;
  return {
    ...shared,
    baseline: `instead of ${num(dropped.missing)}`,
    more:
      recovery === "cache"
        ? html`Both maps lose the same messages. Here ${old}.`
        : `The same first tries fail on both maps. This one sends ${cost}.`,
  };
}

function side(context: Context, runs: Runs, units: Units, epoch: number): TemplateResult {
  const { recovery } = context.settings;
  const { topology, epochs } = runs[recovery];
  const all = Object.values(runs).map((run) => run.epochs.map(({ stats }) => stats));
  const errors = all.map((run, at) => ({ name: SHORT_NAMES[at], values: run.map(({ error }) => error) }));
  const row = (name: string, text: (stats: rust.LossStats) => string): string[] => [
    name,
    ...all.map((run) => text(run[epoch])),
  ];
  const facts = [
    row("Missing", ({ missing }) => num(missing)),
    row("Old", ({ stale }) => num(stale)),
    row("Error", ({ error }) => percent(error)),
    row("Bytes", ({ load }) => bytes(load.total)),
  ];
  const picking = (): TemplateResult => html`
    <div class="bar">
      ${number(context, "sensor", "Sensor number")}
      ${button("Choose the busiest", () => context.set({ sensor: busiest(topology) }))}
    </div>
  `;
  return html`
    ${question("How many readings go missing when messages get lost?")}
    ${answer(answerOf(runs, recovery, epoch))}
    ${lossSlider(context)}
    ${linkChecks(context, topology)}
    ${rows(
      detailRow("Three ways to cope", () => factTable(["", ...SHORT_NAMES], facts)),
      detailRow("What is still certain", () => html`<p>${certainty(epochs[epoch].stats, units)}</p>`),
      detailRow("The error in every epoch", () => errorOverEpochs(errors, recovery === "cache" ? 1 : 2, epoch)),
      detailRow("Find a sensor", picking),
    )}
  `;
}

/** The failed links, the branches behind them, the picked sensor, and the messages that fall. */
function drawLosses(epoch: rust.LossyEpoch, progress: number, picked?: number): MapDrawing["overlay"] {
  const { fates, failed, cards } = epoch;
  return (pen, projection, palette, font) => {
    const linksWith = (has: (index: number) => unknown): number[] => projection.links(projection.drawn.filter(has));
    for (const { fate, tone } of FATES) {
      const branches = linksWith((index) => fates[index] === fate);
      pen.lines(branches, palette[tone], BRANCH_WIDTH * font);
    }
    const links = linksWith((index) => failed[index]);
    pen.lines(links, palette.paper, FAILED_BORDER_WIDTH * font);
    pen.lines(links, palette.bad, FAILED_WIDTH * font);
    if (picked !== undefined) {
      const place = [projection.x(picked), projection.y(picked)];
      pen.rings(place, projection.radius + RING_GAP * font, palette.ink, RING_WIDTH * font);
    }
    drawLostMessages(cards, progress)(pen, projection, palette, font);
  };
}

async function scene(context: Context): Promise<Scene> {
  const { runs, units } = await lossyRunsOf(context);
  const { recovery, sensor } = context.settings;
  const { topology, epochs } = runs[recovery];
  const shown = [...new Set<rust.Recovery>(["drop", recovery])];
  const fills = fillsPicture(context);
  const pick = (picked?: number): void => context.set({ sensor: picked });

  const layersOf = remembered((one: rust.Recovery, epoch: number): MapLayers => {
    const { fates } = runs[one].epochs[epoch];
    return {
      topology,
      fills,
      groups: FATES.map(({ fate, ...look }) => ({ ...look, has: (index) => fates[index] === fate })),
    };
  });

  function picture(cursor: number): TemplateResult {
    const [epoch, progress] = split(cursor);
    const way = (one: rust.Recovery): Way => {
      const now = runs[one].epochs[epoch];
      const name = RECOVERIES[one];
      const map = networkMap({ map: layersOf(one, epoch), overlay: drawLosses(now, progress, sensor), pick }, name);
      if (one === "cache") return { name, result: `${num(now.stats.stale)} old`, tone: "doubt", picture: map };
      return {
        name,
        result: `${num(now.stats.missing)} missing`,
        tone: one === "drop" ? "bad" : "approx",
        picture: map,
      };
    };
    return compared(...shown.map(way));
  }

  function narration(epoch: number): string {
    const { stats } = epochs[epoch];
    const { failures, missing, stale, doubled } = stats;
    const result = describeMedian(stats, units);
    if (epoch === 0) return `In epoch 1 nothing is lost, and each parent keeps its children’s digests. ${result}`;
    const harm = recovery === "cache" ? `${plural(stale, "reading")} old` : `${plural(missing, "reading")} missing`;
    const doubles = doubled > 0 ? ` ${num(doubled)} count twice.` : "";
    return `In epoch ${epoch + 1}, ${plural(failures, "link")} failed, leaving ${harm}.${doubles} ${result}`;
  }

  return {
    steps: epochs.length,
    opening: -1,
    shape: "wide",
    pace: [1400, 900],
    picture,
    narration,
    side: (epoch) => side(context, runs, units, epoch),
  };
}

function recoveryChip(context: Context): TemplateResult {
  const { recovery } = context.settings;
  const face = html`If lost: <b>${RECOVERIES[recovery]}</b>`;
  return choiceChip("When a message is lost", RECOVERIES, recovery, (way) => context.type("recovery", way), face);
}

export const loss: View = {
  initial: { sensors: 500, epochs: 20 },
  controls: (context) => html`
    ${recoveryChip(context)}
    ${sensorsChip(context)}
  `,
  more: (context) => html`
    <div class="grows">${select(context, "recovery", "If a message is lost", RECOVERIES)}</div>
    ${moreOfEpochs(context)}
  `,
  scene,
};
