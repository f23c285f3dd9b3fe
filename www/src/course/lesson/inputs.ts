// What a beat asks with.
import { html, type TemplateResult } from "lit";
import type { Given } from "../../scenario/settings.js";
import type { Context, Scene } from "../../scene/view.js";
import type { Page } from "./chapter.js";

/** The button that plays a scene to its end. It also pauses it. */
export const play =
  (context: Context, label: string): Page["action"] =>
  (step, playing) =>
    playing ? { label: "Pause", run: () => context.seek(step) } : { label, run: context.play };

/** The button that plays one step of a scene, and at its end returns to the first. Each step is narrated. */
export const stepping = (context: Context, scene: Scene, label: string): Pick<Page, "action" | "narrated"> => ({
  action: (step) =>
    step < scene.steps - 1
      ? { label, run: () => context.move(1) }
      : { label: "Start again", run: () => context.seek(0) },
  narrated: (step) => step > 0,
});

/** The buttons for a prediction, which is made once. The settings in `outcome`, and `then`, show what happens. */
export function choices(
  context: Context,
  options: Record<string, string>,
  outcome: Given = {},
  then?: () => void,
): TemplateResult[] {
  const { answer } = context.settings;
  const answered = answer !== "";
  const choose = (key: string): void => {
    if (answered) return;
    context.go({ answer: key, ...outcome });
    then?.();
  };
  return Object.entries(options).map(
    ([key, label]) => html`
      <button type="button" aria-pressed=${answer === key} aria-disabled=${answered} @click=${() => choose(key)}>
        ${label}
      </button>
    `,
  );
}
