// One reading's way to the base station, on the map and on the value tree at once.
import { html } from "lit";
import { num, percent, plural } from "../../core/format.js";
import { ease } from "../../core/motion.js";
import { drawCallouts } from "../../pictures/map/callouts.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { Highlight } from "../../pictures/map/paint.js";
import { peaksOf, stepping, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { remembered, split, type View } from "../../scene/view.js";
import { networkOf, reportedBy, sensorOf, slotsOf } from "../models.js";
import { size } from "../network/controls.js";
import { mapLayersOf } from "../network/map.js";
import { Wave } from "../network/wave.js";
import { back, besideMap } from "./sensor.js";

/** In pixels: the whole way, the part that is behind the reading, and the gap of a ring around its sensor. */
const WAY_WIDTH = 2;
const TRAVELLED_WIDTH = 3.5;
const RING_GAP = 5;
/** A hop on which the reading stays in its bucket takes this share of the usual time. */
const QUIET_WEIGHT = 0.1;

export const followReading: View = {
  controls: (context) => html`
    ${back(context, "the network")}
    ${size(context)}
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
    const setup = { sigma, units, peaks: peaksOf(...counts), ramp: true };
    const value = units.place(reading);
    const moves = (step: number): boolean => step > 0 && journey[step].holder !== journey[step - 1].holder;
    const quiet = (step: number): boolean => step > 0 && !moves(step);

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

    /** The whole way, with a ring wherever the reading moves, and the message that carries it now. */
    const overlay =
      (cursor: number): MapDrawing["overlay"] =>
      (pen, projection, palette, font) => {
        const [step, progress] = split(cursor);
        const way = journey.map((hop) => hop.index);
        if (projection.spread) pen.lines(projection.links(way), palette.ink, WAY_WIDTH);
        pen.lines(projection.links(way.slice(0, Math.floor(cursor))), palette.exact, TRAVELLED_WIDTH);
        const folding = way.filter((_, at) => moves(at));
        pen.rings(projection.points(folding), projection.radius + RING_GAP, palette.ink, WAY_WIDTH);
        // The base station sends nothing, so the last message stays where it has arrived.
        const arriving = progress < 1 || way[step] === 0;
        const sender = arriving ? way[step - 1] : way[step];
        const share = arriving ? ease(progress) : 0;
        if (sender) drawCallouts(pen, projection, palette, font, [wave.callout("digest", sender, share)]);
      };

    function narration(step: number): string {
      const { holder, width, digest } = journey[step];
      const bucket = nameOf(holder, sigma, units);
      const state =
        width === 1
          ? "is exact, in its leaf"
          : `lies somewhere in ${bucket}: ${num(width)} values, ${percent(width / sigma, 2)} of the range`;
      if (step === 0) {
        return `Sensor ${sent.sensor} reads ${units.text(reading)}. In the digest that it makes, the reading ${state}.`;
      }
      const who = step === journey.length - 1 ? "the base station" : `sensor ${numbers[journey[step].index]}`;
      const event = moves(step) ? "Its bucket folds, so now it" : "Its bucket stays, so it";
      return `Hop ${step}: at ${who} the reading is one of ${num(digest.n)}. ${event} ${state}.`;
    }

    const highlight: Highlight = { subtree: [[index, index + 1]], ringed: sent.sensor };
    return {
      steps: journey.length,
      shape: "wide",
      pace: [1600, 1400],
      passes: quiet,
      weight: (step) => (quiet(step) ? QUIET_WEIGHT : 1),
      picture: (cursor) =>
        besideMap(
          tree(setup, stepping(cursor, state)),
          networkMap({ map, highlight, overlay: overlay(cursor) }, "The reading’s way"),
        ),
      narration,
    };
  },
};
