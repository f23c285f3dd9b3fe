// The `compress` and `merge` views: typed readings, worked through.
import { html, type TemplateResult } from "lit";
import { rust } from "../core/rust.js";
import { tally, typedWords } from "../core/tally.js";
import type { Editor } from "../pictures/tree/drawing.js";
import { type Given, INITIAL, type Key, shows } from "../scenario/settings.js";
import type { Context, View } from "../scene/view.js";
import { choiceChip } from "../ui/chips.js";
import { check, switches } from "../ui/controls.js";
import { linkRow, rows } from "../ui/side.js";
import { histogramControls, histogramSwitch } from "./histogram.js";
import { compressOf, mergeOf } from "./models.js";
import { kChip, readingsChip } from "./readings.js";
import { traceScene } from "./trace/scene.js";
import type { Source } from "./trace/states.js";

const COMPRESS_CASES: Record<string, Given> = {
  "Example 1": { values: INITIAL.values, sigma: 8, k: 5 },
  "One common value": { values: "1, 2, 4, 6x14, 7x2, 9, 10, 13, 15, 16", sigma: 16, k: 6 },
  "A wide range": { values: "3, 40x2, 41, 77, 130x9, 131x3, 160, 161x2, 200, 250x3", sigma: 256, k: 6 },
};

export const MERGE_CASES: Record<string, Given> = {
  "Two small digests": { a: "1x2, 3x4, 4, 6x3, 7, 8", b: "2, 3x3, 4x2, 5, 6x4, 8", sigma: 8, k: 4 },
  // The paper gives this example's parameters and its two sums, but not its counts.
  "After Example 2": {
    a: "1x10, 2x11, 3x30, 4x25, 20x48, 33x6, 34x7, 35x4, 36x5, 50x54",
    b: "1x7, 2x8, 3x4, 4x5, 20x60, 21x42, 33x8, 35x9, 37x12, 50x45",
    sigma: 64,
    k: 10,
  },
  "Needs a second pass": { a: "1, 3", b: "2, 5", sigma: 8, k: 2 },
};

const OWN_CASE = "Your own";

function caseChip(context: Context, cases: Record<string, Given>): TemplateResult {
  const isShown = (name: string): boolean =>
    Object.entries(cases[name]).every(([key, value]) => context.settings[key as Key] === value);
  const names = Object.keys(cases);
  const current = names.find(isShown);
  if (!current) names.push(OWN_CASE);
  const options = Object.fromEntries(names.map((name) => [name, name]));
  return choiceChip("Case", options, current ?? OWN_CASE, (name) => context.go(cases[name]));
}

/** Edits a typed list through the counts of its values. */
export function editor(context: Context, key: "values" | "a" | "b", name: string): Editor {
  const counts = tally(rust.parseValues(context.settings[key], context.settings.sigma));
  const change: Editor["change"] = (...changes) =>
    context.set({ [key]: typedWords(new Map([...counts, ...changes])).join(", ") });
  return { name, counts, change };
}

export const stride = (context: Context): TemplateResult =>
  switches(context, "stride", "One step covers", { pair: "Step by pair", level: "Step by level" }, context.go);

export const predict = (context: Context): TemplateResult =>
  check("Predict each test", context.settings.predict, (on) => context.set({ predict: on || undefined }));

/** The way back from another view is among the controls, so without those there are no such rows. */
function actions(context: Context, source: "compress" | "merge"): TemplateResult | undefined {
  if (!shows(context.settings, "controls")) return undefined;
  return rows(
    linkRow("Ask this digest", () => context.go({ view: "query", source })),
    linkRow("See its bits", () => context.go({ inside: "bits" })),
  );
}

/** The tree shows its ids where the side card lists tuples. A beat that borrows the scene has no such card. */
const listsTuples = ({ settings }: Context): boolean => settings.view !== "lesson" && shows(settings, "side");

const more = (context: Context): TemplateResult => html`
  <h3>The steps</h3>
  ${stride(context)}
  ${predict(context)}
  <h3>The histogram</h3>
  ${histogramControls(context)}
`;

/** The two digests of the `merge` view. */
export function mergeSources({ settings }: Context): Source[] {
  const source = (name: string, list: string): Source => {
    const truth = rust.parseValues(list, settings.sigma).sort();
    return { name, truth, slots: rust.threshold(truth.length, settings.k ?? 1) };
  };
  return [source("A", settings.a), source("B", settings.b)];
}

export const compress: View = {
  initial: { ...COMPRESS_CASES["Example 1"], rule: "spread" },
  controls: (context) => html`
    ${caseChip(context, COMPRESS_CASES)}
    ${readingsChip(context, { values: "Your readings" })}
    ${kChip(context)}
    ${histogramSwitch(context)}
  `,
  more,
  scene: async (context) =>
    traceScene(context, await compressOf(context), {
      sources: [{ editor: editor(context, "values", "Readings") }],
      numbered: listsTuples(context),
      actions: actions(context, "compress"),
    }),
};

export const merge: View = {
  initial: { ...MERGE_CASES["Two small digests"], rule: "spread" },
  controls: (context) => html`
    ${caseChip(context, MERGE_CASES)}
    ${readingsChip(context, { a: "Readings of A", b: "Readings of B" })}
    ${kChip(context)}
    ${histogramSwitch(context)}
  `,
  more,
  async scene(context) {
    const run = await mergeOf(context);
    const editors = [editor(context, "a", "A’s readings"), editor(context, "b", "B’s readings")];
    const sources = mergeSources(context).map((source, at) => ({ ...source, editor: editors[at] }));
    return traceScene(context, run, { sources, numbered: listsTuples(context), actions: actions(context, "merge") });
  },
};
