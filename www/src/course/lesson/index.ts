// The `lesson` view: chapters of prose, each around a scene of another view.
import { html, nothing, type TemplateResult } from "lit";
import type { Settings } from "../../scenario/settings.js";
import type { Context, View } from "../../scene/view.js";
import { button, menu } from "../../ui/controls.js";
import { asking, buckets, compressing, everything, merging, trading } from "./core.js";
import { competing, locating, losing, repeating } from "./further.js";
import { medians } from "./medians.js";
import { misprintsOf } from "./misprints.js";

/** The lesson proper ends here. The chapters after it are optional. */
const LAST_CORE_CHAPTER = 8;

export function lessonOf({ chapter: number, misprint }: Settings): View {
  const chapters = [
    medians,
    everything,
    buckets,
    compressing,
    merging,
    asking,
    trading,
    misprintsOf(misprint),
    repeating,
    losing,
    locating,
    competing,
  ];
  const chapter = chapters[number - 1];
  const titles = Object.fromEntries(chapters.map(({ title }, at) => [at + 1, `${at + 1}. ${title}`]));

  function controls(context: Context): TemplateResult {
    const open = (next: number): void => context.open({ view: "lesson", chapter: next });
    const turn = (label: string, key: string, next: number, kind: string): TemplateResult =>
      html`<button type="button" class=${kind} data-key=${key} aria-disabled=${!(next in titles)} @click=${() => next in titles && open(next)}>${label}</button>`;
    return html`${menu("Chapter", titles, String(number), (next) => open(Number(next)))}
      ${turn("Previous chapter", "PageUp", number - 1, "")}${turn("Next chapter", "PageDown", number + 1, "primary")}
      ${number >= LAST_CORE_CHAPTER ? button("Test yourself", () => context.open({ view: "exercises" })) : nothing}`;
  }

  return {
    initial: chapter.initial,
    controls,
    async scene(context) {
      // A chapter's scene is shown only together with its text.
      const { scene, text, task, done } = await chapter.page({
        ...context,
        progress: (share) => context.progress(share),
      });
      const lead = html`<h2>${number}. ${chapter.title}</h2>${text}<div class="try"><h3>Try it</h3>${task}<p aria-live="polite">${done ? html`<b class="good">✓</b> ${done}` : nothing}</p></div>`;
      return { ...scene, controls: undefined, side: undefined, lead: () => lead };
    },
  };
}
