// What a beat asks with.
import { html, type TemplateResult } from "lit";
import type { Given } from "../../../scenario/settings.js";
import type { Context } from "../../../scene/view.js";
import { button } from "../../../ui/controls.js";

export const play = (context: Context, label: string): TemplateResult => button(label, context.play, "primary");

/** A prediction, which is made once. `then` are the settings that show what happens. */
export function choices(context: Context, options: Record<string, string>, then: Given = {}): TemplateResult {
  const { answer } = context.settings;
  return html`${Object.entries(options).map(
    ([key, label]) => html`<button type="button" aria-pressed=${answer === key} aria-disabled=${answer !== ""}
      @click=${() => answer || context.go({ answer: key, ...then })}>${label}</button>`,
  )}`;
}
