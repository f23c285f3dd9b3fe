// The story's digest, with a line across it to drag.
import { tree } from "../../../pictures/tree/element.js";
import { type Context, type Scene, still } from "../../../scene/view.js";
import { DIGEST_MODELS, DOTS, paneOf } from "../../../views/models.js";
import { queryModelOf } from "../../../views/query/index.js";
import { QueryStates } from "../../../views/query/states.js";

/** The scene does not say where the worst place is. `bound` shows the most that a line can leave in doubt. */
export async function lineScene(context: Context, narration: string, bound = false): Promise<Scene> {
  const { source, k } = context.settings;
  const digest = await DIGEST_MODELS[source](context);
  const model = await queryModelOf(context);
  const { sigma, units } = digest;
  const pane = paneOf(digest, k, await DOTS[source](context));
  const state = new QueryStates(context, digest, model, pane).at(0);
  const [, inDoubt] = model.cut.counts;
  const lines = state.lines?.map((line) => ({ ...line, label: [`${inDoubt} in doubt`] }));
  // The bound's sum stands where the true count's label would.
  const strip = bound && state.strip ? { ...state.strip, ticks: [] } : state.strip;
  return still(
    tree({ sigma, units, peaks: pane.counts, strip: 1 }, { ...state, lines, strip, pins: [], bound }),
    narration,
  );
}
