// The `query` view: a walk along the post-order list of a digest from any other view.
import { html, nothing, type TemplateResult } from "lit";
import { num } from "../../core/format.js";
import { ease } from "../../core/motion.js";
import type { Tone } from "../../core/palette.js";
import { pseudocode } from "../../pictures/pseudocode.js";
import type { TreeDrawing } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { TreeLayout } from "../../pictures/tree/layout.js";
import type { Given, Settings } from "../../scenario/settings.js";
import { type Context, type Scene, split, type View } from "../../scene/view.js";
import { button, menu, switches } from "../../ui/controls.js";
import { DIGEST_MODELS, overviewOf } from "../models.js";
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
import { answers, bounds, queryChart } from "./side.js";

/** The steps before the first bucket: θ's path, and the list. */
const PRELUDE = 2;
/** How many buckets of the list are in sight: more where their names are short. */
const [SHORT_NAMES, LONG_NAMES] = [10, 6];

export async function queryModelOf(context: Context): Promise<QueryModel> {
  const digest = await DIGEST_MODELS[context.settings.source](context);
  const { summary, units, sigma, long } = digest;
  const overview = await overviewOf(context, digest);
  const query = queryFrom(context.settings, units);
  const walk = await context.work.memo("walk", [summary, JSON.stringify(query)], () =>
    context.work.run(long, "ask", summary, query),
  );
  return { query, walk, overview, units, n: summary.measured.length, name: (id) => nameOf(id, sigma, units) };
}

/** The part of the list around the bucket at `place`, with the running sums so far. */
function strip({ walk: { list, visits }, name, query }: QueryModel, place: number): TemplateResult {
  const room = name(1).length < 8 ? SHORT_NAMES : LONG_NAMES;
  const first = Math.max(Math.min(place - (room >> 1), list.length - room), 0);
  const items = list.slice(first, first + room).map(({ id, count }, offset) => {
    const at = first + offset;
    const visit = at <= place ? visits[at] : undefined;
    const summed = visit?.counted && query.kind !== "consensus";
    return html`<li class=${at === place ? "test" : visit?.counted ? "good" : "soft"} data-far=${Math.abs(at - Math.max(place, 1)) > 1}>
      <span>${name(id)}</span><span><b>${num(count)}</b>${summed ? ` → ${num(visit.sum)}` : nothing}</span></li>`;
  });
  const more = (count: number): unknown => (count > 0 ? html`<li class="rest">${count} more</li>` : nothing);
  return html`<ol class="strip" aria-label="The post-order list, with running sums">${more(first)}${items}${more(list.length - first - room)}</ol>`;
}

async function scene(context: Context): Promise<Scene> {
  const { summary, sigma, long } = await DIGEST_MODELS[context.settings.source](context);
  const model = await queryModelOf(context);
  const distribution = await context.work.memo("distribution", [summary], () =>
    context.work.run(long, "distribution", summary),
  );
  const { query, walk, overview, units } = model;
  const { list, visits, result } = walk;
  const counts = countsOf(list);
  const layout = new TreeLayout(sigma, counts.keys());
  const last = PRELUDE + visits.length;
  const pin = (label: string, x: number, tone: Tone): NonNullable<TreeDrawing["pins"]>[number] => ({
    value: units.place(x),
    label: `${label} ${units.text(x)}`,
    tone,
  });
  const pins =
    result && query.kind === "quantile"
      ? [pin("exact", result.exact, "exact"), pin("answer", result.answer.value, "approx")]
      : [];
  const focusOf = (step: number): number[] => (visits[step - PRELUDE] ? [visits[step - PRELUDE].bucket.id] : []);

  function picture(cursor: number): TemplateResult {
    const [step, progress] = split(cursor);
    const marks = new Map<number, Tone>();
    const mark = (ids: number[], tone: Tone): void => {
      for (const id of ids) marks.set(id, tone);
    };
    const counted = visits.slice(0, Math.max(step - PRELUDE, 0)).filter((visit) => visit.counted);
    mark(
      counted.map((visit) => visit.bucket.id),
      "good",
    );
    mark(focusOf(step), "test");
    if (step === 0 || step === last) mark(step === 0 ? overview.confidence.path : walk.uncertain, "doubt");
    const band = step === last || (step > 0 && query.kind !== "quantile") ? walk.focus : undefined;
    const focus = { before: focusOf(step - 1), after: focusOf(step), progress: ease(progress) };
    return html`${tree({ layout, units, panes: [{ counts }], marks, band, focus, pins: step === last ? pins : [] })}
      ${strip(model, Math.min(step - PRELUDE, visits.length - 1))}`;
  }

  function narration(step: number): string {
    const visit = visits[step - PRELUDE];
    if (visit) return describeVisit(model, visit, visit.bucket.id >= sigma);
    return step === last ? describeAnswer(model) : step === 0 ? describeTheta(model) : describeList(model);
  }

  const rest = html`${answers(model)}${bounds(context, model)}<div class="grows">${queryChart(context, model, distribution)}</div>`;
  const line = (step: number): string =>
    step === last ? "answer" : step >= PRELUDE ? "visit" : step === 1 ? "sort" : "";
  return {
    steps: last + 1,
    opening: -1,
    shape: "wide",
    pace: visits.length > 20 ? [250, 250] : [400, 1300],
    picture,
    narration,
    controls: inputs(context, query),
    side: (step) => html`${pseudocode(ASKS[query.kind], CODE[query.kind], line(step))}${rest}`,
  };
}

function controls(context: Context): TemplateResult {
  const { source, sensor } = context.settings;
  const sources = {
    compress: "COMPRESS",
    merge: "MERGE",
    network: "The base station",
    ...(source === "sensor" && { sensor: `Sensor ${sensor ?? ""}` }),
  };
  const view = source === "sensor" ? "network" : source;
  const choose = (next: string): void => {
    const chosen = next as Settings["source"];
    if (view === "network" && chosen === "network") context.go({ source: chosen });
    else context.open({ view: "query", source: chosen, ask: context.settings.ask });
  };
  return html`${menu("Digest from", sources, source, choose)}
    ${button("Edit", () => context.go({ view, source: undefined, x: undefined, low: undefined, high: undefined }))}
    ${switches(context, "ask", "Query", ASKS, context.go)}`;
}

export const queryOf = (initial?: Given): View => ({ initial, controls, scene });
