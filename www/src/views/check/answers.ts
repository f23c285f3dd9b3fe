// Queries to a digest that was pasted, beside the truth where its readings are known.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { number } from "../../ui/controls.js";

function answerTable(name: string, answer: rust.Answer, valid: boolean, exact?: number): TemplateResult {
  const rows: unknown[][] = [
    [html`<span class="approx">${name}</span>`, num(answer.value)],
    [valid ? "Certainly" : "By its counts", `${num(answer.low)} to ${num(answer.high)}`],
  ];
  if (exact !== undefined) rows.push([html`<span class="exact">Exact</span>`, num(exact)]);
  return factTable([], rows);
}

export function answers(
  context: Context,
  digest: Float64Array,
  valid: boolean,
  readings?: Float64Array,
): TemplateResult {
  const { q, sigma, low = 1, high = sigma / 2 } = context.settings;
  const [exactQuantile, exactCount] = readings?.length ? rust.exactAnswers(readings, q, low, high) : [];
  const quantile =
    rust.count(digest) > 0 ? answerTable("Quantile", rust.quantile(digest, q), valid, exactQuantile) : nothing;
  const count =
    low <= high
      ? answerTable("Count", rust.range(digest, low, high), valid, exactCount)
      : html`<p class="note">A range must not end before it starts.</p>`;
  return html`
    <div class="asks">${number(context, "q", "Quantile q", "any")}</div>
    ${quantile}
    <div class="asks">
      ${number(context, "low", "Range from", "any", low)}
      ${number(context, "high", "To", "any", high)}
    </div>
    ${count}
    <p class="note">One line leaves at most θ = ${percent(rust.theta(digest))} of its readings in doubt.</p>
  `;
}
