// The settings of the `stream` view.
import { html, nothing, type TemplateResult } from "lit";
import { num, wordFor } from "../../core/format.js";
import { itemsOf, type Settings } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { chip, choiceChip } from "../../ui/chips.js";
import { button, roundStops, seed, sigma, slider } from "../../ui/controls.js";
import { withChanges } from "../../ui/form.js";
import { histogramControls, histogramSwitch } from "../histogram.js";
import { kChip } from "../readings.js";

const ORDERS = { random: "Random", sorted: "Sorted", drifting: "Drifting" };
const COUNT_STOPS = [0, ...roundStops(10, 100_000)];

function orderChip({ settings: { order }, data, set }: Context): TemplateResult {
  const hasColumn = data.table?.reading !== undefined || order === "column";
  const options = hasColumn ? { ...ORDERS, column: "Your column" } : ORDERS;
  const face = order === "column" ? undefined : html`<b>${ORDERS[order]}</b> order`;
  return choiceChip("Order", options, order, (next) => set({ order: next as Settings["order"] }), face);
}

function countChip(context: Context): TemplateResult {
  const { count, drops } = context.settings;
  const dropped = itemsOf(drops).length;
  const total = dropped > 0 ? `${num(count)} + ${num(dropped)}` : num(count);
  const content = (): TemplateResult => html`
    ${slider(context, "count", "Readings", COUNT_STOPS)}
    ${dropped > 0 ? button("Take my readings out", () => context.go({ drops: undefined })) : nothing}
  `;
  return chip("How many readings", html`<b>${total}</b> ${wordFor(count + dropped, "reading")}`, content);
}

export const controls = (context: Context): TemplateResult => html`
  ${context.settings.order === "column" ? nothing : countChip(context)}
  ${orderChip(context)}
  ${kChip(context)}
  ${histogramSwitch(context)}
`;

export const more = (context: Context): TemplateResult => html`
  <h3>The readings</h3>
  ${sigma(withChanges(context, { drops: undefined }))}
  ${seed(context)}
  <button type="button" data-closes @click=${() => context.importData()}>Your data…</button>
  <h3>The histogram</h3>
  ${histogramControls(context)}
`;
