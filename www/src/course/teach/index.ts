// The `teach` view: an assignment to set, a plan for one class, and the lines that embed.
import { html, nothing, type TemplateResult } from "lit";
import { messageOf, plural } from "../../core/format.js";
import { type Assignment, assignmentOf } from "../../scenario/assignment.js";
import { type Context, still, type View } from "../../scene/view.js";
import { snippet } from "../../share/snippet.js";
import { button } from "../../ui/controls.js";
import { saveHandout } from "../lesson/handout.js";
import { chapterTicks, exerciseTicks } from "./choose.js";
import { assignmentFields, deliveries, snippetsOf } from "./deliver.js";
import { plan } from "./plan.js";

function summary(assignment?: Assignment): string {
  if (!assignment) return "Tick a chapter or an exercise.";
  const { chapters, exercises, seed } = assignment;
  if (exercises.length === 0) return `The score is the share read of ${plural(chapters.length, "chapter")}.`;
  const cases = seed === undefined ? "Each student has their own cases." : "Everyone has the same cases.";
  return `The score is the mean of ${plural(exercises.length, "exercise")}. ${cases}`;
}

const assignmentSection = (context: Context, assignment?: Assignment): TemplateResult => html`
  <section>
    <h2>Set an assignment</h2>
    <div class="columns">
      ${chapterTicks(context)}
      ${exerciseTicks(context)}
      <div class="deliver">
        ${assignmentFields(context)}
        <p aria-live="polite">${summary(assignment)}</p>
        ${assignment ? deliveries(context, assignment) : nothing}
      </div>
    </div>
  </section>
`;

function classSection(context: Context): TemplateResult {
  const print = (): Promise<void> => saveHandout(context).catch((error) => context.showProblem(messageOf(error)));
  return html`
    <section>
      <h2>A class of 50 minutes</h2>
      <p>
        Students need to know binary trees and what a median is.
        The presentation button gives large type, and a remote turns the pages.
      </p>
      ${plan(context)}
      ${button("Save the story as a handout", print)}
    </section>
  `;
}

function embeddingSection(context: Context, assignment?: Assignment): TemplateResult {
  const links = snippetsOf(context, assignment);
  return html`
    <section>
      <h2>In your own pages</h2>
      <p>Share, on any picture, gives the lines that embed it.${links ? " These embed the assignment." : ""}</p>
      ${links ? [snippet("Frame", links.Frame), snippet("Element", links.Element)] : nothing}
    </section>
  `;
}

const page = (context: Context, assignment?: Assignment): TemplateResult => html`
  <div class="teach">
    ${assignmentSection(context, assignment)}
    ${classSection(context)}
    ${embeddingSection(context, assignment)}
  </div>
`;

export const teach: View = {
  initial: { panels: "nav", chapters: "4,5", exercises: "fold/1,property/1,merge/1" },
  layout: "page",
  scene: async (context) => still(page(context, assignmentOf(context.settings)), "The page for teachers."),
};
