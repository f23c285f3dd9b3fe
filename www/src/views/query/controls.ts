// The chips of the `query` view: whose digest is asked, which question, and that question's numbers.
import { html, type TemplateResult } from "lit";
import { percent, plural } from "../../core/format.js";
import type { Settings } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { chip, choiceChip } from "../../ui/chips.js";
import { evenStops, number, slider } from "../../ui/controls.js";
import { histogramControls, histogramSwitch } from "../histogram.js";
import { ASKS, type QueryModel } from "./queries.js";

const SHARES = evenStops(1, 100);

const viewOfSource = ({ source }: Settings): Settings["view"] => (source === "sensor" ? "network" : source);

/** Goes to the view in which the digest was made. */
export function editDigest({ settings, go }: Context): void {
  const ofQuery = { source: undefined, line: undefined, x: undefined, low: undefined, high: undefined };
  go({ view: viewOfSource(settings), ...ofQuery });
}

function sourceChip(context: Context): TemplateResult {
  const { source, sensor, ask } = context.settings;
  const sources: Record<string, string> = { compress: "Compress", merge: "Merge", network: "Network" };
  if (source === "sensor") sources.sensor = `Sensor ${sensor ?? ""}`;
  const choose = (next: string): void => {
    const chosen = next as Settings["source"];
    if (viewOfSource(context.settings) === "network" && chosen === "network") context.go({ source: chosen });
    else context.open({ view: "query", source: chosen, ask });
  };
  return choiceChip("Digest from", sources, source, choose, html`From <b>${sources[source]}</b>`);
}

function askChip({ settings: { ask }, go }: Context): TemplateResult {
  const options = { ...ASKS, rank: "Rank (inverse quantile)" };
  return choiceChip("Query", options, ask, (next) => go({ ask: next as Settings["ask"] }), html`<b>${ASKS[ask]}</b>`);
}

export const controls = (context: Context): TemplateResult => html`
  ${sourceChip(context)}
  ${askChip(context)}
`;

function numbersChip(context: Context, { query, units }: QueryModel): TemplateResult {
  const name = "The query’s numbers";
  switch (query.kind) {
    case "quantile":
      return chip(name, html`q = <b>${query.q}</b>`, () => [
        slider(context, "q", "q", SHARES),
        html`<p class="note">This share of the readings is at or below the answer. The median has q = 0.5.</p>`,
      ]);
    case "rank":
      return chip(name, html`below <b>${units.text(query.x)}</b>`, () =>
        number(context, "x", "Readings below", "any", query.x),
      );
    case "range":
      return chip(name, html`<b>${units.text(query.low)}</b> to <b>${units.text(query.high)}</b>`, () => [
        number(context, "low", "From", "any", query.low),
        number(context, "high", "To", "any", query.high),
      ]);
    case "consensus":
      return chip(name, html`s = <b>${percent(query.share)}</b>`, () => [
        slider(context, "share", "Share s", SHARES),
        html`<p class="note">A value is frequent if more than this share of the readings have it.</p>`,
      ]);
    case "histogram":
      return chip(name, html`<b>${plural(query.bins, "bin")}</b>`, () => histogramControls(context));
  }
}

/** The chips that need the digest's units. */
export const sceneControls = (context: Context, model: QueryModel): TemplateResult => html`
  ${numbersChip(context, model)}
  ${histogramSwitch(context)}
`;
