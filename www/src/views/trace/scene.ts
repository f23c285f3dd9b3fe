// COMPRESS, or a union and then COMPRESS, as a scene on the value tree.
import { html, nothing, type TemplateResult } from "lit";
import { pseudocode } from "../../pictures/pseudocode.js";
import type { TreeSetup } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import type { Context, Scene } from "../../scene/view.js";
import { histogramOptions } from "../histogram.js";
import { describeEnd, describeParts, describeStart, thresholdText } from "./narration.js";
import { Predictions } from "./predict.js";
import { compressCode, litLines, outcome, UNION_CODE } from "./side.js";
import { type Run, type Source, TraceStates } from "./states.js";
import { TraceSteps } from "./steps.js";

export interface TraceOptions {
  sources: Source[];
  numbered?: boolean;
  /** The sentence on the digests of a MERGE, if there are not just two. */
  opening?: string;
  /** Lets the reader drag one digest onto the other, which plays the scene. */
  draggable?: boolean;
  /** Links to other views of the same digest. */
  actions?: TemplateResult;
}

/** The class of an element that keeps its room while it is not shown. */
const visibleIf = (visible: boolean): string => (visible ? "" : "covered");

export function traceScene(
  context: Context,
  run: Run,
  { sources, numbered, opening, draggable, actions }: TraceOptions,
): Scene {
  const { worked, units } = run;
  const { trace, sigma, k } = worked;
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
  const predictions = context.settings.predict
    ? new Predictions(trace, (step) => states.testsAt(step), context.resume)
    : undefined;

  function narration(step: number): string {
    if (step < start) return opening ?? describeParts(run);
    if (trace.n === 0) return "There are no readings, so the digest is empty.";
    if (step === start) return describeStart(run, Boolean(sources[0]?.editor));
    if (step < end) return steps.describe(step - start - 1, thresholdText(run), name, "pairs");
    return describeEnd(run);
  }

  const code = { ...(merging && UNION_CODE), ...compressCode(k === undefined) };
  function side(step: number): TemplateResult {
    const tests = states.testsAt(step);
    const held = predictions?.holds(step);
    const lit = held ? ["test"] : litLines(tests, step < start);
    const tie = !held && tests?.length === 1 && tests[0].folds && tests[0].sum === trace.threshold;
    return html`
      <div class="layered">
        <div class=${visibleIf(step === end)}>${outcome(worked, name)}</div>
        <div class=${visibleIf(step !== end)}>
          ${pseudocode(merging ? "MERGE" : "COMPRESS", code, ...lit)}
          <p class="note ${visibleIf(tie)}">The sum equals t. Algorithm 1 prints “<”, but property 2 needs “≤”.</p>
        </div>
      </div>
      <div class="actions">${actions ?? nothing}</div>
    `;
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
