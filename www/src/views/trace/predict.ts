// The reader predicts each test of COMPRESS before its result is shown.
import { html, nothing, type TemplateResult } from "lit";
import { listed, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Test } from "../../pictures/tree/drawing.js";
import type { Context } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { icon } from "../../ui/icons.js";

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
  if (isPathFold && tests.length > 1) return `Will any of these ${tests.length} subtrees fold?`;
  if (isPathFold) return `Will the readings within ${name(parent.id)} fold into it?`;
  if (tests.length > 1) return `Will any of the ${plural(tests.length, "pair")} on level ${level} fold?`;
  return `Will ${listed(siblings.map(({ id }) => name(id)))} fold into ${name(parent.id)}?`;
}

export class Predictions {
  private readonly made: Map<rust.Step, Prediction>;

  /** `testsAt` gives a step's tests, if it has any. */
  constructor(
    trace: rust.Trace,
    private readonly testsAt: (step: number) => Test[] | undefined,
    private readonly player: Pick<Context, "resume" | "move">,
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
    return `You were ${prediction.correct ? "right" : "wrong"}. ${sentence}`;
  }

  /** The choice that was made stays marked: with a tick if it was right, and with a cross if not. */
  private choice(tests: Test[], label: string, folds: boolean): TemplateResult {
    const made = this.made.get(tests[0]);
    const chosen = made?.folds === folds;
    const predict = (): void => {
      if (this.made.has(tests[0])) return;
      this.made.set(tests[0], { folds, correct: folds === tests.some((test) => test.folds) });
      this.player.resume();
    };
    const tone = made?.correct ? "good" : "bad";
    return html`
      <button
        type="button"
        class=${chosen ? tone : ""}
        aria-pressed=${chosen}
        aria-disabled=${Boolean(made)}
        @click=${predict}
      >
        ${chosen ? icon(made.correct ? "tick" : "close") : nothing}
        ${label}
      </button>
    `;
  }

  private choices(step: number): unknown {
    const tests = this.testsAt(step);
    if (!tests) return this.holds(step + 1) ? button("Ask me", () => this.player.move(1)) : nothing;
    const [yes, no] = tests.length > 1 ? ["Yes, some fit", "No, none fits"] : ["Yes, they fit", "No, too many"];
    return [this.choice(tests, yes, true), this.choice(tests, no, false)];
  }

  prompt(step: number): TemplateResult {
    const right = [...this.made.values()].filter(({ correct }) => correct).length;
    return html`
      <div class="prediction">
        ${this.choices(step)}
        ${this.made.size > 0 ? html`<span class="score">${right} of ${this.made.size} right</span>` : nothing}
      </div>
    `;
  }
}
