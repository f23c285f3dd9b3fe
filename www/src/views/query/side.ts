// Beside a query: its answers against the exact one, and a chart to ask the next question on.
import { html, type TemplateResult } from "lit";
import { num, percent } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { chart, type Series } from "../../pictures/chart.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { distributionSpec, histogramSpec } from "../charts.js";
import type { Telling } from "./questions.js";

const MAX_FREQUENT = 5;
const REMARKS: Record<rust.Question["kind"], string> = {
  quantile: "Unlike the paper, θ leaves out the leaf.",
  rank: "The sum errs downward, not upward as the paper says.",
  range: "A range may err by θ at each end. Unlike the paper’s formula, it includes both.",
  consensus: "",
  histogram: "A bin may err by θ at each end.",
};

export function answers({ question, inquiry: { result, frequent }, overview, units }: Telling): TemplateResult {
  if (question.kind === "consensus") {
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
  const quantile = question.kind === "quantile";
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

export function bounds(context: Context, { overview: { confidence }, question }: Telling): TemplateResult {
  const worst =
    context.settings.k === undefined
      ? `${percent(confidence.bound)} at this threshold`
      : `log σ / k = ${percent(confidence.boundAtK)}`;

  return html`<p class="note">${button(`θ = ${percent(confidence.theta)}`, () => context.seek(0), "link")} bounds a rank’s error.
    The worst case is ${worst}. ${REMARKS[question.kind]}</p>`;
}

export function queryChart(
  context: Context,
  { question, overview, units }: Telling,
  distribution: rust.Distribution,
): TemplateResult {
  if (question.kind === "histogram")
    return chart("Histogram, exact and approximate", histogramSpec(overview.histogram, units, context.settings));
  const asked: Series = { label: "drag to ask", mark: "upright", tone: "test", dashed: true, rows: [] };
  if (question.kind === "quantile") Object.assign(asked, { mark: "level", rows: [[question.q]] });
  if (question.kind === "rank") asked.rows = [[question.x]];
  if (question.kind === "range") asked.rows = [[question.low], [question.high]];
  const drag = (from: number, to: number, y: number): void => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)].map((x) => units.round(x));
    context.set(
      question.kind === "quantile"
        ? { q: Number(y.toFixed(2)) }
        : question.kind === "rank"
          ? { x: units.round(to) }
          : { low, high },
    );
  };
  const spec =
    asked.rows.length > 0
      ? { ...distributionSpec(distribution, units, [asked]), drag }
      : distributionSpec(distribution, units, []);
  return chart("The exact distribution in its certain band", spec);
}
