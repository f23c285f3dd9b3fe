// The ways to hand an assignment out: on paper, as a package, as a page and as a link.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type Assignment, headingOf, studentSettings } from "../../scenario/assignment.js";
import { type Publisher, toPage } from "../../scenario/formats.js";
import { toPackage } from "../../scenario/package.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { fileName, save } from "../../share/files.js";
import { hasLinks, localNote, snippet } from "../../share/snippet.js";
import { type Snippets, snippets } from "../../share/snippets.js";
import { button, check, number, textOf } from "../../ui/controls.js";
import { sheetButtons } from "../exercises/worksheet.js";

/** The assignment's name, and whether all students get the same cases. */
export function assignmentFields(context: Context): TemplateResult {
  const { name, cases } = context.settings;
  const rename = (event: Event): void => context.type("name", textOf(event));
  const shareCases = (same: boolean): void => context.set({ cases: same ? INITIAL.seed : undefined });
  return html`
    <label class="field">
      <span>Name</span>
      <input type="text" maxlength="100" placeholder="The q-digest" .value=${live(name)} @input=${rename} />
    </label>
    <div class="bar">
      ${check("The same cases for everyone", cases !== undefined, shareCases)}
      ${cases === undefined ? nothing : number(context, "cases", "Seed")}
    </div>
  `;
}

/** The link, the frame and the element. There are none without an address. */
export function snippetsOf({ publisher }: Context, assignment?: Assignment): Snippets | undefined {
  if (!assignment || !publisher || !hasLinks(publisher.address)) return undefined;
  const scenario = { given: studentSettings(assignment), data: {} };
  return snippets(publisher.address, scenario, scenario, headingOf(assignment));
}

const way = (name: string, about: string, buttons: TemplateResult): TemplateResult => html`
  <div class="way">
    <p><b>${name}</b> <span class="note">${about}</span></p>
    ${buttons}
  </div>
`;

function onPaper(context: Context, assignment: Assignment): unknown {
  if (assignment.exercises.length === 0) return nothing;
  return way("On paper", `The cases of seed ${assignment.seed ?? INITIAL.seed}.`, sheetButtons(context, assignment));
}

function filesAndLink(context: Context, assignment: Assignment, publisher: Publisher): TemplateResult {
  const scenario = { given: studentSettings(assignment), data: {} };
  const download = (ending: string, type: string, content: BlobPart): void =>
    save(fileName(assignment.name || "assignment", ending), new Blob([content], { type }));
  const savePackage = (): void => download("zip", "application/zip", toPackage(publisher.page(), assignment));
  const savePage = (): void => download("html", "text/html", toPage(publisher.page(), scenario));
  const links = snippetsOf(context, assignment);
  return html`
    ${way("For a gradebook", "Upload it to Moodle or Canvas.", button("SCORM package", savePackage))}
    ${way("For practice", "Scores stay with the student.", button("Offline page", savePage))}
    ${links ? [snippet("Link", links.Link), localNote(publisher.address)] : nothing}
  `;
}

export function deliveries(context: Context, assignment: Assignment): TemplateResult {
  const { publisher } = context;
  const preview = (): void => context.open({ ...studentSettings(assignment), preview: true });
  const unpublished = html`<p class="note">The link and the package are made on the Teach page of index.html.</p>`;
  return html`
    ${button("Preview as a student", preview, "primary")}
    ${onPaper(context, assignment)}
    ${publisher ? filesAndLink(context, assignment, publisher) : unpublished}
  `;
}
