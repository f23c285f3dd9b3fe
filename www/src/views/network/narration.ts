// The sentence for each step of a query: its way out, the messages' way back, and the answer.
import { bytes, num, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { NetworkModel } from "../models.js";
import type { Scheme } from "./map.js";
import type { Wave } from "./wave.js";

const sensorsAt = ({ topology: { levelStarts } }: rust.Report, level: number): number =>
  levelStarts[level + 1] - levelStarts[level];

function describeSpread({ report, sensors }: NetworkModel, hop: number): string {
  if (hop === 0) return `The base station wants the median of ${plural(sensors, "sensor")}. It broadcasts a query.`;
  const reached = plural(sensorsAt(report, hop), "more sensor");
  return `Hop ${hop}: the query reaches ${reached}. A sensor will reply to the one that it heard first.`;
}

function describeSending({ report }: NetworkModel, scheme: Scheme | "both", level: number): string {
  const count = sensorsAt(report, level);
  const largest = (one: Scheme): string => bytes(report[one].levels[level].largest);
  if (scheme === "both") {
    const sizes = `The largest digest has ${largest("digest")}, and the largest list has ${largest("list")}.`;
    return `Hop ${level}: ${plural(count, "sensor replies", "sensors reply")}. ${sizes}`;
  }
  if (count === 1)
    return `Hop ${level}: 1 sensor merges what it has heard, and sends a ${scheme} of ${largest(scheme)}.`;
  const total = bytes(report[scheme].levels[level].total);
  const sizes = `The largest has ${largest(scheme)}, and together they have ${total}.`;
  return `Hop ${level}: ${num(count)} sensors merge what they have heard, and send ${scheme}s. ${sizes}`;
}

function describeAnswer(model: NetworkModel, { median }: rust.Overview, scheme: Scheme | "both"): string {
  const { report, units, sensors } = model;
  const reached = report.topology.numbers.length;
  const missed = sensors > reached ? ` The query did not reach ${plural(sensors - reached, "sensor")}.` : "";
  const exact = units.text(median.exact);
  if (scheme === "list") {
    const cost = `the sensors near the base station send up to ${bytes(report.list.load.largest)}`;
    return `The lists give the exact median, ${exact}, but ${cost}.${missed}`;
  }
  const answer = units.text(median.answer.value);
  const cost = `from ${plural(reached, "reading")}, with no message above ${bytes(report.digest.load.largest)}`;
  return `The base station puts the median at ${answer}, ${cost}. The true one is ${exact}.${missed}`;
}

export function narrate(
  model: NetworkModel,
  overview: rust.Overview,
  wave: Wave,
  scheme: Scheme | "both",
  step: number,
): string {
  const level = wave.levelAt(step);
  if (level === undefined) return describeSpread(model, step);
  if (level > 0) return describeSending(model, scheme, level);
  return describeAnswer(model, overview, scheme);
}
