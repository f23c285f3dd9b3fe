// The `query` view: lines across a digest from any other view, and a walk along its post-order list.
import { html, nothing } from "lit";
import { pseudocode } from "../../pictures/pseudocode.js";
import { type Handle, stepping, type TreeSetup, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import { FEW_VALUES } from "../../pictures/tree/measures.js";
import { type Given, type Settings, shows } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, type View } from "../../scene/view.js";
import { linkRow, rows } from "../../ui/side.js";
import { histogramControls, histogramOptions } from "../histogram.js";
import { DIGEST_MODELS, DOTS, overviewOf, paneOf } from "../models.js";
import { controls, editDigest, sceneControls } from "./controls.js";
import { describeAnswer, describeList, describeTheta, describeVisit } from "./narration.js";
import { CODE, type QueryModel, queryFrom } from "./queries.js";
import { details, evidence, lead } from "./side.js";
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

function withoutGrips({ lines, strip, ...state }: TreeState): TreeState {
  const fixed = (handle: Handle): Handle => ({ ...handle, move: undefined });
  return {
    ...state,
    lines: lines?.map(fixed),
    strip: strip && { ...strip, wanted: strip.wanted && fixed(strip.wanted) },
  };
}

/** A `bare` scene has no histogram. The reader may drag its lines only if it is `movable`. */
export async function queryScene(context: Context, bare = false, movable = true): Promise<Scene> {
  const { source, k, down, whiskers } = context.settings;
  const digest = await DIGEST_MODELS[source](context);
  const model = await queryModelOf(context);
  const { query, walk, units } = model;
  const { sigma } = digest;
  const dots = await DOTS[source](context);
  const pane = await context.work.memo("pane", [digest.summary], async () => paneOf(digest, k, dots));
  const states = new QueryStates(context, digest, model, pane);
  const { last } = states;
  const state = remembered((step: number) => (movable ? states.at(step) : withoutGrips(states.at(step))));
  // A small tree has its true readings in the strip, and a histogram as well would crowd it.
  const wanted = query.kind === "histogram" || query.kind === "consensus" || sigma > FEW_VALUES || down || whiskers;
  const setup: TreeSetup = {
    sigma,
    units,
    peaks: pane.counts,
    strip: query.kind === "quantile" ? 2 : 1,
    histogram: bare || !wanted ? undefined : { ...histogramOptions(context), tall: query.kind === "histogram" },
  };

  function narration(step: number): string {
    const visit = walk.visits[step - PRELUDE];
    if (visit) return describeVisit(model, visit, visit.bucket.id >= sigma);
    if (step === last) return describeAnswer(model);
    return step === 0 ? describeTheta(model) : describeList(model);
  }

  const edit = shows(context.settings, "controls") ? linkRow("Edit this digest", () => editDigest(context)) : nothing;
  return {
    steps: last + 1,
    opening: -1,
    shape: "widest",
    invitation: "See how",
    pace: walk.visits.length > MAX_SLOW_VISITS ? [250, 250] : [700, 1100],
    picture: (cursor) => tree(setup, stepping(cursor, state)),
    narration,
    controls: sceneControls(context, model),
    side: (step) => html`
      ${lead(model)}
      ${evidence(context, model)}
      ${pseudocode("How it is found", CODE[query.kind], litLine(step, last))}
      ${rows(details(context, model), edit)}
    `,
  };
}

/** The histogram query has those controls in its own chip, and opens on the paper's rule, which it explains. */
export const queryOf = (ask: Settings["ask"], initial?: Given): View => ({
  initial: { ...initial, rule: ask === "histogram" ? "paper" : "spread" },
  controls,
  more: ask === "histogram" ? undefined : histogramControls,
  scene: queryScene,
});
