// A page beside the map: the buckets of one digest, which is the base station's unless the reader points at another.
import { html, type TemplateResult } from "lit";
import type { Context } from "../../scene/view.js";
import { withChanges } from "../../ui/form.js";
import { linkRow, rows } from "../../ui/side.js";
import { histogramSwitch } from "../histogram.js";
import type { Focus } from "./focus.js";
import { pageHead } from "./pages.js";
import { viewRow } from "./sensor.js";

export function bucketsPage(context: Context, focus: Focus): (step: number) => TemplateResult {
  // A link may have opened this page by its line or its histogram alone, and it stays open without them.
  const keepingPage = withChanges(context, { tab: "buckets" });
  const removeLine = (): void => keepingPage.set({ line: undefined });
  const source = focus.picked === undefined ? "network" : "sensor";
  const links = rows(
    // One row takes the other's place, so that the tree does not move while its line is dragged.
    context.settings.line === undefined
      ? viewRow(context, "Replay its MERGE", { inside: "merge" })
      : linkRow("Remove the line", removeLine),
    viewRow(context, "Ask this digest", { view: "query", source, line: undefined }),
  );
  return (step) => html`
    <div class="page-of-card">
      ${pageHead(context, "The buckets", histogramSwitch(keepingPage))}
      ${focus.heard(focus.at(step))}
      ${focus.digest(focus.at(step))}
      ${links}
    </div>
  `;
}
