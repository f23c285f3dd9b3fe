// One exercise of each kind on paper, and the answers on a sheet of their own.

import { KINDS } from "../../core/exercises.js";
import { rust } from "../../core/rust.js";
import type { Context } from "../../scene/view.js";
import { escaped, fileName, printable, save, svgUrl } from "../../share/files.js";

export async function saveWorksheet(context: Context, key: boolean): Promise<void> {
  const { level, seed } = context.settings;
  const sections: string[] = [];
  for (const [kind, title] of Object.entries(KINDS) as [rust.Kind, string][]) {
    const { prompt, form, solution, digests } = rust.exercise(kind, level, seed);
    const heading = `<h2>${sections.length + 1}. ${title}</h2><p>${escaped(prompt)}</p>`;
    if (key) {
      const reason = kind === "fold" ? "" : rust.mark(kind, level, seed, solution).feedback;
      const note = kind === "adversary" ? " Any readings with the same error are right too." : "";
      sections.push(`<section>${heading}<p><b>${escaped(solution)}</b></p><p>${escaped(reason)}${note}</p></section>`);
      continue;
    }
    const svg =
      digests.length > 0 && (await context.still({ exercise: kind, answer: "", moves: "", line: 0, solution: false }));
    const picture = svg ? `<img alt="The value tree" src="${svgUrl(svg)}">` : "";
    sections.push(`<section>${heading}${picture}<p>${escaped(form)}</p><div class="room"></div></section>`);
  }
  const title = `${key ? "answer key" : "worksheet"}, level ${level}, seed ${seed}`;
  save(fileName(title, "html"), printable(`The q-digest: ${title}`, sections.join("\n")));
}
