// The controls of a network, shared by every view that simulates one.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural, wordFor } from "../../core/format.js";
import { READINGS } from "../../scenario/plan.js";
import type { Given } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { chip, choiceChip } from "../../ui/chips.js";
import { button, evenStops, menu, roundStops, seed, select, sigma, slider, switches, text } from "../../ui/controls.js";
import { withChanges } from "../../ui/form.js";
import { SCHEMES } from "./map.js";

/** The paper's k for a message of 400 bytes. */
const PAPER_K = 33;
/** Edits and selections go by sensors' numbers, which mean nothing in another network. */
const UNEDITED: Given = { edits: undefined, sensor: undefined };
const SENSOR_STOPS = roundStops(2, 1_000_000);

/** Whether readings of this kind are a list, whose length is the number of sensors. */
const isListed = (kind: string): boolean => kind === "column" || kind === "typed";

/** Imported positions and listed readings fix the number of sensors. */
const isCounted = ({ settings }: Context): boolean => settings.layout === "given" || isListed(settings.readings);

export function sensors(context: Context): TemplateResult | typeof nothing {
  return isCounted(context) ? nothing : slider(withChanges(context, UNEDITED), "sensors", "Sensors", SENSOR_STOPS);
}

/** `more` stands under the slider. */
export function sensorsChip(context: Context, more: unknown = nothing): TemplateResult | typeof nothing {
  if (isCounted(context)) return nothing;
  const count = context.settings.sensors;
  return chip(
    "Sensors",
    html`<b>${num(count)}</b> ${wordFor(count, "sensor")}`,
    () => html`${sensors(context)}${more}`,
  );
}

/** The kinds of readings that the scenario has the data for. */
function readingKinds({ data, settings }: Context): Record<string, string> {
  const absent = { tile: !data.terrain, column: data.table?.reading === undefined, typed: settings.layout === "given" };
  const offered = ([kind]: [string, string]): boolean =>
    kind === settings.readings || !absent[kind as keyof typeof absent];
  return Object.fromEntries(Object.entries(READINGS).filter(offered));
}

function chooseReadings(context: Context, kind: string): void {
  const { layout, readings } = context.settings;
  const renumbers = layout === "random" && (isListed(readings) || isListed(kind));
  context.type("readings", kind, renumbers ? UNEDITED : {});
}

const typedValues = (context: Context): TemplateResult =>
  text(withChanges(context, UNEDITED), "values", "One for each sensor");

export const readings = (context: Context): TemplateResult => html`
  ${menu("Readings", readingKinds(context), context.settings.readings, (kind) => chooseReadings(context, kind))}
  ${context.settings.readings === "typed" ? typedValues(context) : nothing}
`;

export function readingsChip(context: Context): TemplateResult {
  const kind = context.settings.readings;
  // The list says in brackets whether a terrain is real, and the chip has no room for that.
  const face = html`<b>${READINGS[kind].replace(/ \(.*/, "")}</b>`;
  return html`
    ${choiceChip("Readings", readingKinds(context), kind, (chosen) => chooseReadings(context, chosen), face)}
    ${kind === "typed" ? chip("The values", html`<b>Edit the values</b>`, () => typedValues(context)) : nothing}
  `;
}

export const size = (context: Context): TemplateResult =>
  context.settings.k === undefined
    ? slider(context, "budget", "Message size", roundStops(8, 4000), "bytes")
    : slider(context, "k", "k", roundStops(1, 1000));

export function sizeChip(context: Context): TemplateResult {
  const { k, budget } = context.settings;
  const face = k === undefined ? html`<b>${plural(budget, "byte")}</b> a message` : html`k = <b>${num(k)}</b>`;
  return chip("Message size", face, () => size(context));
}

export function range(context: Context): TemplateResult {
  const stops = context.settings.layout === "given" ? roundStops(0.1, 1e4) : roundStops(20, 400);
  return slider(context, "range", "Radio range", stops);
}

export const schemes = (context: Context): TemplateResult =>
  switches(context, "scheme", "Scheme on the map", { ...SCHEMES, both: "both" });

export const faults = (context: Context): TemplateResult =>
  slider(context, "faulty", "Faulty share", evenStops(0.6, 30));

export const wire = (context: Context): TemplateResult =>
  select(context, "wire", "Format", {
    tuples: "Paper’s tuples",
    compact: "Compact",
    packed: "Packed, for the path fold",
  });

export const FOLDS = { family: "The paper’s fold", path: "The path fold" };

function sizingMenu(context: Context): TemplateResult {
  const choose = (choice: string): void => context.set({ k: choice === "k" ? PAPER_K : undefined, fold: undefined });
  const chosen = context.settings.k === undefined ? "budget" : "k";
  return menu("Size by", { budget: "Byte budget", k: "Fixed k" }, chosen, choose);
}

function positionsMenu(context: Context): TemplateResult | typeof nothing {
  const { table } = context.data;
  if (!table?.sites) return nothing;
  const choose = (layout: string): void =>
    context.type("layout", layout, { ...UNEDITED, range: layout === "given" ? table.range : undefined });
  return menu("Positions", { random: "Random", given: "Your positions" }, context.settings.layout, choose);
}

export const moreOfNetwork = (context: Context): TemplateResult => html`
  ${range(context)}
  ${seed(withChanges(context, UNEDITED))}
  ${sizingMenu(context)}
  ${wire(context)}
  ${context.settings.k === undefined ? select(context, "fold", "Fold", FOLDS) : nothing}
  ${sigma(context)}
  ${positionsMenu(context)}
`;

export const ownData = (context: Context): TemplateResult => button("Your data…", context.importData);
