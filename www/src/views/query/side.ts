// Beside a query: its answers against the exact one, and the bounds.
import { html, type TemplateResult } from "lit";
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

export function answers({ query, walk: { result, frequent }, overview, units }: QueryModel): TemplateResult {
  if (query.kind === "consensus") {
    const rows = frequent
      .toSorted((a, b) => b[2].exact - a[2].exact)
      .map(([value, reported, { answer, exact }]) => [
        units.text(value) + (reported ? "" : " (missed)"),
        num(answer.value),
        num(answer.estimate, 1),
        `${num(answer.low)} to ${num(answer.high)}`,
        num(exact),
      ]);
    if (rows.length === 0) return html`<p>No value is reported, and none is truly that frequent.</p>`;
    const rest =
      rows.length > MAX_FREQUENT ? html`<p class="note">And ${num(rows.length - MAX_FREQUENT)} rarer values.</p>` : "";
    return html`${factTable(["Value", "Count", "Spread", "Certain", "Exact"], rows.slice(0, MAX_FREQUENT))}${rest}`;
  }
  const [paper, spread] = [
    html`<span class="approx">Paper’s answer</span>`,
    html`<span class="approx">Spread estimate</span>`,
  ];
  if (!result) {
    const { misplaced, estimateMisplaced } = overview.histogram;
    return factTable(
      ["", "Misplaced readings"],
      [
        [paper, percent(misplaced)],
        [spread, percent(estimateMisplaced)],
      ],
    );
  }
  const { answer, exact, error, estimateError } = result;
  const quantile = query.kind === "quantile";
  const text = (x: number): string => (quantile ? units.text(x) : num(x, 1));
  return factTable(
    ["", quantile ? "Value" : "Readings", "Error"],
    [
      [paper, text(answer.value), percent(error)],
      [spread, text(answer.estimate), percent(estimateError)],
      [
        "Certain interval",
        quantile ? units.interval(answer.low, answer.high) : `${num(answer.low)} to ${num(answer.high)}`,
        "",
      ],
      [html`<span class="exact">Exact</span>`, text(exact), ""],
    ],
  );
}

export function bounds(context: Context, { overview: { confidence }, query }: QueryModel): TemplateResult {
  const worst =
    context.settings.k === undefined
      ? `${percent(confidence.bound)} at this threshold`
      : `log σ / k = ${percent(confidence.boundAtK)}`;

  return html`<p class="note">${button(`θ = ${percent(confidence.theta)}`, () => context.seek(0), "link")} bounds a rank’s error.
    The worst case is ${worst}. ${NOTES[query.kind]}</p>`;
}
