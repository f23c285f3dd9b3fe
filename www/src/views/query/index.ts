// The `query` view: lines across a digest from any other view, and a walk along its post-order list.
import { html, type TemplateResult } from "lit";
import { pseudocode } from "../../pictures/pseudocode.js";
import { stepping, type TreeSetup } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import type { Given, Settings } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, type View } from "../../scene/view.js";
import { button, menu, switches } from "../../ui/controls.js";
import { histogramControls, histogramOptions } from "../histogram.js";
import { DIGEST_MODELS, DOTS, overviewOf, paneOf } from "../models.js";
import {
  ASKS,
  CODE,
  describeAnswer,
  describeList,
  describeTheta,
  describeVisit,
  inputs,
  type QueryModel,
  queryFrom,
} from "./queries.js";
import { answers, bounds } from "./side.js";
import { PRELUDE, QueryStates } from "./states.js";

/** A walk with more visits than this plays quickly. */
const MAX_SLOW_VISITS = 20;

/** What the menu opens: a median that is visibly off, and inside its interval. */
export const QUERY_CASE: Given = {
  values: "2, 4x2, 5x2, 6x2, 7x4, 8x3, 9, 10x3, 11x4, 12x2, 13x2, 14, 16x3",
  sigma: 16,
  k: 7,
};

export async function queryModelOf(context: Context): Promise<QueryModel> {
  const { work, settings } = context;
  const digest = await DIGEST_MODELS[settings.source](context);
  const { summary, units, sigma, long } = digest;
  const overview = await overviewOf(context, digest);
  const query = queryFrom(settings, units);
  const asked = [summary, JSON.stringify(query)];
  const walk = await work.memo("walk", asked, () => work.run(long, "ask", summary, query));
  const lines = await work.memo("lines", asked, () => work.run(long, "linesOf", summary, query));
  const worst = await work.memo("worst", [summary], () => work.run(long, "cutAt", summary));
  const edge = Math.min(settings.line ?? worst.lines[0], sigma);
  const cut =
    edge === worst.lines[0]
      ? worst
      : await work.memo("cut", [summary, edge], () => work.run(long, "cutAt", summary, edge));
  return {
    query,
    walk,
    lines,
    worst,
    cut,
    overview,
    units,
    n: summary.measured.length,
    name: (id) => nameOf(id, sigma, units),
  };
}

/** The pseudocode's line for a step. The first step, which shows θ, has none. */
function litLine(step: number, last: number): string {
  if (step === last) return "answer";
  if (step >= PRELUDE) return "visit";
  return step === 0 ? "" : "sort";
}

/** A `bare` scene has no histogram. */
export async function queryScene(context: Context, bare = false): Promise<Scene> {
  const { source, k } = context.settings;
  const digest = await DIGEST_MODELS[source](context);
  const model = await queryModelOf(context);
  const { query, walk, units } = model;
  const { sigma } = digest;
  const dots = await DOTS[source](context);
  const pane = await context.work.memo("pane", [digest.summary], async () => paneOf(digest, k, dots));
  const states = new QueryStates(context, digest, model, pane);
  const { last } = states;
  const state = remembered((step: number) => states.at(step));
  const setup: TreeSetup = {
    sigma,
    units,
    peaks: pane.counts,
    strip: query.kind === "quantile" ? 2 : 1,
    histogram: bare ? undefined : { ...histogramOptions(context), tall: query.kind === "histogram" },
  };

  function narration(step: number): string {
    const visit = walk.visits[step - PRELUDE];
    if (visit) return describeVisit(model, visit, visit.bucket.id >= sigma);
    if (step === last) return describeAnswer(model);
    return step === 0 ? describeTheta(model) : describeList(model);
  }

  const results = html`
    ${answers(model)}
    ${bounds(context, model)}
  `;
  return {
    steps: last + 1,
    opening: -1,
    shape: "widest",
    pace: walk.visits.length > MAX_SLOW_VISITS ? [250, 250] : [700, 1100],
    picture: (cursor) => tree(setup, stepping(cursor, state)),
    narration,
    controls: inputs(context, query),
    side: (step) => html`
      ${pseudocode(ASKS[query.kind], CODE[query.kind], litLine(step, last))}
      ${results}
    `,
  };
}

function controls(context: Context): TemplateResult {
  const { source, sensor } = context.settings;
  const sources = {
    compress: "COMPRESS",
    merge: "MERGE",
    network: "Base station",
    ...(source === "sensor" && { sensor: `Sensor ${sensor ?? ""}` }),
  };
  const view = source === "sensor" ? "network" : source;
  const choose = (next: string): void => {
    const chosen = next as Settings["source"];
    if (view === "network" && chosen === "network") context.go({ source: chosen });
    else context.open({ view: "query", source: chosen, ask: context.settings.ask });
  };
  const edit = (): void =>
    context.go({ view, source: undefined, line: undefined, x: undefined, low: undefined, high: undefined });
  return html`
    ${menu("Digest from", sources, source, choose)}
    ${button("Edit", edit)}
    ${switches(context, "ask", "Query", ASKS, context.go)}
  `;
}

/** The histogram query shows the histogram's controls at once, and opens on the paper's rule, which it explains. */
export const queryOf = (ask: Settings["ask"], initial?: Given): View => ({
  initial: { ...initial, rule: ask === "histogram" ? "paper" : "spread" },
  controls,
  more: ask === "histogram" ? undefined : histogramControls,
  scene: queryScene,
});
