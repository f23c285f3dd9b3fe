// The whole story on paper: each beat's words, and its pictures as a reader who did the task would see it.
import { html, nothing, render, type TemplateResult } from "lit";
import { UNASSIGNED } from "../../scenario/assignment.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { printable, save, svgUrl } from "../../share/files.js";
import { rulesOf } from "../../ui/styles.js";
import { type Beat, isFinished } from "./chapter.js";
import { STORY } from "./story.js";

/** The selectors of the page's rules that the handout needs too: the light theme, and the small pictures. */
const PRINTED_RULES = /^\.(message|family-row|recap)|^\[data-theme="?light/;

function markupOf(template: TemplateResult): string {
  const container = document.createElement("div");
  render(template, container);
  return container.innerHTML;
}

/** `place` has the numbers of the chapter and of the beat, which count from 1. */
async function sectionOf(context: Context, beat: Beat, place: { chapter: number; beat: number }): Promise<string> {
  const worked = { ...beat.worked, predict: false };
  const settings = { ...INITIAL, ...beat.initial, ...worked };
  const { scene, inset, text, task, reply } = await beat.page({ ...context, settings });
  const svgs = await context.stills({ ...UNASSIGNED, view: "lesson", ...place, ...worked, step: scene.steps });
  const ending = reply?.(scene.steps - 1);
  const chapterHeading = html`<h1>${place.chapter}. ${STORY[place.chapter - 1].title}</h1>`;
  return markupOf(html`
    <section data-theme="light">
      ${place.beat === 1 ? chapterHeading : nothing}
      <h2>${place.chapter}.${place.beat} ${beat.title}</h2>
      ${text}
      <p><i>${task}</i></p>
      ${svgs.map((svg) => html`<img alt=${beat.title} src=${svgUrl(svg)} />`)}
      ${inset}
      ${isFinished(ending) ? html`<p class="ending"><b>${ending?.text}</b></p>` : nothing}
    </section>
  `);
}

export async function saveHandout(context: Context): Promise<void> {
  const sections = [`<style>${rulesOf(PRINTED_RULES)} *{print-color-adjust:exact}</style>`];
  for (const [chapterIndex, { beats }] of STORY.entries()) {
    for (const [beatIndex, beat] of beats.entries()) {
      sections.push(await sectionOf(context, beat, { chapter: chapterIndex + 1, beat: beatIndex + 1 }));
    }
  }
  save("q-digest-story.html", printable("The q-digest: the whole story", sections.join("\n")));
}
