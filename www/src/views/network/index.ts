// The `network` view: the query spreads over the routing tree, and the messages flow back.
import { html, nothing, type TemplateResult } from "lit";
import type { Given } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { histogramControls } from "../histogram.js";
import { type NetworkModel, networkOf, overviewOf } from "../models.js";
import { answerPage } from "./answer.js";
import { averagesPage } from "./averages.js";
import { bucketsPage } from "./buckets.js";
import { moreOfNetwork, ownData, readings, readingsChip, schemes, sensorsChip, size, sizeChip } from "./controls.js";
import { detailsPage } from "./details.js";
import { Focus } from "./focus.js";
import { isSmall, SMALL } from "./map.js";
import { narrate } from "./narration.js";
import { type Page, pageOf, showsAnswer } from "./pages.js";
import { pictureOf } from "./picture.js";
import { undo } from "./sensor.js";
import { sensorPage } from "./sensorpage.js";
import { Wave } from "./wave.js";

/** About how many milliseconds the way out and back takes to play, however many levels there are. */
const ROUND_TRIP = 16_000;
const LONGEST_STEP = 1400;
/** A small network's step is longer, since it shows each message being folded. */
const SMALL_NETWORK_STEP = 2600;
/** Steps that take longer than this are followed by a pause. */
const SLOW_STEP = 700;
const PAUSE = 400;

/** What the menu opens: the paper's largest network and its smaller message, where the list is far behind. */
export const LARGE_CASE: Given = { sensors: 8000, budget: 160, rule: "spread" };
/** One that is small enough to follow every message. */
export const SMALL_CASE: Given = {
  sensors: 24,
  range: 42,
  sigma: 16,
  readings: "random",
  budget: 10,
  seed: 14474,
  rule: "spread",
};

/** A button that swaps a small made-up network for a large one, or a large one for a small one. */
function otherSize(context: Context): TemplateResult | typeof nothing {
  const { sensors, scheme } = context.settings;
  if (context.settings.readings === "tile") return nothing;
  const offer = (label: string, other: Given): TemplateResult =>
    button(label, () => context.open({ view: "network", scheme, ...other }));
  return sensors <= SMALL ? offer("Try 8,000 sensors", LARGE_CASE) : offer("Try 24 sensors", SMALL_CASE);
}

function timing(model: NetworkModel, { depth, last }: Wave): Pick<Scene, "pace" | "weight"> {
  const duration = isSmall(model) ? SMALL_NETWORK_STEP : Math.min(ROUND_TRIP / last, LONGEST_STEP);
  // The query's way out has little to show, so it plays faster.
  const outwardWeight = isSmall(model) ? 0.2 : 0.5;
  return {
    pace: [duration, duration > SLOW_STEP ? PAUSE : 0],
    weight: (step) => (step > depth ? 1 : outwardWeight),
  };
}

async function scene(context: Context): Promise<Scene> {
  const { scheme, line } = context.settings;
  const model = await networkOf(context);
  const overview = await overviewOf(context, model);
  const wave = await context.work.memo("wave", [model, scheme], async () => new Wave(model, scheme === "both"));
  const page = pageOf(context.settings);
  const focus = new Focus(context, model, overview, wave, page === "buckets");
  if (line !== undefined) await focus.follow(focus.picked ?? 0);

  type Side = (step: number) => TemplateResult;
  const pages: Record<Page, () => Side | Promise<Side>> = {
    answer: () => answerPage(context, model, overview, wave),
    buckets: () => bucketsPage(context, focus),
    details: () => detailsPage(context, model, overview, wave),
    averages: () => averagesPage(context, model, overview),
    sensor: () => sensorPage(context, model, focus),
  };

  return {
    steps: wave.last + 1,
    opening: -1,
    invitation: "Play the query",
    bleeds: true,
    shape: "even",
    ...timing(model, wave),
    picture: await pictureOf(context, model, wave, focus),
    narration: (step) => narrate(model, overview, wave, scheme, step),
    side: await pages[page](),
  };
}

export const network: View = {
  controls: (context) => html`
    ${sensorsChip(context, otherSize(context))}
    <div class="if-wide">${readingsChip(context)}</div>
    <div class="if-widest">${showsAnswer(context.settings) ? nothing : sizeChip(context)}</div>
    ${undo(context)}
  `,
  more: (context) => html`
    <h3>The network</h3>
    ${schemes(context)}
    <div class="if-narrow">${readings(context)}</div>
    ${showsAnswer(context.settings) ? nothing : size(context)}
    ${moreOfNetwork(context)}
    ${ownData(context)}
    <h3>The histogram</h3>
    ${histogramControls(context)}
  `,
  scene,
};
