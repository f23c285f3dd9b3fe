// Inside one sensor: its own MERGE, and its reading's way to the base station.
import { html, type TemplateResult } from "lit";
import { num, percent, plural } from "../../core/format.js";
import { ease } from "../../core/motion.js";
import type { Palette } from "../../core/palette.js";
import { chart } from "../../pictures/chart.js";
import { networkMap } from "../../pictures/map/element.js";
import type { Pen } from "../../pictures/map/pen.js";
import type { Projection } from "../../pictures/map/projection.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, edgesOf, nameOf } from "../../pictures/tree/geometry.js";
import { TreeLayout } from "../../pictures/tree/layout.js";
import { type Context, split, type View } from "../../scene/view.js";
import { button, viewLink } from "../../ui/controls.js";
import { stride } from "../examples.js";
import { networkOf, sensorOf } from "../models.js";
import { size } from "../network/controls.js";
import { mapLayersOf } from "../network/index.js";
import { traceScene } from "../trace/scene.js";

export const back = (context: Context, where: string): TemplateResult =>
  button(`← Back to ${where}`, () => context.go({ inside: undefined }));

export const sensorMerge: View = {
  initial: { stride: "level" },
  controls: (context) => html`${back(context, "the network")}${size(context)}${stride(context)}`,
  async scene(context) {
    const { details, units } = await sensorOf(context);
    const { merge, refusal, inbox, sent } = details;
    if (!merge) throw new Error(refusal);
    const largest = inbox.toSorted((a, b) => a.n - b.n).at(-1);
    const others = inbox.length > 1 ? ` and ${plural(inbox.length - 1, "smaller message")}` : "";
    return traceScene(merge, {
      stride: context.settings.stride,
      units,
      titles: [`From sensor ${largest?.sensor}`, `Sensor ${sent.sensor}’s own${others}`],
      actions: viewLink(context, "Ask this digest", { view: "query", source: "sensor", inside: undefined }),
    });
  },
};

export const followReading: View = {
  controls: (context) => html`${back(context, "the network")}${size(context)}`,
  async scene(context) {
    const [network, { details, units, sigma }] = [await networkOf(context), await sensorOf(context)];
    const { journey, index, sent } = details;
    const { numbers, measured, faulty } = network.report.topology;
    const reading = faulty[index] ? units.scale.max : measured[index];
    const layout = new TreeLayout(sigma, [], true);
    const counts = journey.map((hop) => countsOf(hop.digest.buckets));
    const map = mapLayersOf(network, undefined, sent.sensor);
    const pins = [
      {
        value: units.place(reading),
        label: `the reading, ${units.text(reading)}`,
        tone: "exact" as const,
      },
    ];
    const widths = journey.map((hop, hops) => [hops, hop.width]);

    function picture(cursor: number): TemplateResult {
      const [step, progress] = split(cursor);
      const [from, to] = [journey[Math.max(step - 1, 0)].holder, journey[step].holder];
      const [left, right] = edgesOf(progress > 0.8 ? to : from, sigma);
      const title = `Sensor ${numbers[journey[step].index]}: ${plural(journey[step].digest.n, "reading")}`;
      const flights = from !== to && progress < 1 ? [{ from, to, count: 1 }] : [];
      const panes = [{ counts: counts[step], title }];
      return tree({
        layout,
        units,
        panes,
        pins,
        flights,
        flown: Math.min(ease(progress), 0.999),
        marks: new Map([[to, "test"]]),
        band: [left + 1, right],
      });
    }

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
