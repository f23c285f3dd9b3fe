// The `lesson` view: one beat at a time, and the way to the others.
import { html, nothing, type TemplateResult } from "lit";
import { assignmentOf } from "../../scenario/assignment.js";
import type { Given, Settings } from "../../scenario/settings.js";
import type { Column, Context, Scene, View } from "../../scene/view.js";
import { outcome } from "../../ui/column.js";
import { button, menu } from "../../ui/controls.js";
import { progressOf } from "../gradebook/progress.js";
import { setBookmark } from "./bookmark.js";
import type { Beat, Page } from "./chapter.js";
import { type Place, placeOf } from "./place.js";
import { opening } from "./script/opening.js";
import { STORY } from "./story.js";

export const OPENING: Given = { view: "lesson", chapter: 0 };

const isOptional = (chapter: number): boolean => chapter > STORY.length;

/** Opens another beat or an exercise, if there is one, and takes the reader's bet along. */
function turnTo(context: Context, target?: Given): void {
  if (!target) return;
  const given: Given = { view: "lesson", ...target, bet: context.settings.bet };
  if (target.chapter && !assignmentOf(context.settings)) setBookmark(given);
  context.open(given);
}

function chapterMenu(context: Context, { chapters }: Place): TemplateResult {
  const titles = chapters.map(({ title }, at) => {
    const number = at + 1;
    return [number, `${number}. ${title}${isOptional(number) ? " (optional)" : ""}`];
  });
  const choose = (chapter: string): void => turnTo(context, { chapter: Number(chapter), beat: 1 });
  return menu("Chapter", Object.fromEntries(titles), String(context.settings.chapter), choose);
}

function controls(context: Context, place: Place): TemplateResult {
  const pageButton = (label: string, key: string, target?: Given): TemplateResult => html`
    <button type="button" data-key=${key} aria-disabled=${!target} @click=${() => turnTo(context, target)}>
      ${label}
    </button>
  `;
  const beatButton = (beat: Beat, at: number): TemplateResult => html`
    <button
      type="button"
      aria-label=${beat.title}
      title=${beat.title}
      aria-current=${beat === place.beat ? "step" : "false"}
      @click=${() => turnTo(context, { chapter: context.settings.chapter, beat: at + 1 })}
    ></button>
  `;
  return html`
    ${place.assignment ? nothing : chapterMenu(context, place)}
    <div class="beats">
      ${pageButton("Back", "PageUp", place.previous)}
      ${place.beats.length > 1 ? place.beats.map(beatButton) : nothing}
      ${pageButton("Next", "PageDown", place.next)}
    </div>
  `;
}

/** The words of a beat at one step of its scene. */
function column(context: Context, { beat, next, previous }: Place, page: Page, step: number): Column {
  const reply = page.reply?.(step);
  const finished = reply && reply.outcome !== "again";
  return {
    words: html`
      <h2 class="heading">${beat.title}</h2>
      ${page.text}
    `,
    task: html`
      <p class="question">${page.task}</p>
      ${page.inputs ? html`<div class="choices">${page.inputs}</div>` : nothing}
    `,
    reply: reply && html`${outcome(reply.outcome === "done", "Right")}<p>${reply.text}</p>`,
    actions: html`
      ${button("Back", () => turnTo(context, previous), "quiet")}
      ${button(finished ? "Continue" : "Skip", () => turnTo(context, next), finished ? "primary" : "quiet")}
    `,
  };
}

/** An assigned chapter counts as read once its last beat is shown. */
function recordReading(settings: Settings, { assignment, beats, beat }: Place): void {
  if (!assignment || beat !== beats.at(-1)) return;
  const { gradebook } = progressOf(settings);
  if (!gradebook.marks.read[settings.chapter]) gradebook.add({ read: { [settings.chapter]: 1 } }, assignment);
}

async function scene(context: Context, place: Place): Promise<Scene> {
  // A beat's scene is shown only together with its text, so a half-finished scene is not passed on.
  const page = await place.beat.page({ ...context, progress: (share) => context.progress(share) });
  recordReading(context.settings, place);
  return { ...page.scene, controls: undefined, side: undefined, column: (step) => column(context, place, page, step) };
}

export function lessonOf(settings: Settings): View {
  if (settings.chapter === OPENING.chapter) return opening;
  const place = placeOf(settings);
  return {
    initial: place.beat.initial,
    layout: "text",
    controls: (context) => controls(context, place),
    scene: (context) => scene(context, place),
  };
}
