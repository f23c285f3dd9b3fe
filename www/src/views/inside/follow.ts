// One reading's way to the base station, on the map and on the value tree at once.
import { html, type TemplateResult } from "lit";
import { num, percent, plural } from "../../core/format.js";
import { drawCallouts } from "../../pictures/map/callouts.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { Highlight } from "../../pictures/map/paint.js";
import { peaksOf, stepping, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, edgesOf } from "../../pictures/tree/geometry.js";
import { remembered, type View } from "../../scene/view.js";
import { answer } from "../../ui/side.js";
import { networkOf, reportedBy, sensorOf, slotsOf } from "../models.js";
import { sizeChip } from "../network/controls.js";
import { mapLayersOf } from "../network/map.js";
import { HALFWAY, Wave } from "../network/wave.js";
import { backChip } from "./back.js";

/** In pixels: the whole way, the part that is behind the reading, and the gap of a ring around its sensor. */
const WAY_WIDTH = 2.5;
const TRAVELLED_WIDTH = 4.5;
const RING_GAP = 5;
/** A hop on which the reading stays in its bucket takes this share of the usual time. */
const QUIET_WEIGHT = 0.1;

export const followReading: View = {
  controls: (context) => html`
    ${backChip(context, "Network")}
    ${sizeChip(context)}
  `,
  async scene(context) {
    const network = await networkOf(context);
    const { details, units, sigma } = await sensorOf(context);
    const { journey, index, sent } = details;
    const { numbers } = network.report.topology;
    const reading = reportedBy(network, index);
    const counts = journey.map((hop) => countsOf(hop.digest.buckets));
    const map = mapLayersOf(network);
    const wave = new Wave(network);
    const setup = { sigma, units, peaks: peaksOf(...counts) };
    const value = units.place(reading);
    const moves = (step: number): boolean => step > 0 && journey[step].holder !== journey[step - 1].holder;
    const quiet = (step: number): boolean => step > 0 && !moves(step);

    const state = remembered((step: number): TreeState => {
      const { holder, digest } = journey[step];
      const title = [
        `The digest of ${holderAt(step)} holds ${plural(digest.n, "reading")}`,
        plural(digest.n, "reading"),
      ];
      const slots = slotsOf(counts[step], sigma, context.settings.k);
      return {
        panes: [{ counts: counts[step], slots, title, marks: new Map([[holder, "ink"]]) }],
        pins: [{ value, label: [`the reading, ${units.text(reading)}`], tone: "exact" }],
        followed: { value, holder },
      };
    });

    /** The whole way, with a ring wherever the reading moves, and the message that carries it now. */
    const overlay =
      (step: number): MapDrawing["overlay"] =>
      (pen, projection, palette, font) => {
        const way = journey.map((hop) => hop.index);
        pen.lines(projection.links(way), palette.ink, WAY_WIDTH);
        pen.lines(projection.links(way.slice(0, step)), palette.exact, TRAVELLED_WIDTH);
        const folding = way.filter((_, at) => moves(at));
        pen.rings(projection.points(folding), projection.radius + RING_GAP, palette.ink, WAY_WIDTH);
        // The base station sends nothing, so the last message stays where it has arrived.
        const sender = way[step] || way[step - 1];
        if (sender) drawCallouts(pen, projection, palette, font, [wave.callout("digest", sender, HALFWAY)]);
      };

    const holderAt = (step: number): string =>
      journey[step].index === 0 ? "the base station" : `sensor ${numbers[journey[step].index]}`;

    function rangeAt(step: number): string {
      const [left, right] = edgesOf(journey[step].holder, sigma);
      return right - left === 1 ? units.text(units.at(right)) : units.interval(units.at(left + 1), units.at(right));
    }

    function narration(step: number): string {
      const { width, digest } = journey[step];
      const state = width === 1 ? "is still known exactly" : `lies somewhere from ${rangeAt(step)}`;
      if (step === 0) return `Sensor ${sent.sensor} reads ${units.text(reading)}. In its digest, the reading ${state}.`;
      const event = moves(step) ? "Its bucket folds, so now it" : "Its bucket stays, so it";
      return `Hop ${step}: at ${holderAt(step)} the reading is one of ${num(digest.n)}. ${event} ${state}.`;
    }

    /** What the digest of this step still says about the reading. */
    function known(step: number): TemplateResult {
      const { width } = journey[step];
      const range = `${plural(width, "value")}, or ${percent(width / sigma, 2)} of all`;
      const more = html`
        <span class="exact">It is truly ${units.text(reading)}.</span>
        ${width === 1 ? "Nothing is lost yet." : `Its bucket covers ${range}.`}
      `;
      return answer({ about: `The reading, as ${holderAt(step)} knows it`, value: rangeAt(step), more });
    }

    const highlight: Highlight = { subtree: [[index, index + 1]], ringed: sent.sensor, gentle: true };
    return {
      steps: journey.length,
      shape: "wide",
      pace: [1600, 1400],
      passes: quiet,
      weight: (step) => (quiet(step) ? QUIET_WEIGHT : 1),
      picture: (cursor) => tree(setup, stepping(cursor, state)),
      narration,
      side: (step) => html`
        <div class="followed">${known(step)}</div>
        <div class="grows inset-map">
          ${networkMap({ map, highlight, overlay: overlay(step) }, "The reading’s way")}
        </div>
      `,
    };
  },
};
