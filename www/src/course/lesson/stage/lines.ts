// The story's digest, with a line across it to drag.
import { tree } from "../../../pictures/tree/element.js";
import type { Context, Scene } from "../../../scene/view.js";
import { compressOf, paneOf } from "../../../views/models.js";
import { queryModelOf } from "../../../views/query/index.js";
import { QueryStates } from "../../../views/query/states.js";
import { still } from "./field.js";

/** It does not give the worst place away. `bound` shows the most that a line can leave in doubt. */
export async function lineScene(context: Context, narration: string, bound = false): Promise<Scene> {
  const [digest, model] = [await compressOf(context), await queryModelOf(context)];
  const { sigma, units, worked, dots } = digest;
  const pane = paneOf(digest, worked.k, dots);
  const state = new QueryStates(context, digest, model, pane).at(0);
  const lines = state.lines?.map((line) => ({ ...line, label: [`${model.cut.counts[1]} in doubt`] }));
  return still(tree({ sigma, units, peaks: pane.counts, strip: 1 }, { ...state, lines, pins: [], bound }), narration);
}
