// The whole story on paper: each beat's words, and its pictures as a reader who did the task would see it.
import { html, nothing, render } from "lit";
import { UNASSIGNED } from "../../scenario/assignment.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { printable, save, svgUrl } from "../../share/files.js";
import { rulesOf } from "../../ui/styles.js";
import { STORY } from "./story.js";

export async function saveHandout(context: Context): Promise<void> {
  const sections = [
    `<style>${rulesOf(/^\.(message|purse)|^\[data-theme="?light/)} *{print-color-adjust:exact}</style>`,
  ];
  for (const [index, { title, beats }] of STORY.entries()) {
    for (const [at, beat] of beats.entries()) {
      const worked = { ...beat.worked, predict: false };
      const { scene, text, task, reveal } = await beat.page({
        ...context,
        settings: { ...INITIAL, ...beat.initial, ...worked },
      });
      const place = { view: "lesson" as const, chapter: index + 1, beat: at + 1 };
      const svgs = await context.stills({ ...UNASSIGNED, ...place, ...worked, step: scene.steps });
      const told = reveal?.(scene.steps - 1);
      const page = document.createElement("div");
      render(
        html`<section data-theme="light">${at === 0 ? html`<h1>${index + 1}. ${title}</h1>` : nothing}
          <h2>${index + 1}.${at + 1} ${beat.title}</h2>${text}<p><i>${task}</i></p>${svgs.map((svg) => html`<img alt=${beat.title} src=${svgUrl(svg)} />`)}
          ${scene.prompt ? html`<p>${scene.narration(0)}</p>${scene.prompt(0)}` : nothing}
          ${told && told.outcome === "done" ? html`<p class="ending"><b>${told.text}</b></p>` : nothing}</section>`,
        page,
      );
      sections.push(page.innerHTML);
    }
  }
  save("q-digest-story.html", printable("The q-digest: the whole story", sections.join("\n")));
}
