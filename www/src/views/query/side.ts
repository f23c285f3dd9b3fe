// Beside a query: its answers against the exact one, and the bounds.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import type { QueryModel } from "./queries.js";

const MAX_FREQUENT = 5;
const NOTES: Record<rust.Query["kind"], string> = {
  quantile: "Unlike the paper, θ leaves out the leaf.",
  rank: "The sum errs downward, not upward as the paper says.",
  range: "A range may err by θ at each end. Unlike the paper’s formula, it includes both.",
  consensus: "",
  histogram: "A bin may err by θ at each end.",
};

const PAPER = html`<span class="approx">Paper’s answer</span>`;
const SPREAD = html`<span class="approx">Spread estimate</span>`;
const EXACT = html`<span class="exact">Exact</span>`;

function frequentValues({ walk, units }: QueryModel): TemplateResult {
  const rows = walk.frequent
    .toSorted(([, , a], [, , b]) => b.exact - a.exact)
    .map(([value, reported, { answer, exact }]) => [
      units.text(value) + (reported ? "" : " (missed)"),
      num(answer.value),
      num(answer.estimate, 1),
      `${num(answer.low)} to ${num(answer.high)}`,
      num(exact),
    ]);
  if (rows.length === 0) return html`<p>No value is reported, and none is truly that frequent.</p>`;
  const unlisted = rows.length - MAX_FREQUENT;
  return html`
    ${factTable(["Value", "Count", "Spread", "Certain", "Exact"], rows.slice(0, MAX_FREQUENT))}
    ${unlisted > 0 ? html`<p class="note">And ${num(unlisted)} rarer values.</p>` : nothing}
  `;
}

function misplacedReadings({ overview: { histogram } }: QueryModel): TemplateResult {
  const rows = [
    [PAPER, percent(histogram.misplaced)],
    [SPREAD, percent(histogram.estimateMisplaced)],
  ];
  return factTable(["", "Misplaced readings"], rows);
}

function comparison({ query, units }: QueryModel, result: rust.Compared): TemplateResult {
  const { answer, exact, error, estimateError } = result;
  const quantile = query.kind === "quantile";
  const text = (x: number): string => (quantile ? units.text(x) : num(x, 1));
  const certain = quantile ? units.interval(answer.low, answer.high) : `${num(answer.low)} to ${num(answer.high)}`;
  const rows = [
    [PAPER, text(answer.value), percent(error)],
    [SPREAD, text(answer.estimate), percent(estimateError)],
    ["Certain interval", certain, ""],
    [EXACT, text(exact), ""],
  ];
  return factTable(["", quantile ? "Value" : "Readings", "Error"], rows);
}

export function answers(model: QueryModel): TemplateResult {
  if (model.query.kind === "consensus") return frequentValues(model);
  return model.walk.result ? comparison(model, model.walk.result) : misplacedReadings(model);
}

export function bounds(context: Context, { overview: { confidence }, query }: QueryModel): TemplateResult {
  const worst =
    context.settings.k === undefined
      ? `${percent(confidence.bound)} at this threshold`
      : `log σ / k = ${percent(confidence.boundAtK)}`;
  const theta = button(`θ = ${percent(confidence.theta)}`, () => context.seek(0), "link");
  return html`<p class="note">${theta} bounds a rank’s error. The worst case is ${worst}. ${NOTES[query.kind]}</p>`;
}
