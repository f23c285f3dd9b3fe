// What the continuous query and the lost messages share: three strategies, compared epoch by epoch.
import { html, type TemplateResult } from "lit";
import { num, plural, Units } from "../../core/format.js";
import { ease } from "../../core/motion.js";
import type { rust } from "../../core/rust.js";

import { type ChartSpec, chart, type Series } from "../../pictures/chart.js";
import { drawCallouts } from "../../pictures/map/callouts.js";
import { barsOf } from "../../pictures/map/cards.js";

import type { MapDrawing } from "../../pictures/map/element.js";
import { type Setup, setupOf } from "../../scenario/plan.js";
import type { Context } from "../../scene/view.js";
import { number, select } from "../../ui/controls.js";
import { moreOfNetwork, ownData, readings, sensors, size } from "../network/controls.js";

/** More messages than this, over all epochs, are computed in the worker. */
const MAX_QUICK_MESSAGES = 30_000;
/** The share of its link at which a message is lost. */
const LOST_AT = 0.5;

/** Whether so many sensors for so many epochs belong in the worker. */
export function isLong(long: boolean, { settings }: Context): boolean {
  const imported = settings.layout === "given" || settings.readings === "column";
  return long || imported || settings.sensors * settings.epochs > MAX_QUICK_MESSAGES;
}

/** Made-up positions may be stretched, so that a map fills its picture. */
export const fillsPicture = ({ settings, data }: Context): boolean => !setupOf(settings, data).plan.sites;

export const describeMedian = ({ median, exact }: { median: number; exact: number }, units: Units): string =>
  `The digest’s median is ${units.text(median)}, and the true one is ${units.text(exact)}.`;

/** Weather changes the readings, so those that start as a terrain's are heights no longer. */
export const unitsUnderWeather = ({ grid, units }: Setup, scale: rust.Scale): Units =>
  grid ? new Units(scale, "reading") : units(scale);

/** The numbers of one strategy, epoch by epoch. */
export interface Course {
  name: string;
  values: number[];
}

/**
 * A chart of the baseline, which is the first course, and of one other, with a mark at the present epoch. A third line
 * would tangle with them, so only the table has all.
 */
export function overEpochs(label: string, y: rust.Axis, all: Course[], other: number, now: number): TemplateResult {
  const line = ({ name, values }: Course): Pick<Series, "mark" | "label" | "rows"> => ({
    mark: "line",
    label: name,
    rows: values.map((value, epoch) => [epoch + 1, value]),
  });
  const epochs = all[0].values.map((_, epoch) => epoch);
  const spec: ChartSpec = {
    x: { label: "epoch", min: 1, max: Math.max(epochs.length, 2), whole: true },
    y: { min: 0, ...y },
    series: [
      { mark: "upright", tone: "line", rows: [[now + 1]] },
      { ...line(all[0]), tone: "soft" },
      { ...line(all[other]), tone: "approx" },
    ],
    table: {
      head: ["epoch", ...all.map(({ name }) => name)],
      rows: epochs.map((epoch) => [epoch + 1, ...all.map(({ values }) => values[epoch])]),
    },
  };
  return html`<div class="over-epochs">${chart(label, spec)}</div>`;
}

export const errorOverEpochs = (all: Course[], other: number, now: number): TemplateResult =>
  overEpochs("Mean rank error at the deciles, by epoch", { label: "mean rank error", percent: true }, all, other, now);

export const moreOfEpochs = (context: Context): TemplateResult => html`
  ${select(context, "drift", "What raises the readings", { plume: "A cloud", front: "A front" })}
  ${number(context, "epochs", "Epochs")}
  ${sensors(context)}
  ${readings(context)}
  ${size(context)}
  ${moreOfNetwork(context)}
  ${ownData(context)}
`;

/** An epoch's largest lost messages, `progress` of the way. Each gets halfway, and falls. */
export function drawLostMessages(cards: rust.Card[], progress: number): NonNullable<MapDrawing["overlay"]> {
  const callouts = cards
    .filter(({ lost }) => lost)
    .map(({ index, digest, n }) => ({
      index,
      content: barsOf(digest),
      label: progress > LOST_AT ? `${num(n)} lost` : plural(n, "reading"),
      share: Math.min(progress, LOST_AT),
      fallen: ease(progress, LOST_AT),
    }));
  return (...canvas) => drawCallouts(...canvas, callouts);
}
