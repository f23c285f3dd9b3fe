// One sensor's MERGE, with the map beside it.
import { html, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import { subtreeOf } from "../../core/messages.js";
import { ease } from "../../core/motion.js";
import { drawCallouts } from "../../pictures/map/callouts.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { Context, View } from "../../scene/view.js";
import { button, viewLink } from "../../ui/controls.js";
import { predict, stride } from "../examples.js";
import { histogramControls } from "../histogram.js";
import { networkOf, sensorMergeOf, sensorOf } from "../models.js";
import { size } from "../network/controls.js";
import { mapLayersOf } from "../network/map.js";
import { Wave } from "../network/wave.js";
import { traceScene } from "../trace/scene.js";

/** How many incoming messages the map shows. */
const CARDS = 4;

/** The map stands on the left, as in the network view. The tree comes first, since exports take the first picture. */
export const besideMap = (tree: TemplateResult, map: TemplateResult): TemplateResult => html`
  <div class="beside">
    ${tree}
    ${map}
  </div>
`;

export const back = (context: Context, where: string): TemplateResult =>
  button(`← Back to ${where}`, () => context.go({ inside: undefined }));

/** The name of one part of a sensor's MERGE, by the sensors that it comes from. */
function nameOfPart(senders: number[], receiver: number): string {
  if (senders[0] === receiver) return "its own";
  return senders.length > 1 ? `${num(senders.length)} others` : `sensor ${senders[0]}`;
}

export const sensorMerge: View = {
  initial: { stride: "level", rule: "spread" },
  controls: (context) => html`
    ${back(context, "the network")}
    ${size(context)}
    ${stride(context)}
    ${predict(context)}
  `,
  more: histogramControls,
  async scene(context) {
    const network = await networkOf(context);
    const { details, units, summary } = await sensorOf(context);
    const { sensor } = details.sent;
    const { worked, refusal, origins, dots, above } = await sensorMergeOf(context, network, sensor);
    if (!worked) throw new Error(refusal);
    const sources = origins.map(({ sensors, threshold }) => ({ name: nameOfPart(sensors, sensor), slots: threshold }));
    const who = details.index === 0 ? "The base station" : `Sensor ${sensor}`;
    const heard = `${plural(details.inbox.length, "digest")} with ${plural(worked.trace.n - 1, "reading")}`;
    const opening = `${who} has heard ${heard}, and adds its own.`;
    const scene = traceScene(context, { worked, dots, summary, units, above }, { sources, opening });

    const { topology, messages } = network.report;
    const map = mapLayersOf(network, "digest");
    const wave = new Wave(network);
    const highlight = { subtree: subtreeOf(messages, details.index), ringed: sensor };
    // The last part is the sensor's own reading.
    const incoming = origins.slice(0, -1);
    const senders = incoming.slice(0, CARDS).map((origin) => topology.numbers.indexOf(origin.sensors[0]));
    /** The messages arrive with the union, and the sensor's own leaves once COMPRESS has ended. */
    const overlay = (cursor: number): MapDrawing["overlay"] => {
      const leaving = cursor - (scene.steps - 2);
      const arriving = cursor < 1 ? senders.map((index) => wave.callout("digest", index, 0.5 + ease(cursor) / 2)) : [];
      const sent = leaving > 0 && details.index > 0 ? [wave.callout("digest", details.index, ease(leaving) / 2)] : [];
      return (...canvas) => drawCallouts(...canvas, [...arriving, ...sent]);
    };
    const pick = (picked?: number): void => {
      if (picked !== undefined && topology.numbers.includes(picked)) context.go({ sensor: picked });
    };
    return {
      ...scene,
      side: undefined,
      controls: viewLink(context, "Ask this digest", {
        view: "query",
        source: "sensor",
        inside: undefined,
        line: undefined,
      }),
      picture: (cursor) =>
        besideMap(scene.picture(cursor), networkMap({ map, highlight, pick, overlay: overlay(cursor) })),
    };
  },
};
