// The `exercises` view: a task, its picture, and the core's verdict on the answer.
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { KINDS, keyOf, LEVELS } from "../../core/exercises.js";
import { messageOf } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type Assignment, assignmentOf, partAt, partsOf, placeOfExercise } from "../../scenario/assignment.js";
import { type Given, shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { button, menu, seed } from "../../ui/controls.js";
import { withChanges } from "../../ui/form.js";
import { progressOf } from "../gradebook/progress.js";
import { answerBox, decisionButtons, verdictOf, verdictText } from "./answers.js";
import { type Case, caseOf } from "./cases.js";
import { solutionScene, taskScene } from "./scenes.js";
import { solvedCount } from "./solved.js";
import { sheetButtons } from "./worksheet.js";

/** Takes back all that the student has done on one case. */
const AFRESH: Given = {
  answer: undefined,
  hint: undefined,
  solution: undefined,
  values: undefined,
  moves: undefined,
  line: undefined,
};

/** The button that leads to an assignment's next part, if there is one. */
function continueButton(context: Context, assignment: Assignment): unknown {
  const here = partAt(assignment, context.settings);
  const next = partsOf(assignment)[here === undefined ? 0 : here + 1];
  if (!next || !shows(context.settings, "controls")) return nothing;
  return button("Continue", () => context.open(next), "primary");
}

function helpButtons(context: Context, shownCase: Case): TemplateResult {
  const { hint, solution } = context.settings;
  const toggleHint = (): void => context.set({ hint: hint ? undefined : true });
  const toggleSolution = (): void => context.go({ ...shownCase.own, solution: solution ? undefined : true });
  return html`
    ${button(hint ? "Hide the hint" : "Hint", toggleHint)}
    ${button(solution ? "Back to the task" : "Show the solution", toggleSolution)}
    ${button("New case", () => context.go({ ...AFRESH, ...shownCase.next }))}
  `;
}

function pointsNote(shownCase: Case): TemplateResult {
  const text = shownCase.solutionSeen()
    ? "You have seen this solution, so only a new case earns points."
    : "A case earns nothing once its solution is shown.";
  return html`<p class="note">${text}</p>`;
}

/** Readings that were pasted as a list or a sentence, without the brackets and the full stop. */
const bareReadings = (text: string): string => text.replace(/[[\](){}.]/g, "");

async function scene(context: Context): Promise<Scene> {
  const { exercise: kind, level, answer, hint, solution } = context.settings;
  const { gradebook, assignment } = progressOf(context.settings);
  const shownCase = caseOf(context.settings);
  const { seed, aim } = shownCase;
  const id = `${keyOf(kind, level)}/${seed}/${aim}`;
  const exercise = await context.work.memo("exercise", [id], () =>
    context.work.run(false, "exercise", kind, level, seed, aim),
  );
  const mark = (text: string): rust.Marking => rust.mark(kind, level, seed, text, aim);
  if (solution) shownCase.noteSolutionSeen();

  /** Why the last answer could not be read. That takes the place of any earlier verdict. */
  let unreadable = "";

  function handIn(text: string): void {
    try {
      const { score } = mark(text);
      const total = shownCase.record(shownCase.solutionSeen() ? 0 : score);
      context.announce("score", { kind, level, seed, score, total });
      context.set({
        ...shownCase.own,
        answer: text,
        ...(kind === "adversary" && { values: bareReadings(text) }),
      });
    } catch (error) {
      unreadable = messageOf(error);
      context.redraw();
    }
  }

  const marking = answer ? await context.work.memo("marking", [id, answer], async () => mark(answer)) : undefined;
  const verdict = marking && verdictOf(context.settings, exercise, marking, shownCase.solutionSeen());
  const title = kind === "adversary" && aim !== "median" ? "Fool a quartile" : KINDS[kind];

  function answerArea(): unknown {
    if (solution) return html`<p class="verdict holds">The model answer: <b>${exercise.solution}</b></p>`;
    // "Fold or keep" is answered with the buttons by the picture.
    return kind === "fold" ? nothing : keyed(id, answerBox(context, exercise, handIn));
  }

  function feedback(): unknown {
    if (solution) return nothing;
    if (unreadable) return html`<p class="verdict unread"><b>?</b> ${unreadable}</p>`;
    return verdict ? verdictText(verdict) : nothing;
  }

  const lead = (): TemplateResult => html`
    <h2>${title}, level ${level}</h2>
    <p>${exercise.prompt}</p>
    ${answerArea()}
    <div class="feedback" aria-live="polite">
      ${feedback()}
      ${hint ? html`<p class="try"><b>Hint.</b> ${exercise.hint}</p>` : nothing}
    </div>
    <div class="bar further">
      ${helpButtons(context, shownCase)}
      ${assignment && verdict?.solved ? continueButton(context, assignment) : nothing}
    </div>
    ${assignment ? pointsNote(shownCase) : solvedCount(gradebook, kind)}
  `;
  const shown = solution ? await solutionScene(context, exercise) : await taskScene(context, exercise, handIn);
  const deciding = kind === "fold" && !solution;
  const prompt = deciding ? () => decisionButtons(context, exercise, handIn) : shown.prompt;
  return { ...shown, prompt, side: undefined, column: () => ({ words: lead(), narrated: true }) };
}

const LEVEL_NAMES = Object.fromEntries(LEVELS.map((level) => [level, String(level)]));

function controls(context: Context): TemplateResult {
  const { exercise, level } = context.settings;
  const oneOfEachKind: Assignment = {
    name: "",
    chapters: [],
    exercises: Object.keys(KINDS).map((kind) => keyOf(kind, level)),
    seed: context.settings.seed,
  };
  return html`
    ${menu("Exercise", KINDS, exercise, (kind) => context.go({ ...AFRESH, exercise: kind as rust.Kind }))}
    ${menu("Level", LEVEL_NAMES, String(level), (chosen) => context.go({ ...AFRESH, level: Number(chosen) }))}
    ${seed(withChanges(context, AFRESH))}
    ${sheetButtons(context, oneOfEachKind)}
  `;
}

const practice: View = { initial: { values: "" }, layout: "text", controls, scene };

/** An assignment opens on its first exercise, and its bar takes the place of the controls. */
export function exercisesOf(given: Given): View {
  const assignment = assignmentOf(given);
  if (!assignment) return practice;
  return {
    initial: { ...practice.initial, ...assignment.exercises.map(placeOfExercise)[0] },
    layout: "text",
    scene,
  };
}
