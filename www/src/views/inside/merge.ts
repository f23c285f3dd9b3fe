// One sensor's MERGE, with its place in the network beside it.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import { subtreeOf } from "../../core/messages.js";
import type { rust } from "../../core/rust.js";
import { drawCallouts } from "../../pictures/map/callouts.js";
import { networkMap } from "../../pictures/map/element.js";
import type { Context, View } from "../../scene/view.js";
import { answer, rows } from "../../ui/side.js";
import { predict, stride } from "../examples.js";
import { histogramControls, histogramSwitch } from "../histogram.js";
import { type NetworkModel, networkOf, sensorMergeOf, sensorOf } from "../models.js";
import { sizeChip } from "../network/controls.js";
import { mapLayersOf } from "../network/map.js";
import { viewRow } from "../network/sensor.js";
import { HALFWAY, Wave } from "../network/wave.js";
import { traceScene } from "../trace/scene.js";
import type { Source } from "../trace/states.js";
import { backChip } from "./back.js";

/** Of more than `all` digests, the first step shows only the `largest`, so that each has room to be read. */
const SHOWN = { all: 4, largest: 2 };
/** How many incoming messages the map shows. */
const CARDS = 3;

/** The name of one part of a sensor's MERGE, by the sensors that it comes from. */
function nameOfPart(senders: number[], receiver: number): string {
  if (senders[0] === receiver) return "Its own";
  return senders.length > 1 ? `${num(senders.length)} others` : `Sensor ${senders[0]}`;
}

const sourcesOf = (origins: rust.Origin[], receiver: number): Source[] =>
  origins.map(({ sensors, threshold }, at) => ({
    name: nameOfPart(sensors, receiver),
    slots: threshold,
    hidden: origins.length > SHOWN.all && at >= SHOWN.largest,
  }));

const nameOf = ({ index, sent }: rust.SensorDetails): string =>
  index === 0 ? "The base station" : `Sensor ${sent.sensor}`;

function describeInbox(details: rust.SensorDetails, sources: Source[]): string {
  const heard = `${plural(details.inbox.length, "digest")} with ${plural(details.sent.n - 1, "reading")}`;
  const partly = sources.some((source) => source.hidden) ? ` These are the ${SHOWN.largest} largest digests.` : "";
  return `${nameOf(details)} has heard ${heard}, and adds its own.${partly}`;
}

function inboxOf(details: rust.SensorDetails): TemplateResult {
  const value = plural(details.inbox.length, "digest");
  return answer({ about: `${nameOf(details)} has heard`, value, more: "Press play to see it merge them into one." });
}

function outcome({ report }: NetworkModel, details: rust.SensorDetails, { trace }: rust.Worked): TemplateResult {
  const { index, sent } = details;
  const before = trace.before.length;
  const folded = before > sent.buckets ? `folds ${num(before)} buckets into ${num(sent.buckets)}` : "nothing folds";
  const more = `It merges ${plural(sent.n, "reading")}, and ${folded}.`;
  if (index === 0) return answer({ about: "In the end, it keeps", value: plural(sent.buckets, "bucket"), more });
  const truth = `${num(report.list.bytes[index])} as a list`;
  return answer({ about: `${nameOf(details)} sends`, value: plural(sent.bytes, "byte"), truth, more });
}

/** The sensor's subtree. Its children's messages show in the first step, and its own in the last. */
function placeOf(
  context: Context,
  network: NetworkModel,
  { index, sent, inbox }: rust.SensorDetails,
  last: number,
): (step: number) => TemplateResult {
  const { topology, messages } = network.report;
  const map = mapLayersOf(network, "digest");
  const wave = new Wave(network);
  const highlight = { subtree: subtreeOf(messages, index), ringed: sent.sensor };
  const largest = inbox.toSorted((a, b) => b.n - a.n).slice(0, CARDS);
  const sendersAt = (step: number): number[] => {
    if (step === last && index > 0) return [index];
    return step === 0 ? largest.map(({ sensor }) => topology.numbers.indexOf(sensor)) : [];
  };
  const pick = (picked?: number): void => {
    if (picked !== undefined && topology.numbers.includes(picked)) context.go({ sensor: picked });
  };
  return (step) => {
    const callouts = sendersAt(step).map((sender) => wave.callout("digest", sender, HALFWAY));
    return networkMap({ map, highlight, pick, overlay: (...canvas) => drawCallouts(...canvas, callouts) });
  };
}

export const sensorMerge: View = {
  initial: { stride: "level", rule: "spread" },
  controls: (context) => html`
    ${backChip(context, "Network")}
    ${sizeChip(context)}
    ${histogramSwitch(context)}
  `,
  more: (context) => html`
    <h3>The steps</h3>
    ${stride(context)}
    ${predict(context)}
    <h3>The histogram</h3>
    ${histogramControls(context)}
  `,
  async scene(context) {
    const network = await networkOf(context);
    const { details, units, summary } = await sensorOf(context);
    const { sensor } = details.sent;
    const { worked, refusal, origins, dots, above } = await sensorMergeOf(context, network, sensor);
    if (!worked) throw new Error(refusal);
    const sources = sourcesOf(origins, sensor);
    const opening = describeInbox(details, sources);
    const scene = traceScene(context, { worked, dots, summary, units, above }, { sources, opening });
    const place = placeOf(context, network, details, scene.steps - 1);
    const links = rows(
      viewRow(context, "Ask this digest", { view: "query", source: "sensor", inside: undefined, line: undefined }),
      viewRow(context, "See its bits", { inside: "bits" }),
    );
    const hint =
      details.inbox.length === 0 ? html`<p>Choose a sensor nearer the base station to see more.</p>` : nothing;
    return {
      ...scene,
      shape: "wide",
      side: (step) => html`
        ${step === 0 && details.index === 0 ? inboxOf(details) : outcome(network, details, worked)}
        ${hint}
        <div class="grows inset-map">${place(step)}</div>
        ${links}
      `,
    };
  },
};
