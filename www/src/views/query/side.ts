// The card beside a query: its answer beside the truth, how wrong that is and may be, and the detail.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { type Answer, answer, detailRow } from "../../ui/side.js";
import { quantileName } from "./narration.js";
import type { QueryModel } from "./queries.js";

const MAX_FREQUENT = 4;
const NOTES: Record<rust.Query["kind"], string> = {
  quantile: "Our θ does not count the leaf, whose readings are exact. The paper’s θ counts it.",
  rank: "The answer can only be too small. The paper says that it is too large.",
  range: "A range has two ends, and each can add an error of θ. We count both ends as inside; the paper does not.",
  consensus: "A value is reported if it could be frequent when θ is added to its share.",
  histogram: "A bin has two ends, and each can add an error of θ.",
};

const PAPER = html`<span class="approx">Paper’s answer</span>`;
const SPREAD = html`<span class="approx">Spread estimate</span>`;
const EXACT = html`<span class="exact">Exact</span>`;
const SPREAD_NOTE = html`
  <p class="note">The paper puts a bucket’s count at its right end. The estimate spreads it over the whole bucket.</p>
`;

const valueText = ({ query, units }: QueryModel, x: number): string =>
  query.kind === "quantile" ? units.text(x) : num(x, 1);

const certainText = ({ query, units }: QueryModel, { low, high }: rust.Answer): string =>
  query.kind === "quantile" ? units.interval(low, high) : `${num(low)} to ${num(high)}`;

function question({ query, units }: QueryModel): string {
  switch (query.kind) {
    case "quantile":
      return `The ${quantileName(query.q)}`;
    case "rank":
      return `Readings below ${units.text(query.x)}`;
    case "range":
      return `Readings from ${units.text(query.low)} to ${units.text(query.high)}`;
    case "consensus":
      return `Frequent values, above ${percent(query.share)}`;
    case "histogram":
      return "Readings in the wrong bin";
  }
}

function result(model: QueryModel): Omit<Answer, "about"> {
  const { query, walk, overview } = model;
  if (query.kind === "consensus") {
    const reported = walk.frequent.filter(([, isReported]) => isReported);
    const truly = walk.frequent.filter(([, , { exact }]) => exact > walk.target);
    const more = walk.complete ? "certainly none is missing" : "some may be missing";
    return { value: num(reported.length), truth: `truly ${num(truly.length)}`, more };
  }
  if (!walk.result) {
    const more = `${num(walk.doubt)} of ${num(model.n)} readings are in doubt`;
    return { value: percent(overview.histogram.misplaced), more };
  }
  const { answer: found, exact } = walk.result;
  const certain = found.low === found.high ? valueText(model, found.value) : `from ${certainText(model, found)}`;
  const truth = `truly ${valueText(model, exact)}`;
  return { value: valueText(model, found.value), truth, more: `certainly ${certain}` };
}

export function lead(model: QueryModel): TemplateResult {
  const { more, ...rest } = result(model);
  return answer({ about: question(model), ...rest, more: html`<span class="doubt">${more}</span>` });
}

interface Bar {
  label: string;
  share: number;
  tone: Tone;
  /** What stands in the place of the share's percentage. */
  text?: unknown;
}

function bars(title: string, all: Bar[]): TemplateResult {
  const longest = Math.max(...all.map(({ share }) => share)) || 1;
  const bar = ({ label, share, tone, text }: Bar): TemplateResult => html`
    <li .style=${`--share:${share / longest};--tone:var(--${tone})`}>
      <span>${label}</span>
      <b>${text ?? percent(share)}</b>
    </li>
  `;
  return html`
    <section class="errors" aria-label=${title}>
      <h2>${title}</h2>
      <ul>${all.map(bar)}</ul>
    </section>
  `;
}

/** The error of this answer, under the digest's own bound, under the bound for any digest. */
function errors(context: Context, { overview: { confidence }, query }: QueryModel, error: number): TemplateResult {
  const theta = button(`θ = ${percent(confidence.theta)}`, () => context.seek(0), "link");
  const worst = context.settings.k === undefined ? confidence.bound : confidence.boundAtK;
  const limit = query.kind === "range" ? "limit per end" : "limit";
  return bars("The error in rank", [
    { label: "This answer", share: error, tone: "approx" },
    { label: `This digest’s ${limit}`, share: confidence.theta, tone: "doubt", text: theta },
    { label: `Any digest’s ${limit}`, share: worst, tone: "soft" },
  ]);
}

const byFrequency = ({ walk }: QueryModel): rust.QueryTrace["frequent"] =>
  walk.frequent.toSorted(([, , a], [, , b]) => b.exact - a.exact);

function frequentValues(model: QueryModel): TemplateResult {
  const rows = byFrequency(model).map(([value, reported, { answer: found, exact }]) => [
    model.units.text(value) + (reported ? "" : " (missed)"),
    html`<span class="approx">${certainText(model, found)}</span>`,
    html`<span class="exact">${num(exact)}</span>`,
  ]);
  if (rows.length === 0) return html`<p>No value is reported, and no value is truly that frequent.</p>`;
  const unlisted = rows.length - MAX_FREQUENT;
  return html`
    ${factTable(["Value", "Its count", "Truly"], rows.slice(0, MAX_FREQUENT))}
    ${unlisted > 0 ? html`<p class="note">The list has ${num(unlisted)} more, with lower counts.</p>` : nothing}
  `;
}

export function evidence(context: Context, model: QueryModel): TemplateResult {
  const { query, walk, overview } = model;
  if (query.kind === "consensus") return frequentValues(model);
  if (walk.result) return errors(context, model, walk.result.error);
  const methods = bars("The error of each method", [
    { label: "Count at the right end", share: overview.histogram.misplaced, tone: "approx" },
    { label: "Spread the count evenly", share: overview.histogram.estimateMisplaced, tone: "soft" },
  ]);
  return html`${methods}${SPREAD_NOTE}`;
}

function estimates(model: QueryModel): TemplateResult {
  const { query, walk, units } = model;
  if (!walk.result) {
    const rows = byFrequency(model)
      .slice(0, MAX_FREQUENT)
      .map(([value, , { answer: found }]) => [units.text(value), num(found.value), num(found.estimate, 1)]);
    return factTable(["Value", "Count", "Spread"], rows);
  }
  const { answer: found, exact, error, estimateError } = walk.result;
  const rows = [
    [PAPER, valueText(model, found.value), percent(error)],
    [SPREAD, valueText(model, found.estimate), percent(estimateError)],
    ["Certain interval", certainText(model, found), ""],
    [EXACT, valueText(model, exact), ""],
  ];
  return factTable(["", query.kind === "quantile" ? "Value" : "Count", "Error"], rows);
}

function limits(context: Context, { overview: { confidence }, query }: QueryModel): TemplateResult {
  const worst =
    context.settings.k === undefined
      ? `With this many slots, θ is never more than ${percent(confidence.bound)}.`
      : `With this k, θ is never more than log σ / k = ${percent(confidence.boundAtK)}.`;
  return html`
    <p>One line leaves at most θ = ${percent(confidence.theta)} of this digest’s readings in doubt. ${worst}</p>
    <p class="note">${NOTES[query.kind]}</p>
  `;
}

export function details(context: Context, model: QueryModel): TemplateResult {
  const estimated = model.walk.result || model.walk.frequent.length > 0;
  return html`
    ${estimated ? detailRow("Another way to estimate", () => [estimates(model), SPREAD_NOTE]) : nothing}
    ${detailRow("What limits the error", () => limits(context, model))}
  `;
}
