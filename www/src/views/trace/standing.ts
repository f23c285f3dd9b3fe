// How a digest stands at one step: its size, and its median beside the true one.
import { html, nothing, type TemplateResult } from "lit";
import type { Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type Counts, packed } from "../../pictures/tree/geometry.js";
import { type Answer, answer } from "../../ui/side.js";

const MEDIAN = 0.5;

/** One digest or several on the same tree, and the readings that they stand for, in the user's units. */
interface Digests {
  counts: Counts[];
  measured: Float64Array;
  sigma: number;
  units: Units;
}

function median({ counts, measured, sigma, units }: Digests): unknown {
  if (measured.length === 0) return nothing;
  const medianOf = (one: Counts): string =>
    one.size > 0 ? units.text(units.at(rust.quantile(packed(one, sigma), MEDIAN).value)) : "–";
  const [exact] = rust.exactAnswers(measured, MEDIAN, 0, 0);
  const several = counts.length > 1;
  return answer({
    about: several ? "Their medians" : "Its median",
    value: counts.map(medianOf).join(", "),
    truth: `${several ? "together" : "truly"} ${units.text(exact)}`,
  });
}

/** `truth` is what the number of buckets is compared with. */
export function standing(digests: Digests, truth: Answer["truth"]): TemplateResult {
  const value = digests.counts.map(({ size }) => size).join(" + ");
  return html`
    <div class="standing">
      ${answer({ about: "Buckets", value, truth })}
      ${median(digests)}
    </div>
  `;
}
