// The whole story on paper: each beat's words, and its pictures as a reader who did the task would see it.
import { html, nothing, render, type TemplateResult } from "lit";
import { UNASSIGNED } from "../../scenario/assignment.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { printable, save, svgUrl } from "../../share/files.js";
import { rulesOf } from "../../ui/styles.js";
import { type Beat, isFinished } from "./chapter.js";
import { STORY } from "./story.js";

/** The selectors of the page's rules that the handout needs too: the light theme, and the summary's list. */
const PRINTED_RULES = /^\.recap|^\[data-theme="?light/;

function markupOf(template: TemplateResult): string {
  const container = document.createElement("div");
  render(template, container);
  return container.innerHTML;
}

/** `heading` stands before the beat's title. */
async function sectionOf(context: Context, beat: Beat, heading: string, above: unknown): Promise<string> {
  const settings = { ...INITIAL, ...beat.initial, ...beat.worked };
  const { scene, text, task, reply, sequel } = await beat.page({ ...context, settings, order: 0 });
  const svgs = await context.stills({
    ...UNASSIGNED,
    view: "lesson",
    beat: beat.name,
    ...beat.worked,
    step: scene.steps,
  });
  const ending = reply?.(scene.steps - 1);
  return markupOf(html`
    <section data-theme="light">
      ${above}
      <h2>${heading} ${beat.title}</h2>
      ${text}
      <p><i>${task}</i></p>
      ${svgs.map((svg) => html`<img alt=${beat.title} src=${svgUrl(svg)} />`)}
      ${isFinished(ending) ? html`<p class="ending"><b>${ending?.text}</b></p>` : nothing}
      ${sequel}
    </section>
  `);
}

/** The optional beats follow the story, so that a lecturer can leave their pages out. */
export async function saveHandout(context: Context): Promise<void> {
  const sections = [`<style>${rulesOf(PRINTED_RULES)} *{print-color-adjust:exact}</style>`];
  for (const [index, { title, beats }] of STORY.entries()) {
    for (const [at, beat] of beats.entries()) {
      const above = at === 0 ? html`<h1>${index + 1}. ${title}</h1>` : nothing;
      sections.push(await sectionOf(context, beat, `${index + 1}.${at + 1}`, above));
    }
  }
  const optional = STORY.flatMap(({ beats }) => beats.flatMap(({ deeper = [] }) => deeper));
  for (const [at, beat] of optional.entries()) {
    sections.push(await sectionOf(context, beat, "Optional:", at === 0 ? html`<h1>Going deeper</h1>` : nothing));
  }
  save("q-digest-story.html", printable("The q-digest: the whole story", sections.join("\n")));
}
