// The whole story on paper: each beat's words, and its picture as a reader who did the task would see it.
import { html, render } from "lit";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { escaped, printable, save, svgUrl } from "../../share/files.js";
import { STORY } from "./story.js";

/** Past the last step of every beat. */
const END = 999;

export async function saveHandout(context: Context): Promise<void> {
  const sections: string[] = [];
  for (const [index, { title, beats }] of STORY.entries()) {
    for (const [at, beat] of beats.entries()) {
      const worked = { ...beat.worked, predict: false };
      const { scene, text, task, reveal } = await beat.page({
        ...context,
        settings: { ...INITIAL, ...beat.initial, ...worked },
      });
      const svg = await context.still({ view: "lesson", chapter: index + 1, beat: at + 1, ...worked, step: END });
      const told = reveal?.(scene.steps - 1);
      const words = document.createElement("div");
      render(html`<h2>${index + 1}.${at + 1} ${beat.title}</h2>${text}<p><i>${task}</i></p>`, words);
      const heading = at === 0 ? `<h1>${index + 1}. ${escaped(title)}</h1>` : "";
      const picture = `<img alt="${escaped(beat.title)}" src="${svgUrl(svg)}">`;
      const ending = told && told.outcome === "done" ? `<p><b>${escaped(told.text)}</b></p>` : "";
      sections.push(`<section>${heading}${words.innerHTML}${picture}${ending}</section>`);
    }
  }
  save("q-digest-story.html", printable("The q-digest: the whole story", sections.join("\n")));
}
