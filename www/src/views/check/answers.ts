// Queries to a digest that was pasted, beside the truth where its readings are known.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { number } from "../../ui/controls.js";

export function answers(
  context: Context,
  digest: Float64Array,
  valid: boolean,
  readings?: Float64Array,
): TemplateResult {
  const { q, sigma, low = 1, high = sigma / 2 } = context.settings;
  const exact = readings?.length ? rust.exactAnswers(readings, q, low, high) : undefined;
  const table = (name: string, answer: rust.Answer, truth?: number): TemplateResult =>
    factTable(
      [],
      [
        [name, num(answer.value)],
        [valid ? "Certainly" : "By its counts", `${num(answer.low)} to ${num(answer.high)}`],
        ...(truth === undefined ? [] : [[html`<span class="exact">Exact</span>`, num(truth)]]),
      ],
    );
  return html`<h2>Its answers, with θ = ${percent(rust.theta(digest))}</h2>
    <div class="bar asks">${number(context, "q", "Quantile q", "any")}</div>
    ${rust.count(digest) > 0 ? table("Quantile", rust.quantile(digest, q), exact?.[0]) : nothing}
    <div class="bar asks">${number(context, "low", "Range from", "any", low)}${number(context, "high", "To", "any", high)}</div>
    ${low <= high ? table("Count", rust.range(digest, low, high), exact?.[1]) : html`<p class="note">A range must not end before it starts.</p>`}`;
}
