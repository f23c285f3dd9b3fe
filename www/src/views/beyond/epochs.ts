// What the continuous query and the lost messages share: three strategies, compared epoch by epoch.
import { html, type TemplateResult } from "lit";
import { num, plural, Units } from "../../core/format.js";
import { ease } from "../../core/motion.js";
import type { rust } from "../../core/rust.js";
import type { ChartSpec, Series } from "../../pictures/chart.js";
import { drawCallouts } from "../../pictures/map/callouts.js";
import { barsOf } from "../../pictures/map/cards.js";
import type { MapDrawing } from "../../pictures/map/element.js";
import type { Setup } from "../../scenario/plan.js";
import type { Context } from "../../scene/view.js";
import { number, select } from "../../ui/controls.js";
import { moreOfNetwork, ownData, readings, sensors, size } from "../network/controls.js";

const LOOKS: Pick<Series, "tone" | "dashed" | "glyph">[] = [
  { tone: "exact", dashed: true },
  { tone: "approx" },
  { tone: "good", glyph: "dot" },
];

/** A line has at most this many glyphs. */
const MAX_GLYPHS = 16;
/** More messages than this, over all epochs, are computed in the worker. */
const MAX_QUICK_MESSAGES = 30_000;
/** The share of its link at which a message is lost. */
const LOST_AT = 0.5;

/** Whether so many sensors for so many epochs belong in the worker. */
export function isLong(long: boolean, { settings }: Context): boolean {
  const imported = settings.layout === "given" || settings.readings === "column";
  return long || imported || settings.sensors * settings.epochs > MAX_QUICK_MESSAGES;
}

export const describeMedian = ({ median, exact }: { median: number; exact: number }, units: Units): string =>
  `The median comes out as ${units.text(median)}; the true one is ${units.text(exact)}.`;

/** Weather changes the readings, so those that start as a terrain's are heights no longer. */
export const unitsUnderWeather = ({ grid, units }: Setup, scale: rust.Scale): Units =>
  grid ? new Units(scale, "reading") : units(scale);

export const toned = (names: string[]): TemplateResult[] =>
  names.map((name, at) => html`<span class=${LOOKS[at].tone}>${name}</span>`);

/** One line for each strategy, and a mark at the present epoch. `labels` says which lines and axes carry a name. */
export function overEpochs(
  names: string[],
  runs: number[][],
  y: rust.Axis,
  now: number,
  labels: { named: string[]; axis?: boolean },
): ChartSpec {
  const series = runs.flatMap((run, at): Series[] => {
    const { glyph, ...look } = LOOKS[at];
    const rows = run.map((value, epoch) => [epoch + 1, value]);
    const label = labels.named.includes(names[at]) ? names[at] : undefined;
    const line: Series = { ...look, mark: "line", label, rows };
    if (!glyph) return [line];
    const marked = rows.filter((_, epoch) => epoch % Math.ceil(run.length / MAX_GLYPHS) === 0);
    return [line, { ...look, mark: "points", glyph, rows: marked }];
  });
  return {
    x: { label: labels.axis ? "epoch" : "", min: 1, max: runs[0].length, whole: true },
    y: { min: 0, ...y },
    series: [...series, { mark: "upright", tone: "test", rows: [[now + 1]] }],
    table: {
      head: ["epoch", ...names],
      rows: runs[0].map((_, epoch) => [epoch + 1, ...runs.map((run) => run[epoch])]),
    },
  };
}

export const moreOfEpochs = (context: Context): TemplateResult => html`
  ${select(context, "drift", "Weather", { plume: "A plume circles", front: "A front crosses" })}
  ${number(context, "epochs", "Epochs")}
  ${sensors(context)}
  ${readings(context)}
  ${size(context)}
  ${moreOfNetwork(context)}
  ${ownData(context)}
`;

/** An epoch's largest messages, `progress` of the way. One that is lost gets halfway, and falls. */
export function drawMessages(cards: rust.Card[], progress: number): NonNullable<MapDrawing["overlay"]> {
  const lostFirst = [...cards.filter((card) => card.lost), ...cards.filter((card) => !card.lost)];
  const callouts = lostFirst.map(({ index, digest, n, lost }) => ({
    index,
    content: barsOf(digest),
    label: lost && progress > LOST_AT ? `${num(n)} lost` : plural(n, "reading"),
    share: lost ? Math.min(progress, LOST_AT) : progress,
    fallen: lost ? ease(progress, LOST_AT) : undefined,
  }));
  return (...canvas) => drawCallouts(...canvas, callouts);
}
