// What a beat asks with.
import { html, type TemplateResult } from "lit";
import type { Given } from "../../../scenario/settings.js";
import type { Context } from "../../../scene/view.js";
import { button } from "../../../ui/controls.js";

export const play = (context: Context, label: string): TemplateResult => button(label, context.play, "primary");

/** The buttons for a prediction, which is made once. `outcome` has the settings that show what happens. */
export function choices(context: Context, options: Record<string, string>, outcome: Given = {}): TemplateResult[] {
  const { answer } = context.settings;
  const answered = answer !== "";
  const choose = (key: string): void => {
    if (!answered) context.go({ answer: key, ...outcome });
  };
  return Object.entries(options).map(
    ([key, label]) => html`
      <button type="button" aria-pressed=${answer === key} aria-disabled=${answered} @click=${() => choose(key)}>
        ${label}
      </button>
    `,
  );
}
