// Two small pictures under the main one: a message's parts, and the dots that families use up.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../../core/format.js";
import { type Counts, rangeOf } from "../../../pictures/tree/geometry.js";

/** Up to this many dots are drawn one by one. */
const FEW_DOTS = 80;
/** At most this many parts or families are drawn. */
const MAX_BLOCKS = 100;

const total = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0);

/** What a sensor sends: a bucket and a count for each part. */
export function messageStrip(name: string, counts: Counts, sigma: number): TemplateResult {
  const parts = [...counts].sort(([a], [b]) => a - b).slice(0, MAX_BLOCKS);
  return html`
    <div class="message">
      <p>${name} <b>${plural(counts.size, "part")}</b></p>
      <ul aria-label=${name} tabindex="0">
        ${parts.map(([id, count]) => html`<li>${rangeOf(id, sigma)}<b>${num(count)}</b></li>`)}
      </ul>
    </div>
  `;
}

/**
 * How many more families can be too heavy to fold, after those with these sums.
 * Each of the n dots counts in two families at most, and each such family has more dots than the threshold.
 */
export const roomForFamilies = (n: number, threshold: number, sums: number[]): number =>
  Math.floor((2 * n - total(sums)) / (threshold + 1));

/**
 * All dots twice in a row, with a loop around each family that was found.
 * `showPossible` fills the rest of the row with loops around the lightest families possible.
 */
export function familyRow(n: number, threshold: number, found: number[], showPossible: boolean): TemplateResult {
  const room = roomForFamilies(n, threshold, found);
  const possible: number[] = showPossible ? Array(Math.min(room, MAX_BLOCKS)).fill(threshold + 1) : [];
  const families = [...found, ...possible];
  const rest = 2 * n - total(families);
  const most = found.length + room;
  const conclusion = showPossible
    ? `${num(most)} families × 2 + the root = ${num(2 * most + 1)} buckets at most`
    : "Each family keeps two buckets at most.";

  const dots = (kind: "found" | "possible" | "rest", size: number): unknown => {
    if (size <= 0) return nothing;
    const label = kind === "rest" ? "" : num(size);
    const content = 2 * n > FEW_DOTS ? html`<span>${label}</span>` : Array.from({ length: size }, () => html`<i></i>`);
    return html`<span class=${kind} .style=${`flex-grow:${size}`}>${content}</span>`;
  };
  const twoBuckets = (size: number): TemplateResult => html`<span .style=${`flex-grow:${size}`}><b></b><b></b></span>`;
  return html`
    <div class="family-row">
      <div class="buckets" aria-hidden="true">
        ${families.map(twoBuckets)}
        <span .style=${`flex-grow:${rest}`}></span>
      </div>
      <div class="dots" aria-hidden="true">
        ${found.map((size) => dots("found", size))}
        ${possible.map((size) => dots("possible", size))}
        ${dots("rest", rest)}
      </div>
      <p>
        <span>2 × ${num(n)} dots</span>
        <b>${conclusion}</b>
      </p>
    </div>
  `;
}
