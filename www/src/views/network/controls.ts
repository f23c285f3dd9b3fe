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

export function sensors(context: Context): unknown {
  const { layout, readings } = context.settings;
  const fixed = layout === "given" || readings === "column" || readings === "typed";
  return fixed ? nothing : slider(withChanges(context, UNEDITED), "sensors", "Sensors", SENSOR_STOPS);
}

export function readings(context: Context): TemplateResult {
  const { data, settings } = context;
  const absent = { tile: !data.terrain, column: data.table?.reading === undefined, typed: settings.layout === "given" };
  const options = Object.entries(READINGS).filter(
    ([kind]) => kind === settings.readings || !absent[kind as keyof typeof absent],
  );
  const choose = (kind: string): void => {
    const renumbers =
      settings.layout === "random" && [settings.readings, kind].some((one) => one === "column" || one === "typed");
    context.type("readings", kind, renumbers ? UNEDITED : {});
  };
  return html`${menu("Readings", Object.fromEntries(options), settings.readings, choose)}
    ${settings.readings === "typed" ? text(withChanges(context, UNEDITED), "values", "One for each sensor") : nothing}`;
}

export const size = (context: Context): TemplateResult =>
  context.settings.k === undefined
    ? slider(context, "budget", "Message size (bytes)", roundStops(8, 4000))
    : slider(context, "k", "k", roundStops(1, 1000));

export const range = (context: Context): TemplateResult =>
  slider(
    context,
    "range",
    "Radio range",
    context.settings.layout === "given" ? roundStops(0.1, 1e4) : roundStops(20, 400),
  );

export const faults = (context: Context): TemplateResult =>
  slider(context, "faulty", "Faulty share", evenStops(0.6, 30));

export const wire = (context: Context): TemplateResult =>
  select(context, "wire", "Format", {
    tuples: "Paper’s tuples",
    compact: "Compact",
    packed: "Packed, for the path fold",
  });

export const FOLDS = { family: "The paper’s fold", path: "The path fold" };

export function moreOfNetwork(context: Context): TemplateResult {
  const { settings, data } = context;
  const sizing = (choice: string): void => context.set({ k: choice === "k" ? PAPER_K : undefined, fold: undefined });
  const placing = (layout: string): void =>
    context.type("layout", layout, { ...UNEDITED, range: layout === "given" ? data.table?.range : undefined });
  return html`${range(context)}${seed(withChanges(context, UNEDITED))}
    ${menu("Size by", { budget: "Byte budget", k: "Fixed k" }, settings.k === undefined ? "budget" : "k", sizing)}
    ${wire(context)}${settings.k === undefined ? select(context, "fold", "Fold", FOLDS) : nothing}${sigma(context)}
    ${data.table?.sites ? menu("Positions", { random: "Random", given: "Your positions" }, settings.layout, placing) : nothing}`;
}

export const ownData = (context: Context): TemplateResult => button("Your data…", context.importData);
