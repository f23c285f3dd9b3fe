// The column of an exercise: its heading and text, the question with its field or choices, the reply and the actions.
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
import { KINDS } from "../../core/exercises.js";
import type { Column, Context, Scene } from "../../scene/view.js";
import { given, outcome } from "../../ui/column.js";
import { button } from "../../ui/controls.js";
import { iconButton } from "../../ui/icons.js";
import { whySpent } from "./cases.js";
import type { Sitting } from "./sitting.js";
import type { FoldTask } from "./tasks/fold.js";
import { type Action, isRight, type Task } from "./tasks/task.js";

const mainButton = (action?: Action): unknown => (action ? button(action.label, action.run, "primary") : nothing);

/** The core ends every prompt with its question. */
function sentencesOf(prompt: string): [given: string, question: string] {
  const end = prompt.lastIndexOf(". ") + 1;
  return [prompt.slice(0, end), prompt.slice(end + 1)];
}

function wordsOf({ context, shownCase, id }: Sitting, text: string): Pick<Column, "name" | "words"> {
  const { exercise: kind } = context.settings;
  const title = kind === "adversary" && shownCase.aim !== "median" ? "Fool a quartile" : KINDS[kind];
  const name = context.settings.solution ? `solution of ${id}` : id;
  return { name, words: html`<h2 class="heading">${title}</h2> <p>${text}</p>` };
}

/** The three helps, and then the one main action. */
function actionsOf(sitting: Sitting, main?: Action): TemplateResult {
  const { context, shownCase, newCase } = sitting;
  const { hint } = context.settings;
  const toggleHint = (): void => context.set({ hint: hint ? undefined : true });
  const showSolution = (): void => context.go({ ...shownCase.own, solution: true });
  return html`
    <div class="helps">
      <button type="button" class="quiet" aria-expanded=${hint} @click=${toggleHint}>Hint</button>
      <button type="button" class="quiet" aria-label="Show the solution" @click=${showSolution}>Solution</button>
      ${main === newCase ? nothing : button(newCase.label, newCase.run, "quiet")}
    </div>
    ${mainButton(main)}
  `;
}

/** The verdict on a whole answer. */
function verdictOf({ review, shownCase }: Sitting): unknown {
  if (!review) return undefined;
  const { score, feedback } = review.marking;
  if (score < 1) {
    const advice = shownCase.oneTry ? "For full points, solve a new case." : "";
    return html`${outcome(false, score > 0 ? "Partly right" : "Not yet")} <p>${feedback} ${advice}</p>`;
  }
  if (!shownCase.spent()) return html`${outcome(true, "Solved")} <p>${feedback}</p>`;
  return html`${outcome(true, "Right")} <p>${feedback} ${whySpent(shownCase)}</p>`;
}

/** The main action after a whole answer. */
function afterReply(sitting: Sitting, retry: () => void): Action {
  if (isRight(sitting.review)) return sitting.onward();
  return sitting.shownCase.oneTry ? sitting.newCase : { label: "Try again", run: retry };
}

function replyOf(sitting: Sitting, verdict: unknown): unknown {
  const { context, exercise } = sitting;
  if (!context.settings.hint) return verdict ?? sitting.remark();
  return html`
    <p class="hint"><b>Hint.</b> ${exercise.hint}</p>
    ${verdict}
  `;
}

/** It is not a form, because a sandboxed frame may not submit one. */
function answerField(sitting: Sitting, { how, draft = "", tool }: Task, check: Action): TemplateResult {
  const note = how ?? sitting.exercise.form;
  const { text, understood } = sitting.typing;
  // A refusal that stands in the reply is not said twice.
  const echo = sitting.unreadable ? "" : sitting.typing.echo;
  const checkOnEnter = (event: KeyboardEvent): void => {
    if (event.key === "Enter") check.run();
  };
  return html`
    <div class="answer-field">
      <label>
        <input
          type="text"
          aria-label="Your answer"
          aria-description=${echo || note}
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          enterkeyhint="done"
          ${ref(sitting.field)}
          .value=${live(text ?? (sitting.context.settings.answer || draft))}
          @input=${() => sitting.write(sitting.field.value?.value ?? "")}
          @keydown=${checkOnEnter}
        />
        <span class="note" aria-hidden="true">${note}</span>
        <span class="note echo ${understood ? "understood" : ""}" aria-hidden="true" .textContent=${echo}></span>
      </label>
      ${tool ? button(tool.label, tool.run) : nothing}
    </div>
  `;
}

export function fieldColumn(sitting: Sitting, task: Task): Column {
  const { exercise, review, unreadable } = sitting;
  const { edited } = sitting.typing;
  const [text, question] = sentencesOf(exercise.prompt);
  const check = { label: "Check", run: () => sitting.handIn(sitting.field.value?.value ?? "") };
  const replied = review !== undefined && !edited;
  // A refusal ends with the form of the answer, which may already stand under the field.
  const refusal = html`
    <p class="bad">${task.how ? unreadable : unreadable.replace(exercise.form, "")}</p>
    ${sitting.shownCase.oneTry ? html`<p class="note">This does not count as a try.</p>` : nothing}
  `;
  const verdict = review && html`<div class="marking ${edited ? "earlier" : ""}">${verdictOf(sitting)}</div>`;
  return {
    ...wordsOf(sitting, text),
    task: html`
      <p class="question">${question}</p>
      ${keyed(sitting.id, answerField(sitting, task, check))}
    `,
    reply: replyOf(sitting, unreadable ? refusal : verdict),
    replaces: replied || sitting.context.settings.hint,
    actions: actionsOf(sitting, replied ? afterReply(sitting, () => sitting.retry()) : check),
  };
}

/** What stands beside the narration of a figure that has no column. */
export function barePrompt(sitting: Sitting, { draft, tool }: Task): TemplateResult {
  return html`
    <div class="bar">
      ${draft ? button("Check", () => sitting.handIn(draft), "primary") : nothing}
      ${tool ? button(tool.label, tool.run) : nothing}
    </div>
  `;
}

export function foldAction(sitting: Sitting, task: FoldTask, step: number): Action | undefined {
  const { context } = sitting;
  if (task.waitsAt(step)) return { label: "Next pair", run: () => context.move(1) };
  return task.finished ? afterReply(sitting, () => context.go({ answer: undefined })) : undefined;
}

function foldVerdict(sitting: Sitting, task: FoldTask, step: number): unknown {
  const feedback = sitting.review?.marking.feedback;
  if (task.finished) return verdictOf(sitting);
  const warning = sitting.shownCase.spent() ? whySpent(sitting.shownCase) : "";
  if (task.decisions.at(-1)) return html`<p><b class="good">Right.</b> ${feedback} ${warning}</p>`;
  return task.waitsAt(step) ? html`${outcome(false, "Not quite")} <p>${feedback}</p>` : undefined;
}

export function foldColumn(sitting: Sitting, task: FoldTask, step: number): Column {
  return {
    ...wordsOf(sitting, sitting.exercise.prompt),
    task: html`
      <p class="question">${task.question(step)}</p>
      ${given(task.given(step))}
      ${task.finished ? nothing : task.choices(step)}
      ${task.tally(step)}
    `,
    reply: replyOf(sitting, foldVerdict(sitting, task, step)),
    replaces: task.decisions.length > 0 || sitting.context.settings.hint,
    actions: actionsOf(sitting, foldAction(sitting, task, step)),
  };
}

function stepButtons(context: Context, step: number, last: number, newCase: Action): TemplateResult {
  const leave = (): void => context.go({ solution: undefined });
  const next = { label: "Next step", run: () => context.move(1) };
  return html`
    <div class="helps">
      <button type="button" class="quiet" aria-label="Back to the task" @click=${leave}>Back</button>
      ${step < last ? button(newCase.label, newCase.run, "quiet") : nothing}
    </div>
    ${iconButton("back", "Previous step", () => context.move(-1), step === 0)}
    ${mainButton(step < last ? next : newCase)}
  `;
}

/** The scene's narration explains each step. */
export function solutionColumn(sitting: Sitting, scene: Scene, step: number): Column {
  const { context, exercise, newCase } = sitting;
  return {
    ...wordsOf(sitting, exercise.prompt),
    task: html`
      <p class="question solution">Answer: <span class="approx">${exercise.solution}</span></p>
      <p class="note">Step ${step + 1} of ${scene.steps}</p>
    `,
    narrated: true,
    replaces: true,
    actions: stepButtons(context, step, scene.steps - 1, newCase),
  };
}
