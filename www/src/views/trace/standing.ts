// How a digest stands at one step: its size, and its median beside the true one.
import { html, nothing, type TemplateResult } from "lit";
import type { Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type Counts, packed } from "../../pictures/tree/geometry.js";
import { type Answer, answer } from "../../ui/side.js";

const MEDIAN = 0.5;
/** Where values can have more characters than this, the numbers are set smaller. */
const MAX_LARGE = 5;

/** One digest or several on the same tree, and the readings that they stand for, in the user's units. */
interface Digests {
  counts: Counts[];
  measured: Float64Array;
  sigma: number;
  units: Units;
}

function median({ counts, measured, sigma, units }: Digests): unknown {
  if (measured.length === 0) return nothing;
  const [exact] = rust.exactAnswers(measured, MEDIAN, 0, 0);
  // Digests that are still apart have no answer in common.
  const found = counts.length === 1 ? rust.quantile(packed(counts[0], sigma), MEDIAN) : undefined;
  const value = found ? units.text(units.at(found.value)) : "?";
  return answer({ about: "Median", value, truth: `truly ${units.text(exact)}` });
}

/** `truth` is what the number of buckets is compared with. */
export function standing(digests: Digests, truth: Answer["truth"]): TemplateResult {
  const value = digests.counts.map(({ size }) => size).join(" + ");
  const { units } = digests;
  const long = units.text(units.scale.max).length > MAX_LARGE;
  return html`
    <div class="standing ${long ? "long" : ""}">
      ${answer({ about: "Buckets", value, truth })}
      ${median(digests)}
    </div>
  `;
}
