// The reader predicts each test of COMPRESS before its result is shown.
import { html, type TemplateResult } from "lit";
import { listed, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Test } from "../../pictures/tree/drawing.js";

interface Prediction {
  folds: boolean;
  correct: boolean;
}

/** The predictions for each trace, by the first test of their step. They outlive a change of other settings. */
const predictionsByTrace = new WeakMap<rust.Trace, Map<rust.Step, Prediction>>();

/** Whether every prediction so far was correct. */
export const calledRightly = (trace: rust.Trace): boolean =>
  [...(predictionsByTrace.get(trace)?.values() ?? [])].every(({ correct }) => correct);

function question(tests: Test[], name: (id: number) => string): string {
  const [{ siblings, parent, level, above }] = tests;
  const isPathFold = above !== undefined;
  if (isPathFold && tests.length > 1) return `Will any of these ${tests.length} subtrees collapse?`;
  if (isPathFold) return `Will all within ${name(parent.id)} collapse?`;
  if (tests.length > 1) return `Will any of the ${plural(tests.length, "pair")} on level ${level} fold?`;
  return `Will ${listed(siblings.map(({ id }) => name(id)))} fold into ${name(parent.id)}?`;
}

export class Predictions {
  private readonly made: Map<rust.Step, Prediction>;

  /** `testsAt` gives a step's tests, if it has any. `resume` is called after each prediction. */
  constructor(
    trace: rust.Trace,
    private readonly testsAt: (step: number) => Test[] | undefined,
    private readonly resume: () => void,
  ) {
    this.made = predictionsByTrace.get(trace) ?? new Map();
    predictionsByTrace.set(trace, this.made);
  }

  /** Whether the step waits for a prediction. */
  holds(step: number): boolean {
    const tests = this.testsAt(step);
    return tests !== undefined && !this.made.has(tests[0]);
  }

  /** The question while the step is held, and afterwards the verdict before the step's own `sentence`. */
  narrate(step: number, sentence: string, name: (id: number) => string): string {
    const tests = this.testsAt(step);
    if (!tests) return sentence;
    const prediction = this.made.get(tests[0]);
    if (!prediction) return question(tests, name);
    if (prediction.correct) return `Right! ${sentence}`;
    return `You said ${prediction.folds ? "fold" : "keep"}, but no. ${sentence}`;
  }

  buttons(step: number): TemplateResult {
    const tests = this.holds(step) ? this.testsAt(step) : undefined;
    const button = (label: string, folds: boolean): TemplateResult => {
      const predict = (): void => {
        if (!tests) return;
        this.made.set(tests[0], { folds, correct: folds === tests.some((test) => test.folds) });
        this.resume();
      };
      return html`<button type="button" class="primary" aria-disabled=${!tests} @click=${predict}>${label}</button>`;
    };
    const score = [...this.made.values()].filter(({ correct }) => correct).length;
    return html`
      <div class="calls">
        ${button("Fold", true)}
        ${button("Keep", false)}
        <span class="note">${score} of ${this.made.size} right</span>
      </div>
    `;
  }
}
