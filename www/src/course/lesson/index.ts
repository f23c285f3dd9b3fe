// The `lesson` view: one beat at a time, and the way to the others.
import { html, nothing, type TemplateResult } from "lit";
import { assignmentOf, placeOfExercise } from "../../scenario/assignment.js";
import { type Given, type Settings, shows } from "../../scenario/settings.js";
import type { Context, View } from "../../scene/view.js";
import { menu } from "../../ui/controls.js";
import { progressOf } from "../gradebook/progress.js";
import { setBookmark } from "./bookmark.js";
import type { Reveal } from "./chapter.js";
import { opening } from "./script/opening.js";
import { chaptersOf, STORY } from "./story.js";

export const OPENING: Given = { view: "lesson", chapter: 0 };

const SIGNS: Record<Reveal["outcome"], unknown> = {
  done: html`<b class="good">✓</b>`,
  missed: html`<b>Not quite.</b>`,
  again: nothing,
};

export function lessonOf(settings: Settings): View {
  const { chapter: number, beat: asked, misprint, bet } = settings;
  if (number === 0) return opening;
  const chapters = chaptersOf(misprint);
  const { beats } = chapters[number - 1];
  const linked = Math.max(
    beats.findIndex((one) => one.linked),
    0,
  );
  const beat = beats[asked === undefined ? linked : Math.min(asked, beats.length) - 1];
  const assignment = assignmentOf(settings);
  const assigned = assignment?.chapters.includes(number) ? assignment : undefined;
  const places = (assigned?.chapters ?? chapters.map((_, at) => at + 1)).flatMap((chapter) =>
    chapters[chapter - 1].beats.map((_, at) => ({ chapter, beat: at + 1 })),
  );
  const here = places.findIndex((place) => place.chapter === number) + beats.indexOf(beat);
  const before: Given | undefined = places[here - 1] ?? (assigned ? undefined : { chapter: 0 });
  const after: Given | undefined = places[here + 1] ?? assigned?.exercises.map(placeOfExercise)[0];
  const titles = Object.fromEntries(
    chapters.map(({ title }, at) => [at + 1, `${at + 1}. ${title}${at < STORY.length ? "" : " (optional)"}`]),
  );

  function turn(context: Context, place?: Given): void {
    if (!place) return;
    const given: Given = { view: "lesson", ...place, bet };
    if (place.chapter && !assignment) setBookmark(given);
    context.open(given);
  }

  function controls(context: Context): TemplateResult {
    const pager = (label: string, key: string, place?: Given): TemplateResult =>
      html`<button type="button" data-key=${key} aria-disabled=${!place} @click=${() => turn(context, place)}>${label}</button>`;
    const stops = beats.map(
      (
        one,
        at,
      ) => html`<button type="button" aria-label=${one.title} title=${one.title} aria-current=${one === beat ? "step" : "false"}
        @click=${() => turn(context, { chapter: number, beat: at + 1 })}></button>`,
    );
    return html`${assigned ? nothing : menu("Chapter", titles, String(number), (next) => turn(context, { chapter: Number(next), beat: 1 }))}
      <div class="beats">${pager("Back", "PageUp", before)}${beats.length > 1 ? stops : nothing}${pager("Next", "PageDown", after)}</div>`;
  }

  return {
    initial: beat.initial,
    controls,
    async scene(context) {
      // A beat's scene is shown only together with its text.
      const { scene, text, task, inputs, reveal } = await beat.page({
        ...context,
        progress: (share) => context.progress(share),
      });
      if (assigned && beat === beats.at(-1)) {
        const { gradebook } = progressOf(settings);
        if (!gradebook.marks.read[number]) gradebook.add({ read: { [number]: 1 } }, assigned);
      }
      const paged = after && shows(context.settings, "controls");
      const lead = (step: number): TemplateResult => {
        const told = reveal?.(step);
        const onward = html`<button type="button" class="primary" @click=${() => turn(context, after)}>Continue</button>`;
        return html`<h2 class=${number > STORY.length ? "" : "beat"}>${beat.title}</h2>${text}
          <div class="try"><p class="task">${task}</p>${inputs ? html`<div class="bar">${inputs}</div>` : nothing}
            <p class="reveal" aria-live="polite">${told ? html`${SIGNS[told.outcome]} ${told.text}` : nothing}</p>
            ${paged && told && told.outcome !== "again" ? onward : nothing}</div>`;
      };
      return { ...scene, controls: undefined, side: undefined, lead };
    },
  };
}
