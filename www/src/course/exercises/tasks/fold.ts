// "Fold or keep": the student decides each test of COMPRESS, and then sees it played.
import { html, nothing, type TemplateResult } from "lit";
import { listed, plural } from "../../../core/format.js";
import type { rust } from "../../../core/rust.js";
import { type Motion, stepping, type TreeState } from "../../../pictures/tree/drawing.js";
import { tree } from "../../../pictures/tree/element.js";
import { edgesOf } from "../../../pictures/tree/geometry.js";
import { HOLD, type Scene, still } from "../../../scene/view.js";
import { icon } from "../../../ui/icons.js";
import { compressOf } from "../../../views/models.js";
import { describeTest } from "../../../views/trace/narration.js";
import { TraceStates } from "../../../views/trace/states.js";
import { TraceSteps } from "../../../views/trace/steps.js";
import { type Attempt, evidenceOf, setupFor, within } from "./task.js";

/** The scene's steps: the last pair as it was asked, the same as it ended, and what comes after it. */
const STEP = { asked: 0, decided: 1, onward: 2 };

export class FoldTask {
  /** For each decision so far, whether it was right. */
  readonly decisions: boolean[];
  private readonly pairs: number;

  constructor(
    private readonly attempt: Attempt,
    private readonly steps: TraceSteps,
    private readonly states: TraceStates,
  ) {
    this.decisions = evidenceOf("fold", attempt.review)?.right ?? [];
    this.pairs = attempt.exercise.solution.split(" ").length;
  }

  get finished(): boolean {
    return this.decisions.length >= this.pairs;
  }

  /** Whether the picture waits at a pair that is already decided. It does so after a mistake. */
  waitsAt(step: number): boolean {
    if (this.decisions.length === 0 || this.finished) return false;
    return step === STEP.asked || (step === STEP.decided && !this.decisions.at(-1));
  }

  private testAt(step: number): rust.Step {
    return this.steps.tests[this.decisions.length - Number(this.waitsAt(step))][0];
  }

  /** What the picture shows of the pair in question. */
  given(step: number): string | undefined {
    if (this.finished) return undefined;
    return `${describeTest(this.testAt(step))} It has ${plural(this.steps.trace.threshold, "slot")}.`;
  }

  question(step: number): string {
    if (this.finished) return "You have decided every pair.";
    const { siblings } = this.testAt(step);
    const values = ({ id }: rust.Bucket): string => {
      const [left, right] = edgesOf(id, this.attempt.exercise.sigma);
      return right - left === 1 ? `${right}` : `${left + 1}–${right}`;
    };
    return `Do the dots at ${listed(siblings.map(values))} fold?`;
  }

  choices(step: number): TemplateResult {
    const idle = this.finished || this.waitsAt(step);
    const choice = (label: string): TemplateResult => html`
      <button type="button" aria-disabled=${idle} @click=${idle ? nothing : () => this.decide(label.toLowerCase())}>
        ${label}
      </button>
    `;
    return html`<div class="choices">${choice("Fold")}${choice("Keep")}</div>`;
  }

  /** A tick or a cross for each decision, and the number of the pair. */
  tally(step: number): TemplateResult {
    const { decisions, pairs } = this;
    const sign = (right: boolean): TemplateResult =>
      html`<span class=${right ? "good" : "bad"}>${icon(right ? "tick" : "close")}</span>`;
    const pair = this.waitsAt(step) ? decisions.length : decisions.length + 1;
    return html`
      <p class="decisions">
        ${decisions.map(sign)}
        ${this.finished ? nothing : html`<span class="soft">Pair ${pair} of ${pairs}</span>`}
      </p>
    `;
  }

  scene(): Scene {
    const { decisions, finished, states } = this;
    const after = this.after();
    const setup = setupFor(this.attempt.exercise, after, { peaks: this.steps.peaks() });
    const played = (cursor: number): Motion => {
      if (cursor <= STEP.decided) return states.at(decisions.length - 1 + HOLD + (1 - HOLD) * cursor, true);
      return stepping(cursor, (step) => (step === STEP.onward ? after : states.state(decisions.length, "decided")));
    };
    const narration = (step: number): string => this.question(step);
    if (decisions.length === 0) return { ...still(tree(setup, after), ""), narration };
    const goesOn = finished || decisions.at(-1) === true;
    return {
      steps: STEP.onward + 1,
      opening: goesOn ? STEP.onward : STEP.decided,
      shape: "wide",
      pace: [1100, 0],
      weight: (step) => (step === STEP.onward ? 0.4 : 1),
      passes: (step) => step === STEP.decided && goesOn,
      picture: (cursor) => tree(setup, played(cursor)),
      narration,
    };
  }

  /** The next pair. At the end it is the first mistake, or else the finished digest. */
  private after(): TreeState {
    const { decisions, states } = this;
    if (!this.finished) return states.state(decisions.length + 1, "asked");
    const mistake = decisions.indexOf(false);
    return states.state(mistake < 0 ? states.end : mistake + 1, "decided");
  }

  private decide(word: string): void {
    const { context, handIn } = this.attempt;
    handIn(`${context.settings.answer} ${word}`.trim(), { step: STEP.asked + 1 });
    context.advance();
  }
}

export async function foldTask(attempt: Attempt, values: number[]): Promise<FoldTask> {
  const run = await compressOf(within(attempt.context, attempt.exercise, { values: values.join() }));
  const steps = new TraceSteps(run.worked.trace, "pair");
  return new FoldTask(attempt, steps, new TraceStates(run, steps, []));
}
