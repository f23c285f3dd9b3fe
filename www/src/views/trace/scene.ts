// COMPRESS, or a union and then COMPRESS, as a scene on the value tree.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import { pseudocode } from "../../pictures/pseudocode.js";
import type { TreeSetup } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import type { Context, Scene } from "../../scene/view.js";
import { histogramOptions } from "../histogram.js";
import { Predictions } from "./predict.js";
import { compressCode, linesOf, outcome, UNION_CODE } from "./side.js";
import { type Run, type Source, TraceStates } from "./states.js";
import { TraceSteps } from "./steps.js";

export interface TraceOptions {
  sources: Source[];
  numbered?: boolean;
  /** The sentence on the digests of a MERGE, if there are not just two. */
  opening?: string;
  /** Lets the reader drag one digest onto the other, which plays the scene. */
  draggable?: boolean;
  /** Where to go from here. */
  actions?: TemplateResult;
}

export function traceScene(
  context: Context,
  run: Run,
  { sources, numbered, opening, draggable, actions }: TraceOptions,
): Scene {
  const { worked, units } = run;
  const { trace, sigma, k, parts, violations } = worked;
  const { n, threshold, before, after } = trace;
  const steps = new TraceSteps(trace, context.settings.stride, run.above);
  const states = new TraceStates(run, steps, sources);
  const { start, end } = states;
  const merging = start > 0;
  const setup: TreeSetup = {
    sigma,
    units,
    numbered,
    peaks: steps.peaks(),
    crowded: merging,
    unite: draggable ? context.play : undefined,
    histogram: histogramOptions(context),
  };
  const name = (id: number): string => nameOf(id, sigma, units);
  const limit = k === undefined ? `${run.above ? "T" : "t"} = ${threshold}` : `⌊${n}/${k}⌋ = ${threshold}`;
  const predictions = context.settings.predict
    ? new Predictions(trace, (step) => states.testsAt(step), context.resume)
    : undefined;

  function describeStart(): string {
    const rule = threshold === 0 && k === undefined ? "That fits the message as it is." : `The threshold is ${limit}`;
    const slots = rule.endsWith(".")
      ? rule
      : `${rule}: that many slots${run.above ? ", which each path from the root must share" : ""}.`;
    if (!merging)
      return `${plural(n, "reading")} ${n === 1 ? "stands" : "stand"} in ${plural(before.length, "leaf", "leaves")}, one for each value that occurs. ${slots}${sources[0]?.editor ? " Drag the rings, or tap to add and remove." : ""}`;
    const ids = parts.flatMap((part) => part.buckets.map(({ id }) => id)).sort((a, b) => a - b);
    const shared = new Set(ids.filter((id, at) => id === ids[at - 1])).size;
    return `The union has ${plural(before.length, "bucket")}; ${num(shared)} of them came from ${parts.length > 2 ? "several" : "both"}, and their counts add. ${slots}`;
  }

  function narration(step: number): string {
    if (step < start) {
      const [a, b] = parts.map((part) => `${plural(part.n, "reading")} in ${plural(part.buckets.length, "bucket")}`);
      return opening ?? `Two digests on the same value tree: one holds ${a}, the other ${b}.`;
    }
    if (n === 0) return "There are no readings, so the digest is empty.";
    if (step === start) return describeStart();
    if (step < end) return steps.describe(step - start - 1, limit, name, "pairs");
    if (run.above)
      return `The path fold ends: ${plural(after.length, "bucket")} for ${plural(n, "reading")}, and the heaviest path holds ${num(worked.confidence.weight)}.`;
    const repeated =
      (trace.steps.at(-1)?.pass ?? 1) > 2 ? " The paper’s single pass would have stopped too early." : "";
    const sound = violations.heavy.length + violations.light.length === 0 ? ", and both properties hold" : "";
    return `Nothing more folds, so COMPRESS ends: ${plural(after.length, "bucket")} for ${plural(n, "reading")}${sound}.${repeated}`;
  }

  const code = { ...(merging && UNION_CODE), ...compressCode(k === undefined) };
  function side(step: number): TemplateResult {
    const tests = states.testsAt(step);
    const held = predictions?.holds(step);
    const lit = held ? ["test"] : tests ? linesOf(tests) : step < start ? ["take"] : ["unite", "threshold"];
    const tie = !held && tests?.length === 1 && tests[0].folds && tests[0].sum === threshold;
    return html`<div class="layered">
        <div class=${step === end ? "" : "covered"}>${outcome(worked, name)}</div>
        <div class=${step === end ? "covered" : ""}>${pseudocode(merging ? "MERGE" : "COMPRESS", code, ...lit)}
          <p class="note ${tie ? "" : "covered"}">The sum equals t. Algorithm 1 prints “<”, but property 2 needs “≤”.</p></div>
      </div>
      <div class="actions">${actions ?? nothing}</div>`;
  }

  return {
    steps: end + 1,
    shape: "widest",
    pace: [1700, 900],
    picture: (cursor) => tree(setup, states.at(cursor, Boolean(predictions))),
    narration: (step) => predictions?.narrate(step, narration(step), name) ?? narration(step),
    holds: predictions && ((step) => predictions.holds(step)),
    prompt: predictions && ((step) => predictions.buttons(step)),
    side,
  };
}
