// The reader calls each test of COMPRESS before it is shown.
import { html, type TemplateResult } from "lit";
import { plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Test } from "../../pictures/tree/drawing.js";

/** By run and by first test, whether the reader has called a fold. The calls outlive a change of other settings. */
const allCalls = new WeakMap<rust.Trace, Map<rust.Step, { called: boolean; right: boolean }>>();

export const calledRightly = (trace: rust.Trace): boolean =>
  [...(allCalls.get(trace)?.values() ?? [])].every((call) => call.right);

export class Predictions {
  private readonly calls: Map<rust.Step, { called: boolean; right: boolean }>;

  /** `testsAt` gives a step's tests, if it has any. `resume` is called after each call. */
  constructor(
    trace: rust.Trace,
    private readonly testsAt: (step: number) => Test[] | undefined,
    private readonly resume: () => void,
  ) {
    this.calls = allCalls.get(trace) ?? new Map();
    allCalls.set(trace, this.calls);
  }

  holds(step: number): boolean {
    const tests = this.testsAt(step);
    return tests !== undefined && !this.calls.has(tests[0]);
  }

  /** The question while the step is held, and afterwards the verdict before the step's own `sentence`. */
  narrate(step: number, sentence: string, name: (id: number) => string): string {
    const tests = this.testsAt(step);
    if (!tests) return sentence;
    const [{ siblings, parent, level, above }] = tests;
    const call = this.calls.get(tests[0]);
    if (call) return `${call.right ? "Right!" : `You said ${call.called ? "fold" : "keep"}, but no.`} ${sentence}`;
    if (above !== undefined)
      return `Will ${tests.length > 1 ? `any of these ${tests.length} subtrees` : `all within ${name(parent.id)}`} collapse?`;
    if (tests.length > 1) return `Will any of the ${plural(tests.length, "pair")} on level ${level} fold?`;
    return `Will ${siblings.map(({ id }) => name(id)).join(" and ")} fold into ${name(parent.id)}?`;
  }

  buttons(step: number): TemplateResult {
    const tests = this.holds(step) ? this.testsAt(step) : undefined;
    const button = (label: string, called: boolean): TemplateResult => {
      const call = (): void => {
        if (!tests) return;
        this.calls.set(tests[0], { called, right: called === tests.some((test) => test.folds) });
        this.resume();
      };
      return html`<button type="button" class="primary" aria-disabled=${!tests} @click=${call}>${label}</button>`;
    };
    const right = [...this.calls.values()].filter((call) => call.right).length;
    return html`<div class="calls">${button("Fold", true)}${button("Keep", false)}
      <span class="note">${right} of ${this.calls.size} right</span></div>`;
  }
}
