// COMPRESS, or a union and then COMPRESS, as a scene on the value tree.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural, type Units } from "../../core/format.js";
import { ease, lerp } from "../../core/motion.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import { pseudocode } from "../../pictures/pseudocode.js";
import { factTable } from "../../pictures/table.js";
import type { LeafEditor, Pane, TreeDrawing } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { TreeLayout } from "../../pictures/tree/layout.js";
import type { Settings } from "../../scenario/settings.js";
import { type Scene, split } from "../../scene/view.js";
import { compressCode, keyOf, linesOf, outcome, UNION_CODE } from "./side.js";
import { describeTests, familyOf, TraceSteps } from "./steps.js";

export interface TraceOptions {
  stride: Settings["stride"];
  units?: Units;
  numbered?: boolean;
  /** The names of the two digests of a MERGE. */
  titles?: [string, string];
  /** For each digest of a MERGE, or for the one that is compressed. */
  editors?: LeafEditor[];
  /** Where to go from here. */
  actions?: TemplateResult;
}

export function traceScene(worked: rust.Worked, options: TraceOptions): Scene {
  const { trace, sigma, k, parts, violations } = worked;
  const { stride, units, numbered, titles = ["A", "B"], editors = [], actions = nothing } = options;
  const { n, threshold, before, after } = trace;
  const steps = new TraceSteps(trace, stride);
  const layout = new TreeLayout(sigma, steps.ids());
  const merging = parts.length > 1;
  /** The step that shows what COMPRESS starts from. */
  const start = merging ? 1 : 0;
  const end = start + steps.tests.length + 1;
  const name = (id: number): string => nameOf(id, sigma, units);
  const limit = k === undefined ? `t = ${threshold}` : `⌊${n}/${k}⌋ = ${threshold}`;
  const panes = parts.map((part, at): Pane => {
    const title = `${titles[at]}: ${plural(part.n, "reading")}`;
    return { counts: countsOf(part.buckets), title, tone: at ? "test" : "approx", editor: editors[at] };
  });
  const shared = merging ? [...panes[0].counts.keys()].filter((id) => panes[1].counts.has(id)) : [];
  const broken = [...violations.heavy, ...violations.light];
  const focusOf = (step: number): number[] =>
    stride === "pair" ? (steps.tests[step - start - 1] ?? []).flatMap(familyOf) : [];

  const reachOf = (step: number): number => {
    const beat = Math.max(step - start - 1, 0);
    return layout.reach(steps.after(beat).keys());
  };

  function drawing(cursor: number): TreeDrawing {
    const [step, progress] = split(cursor);
    const common = {
      layout,
      units,
      numbered,
      focus: { before: focusOf(step - 1), after: focusOf(step), progress: ease(progress, 0, 0.3) },
    };
    if (cursor < start) {
      // Without the inputs under it, the first pane ends exactly where the union will stand.
      const together = ease(cursor, 0, 0.85);
      const slid = (pane: Pane): Pane => ({
        ...pane,
        editor: cursor > 0 ? undefined : pane.editor,
        reach: lerp(layout.reach(pane.counts.keys()), reachOf(start), together),
      });
      return { ...common, panes: panes.map(slid), together };
    }
    const reach = lerp(reachOf(step - 1), reachOf(step), ease(progress, 0, 0.3));
    const pane = { reach, ...(merging ? { title: `Together: ${plural(n, "reading")}` } : { editor: editors[0] }) };
    if (step === start || step === end) {
      const marks = new Map<number, Tone>(
        step === start ? shared.map((id) => [id, "good"]) : broken.map((id) => [id, "bad"]),
      );
      return { ...common, panes: [{ ...pane, counts: steps.after(step - start) }], marks };
    }
    const { counts, ...moment } = steps.at(step - start - 1, progress);
    return { ...common, ...moment, panes: [{ ...pane, counts }] };
  }

  function narration(step: number): string {
    if (step < start) {
      const [a, b] = parts.map((part) => `${plural(part.n, "reading")} in ${plural(part.buckets.length, "bucket")}`);
      return `Two digests on the same value tree: one holds ${a}, the other ${b}.`;
    }
    if (n === 0) return "There are no readings, so the digest is empty.";
    if (step === start) {
      const rule =
        threshold === 0 && k === undefined ? "That fits the message as it is." : `The threshold is ${limit}.`;
      return merging
        ? `The union has ${plural(before.length, "bucket")}; ${num(shared.length)} of them came from both, and their counts add. ${rule}`
        : `${plural(n, "reading")} ${n === 1 ? "stands" : "stand"} in ${plural(before.length, "leaf", "leaves")}, one for each value that occurs. ${rule}${layout.whole && editors[0] ? " The boxes under the axis change the counts." : ""}`;
    }
    if (step < end) return describeTests(steps.tests[step - start - 1], limit, name, "pairs");
    const passes = trace.steps.at(-1)?.pass ?? 1;
    const repeated = passes > 2 ? " The paper’s single pass would have stopped too early." : "";
    const result = `${plural(after.length, "bucket")} for ${plural(n, "reading")}`;
    return `Nothing more folds, so COMPRESS ends: ${result}${broken.length ? "" : ", and both properties hold"}.${repeated}`;
  }

  const code = { ...(merging && UNION_CODE), ...compressCode(k === undefined) };
  const ending = outcome(worked, name);
  function side(step: number): TemplateResult {
    const tests = steps.tests[step - start - 1];
    const lit = tests ? linesOf(tests) : step === end ? ["until"] : step < start ? ["take"] : ["unite", "threshold"];
    const buckets =
      step < start ? parts.map((part) => part.buckets.length).join(" and ") : steps.after(step - start).size;
    const facts = factTable(
      [],
      [
        ["Readings, n", num(n)],
        ["Threshold, t", num(threshold)],
        ["Buckets now", buckets],
      ],
    );
    const tie = tests?.length === 1 && tests[0].folds && tests[0].sum === threshold;
    const remark = html`<p class="note">The sum equals t. Algorithm 1 prints “<”, but property 2 needs “≤”.</p>`;
    return html`${pseudocode(merging ? "MERGE" : "COMPRESS", code, ...lit)}
      <div class="layered">
        <div class=${step === end ? "" : "covered"}>${ending}</div>
        <div class=${step === end ? "covered" : ""}>${facts}${tie ? remark : keyOf(merging && step <= start)}</div>
      </div>
      <div class="actions">${actions}</div>`;
  }

  return {
    steps: end + 1,
    shape: "wide",
    pace: [1000, 900],
    picture: (cursor) => tree(drawing(cursor)),
    narration,
    side,
  };
}
