// The sentences before and after the tests of a trace. Those on the tests themselves are in steps.ts.
import { listed, num, plural, wordFor } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Run } from "./states.js";

/** The threshold, with its formula where k decides it. */
export function thresholdText({ worked: { trace, k }, above }: Run): string {
  if (k !== undefined) return `⌊${trace.n}/${k}⌋ = ${trace.threshold}`;
  return `${above ? "T" : "t"} = ${trace.threshold}`;
}

/** The two digests of a MERGE, before their union. */
export function describeParts({ worked: { parts } }: Run): string {
  const [a, b] = parts.map((part) => `${plural(part.n, "reading")} in ${plural(part.buckets.length, "bucket")}`);
  return `One digest holds ${a}, and the other holds ${b}.`;
}

function describeSlots(run: Run): string {
  const { trace, k } = run.worked;
  if (trace.threshold === 0 && k === undefined) return "They fit into the message, so nothing has to fold.";
  const slots = `${thresholdText(run)} ${wordFor(trace.threshold, "slot")}`;
  return run.above ? `The buckets on each path from the root share ${slots}.` : `Each wide bucket has ${slots}.`;
}

function describeUnion({ worked: { trace, parts } }: Run): string {
  const ids = parts.flatMap((part) => part.buckets.map(({ id }) => id)).sort((a, b) => a - b);
  const repeated = new Set(ids.filter((id, at) => id === ids[at - 1])).size;
  const together = `Together the digests have ${plural(trace.before.length, "bucket")}`;
  if (repeated === 0) return `${together}.`;
  return `${together}, and in ${num(repeated)} of them their counts are added.`;
}

/** What COMPRESS starts from. */
export function describeStart(run: Run, editable: boolean): string {
  const { trace, parts } = run.worked;
  if (parts.length > 1) return `${describeUnion(run)} ${describeSlots(run)}`;
  const readings = `${plural(trace.n, "reading")} ${wordFor(trace.n, "starts", "start")}`;
  const hint = editable ? " Drag a ring to change a reading." : "";
  const leaves = plural(trace.before.length, "bucket");
  return `The ${readings} in ${leaves}, one for each value. ${describeSlots(run)}${hint}`;
}

export function describeEnd({ worked: { trace, confidence }, above }: Run): string {
  const result = `${plural(trace.after.length, "bucket")} for ${plural(trace.n, "reading")}`;
  if (above) return `The path fold ends with ${result}. The fullest path holds ${num(confidence.weight)} of them.`;
  // The last pass folds nothing, so a third one means that the second was needed.
  const passes = trace.steps.at(-1)?.pass ?? 1;
  const repeated = passes > 2 ? " The paper makes only one pass, and would have stopped too early." : "";
  return `Nothing more can fold, so COMPRESS ends with ${result}.${repeated}`;
}

/** The dots of a test that the reader is asked about, for a reader who cannot see them. */
export const describeTest = ({ siblings, parent }: rust.Step): string =>
  `They have ${listed(siblings.map(({ count }) => num(count)))} dots, and the bucket above has ${num(parent.count)}.`;
