// The pages of the card beside the map. The `tab` setting says which is open.
import { html, type TemplateResult } from "lit";
import { type Settings, shows } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { iconButton } from "../../ui/icons.js";

export type Page = Settings["tab"];

/** A line, a picked sensor and buckets that are let down all show on the value tree, so they open its page. */
export function pageOf({ tab, line, sensor, down }: Settings): Page {
  return tab === "answer" && (line !== undefined || sensor !== undefined || down) ? "buckets" : tab;
}

/** Whether the first page is in sight, with its slider for the message size. */
export const showsAnswer = (settings: Settings): boolean => shows(settings, "side") && pageOf(settings) === "answer";

/** The first line of a page of detail: the way back, its title, and perhaps a control. */
export function pageHead(context: Context, title: string, control?: unknown): TemplateResult {
  const close = (): void => context.set({ tab: undefined, line: undefined, sensor: undefined, down: undefined });
  return html`
    <div class="page-head">
      ${iconButton("back", "Back to the answer", close)}
      <h2 class="title">${title}</h2>
      ${control}
    </div>
  `;
}
