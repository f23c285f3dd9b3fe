// Inside one sensor: its own MERGE, and its reading's way to the base station.
import { html, type TemplateResult } from "lit";
import { num, percent, plural } from "../../core/format.js";
import type { Palette } from "../../core/palette.js";
import { chart } from "../../pictures/chart.js";
import { networkMap } from "../../pictures/map/element.js";
import type { Pen } from "../../pictures/map/pen.js";
import type { Projection } from "../../pictures/map/projection.js";
import { peaksOf, stepping, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { type Context, remembered, type View } from "../../scene/view.js";
import { button, viewLink } from "../../ui/controls.js";
import { predict, stride } from "../examples.js";
import { histogramControls } from "../histogram.js";
import { networkOf, sensorMergeOf, sensorOf, slotsOf } from "../models.js";
import { size } from "../network/controls.js";
import { mapLayersOf } from "../network/index.js";
import { traceScene } from "../trace/scene.js";

export const back = (context: Context, where: string): TemplateResult =>
  button(`← Back to ${where}`, () => context.go({ inside: undefined }));

export const sensorMerge: View = {
  initial: { stride: "level", rule: "spread" },
  controls: (context) => html`${back(context, "the network")}${size(context)}${stride(context)}${predict(context)}`,
  more: histogramControls,
  async scene(context) {
    const [network, { details, units, summary }] = [await networkOf(context), await sensorOf(context)];
    const { sensor } = details.sent;
    const { worked, refusal, origins, dots } = await sensorMergeOf(context, network, sensor);
    if (!worked) throw new Error(refusal);
    const sources = origins.map(({ sensors, threshold }) => ({
      name:
        sensors[0] === sensor
          ? "its own"
          : sensors.length > 1
            ? `${num(sensors.length)} others`
            : `sensor ${sensors[0]}`,
      slots: threshold,
    }));
    const heard = `${plural(details.inbox.length, "digest")} with ${plural(worked.trace.n - 1, "reading")}`;
    return traceScene(
      context,
      { worked, dots, summary, units },
      {
        sources,
        opening: `${details.index === 0 ? "The base station" : `Sensor ${sensor}`} has heard ${heard}, and adds its own.`,
        actions: viewLink(context, "Ask this digest", { view: "query", source: "sensor", inside: undefined }),
      },
    );
  },
};

export const followReading: View = {
  controls: (context) => html`${back(context, "the network")}${size(context)}`,
  async scene(context) {
    const [network, { details, units, sigma }] = [await networkOf(context), await sensorOf(context)];
    const { journey, index, sent } = details;
    const { numbers, measured, faulty } = network.report.topology;
    const reading = faulty[index] ? units.scale.max : measured[index];
    const counts = journey.map((hop) => countsOf(hop.digest.buckets));
    const map = mapLayersOf(network, undefined, sent.sensor);
    const setup = { sigma, units, peaks: peaksOf(...counts) };
    const value = units.place(reading);
    const widths = journey.map((hop, hops) => [hops, hop.width]);

    const state = remembered((step: number): TreeState => {
      const { holder, digest, index } = journey[step];
      const title = [`Sensor ${numbers[index]}: ${plural(digest.n, "reading")}`];
      const slots = slotsOf(counts[step], sigma, context.settings.k);
      return {
        panes: [{ counts: counts[step], slots, title, marks: new Map([[holder, "ink"]]) }],
        pins: [{ value, label: [`the reading, ${units.text(reading)}`], tone: "exact" }],
        followed: { value, holder },
      };
    });
    const picture = (cursor: number): TemplateResult => tree(setup, stepping(cursor, state));

    function narration(step: number): string {
      const { holder, width, digest } = journey[step];
      const bucket = nameOf(holder, sigma, units);
      const state =
        width === 1
          ? "is exact, in its leaf"
          : `lies somewhere in ${bucket}: ${num(width)} values, ${percent(width / sigma, 2)} of the range`;
      if (step === 0)
        return `Sensor ${sent.sensor} reads ${units.text(reading)}. In the digest that it makes, the reading ${state}.`;
      const who = step === journey.length - 1 ? "the base station" : `sensor ${numbers[journey[step].index]}`;
      const event = holder === journey[step - 1].holder ? "Its bucket stays, so it" : "Its bucket folds, so now it";
      return `Hop ${step}: at ${who} the reading is one of ${num(digest.n)}. ${event} ${state}.`;
    }

    function side(step: number): TemplateResult {
      const overlay = (pen: Pen, projection: Projection, palette: Palette): void => {
        pen.dots(projection.points([journey[step].index]), 9, palette.paper);
        pen.dots(projection.points([journey[step].index]), 7, palette.exact);
      };
      const spec = {
        x: { label: "hops", min: 0, whole: true },
        y: { label: "values covered", log: true, min: 0.7, max: sigma },
        series: [
          { mark: "steps" as const, tone: "test" as const, label: "width", rows: widths },
          {
            mark: "points" as const,
            tone: "exact" as const,
            label: "now",
            glyph: "dot" as const,
            rows: [widths[step]],
          },
        ],
      };
      return html`<div class="grows tall">${networkMap({ map, overlay }, "The reading’s way")}</div>
        <div class="grows">${chart("The width of its bucket", spec)}</div>
        <p class="note">Counts have no identity. “The reading” is the unit that moves whenever its bucket folds.</p>`;
    }

    return { steps: journey.length, shape: "wide", picture, narration, side };
  },
};
