// COMPRESS, or a union and then COMPRESS, as a scene on the value tree.
import { html, type TemplateResult } from "lit";
import type { TreeSetup } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import type { Context, Scene } from "../../scene/view.js";
import { histogramOptions } from "../histogram.js";
import { describeEnd, describeParts, describeStart, thresholdText } from "./narration.js";
import { Predictions } from "./predict.js";
import { TraceSide } from "./side.js";
import { type Run, type Source, TraceStates } from "./states.js";
import { TraceSteps } from "./steps.js";
import { Tuples } from "./tuples.js";

export interface TraceOptions {
  sources: Source[];
  numbered?: boolean;
  /** The sentence on the digests of a MERGE, if there are not just two. */
  opening?: string;
  /** Lets the reader drag one digest onto the other, which plays the scene. */
  draggable?: boolean;
  /** Leaves the histogram out. */
  bare?: boolean;
  /** The rows at the end of the side card, which lead to other views of the same digest. */
  actions?: TemplateResult;
}

export function traceScene(
  context: Context,
  run: Run,
  { sources, numbered, opening, draggable, bare, actions }: TraceOptions,
): Scene {
  const { worked, units } = run;
  const { trace, sigma } = worked;
  const steps = new TraceSteps(trace, context.settings.stride, run.above);
  const states = new TraceStates(run, steps, sources);
  const { start, end } = states;
  const name = (id: number): string => nameOf(id, sigma, units);
  const tuples = new Tuples(name, context.redraw);
  const side = new TraceSide(run, states, sources, tuples);
  const setup: TreeSetup = {
    sigma,
    units,
    numbered,
    peaks: steps.peaks(),
    crowded: start > 0,
    point: tuples.follow,
    unite: draggable ? context.play : undefined,
    histogram: bare ? undefined : histogramOptions(context),
  };
  const predictions = context.settings.predict
    ? new Predictions(trace, (step) => states.testsAt(step), context)
    : undefined;

  function narration(step: number): string {
    if (step < start) return opening ?? describeParts(run);
    if (trace.n === 0) return "There are no readings, so the digest is empty.";
    if (step === start) return describeStart(run, Boolean(sources[0]?.editor));
    if (step < end) return steps.describe(step - start - 1, thresholdText(run), name, "pairs");
    return describeEnd(run);
  }

  return {
    steps: end + 1,
    shape: "widest",
    pace: [1700, 900],
    picture: (cursor) => tree(setup, tuples.light(states.at(cursor, Boolean(predictions)))),
    narration: (step) => predictions?.narrate(step, narration(step), name) ?? narration(step),
    holds: predictions && ((step) => predictions.holds(step)),
    prompt: predictions && ((step) => predictions.prompt(step)),
    side: (step) => html`
      ${side.at(step, predictions?.holds(step) ?? false)}
      ${actions}
    `,
  };
}
