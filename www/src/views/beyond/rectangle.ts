// The rectangle on the quadtree: how it is set, and what the digest says about it.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { bytes, num, plural } from "../../core/format.js";
import { lerp } from "../../core/motion.js";
import type { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { field, textOf } from "../../ui/controls.js";
import { answer, detailRow, rows } from "../../ui/side.js";
import type { PlaneRun } from "./overlay.js";

/** A share of the field, with as many digits as the `box` setting keeps. */
const rounded = (share: number): number => Number(share.toFixed(3));

export const setBox = (context: Context, edges: number[]): void => context.set({ box: edges.map(rounded).join() });

function boxInputs(context: Context): TemplateResult {
  const edges = context.settings.box.split(",").map(Number);
  const input = (edge: string, at: number): TemplateResult => {
    const label = `${edge} (%)`;
    const value = live(String(Math.round(100 * edges[at])));
    const change = (event: Event): void => {
      const share = Math.min(Math.max(Number(textOf(event)) / 100, 0), 1);
      setBox(context, edges.with(at, share));
    };
    return field(
      label,
      html`<input type="number" min="0" max="100" aria-label=${label} .value=${value} @change=${change} />`,
    );
  };
  return html`<div class="edges">${["Left", "Top", "Right", "Bottom"].map(input)}</div>`;
}

/** What a rectangle spans in the units of the two columns. Its edges are shares of the field, from the top left. */
export function spansOf({ axes }: rust.Hotspots, [left, top, right, bottom]: number[]): { across: string; up: string } {
  const along = (axis: 0 | 1, share: number): number => Number(lerp(...axes[axis], share).toPrecision(4));
  return { across: `${along(0, left)} to ${along(0, right)}`, up: `${along(1, bottom)} to ${along(1, top)}` };
}

export function countInRectangle({ counted: { count, exact } }: PlaneRun): TemplateResult {
  const { low, high } = count.answer;
  return answer({
    about: "The digest says",
    value: `${num(low)} to ${num(high)}`,
    truth: `truly ${num(exact)}`,
    more: html`
      <b class="approx">${num(low)} are surely inside</b>. The edge cuts cells with
      <b class="doubt">${num(high - low)} more</b>, which are in doubt.
    `,
  });
}

function whyDoubt({ counted: { count } }: PlaneRun): TemplateResult {
  return html`
    <p>
      The edge cuts ${plural(count.crossings, "cell")}, and the digest has a count for ${num(count.crossed.length)} of
      them. It does not know where in a cell the sensors are. In one dimension, a range cuts only two buckets on each
      level.
    </p>
  `;
}

/** `names` are those of the two columns, if the points are not places. */
export function aboutRectangle(context: Context, run: PlaneRun, names?: string[]): TemplateResult {
  const { spots, counted, result, steps } = run;
  const { across, up } = spansOf(spots, counted.count.rectangle);
  const facts = [
    ["Best guess for the rectangle", num(counted.count.answer.estimate, 1)],
    ["Cells in the digest", num(result.size)],
    ["Largest message", bytes(spots.load.largest)],
  ];
  const digest = (): TemplateResult => html`
    ${factTable([], facts)}
    ${steps ? nothing : html`<p class="note">There are too many cells to show the steps.</p>`}
  `;
  const edges = (): TemplateResult => html`
    ${boxInputs(context)}
    ${names ? html`<p>${names[0]} is from ${across}, and ${names[1]} is from ${up}.</p>` : nothing}
  `;
  const details = rows(
    detailRow("Why there is so much doubt", () => whyDoubt(run)),
    detailRow("The digest in numbers", digest),
    detailRow("Type the rectangle’s edges", edges),
  );
  return html`
    <p class="soft">
      ${context.settings.layer === "cells" ? nothing : html`Each <b class="exact">dot</b> is a high reading.`}
      The digest keeps only a count for each cell. A number in a disc counts for the large cell around it.
      ${context.settings.layer === "rectangle" ? html`A <b class="doubt">?</b> marks a count in doubt.` : nothing}
    </p>
    ${details}
  `;
}
