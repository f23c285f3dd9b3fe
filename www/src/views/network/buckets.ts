// A page beside the map: the buckets of one digest, which is the base station's unless the reader points at another.
import { html, nothing, type TemplateResult } from "lit";
import type { Context } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { rows } from "../../ui/side.js";
import type { Focus } from "./focus.js";
import { pageHead } from "./pages.js";
import { viewRow } from "./sensor.js";

export function bucketsPage(context: Context, focus: Focus): (step: number) => TemplateResult {
  const removeLine = button("Remove the line", () => context.set({ line: undefined }), "quiet");
  const links = rows(
    viewRow(context, "Replay its MERGE", { inside: "merge" }),
    viewRow(context, "Ask this digest", { view: "query", source: "network", line: undefined }),
  );
  return (step) => html`
    <div class="page-of-card">
      ${pageHead(context, "The buckets", context.settings.line === undefined ? nothing : removeLine)}
      ${focus.heard(focus.at(step))}
      ${focus.digest(focus.at(step))}
      ${links}
    </div>
  `;
}
