// "Fool the median": the student places readings, and sees their digest.
import { num, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import type { TreeState } from "../../../pictures/tree/drawing.js";
import { INITIAL } from "../../../scenario/settings.js";
import { withChanges } from "../../../ui/form.js";
import { editor } from "../../../views/examples.js";
import { exampleModel, paneOf } from "../../../views/models.js";
import { type Attempt, evidenceOf, type Task, treeScene } from "./task.js";

export function adversaryTask({ context, exercise, review, typed }: Attempt): Task {
  const { sigma, k } = exercise;
  const values = typed?.kind === "adversary" ? typed.values.join() : context.settings.values;
  const own = {
    ...context,
    ...withChanges(context, { answer: undefined }),
    settings: { ...context.settings, sigma, k, values },
  };
  const model = exampleModel(rust.workCompress(values, sigma, k));
  const placed = `You have placed ${plural(model.worked.trace.n, "reading")}`;
  const pane = { ...paneOf(model, k, model.dots), title: [placed], editor: editor(own, "values", "Readings") };
  const state: TreeState = { panes: [pane], lines: [] };
  const evidence = evidenceOf("adversary", review);
  if (evidence) {
    const { answer, exact, ranks } = evidence;
    const label = [`the digest answers ${answer}, with an error of ${num(ranks, 2)}`, `digest: ${answer}`];
    state.lines = [{ name: "The digest’s answer", at: answer - 0.5, text: String(answer), label }];
    state.pins = [{ value: exact, label: [`truly ${exact}`], tone: "exact" }];
  }
  const histogram = { ...INITIAL, rule: "spread" as const, tall: true };
  return {
    scene: treeScene(exercise, state, `${placed}, and this is their digest.`, { numbered: false, histogram }),
    how: "Tap under the axis, or write them like 1, 3, 3, 4.",
    draft: context.settings.values,
  };
}
