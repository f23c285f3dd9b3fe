// The sentences before and after the tests of a trace. Those on the tests themselves are in steps.ts.
import { num, plural, wordFor } from "../../core/format.js";
import type { Run } from "./states.js";

/** The threshold, with its formula where k decides it. */
export function thresholdText({ worked: { trace, k }, above }: Run): string {
  if (k !== undefined) return `⌊${trace.n}/${k}⌋ = ${trace.threshold}`;
  return `${above ? "T" : "t"} = ${trace.threshold}`;
}

/** The two digests of a MERGE, before their union. */
export function describeParts({ worked: { parts } }: Run): string {
  const [a, b] = parts.map((part) => `${plural(part.n, "reading")} in ${plural(part.buckets.length, "bucket")}`);
  return `Two digests on the same value tree: one holds ${a}, the other ${b}.`;
}

function describeThreshold(run: Run): string {
  const { trace, k } = run.worked;
  if (trace.threshold === 0 && k === undefined) return "That fits the message as it is.";
  const shared = run.above ? ", which each path from the root must share" : "";
  return `The threshold is ${thresholdText(run)}: that many slots${shared}.`;
}

function describeUnion({ worked: { trace, parts } }: Run): string {
  const ids = parts.flatMap((part) => part.buckets.map(({ id }) => id)).sort((a, b) => a - b);
  const repeated = new Set(ids.filter((id, at) => id === ids[at - 1]));
  const origin = `${num(repeated.size)} of them came from ${parts.length > 2 ? "several" : "both"}`;
  return `The union has ${plural(trace.before.length, "bucket")}; ${origin}, and their counts add.`;
}

/** What COMPRESS starts from. */
export function describeStart(run: Run, editable: boolean): string {
  const { trace, parts } = run.worked;
  if (parts.length > 1) return `${describeUnion(run)} ${describeThreshold(run)}`;
  const readings = `${plural(trace.n, "reading")} ${wordFor(trace.n, "stands", "stand")}`;
  const leaves = plural(trace.before.length, "leaf", "leaves");
  const hint = editable ? " Drag the rings, or tap to add and remove." : "";
  return `${readings} in ${leaves}, one for each value that occurs. ${describeThreshold(run)}${hint}`;
}

export function describeEnd({ worked: { trace, confidence, violations }, above }: Run): string {
  const result = `${plural(trace.after.length, "bucket")} for ${plural(trace.n, "reading")}`;
  if (above) return `The path fold ends: ${result}, and the heaviest path holds ${num(confidence.weight)}.`;
  const valid = violations.heavy.length + violations.light.length === 0 ? ", and both properties hold" : "";
  // The last pass folds nothing, so a third one means that the second was needed.
  const passes = trace.steps.at(-1)?.pass ?? 1;
  const repeated = passes > 2 ? " The paper’s single pass would have stopped too early." : "";
  return `Nothing more folds, so COMPRESS ends: ${result}${valid}.${repeated}`;
}
