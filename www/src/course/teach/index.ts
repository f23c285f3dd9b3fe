// The `teach` view: an assignment to set, a plan for one class, and the lines that embed.
import { html, nothing, type TemplateResult } from "lit";
import { ALL_KINDS, KINDS, keysOf } from "../../core/exercises.js";
import { messageOf, plural } from "../../core/format.js";
import { reducedMotion } from "../../core/motion.js";
import { type Assignment, assignmentOf } from "../../scenario/assignment.js";
import { type Context, still, type View } from "../../scene/view.js";
import { snippet } from "../../share/snippet.js";
import { button } from "../../ui/controls.js";
import { type IconName, icon } from "../../ui/icons.js";
import { hasOneTry } from "../exercises/cases.js";
import { saveHandout } from "../lesson/handout.js";
import { chapterTicks, exerciseTicks } from "./choose.js";
import { assignmentFields, deliveries, snippetsOf } from "./deliver.js";
import { minutesFor } from "./durations.js";
import { plan } from "./plan.js";

interface Section {
  name: string;
  symbol: IconName;
  title: string;
  /** What a lecturer gets there, for the top of the page. */
  promise: string;
  content(context: Context, assignment?: Assignment): TemplateResult;
}

const TRIES =
  "Only the first try at a case counts. After a mistake or a look at the solution, a student needs a new case, " +
  "and may take as many as they like.";
const MARKING = "Answers are marked in the student’s browser, so use this for homework and not for exams.";

const term = (name: string, text: string): TemplateResult => html`
  <div class="term note">
    <b>${name}</b>
    <p>${text}</p>
  </div>
`;

function tries(exercises: string[]): string {
  const isAssigned = (kind: string): boolean => keysOf(kind).some((key) => exercises.includes(key));
  const exceptions = ALL_KINDS.filter((kind) => isAssigned(kind) && !hasOneTry(kind));
  return [TRIES, ...exceptions.map((kind) => `But in “${KINDS[kind]}”, every try counts.`)].join(" ");
}

/** How long the assignment takes, how its tries are counted, and what makes its score. */
function terms(assignment?: Assignment): unknown {
  if (!assignment) return html`<p class="note">Tick a chapter or an exercise.</p>`;
  const { chapters, exercises, seed } = assignment;
  if (exercises.length === 0)
    return term("Score", `It says how much of the ${plural(chapters.length, "chapter")} was read.`);
  const cases = seed === undefined ? "Each student gets their own cases." : "Everyone gets the same cases.";
  return [
    term("Time", `We estimate ${minutesFor(exercises)} minutes for one case of each exercise. Nobody was timed.`),
    term("Tries", tries(exercises)),
    term("Score", `It is the mean of the best results in ${plural(exercises.length, "exercise")}. ${cases} ${MARKING}`),
  ];
}

const assignmentCards = (context: Context, assignment?: Assignment): TemplateResult => html`
  <div class="assignment">
    <div class="surface choose">
      ${chapterTicks(context)}
      ${exerciseTicks(context)}
      <div class="terms" aria-live="polite">${terms(assignment)}</div>
    </div>
    <div class="surface deliver">
      ${assignmentFields(context)}
      ${assignment ? deliveries(context, assignment) : nothing}
    </div>
  </div>
`;

function classCard(context: Context): TemplateResult {
  const print = (): Promise<void> => saveHandout(context).catch((error) => context.showProblem(messageOf(error)));
  return html`
    <div class="surface">
      <div class="actions">
        <p class="soft">
          Students need to know binary trees and the median.
          For a projector, choose “Presentation mode” in the menu. A presenter’s remote turns the pages.
        </p>
        ${button("Save the story as a handout", print)}
      </div>
      ${plan(context)}
    </div>
  `;
}

function embeddingCard(context: Context, assignment?: Assignment): TemplateResult {
  const links = snippetsOf(context, assignment);
  const codes =
    links &&
    html`
      <p class="soft">
        To put your assignment on a course page, paste this code into the page’s HTML.
        If that page may run scripts, you can paste the script instead, which sets the height by itself.
      </p>
      ${snippet("Code", links.page)}
      ${snippet("Script", links.element)}
    `;
  return html`
    <div class="surface">
      <p>Open any picture and choose “Share”. It shows the picture as a link, on a course page and on a slide.</p>
      ${codes}
    </div>
  `;
}

const SECTIONS: Section[] = [
  {
    name: "homework",
    symbol: "pencil",
    title: "Set an assignment",
    promise: "Online, or on paper",
    content: assignmentCards,
  },
  { name: "class", symbol: "present", title: "Give a class", promise: "A plan for 50 minutes", content: classCard },
  {
    name: "embedding",
    symbol: "share",
    title: "Embed a picture",
    promise: "In slides or a course page",
    content: embeddingCard,
  },
];

/** The address holds the scenario, so a link to a fragment cannot be used. */
function jumpButton({ name, symbol, title, promise }: Section): TemplateResult {
  const jump = (event: Event): void => {
    const page = (event.currentTarget as Element).closest(".teach");
    const heading = page?.querySelector<HTMLElement>(`[data-section=${name}]`);
    heading?.focus({ preventScroll: true });
    heading?.scrollIntoView({ behavior: reducedMotion() ? "auto" : "smooth" });
  };
  return html`
    <button type="button" class="jump" @click=${jump}>
      ${icon(symbol)}
      <b>${title}</b>
      <span class="note">${promise}</span>
    </button>
  `;
}

function page(context: Context): TemplateResult {
  const assignment = assignmentOf(context.settings);
  const section = ({ name, title, content }: Section): TemplateResult => html`
    <section>
      <h3 class="title" tabindex="-1" data-section=${name}>${title}</h3>
      ${content(context, assignment)}
    </section>
  `;
  return html`
    <div class="teach">
      <div class="page-top">
        <h2 class="heading">Teach</h2>
        <div class="jumps">${SECTIONS.map(jumpButton)}</div>
      </div>
      ${SECTIONS.map(section)}
    </div>
  `;
}

export const teach: View = {
  initial: { panels: "nav", chapters: "4,5", exercises: "fold/1,property/1,merge/1" },
  layout: "page",
  scene: async (context) => still(page(context), "The page for teachers."),
};
