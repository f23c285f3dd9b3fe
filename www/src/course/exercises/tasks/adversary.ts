// "Fool the median": the student places readings, and sees their digest.
import { num, plural } from "../../../core/format.js";
import type { TreeState } from "../../../pictures/tree/drawing.js";
import { INITIAL } from "../../../scenario/settings.js";
import { withChanges } from "../../../ui/form.js";
import { editor } from "../../../views/examples.js";
import { compressOf, paneOf } from "../../../views/models.js";
import { type Attempt, evidenceOf, type Task, treeScene } from "./task.js";

export async function adversaryTask({ context, exercise, review }: Attempt): Promise<Task> {
  const { sigma, k } = exercise;
  const own = {
    ...context,
    ...withChanges(context, { answer: undefined }),
    settings: { ...context.settings, sigma, k },
  };
  const model = await compressOf(own);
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
