// Two small pictures under the main one: a message's parts, and what families cost.
import { html, nothing, type TemplateResult } from "lit";
import { num } from "../../../core/format.js";
import { type Counts, nameOf } from "../../../pictures/tree/geometry.js";

/** Up to this many dots are drawn one by one. */
const FEW_DOTS = 80;
const MAX_BLOCKS = 100;

/** What a sensor sends: a bucket and a count for each part. */
export function messageStrip(counts: Counts, sigma: number): TemplateResult {
  const parts = [...counts].sort(([a], [b]) => a - b).slice(0, MAX_BLOCKS);
  return html`<ul class="message" aria-label="The message">${parts.map(
    ([id, count]) => html`<li>${nameOf(id, sigma)}<b>${num(count)}</b></li>`,
  )}</ul>`;
}

/** How many more families the 2n turns of n dots could pay for, after those with these sums. */
export const affordable = (n: number, threshold: number, sums: number[]): number =>
  Math.floor(sums.reduce((left, sum) => left - sum, 2 * n) / (threshold + 1));

/** All dots twice in a row, with a loop around the families that were found, and then around the cheapest ones possible. */
export function purseOf(n: number, threshold: number, sums: number[], loopRest: boolean): TemplateResult {
  const possible: number[] = Array(loopRest ? Math.min(affordable(n, threshold, sums), MAX_BLOCKS) : 0).fill(
    threshold + 1,
  );
  const rest = [...sums, ...possible].reduce((left, sum) => left - sum, 2 * n);
  const block = (kind: string, size: number): unknown =>
    size > 0
      ? html`<span class=${kind} .style=${`flex-grow:${size}`}>${2 * n > FEW_DOTS ? kind && num(size) : Array.from({ length: size }, () => html`<i></i>`)}</span>`
      : nothing;
  const families = [...sums, ...possible];
  const buckets = (size: number): TemplateResult => html`<span .style=${`flex-grow:${size}`}><b></b><b></b></span>`;
  const most = sums.length + affordable(n, threshold, sums);
  const total = loopRest
    ? `${num(most)} families × 2 buckets + the root = ${num(2 * most + 1)} buckets at most`
    : "Each family keeps two buckets at most.";
  return html`<div class="purse">
    <div class="buckets" aria-hidden="true">${families.map(buckets)}<span .style=${`flex-grow:${rest}`}></span></div>
    <div class="dots" aria-hidden="true">${sums.map((sum) => block("found", sum))}${possible.map((size) => block("possible", size))}${block("", rest)}</div>
    <p><span>2 × ${num(n)} dots</span><b>${total}</b></p></div>`;
}
