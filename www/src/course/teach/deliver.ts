// What a lecturer leaves with.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { messageOf } from "../../core/format.js";
import { type Assignment, headingOf, studentSettings } from "../../scenario/assignment.js";
import { toPage } from "../../scenario/formats.js";
import { toPackage } from "../../scenario/package.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { fileName, save } from "../../share/files.js";
import { hasLinks, localNote, snippet } from "../../share/snippet.js";
import { snippets } from "../../share/snippets.js";
import { button, check, number, textOf } from "../../ui/controls.js";
import { saveWorksheet } from "../exercises/worksheet.js";

export function naming(context: Context): TemplateResult {
  const { name, cases } = context.settings;
  return html`<label class="field"><span>Name</span><input type="text" maxlength="100" placeholder="The q-digest" .value=${live(name)}
      @input=${(event: Event) => context.type("name", textOf(event))} /></label>
    <div class="bar">${check("The same cases for everyone", cases !== undefined, (same) => context.set({ cases: same ? INITIAL.seed : undefined }))}
      ${cases === undefined ? nothing : number(context, "cases", "Seed")}</div>`;
}

/** The link, the frame and the element. There are none without an address. */
export function snippetsOf({ publisher }: Context, assignment?: Assignment): Record<string, string> | undefined {
  if (!assignment || !publisher || !hasLinks(publisher.address)) return undefined;
  const scenario = { given: studentSettings(assignment), data: {} };
  return snippets(publisher.address, scenario, scenario, headingOf(assignment));
}

export function deliveries(context: Context, assignment: Assignment): TemplateResult {
  const { publisher } = context;
  const given = studentSettings(assignment);
  const way = (name: string, about: string, buttons: unknown): TemplateResult =>
    html`<div class="way"><p><b>${name}</b> <span class="note">${about}</span></p>${buttons}</div>`;
  const print = (sheet: "worksheet" | "answer key") => (): unknown =>
    saveWorksheet(context, assignment, sheet).catch((error) => context.showProblem(messageOf(error)));
  const download = (ending: string, type: string, content: BlobPart): void =>
    save(fileName(assignment.name || "assignment", ending), new Blob([content], { type }));
  const paper = html`${button("Worksheet", print("worksheet"))}${button("Answer key", print("answer key"))}`;
  const links = snippetsOf(context, assignment);
  const files =
    publisher &&
    html`${way(
      "For a gradebook",
      "Upload it to Moodle or Canvas.",
      button("SCORM package", () => download("zip", "application/zip", toPackage(publisher.page(), assignment))),
    )}${way(
      "For practice",
      "Scores stay with the student.",
      button("Offline page", () => download("html", "text/html", toPage(publisher.page(), { given, data: {} }))),
    )}${links ? html`${snippet("Link", links.Link)}${localNote(publisher.address)}` : nothing}`;
  return html`${button("Preview as a student", () => context.open({ ...given, preview: true }), "primary")}
    ${assignment.exercises.length > 0 ? way("On paper", `The cases of seed ${assignment.seed ?? INITIAL.seed}.`, paper) : nothing}
    ${files ?? html`<p class="note">The link and the package are made on the Teach page of index.html.</p>`}`;
}
