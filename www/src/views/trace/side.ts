// The card beside a trace: the digest's size and median, the pseudocode or the two rules, and the tuples.
import { html, nothing, type TemplateResult } from "lit";
import { num, percent, plural } from "../../core/format.js";
import { pseudocode } from "../../pictures/pseudocode.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import { compressCode, litLines, UNION_CODE } from "./code.js";
import { rules } from "./rules.js";
import { standing } from "./standing.js";
import type { Run, Source, TraceStates } from "./states.js";
import { type Tuples, tupleSection } from "./tuples.js";

const TIE = html`<p class="note">This sum equals t. The paper’s test has “&lt;”, but needs “≤”.</p>`;

export class TraceSide {
  constructor(
    private readonly run: Run,
    private readonly states: TraceStates,
    private readonly sources: Source[],
    private readonly tuples: Tuples,
  ) {}

  /** A step that is `held` for a prediction must not give its result away. */
  at(step: number, held: boolean): TemplateResult {
    const { worked, summary, units } = this.run;
    const { trace, sigma } = worked;
    const counts = this.states.state(step, held ? "asked" : "decided").panes.map((pane) => pane.counts);
    const tests = (!held && this.states.testsAt(step)) || [];
    const folds = tests.filter((test) => test.folds);
    const tie = tests.length === 1 && folds[0]?.sum === trace.threshold;
    const started = step > this.states.start;
    const compared = started ? `${num(trace.before.length)} at the start` : `for ${plural(trace.n, "reading")}`;
    const changed = folds.map(({ parent }) => parent.id);
    const lists = counts.map(
      (one, pane) => html`
        <div>
          ${counts.length > 1 ? html`<b>${this.sources[pane].name}</b>` : nothing}
          ${this.tuples.list(one, { pane, marked: [changed, "changed"] })}
        </div>
      `,
    );
    return html`
      ${standing({ counts, measured: summary.measured, sigma, units }, compared)}
      ${this.codeOrRules(step, held)}
      ${tupleSection(counts.length > 1 ? "The messages" : "The message", [lists, tie ? TIE : nothing])}
    `;
  }

  /** The two take turns in one place, so that nothing under them moves. */
  private codeOrRules(step: number, held: boolean): TemplateResult {
    const { worked, units } = this.run;
    const { start, end } = this.states;
    // Before the union, the lists of both digests need the room of COMPRESS's lines.
    if (step < start) return pseudocode("MERGE", { ...UNION_CODE, compress: "COMPRESS the result" }, "take");
    const code = { ...(start > 0 && UNION_CODE), ...compressCode(worked.k === undefined) };
    const lit = held ? ["test"] : litLines(this.states.testsAt(step), false);
    const theta = percent(worked.confidence.theta);
    return html`
      <div class="layered">
        <div class=${step === end ? "covered" : ""}>${pseudocode(start > 0 ? "MERGE" : "COMPRESS", code, ...lit)}</div>
        <div class=${step === end ? "" : "covered"}>
          <h2>Is this a q-digest?</h2>
          ${rules(worked.violations, worked.trace.threshold, (id) => nameOf(id, worked.sigma, units))}
          <p>The rank of an answer is wrong by at most <b class="doubt">θ&nbsp;=&nbsp;${theta}</b>.</p>
        </div>
      </div>
    `;
  }
}
