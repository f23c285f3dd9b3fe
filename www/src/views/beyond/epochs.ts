// What the continuous query and the lost messages share: three strategies, compared epoch by epoch.
import { html, type TemplateResult } from "lit";
import { num, plural, Units } from "../../core/format.js";
import { ease } from "../../core/motion.js";
import type { rust } from "../../core/rust.js";
import type { ChartSpec, Series } from "../../pictures/chart.js";
import { barsOf, drawCallouts } from "../../pictures/map/cards.js";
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

/** Whether so many sensors for so many epochs belong in the worker. */
export const isLong = (long: boolean, { settings }: Context): boolean =>
  long || settings.sensors * settings.epochs > 30_000 || settings.layout === "given" || settings.readings === "column";

/** Weather changes the readings, so those that start as a terrain's are heights no longer. */
export const unitsUnderWeather = ({ grid, units }: Setup, scale: rust.Scale): Units =>
  grid ? new Units(scale, "reading") : units(scale);

export const toned = (names: string[]): TemplateResult[] =>
  names.map((name, at) => html`<span class=${LOOKS[at].tone}>${name}</span>`);

/** One line for each strategy, and a mark at the present epoch. The third is dotted. Those that are `named` carry their names. */
export function overEpochs(
  names: string[],
  runs: number[][],
  y: rust.Axis,
  now: number,
  ends: { named: number[]; axis?: boolean },
): ChartSpec {
  const series = runs.flatMap((run, at): Series[] => {
    const { glyph, ...look } = LOOKS[at];
    const rows = run.map((value, epoch) => [epoch + 1, value]);
    const label = ends.named.includes(at) ? names[at] : undefined;
    const marked = rows.filter((_, epoch) => epoch % Math.ceil(run.length / 16) === 0);
    return glyph
      ? [
          { ...look, mark: "line", label, rows },
          { ...look, mark: "points", glyph, rows: marked },
        ]
      : [{ ...look, mark: "line", label, rows }];
  });
  return {
    x: { label: ends.axis ? "epoch" : "", min: 1, max: runs[0].length, whole: true },
    y: { min: 0, ...y },
    series: [...series, { mark: "upright", tone: "test", rows: [[now + 1]] }],
    table: {
      head: ["epoch", ...names],
      rows: runs[0].map((_, epoch) => [epoch + 1, ...runs.map((run) => run[epoch])]),
    },
  };
}

export const moreOfEpochs = (context: Context): TemplateResult =>
  html`${select(context, "drift", "Weather", { plume: "A plume circles", front: "A front crosses" })}${number(context, "epochs", "Epochs")}
    ${sensors(context)}${readings(context)}${size(context)}${moreOfNetwork(context)}${ownData(context)}`;

/** An epoch's largest messages, `progress` of the way. One that is lost gets halfway, and falls. */
export function drawMessages(cards: rust.Card[], progress: number): NonNullable<MapDrawing["overlay"]> {
  const callouts = cards
    .toSorted((a, b) => +b.lost - +a.lost)
    .map(({ index, digest, n, lost }) => ({
      index,
      content: barsOf(digest),
      label: lost && progress > 0.5 ? `${num(n)} lost` : plural(n, "reading"),
      share: lost ? Math.min(progress, 0.5) : progress,
      fallen: lost ? ease(progress, 0.5) : undefined,
    }));
  return (...canvas) => drawCallouts(...canvas, callouts);
}
