// The way out of a view that looks inside a sensor or a message.
import { html, type TemplateResult } from "lit";
import type { Context } from "../../scene/view.js";
import { actionChip } from "../../ui/chips.js";
import { icon } from "../../ui/icons.js";

export function backChip(context: Context, where: string): TemplateResult {
  const face = html`
    ${icon("back")}
    <span><span class="unseen">Back to </span><b>${where}</b></span>
  `;
  return actionChip(face, () => context.go({ inside: undefined }));
}
