// Queries to a digest that was pasted, beside the truth where its readings are known.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { number } from "../../ui/controls.js";

export function answers(context: Context, digest: Float64Array, readings?: Float64Array): TemplateResult {
  const { q, sigma, low = 1, high = sigma / 2 } = context.settings;
  const exact = readings?.length ? rust.exactAnswers(readings, q, low, high) : undefined;
  const asked = [rust.count(digest) > 0 && rust.quantile(digest, q), low <= high && rust.range(digest, low, high)];
  const rows = ["Quantile", "Range"].flatMap((name, at) => {
    const answer = asked[at];
    return answer
      ? [[name, num(answer.value), `${num(answer.low)} to ${num(answer.high)}`, ...(exact ? [num(exact[at])] : [])]]
      : [];
  });
  return html`<h2>Its answers, with θ = ${percent(rust.theta(digest))}</h2>
    <div class="bar asks">${number(context, "q", "Quantile q", "any")}${number(context, "low", "Range from", "any", low)}${number(context, "high", "To", "any", high)}</div>
    ${factTable(["", "Answer", "Certain", ...(exact ? [html`<span class="exact">Exact</span>`] : [])], rows)}
    ${low > high ? html`<p class="note">A range must not end before it starts.</p>` : nothing}`;
}
