// The controls of a network, shared by every view that simulates one.
import { html, nothing, type TemplateResult } from "lit";
import { READINGS } from "../../scenario/plan.js";
import type { Given } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { button, evenStops, menu, roundStops, seed, select, sigma, slider, text } from "../../ui/controls.js";
import { withChanges } from "../../ui/form.js";

/** The paper's k for a message of 400 bytes. */
const PAPER_K = 33;
/** Edits and selections go by sensors' numbers, which mean nothing in another network. */
const UNEDITED: Given = { edits: undefined, sensor: undefined };
const SENSOR_STOPS = roundStops(2, 1_000_000);

/** Whether readings of this kind are a list, whose length is the number of sensors. */
const isListed = (kind: string): boolean => kind === "column" || kind === "typed";

export function sensors(context: Context): TemplateResult | typeof nothing {
  const { layout, readings } = context.settings;
  if (layout === "given" || isListed(readings)) return nothing;
  return slider(withChanges(context, UNEDITED), "sensors", "Sensors", SENSOR_STOPS);
}

export function readings(context: Context): TemplateResult {
  const { data, settings } = context;
  const absent = { tile: !data.terrain, column: data.table?.reading === undefined, typed: settings.layout === "given" };
  const options = Object.entries(READINGS).filter(
    ([kind]) => kind === settings.readings || !absent[kind as keyof typeof absent],
  );
  const choose = (kind: string): void => {
    const renumbers = settings.layout === "random" && (isListed(settings.readings) || isListed(kind));
    context.type("readings", kind, renumbers ? UNEDITED : {});
  };
  return html`
    ${menu("Readings", Object.fromEntries(options), settings.readings, choose)}
    ${settings.readings === "typed" ? text(withChanges(context, UNEDITED), "values", "One for each sensor") : nothing}
  `;
}

export const size = (context: Context): TemplateResult =>
  context.settings.k === undefined
    ? slider(context, "budget", "Message size (bytes)", roundStops(8, 4000))
    : slider(context, "k", "k", roundStops(1, 1000));

export function range(context: Context): TemplateResult {
  const stops = context.settings.layout === "given" ? roundStops(0.1, 1e4) : roundStops(20, 400);
  return slider(context, "range", "Radio range", stops);
}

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
