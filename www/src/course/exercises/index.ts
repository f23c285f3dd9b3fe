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
import { caseOf } from "./cases.js";
import { decisionsOf, solutionScene, taskScene } from "./scenes.js";
import { solvedCount } from "./solved.js";
import { saveWorksheet } from "./worksheet.js";

const AFRESH: Given = {
  answer: undefined,
  hint: undefined,
  solution: undefined,
  values: undefined,
  moves: undefined,
  line: undefined,
};

/** The buttons of "Fold or keep", which stand by the question. */
function decisions(context: Context, exercise: rust.Exercise, hand: (answer: string) => void): TemplateResult {
  const { answer } = context.settings;
  const [given, right] = [decisionsOf(answer), decisionsOf(exercise.solution)];
  const over = given.length >= right.length;
  const decide = (label: string): TemplateResult =>
    html`<button type="button" class="primary" aria-disabled=${over} @click=${() => over || hand(`${answer} ${label.toLowerCase()}`.trim())}>${label}</button>`;
  const mistaken = given.some((word, at) => word !== right[at]);
  return html`<div class="bar">${decide("Fold")}${decide("Keep")}${mistaken ? button("Try again", () => context.set({ answer: undefined })) : nothing}</div>`;
}

function answerBox(context: Context, exercise: rust.Exercise, hand: (answer: string) => void): TemplateResult {
  const { exercise: kind, answer, values } = context.settings;
  const input = (event: Event): HTMLInputElement =>
    (event.currentTarget as Element).querySelector("input") as HTMLInputElement;
  // A sandboxed frame may not submit forms, so this is none.
  const act = (event: Event): void => {
    const wanted =
      event instanceof KeyboardEvent
        ? event.key === "Enter" && event.target === input(event)
        : event.target instanceof HTMLButtonElement;
    if (wanted) hand(input(event).value);
  };
  return html`<div class="bar" @keydown=${act} @click=${act}><label class="field grows"><span>${exercise.form}</span>
    <input type="text" autocomplete="off" spellcheck="false" .value=${kind === "adversary" ? values : answer} /></label>
    <button type="button" class="primary">Check</button></div>`;
}

/** The way to an assignment's next part. */
function onward(context: Context, assignment: Assignment): unknown {
  const next = partsOf(assignment)[partAt(assignment, context.settings) + 1];
  return next && shows(context.settings, "controls")
    ? button("Continue", () => context.open(next), "primary")
    : nothing;
}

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
  if (solution) shownCase.spend();

  /** Why the last answer could not be read. That takes the place of any earlier verdict. */
  let unreadable = "";

  function hand(text: string): void {
    try {
      const { score } = mark(text);
      const total = shownCase.record(shownCase.spent() ? 0 : score);
      context.announce("score", { kind, level, seed, score, total });
      context.set({
        ...shownCase.own,
        answer: text,
        ...(kind === "adversary" && { values: text.replace(/[[\](){}.]/g, "") }),
      });
    } catch (error) {
      unreadable = messageOf(error);
      context.redraw();
    }
  }

  const marking = answer ? await context.work.memo("marking", [id, answer], async () => mark(answer)) : undefined;
  const [given, tests] = [answer, exercise.solution].map((text) => decisionsOf(text).length);
  const midway = kind === "fold" && given < tests;
  const right = midway
    ? decisionsOf(exercise.solution)[given - 1] === decisionsOf(answer).at(-1)
    : marking?.score === 1;
  const ending = right
    ? shownCase.spent()
      ? "Right. Solve a new case to earn it."
      : "Solved."
    : marking?.score
      ? "Partly right."
      : "Not yet.";
  const feedback =
    marking &&
    html`<p class="verdict ${right ? "holds" : "fails"}"><b>${right ? "✓" : "✗"} ${midway ? "" : ending}</b> ${marking.feedback}</p>`;
  const verdict = (): unknown => (unreadable ? html`<p class="verdict unread"><b>?</b> ${unreadable}</p>` : feedback);
  const deciding = kind === "fold" && !solution;
  const box = deciding ? nothing : keyed(id, answerBox(context, exercise, hand));
  const lead =
    (): TemplateResult => html`<h2>${kind === "adversary" && aim !== "median" ? "Fool a quartile" : KINDS[kind]}, level ${level}</h2><p>${exercise.prompt}</p>
    ${solution ? html`<p class="verdict holds">The model answer: <b>${exercise.solution}</b></p>` : box}
    <div class="feedback" aria-live="polite">${solution ? nothing : verdict()}${hint ? html`<p class="try"><b>Hint.</b> ${exercise.hint}</p>` : nothing}</div>
    <div class="bar further">${button(hint ? "Hide the hint" : "Hint", () => context.set({ hint: !hint || undefined }))}
      ${button(solution ? "Back to the task" : "Show the solution", () => context.go({ ...shownCase.own, solution: !solution || undefined }))}
      ${button("New case", () => context.go({ ...AFRESH, ...shownCase.next }))}
      ${assignment && right && !midway && !shownCase.spent() ? onward(context, assignment) : nothing}</div>
    ${assignment ? html`<p class="note">${shownCase.spent() ? "You have seen this solution, so only a new case earns points." : "A case earns nothing once its solution is shown."}</p>` : solvedCount(gradebook, kind)}`;
  const shown = solution ? await solutionScene(context, exercise) : await taskScene(context, exercise, hand);
  return { ...shown, ...(deciding && { prompt: () => decisions(context, exercise, hand) }), side: undefined, lead };
}

const practice: View = {
  initial: { values: "" },
  controls(context) {
    const { exercise, level } = context.settings;
    const { seed: first } = context.settings;
    const each = {
      name: "",
      chapters: [],
      exercises: Object.keys(KINDS).map((kind) => keyOf(kind, level)),
      seed: first,
    };
    const print = (sheet: "worksheet" | "answer key") => (): Promise<void> =>
      saveWorksheet(context, each, sheet).catch((error) => context.showProblem(messageOf(error)));
    return html`${menu("Exercise", KINDS, exercise, (kind) => context.go({ ...AFRESH, exercise: kind as rust.Kind }))}
      ${menu("Level", Object.fromEntries(LEVELS.map((one) => [one, String(one)])), String(level), (one) => context.go({ ...AFRESH, level: Number(one) }))}
      ${seed(withChanges(context, AFRESH))}${button("Worksheet", print("worksheet"))}${button("Answer key", print("answer key"))}`;
  },
  scene,
};

/** An assignment opens on its first exercise, and its bar takes the place of the controls. */
export function exercisesOf(given: Given): View {
  const assignment = assignmentOf(given);
  if (!assignment) return practice;
  return {
    initial: { ...practice.initial, ...assignment.exercises.map(placeOfExercise)[0] },
    controls: () => html``,
    scene,
  };
}
