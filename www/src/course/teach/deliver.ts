// The ways to hand an assignment out: on paper, as a package, as a page and as a link.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { rust } from "../../core/rust.js";
import { type Assignment, headingOf, studentSettings } from "../../scenario/assignment.js";
import { type Publisher, toPage } from "../../scenario/formats.js";
import { toPackage } from "../../scenario/package.js";
import type { Context } from "../../scene/view.js";
import { fileName, save } from "../../share/files.js";
import { hasLinks, localNote, snippet } from "../../share/snippet.js";
import { type Snippets, snippets } from "../../share/snippets.js";
import { button, check, number, textOf } from "../../ui/controls.js";
import type { Form } from "../../ui/form.js";
import { sheetButtons } from "../exercises/worksheet.js";
import { moodleSettings } from "./moodle.js";

/** There is one field for the seed. It is always that of the worksheet, and that of `cases` if those are shared. */
function seedForm(context: Context): Form {
  const { settings } = context;
  if (settings.cases === undefined) return context;
  return {
    ...context,
    settings: { ...settings, seed: settings.cases },
    set: (changes) => context.set({ cases: changes.seed }),
    type: (_, text) => context.type("cases", text),
  };
}

/** The assignment's name, its seed, and whether all students get the same cases. */
export function assignmentFields(context: Context): TemplateResult {
  const { name, cases } = context.settings;
  const form = seedForm(context);
  const rename = (event: Event): void => context.type("name", textOf(event));
  const shareCases = (same: boolean): void =>
    context.set({ cases: same ? form.settings.seed : undefined, seed: same ? undefined : cases });
  return html`
    <div class="bar">
      <label class="field grows">
        <span>Name</span>
        <input type="text" maxlength="100" placeholder="The q-digest" .value=${live(name)} @input=${rename} />
      </label>
      ${number(form, "seed", "Set of cases")}
      ${button("New set", () => form.set({ seed: rust.freshSeed() }))}
    </div>
    ${check("The same cases for everyone", cases !== undefined, shareCases)}
  `;
}

/** The link and the code for a course page. There are none without an address. */
export function snippetsOf({ publisher }: Context, assignment?: Assignment): Snippets | undefined {
  if (!assignment || !publisher || !hasLinks(publisher.address)) return undefined;
  const scenario = { given: studentSettings(assignment), data: {} };
  return snippets(publisher.address, scenario, headingOf(assignment));
}

const way = (name: string, about: string, buttons: TemplateResult): TemplateResult => html`
  <div class="way">
    <p><b>${name}</b> <span class="note">${about}</span></p>
    <div class="bar">${buttons}</div>
  </div>
`;

function onPaper(context: Context, assignment: Assignment): unknown {
  if (assignment.exercises.length === 0) return nothing;
  const printed = { ...assignment, seed: assignment.seed ?? context.settings.seed };
  return way("On paper", `It uses set ${printed.seed}.`, sheetButtons(context, printed));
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
    ${moodleSettings()}
    ${way("For practice", "Only the student sees the score.", button("Offline page", savePage))}
    ${links ? [snippet("Link", links.link), localNote(publisher.address)] : nothing}
  `;
}

export function deliveries(context: Context, assignment: Assignment): TemplateResult {
  const { publisher } = context;
  const preview = (): void => context.open({ ...studentSettings(assignment), preview: true });
  const unpublished = html`<p class="note">For a link or a package, open Teach in index.html.</p>`;
  return html`
    ${button("Preview as a student", preview, "primary")}
    ${onPaper(context, assignment)}
    ${publisher ? filesAndLink(context, assignment, publisher) : unpublished}
  `;
}
