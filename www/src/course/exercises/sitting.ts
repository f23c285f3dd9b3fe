// A student at one case of an exercise: what they hand in, what it earns, and where they go next.
import { html, nothing, type TemplateResult } from "lit";
import { createRef } from "lit/directives/ref.js";
import { keyOf } from "../../core/exercises.js";
import { messageOf } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { Cancelled } from "../../core/work.js";
import { partAt, partsOf, placeOfExercise } from "../../scenario/assignment.js";
import { type Given, shows } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { noticeOf, watching } from "../gradebook/element.js";
import { launching } from "../gradebook/launch.js";
import { sharesOf } from "../gradebook/marks.js";
import { progressOf } from "../gradebook/progress.js";
import { keepAnswer, showing, withLastAnswer } from "./answers.js";
import { type Case, caseOf, whySpent } from "./cases.js";
import { firstUnsolved, isSolved } from "./solved.js";
import type { Action, Attempt } from "./tasks/task.js";
import { Typing } from "./typing.js";

const ONE_TRY = "Only your first try at a case counts. After a mistake or a look at the solution, take a new case.";

/** Takes back all that the student has done on one case. */
const AFRESH: Given = {
  answer: undefined,
  hint: undefined,
  solution: undefined,
  values: undefined,
  moves: undefined,
  line: undefined,
};

export class Sitting implements Attempt {
  review?: rust.Review;
  readonly field = createRef<HTMLInputElement>();
  /** Why the last answer was not understood. That takes the place of any earlier verdict. */
  unreadable = "";
  readonly newCase: Action = { label: "New case", run: () => this.context.go({ ...AFRESH, ...this.shownCase.next }) };

  /** `id` tells this case from all others. */
  constructor(
    readonly context: Context,
    readonly shownCase: Case,
    readonly id: string,
    readonly exercise: rust.Exercise,
    readonly typing: Typing,
  ) {}

  readonly reviewOf = (answer: string): rust.Review => {
    const { exercise: kind, level } = this.context.settings;
    return rust.review(kind, level, this.shownCase.seed, answer, this.shownCase.aim);
  };

  readonly handIn = (answer: string, also?: Given): void => {
    const { context, shownCase } = this;
    const { exercise: kind, level } = context.settings;
    try {
      const review = this.reviewOf(answer);
      const { score } = review.marking;
      keepAnswer(context.settings, shownCase.seed, answer);
      const total = shownCase.record(answer, review);
      context.announce("score", { kind, level, seed: shownCase.seed, score, total });
      this.typing.handedIn(answer);
      context.go({ ...shownCase.own, ...showing(kind, this.exercise, answer), hint: undefined, ...also });
    } catch (error) {
      this.refuse(answer, error);
      context.redraw();
    }
  };

  refuse(answer: string, error: unknown): void {
    this.typing.edited = true;
    this.unreadable = answer.trim() ? messageOf(error) : `There is no answer to check yet. ${this.exercise.form}`;
  }

  write(text: string): void {
    const { typing } = this;
    typing.write(text);
    this.unreadable = "";
    const detail = typing.understood ? typing.echo : "";
    this.field.value?.dispatchEvent(new CustomEvent("qd-say", { detail, bubbles: true }));
    this.context.redraw();
  }

  /** On a touch screen the focus would bring up a keyboard, which covers the picture. */
  retry(): void {
    this.typing.edited = true;
    this.context.redraw();
    if (matchMedia("(pointer: fine)").matches) this.field.value?.focus();
  }

  /** The main action after a right answer. A spent case has earned nothing, so it is another case. */
  onward(): Action {
    const { context, shownCase, newCase } = this;
    const next = shows(context.settings, "controls") && !shownCase.spent() ? this.nextPlace() : undefined;
    return next ? { label: "Continue", run: () => context.open(next) } : newCase;
  }

  /** What the column says while there is no reply. */
  remark(): TemplateResult {
    const { settings } = this.context;
    const { gradebook, assignment } = progressOf(settings);
    const sentence = (): string => {
      if (isSolved(gradebook.marks, keyOf(settings.exercise, settings.level))) return "You have solved this level.";
      if (this.shownCase.spent()) return whySpent(this.shownCase);
      if (this.shownCase.oneTry) return ONE_TRY;
      return assignment ? "If you open the solution, only a new case earns points." : "";
    };
    return watching(
      gradebook,
      () => html`
        ${sentence() ? html`<p class="note remark">${sentence()}</p>` : nothing}
        ${assignment && shows(settings, "controls") ? nothing : noticeOf(gradebook)}
      `,
    );
  }

  /** The next part of an assignment, or after its last the first that is not done. Otherwise, the next unsolved. */
  private nextPlace(): Given | undefined {
    const { settings } = this.context;
    const { gradebook, assignment } = progressOf(settings);
    if (!assignment) {
      const key = firstUnsolved(gradebook.marks, keyOf(settings.exercise, settings.level));
      return key ? placeOfExercise(key) : undefined;
    }
    const parts = partsOf(assignment);
    const open = sharesOf(gradebook.marks, assignment).findIndex((share) => share < 1);
    return parts[(partAt(assignment, settings) ?? -1) + 1] ?? parts[open];
  }
}

/** A host may bring the student's cases and answers after the first scene was made. */
function renewWhenRestored(context: Context): Promise<void> {
  const { gradebook, assignment } = progressOf(context.settings);
  return context.work.memo("restoring", [gradebook], async () => {
    if (assignment) gradebook.addEventListener("restored", () => context.set({}));
  });
}

export async function sittingOf(given: Context): Promise<Sitting> {
  await launching;
  await renewWhenRestored(given);
  const context = withLastAnswer(given);
  const { settings, work } = context;
  const { exercise: kind, level, answer } = settings;
  const shownCase = caseOf(settings);
  const { seed, aim } = shownCase;
  const id = `${keyOf(kind, level)}/${seed}/${aim}`;
  const exercise = await work.memo("exercise", [id], () => work.run(false, "exercise", kind, level, seed, aim));
  // What is done on the picture is written into the field, in the place of what was typed.
  const drafted = [settings.moves, settings.values, settings.line];
  const typing = await work.memo("typing", [id, answer, ...drafted], async () => new Typing(kind, exercise));
  const sitting = new Sitting(context, shownCase, id, exercise, typing);
  if (settings.solution) shownCase.noteSolutionSeen();
  try {
    if (answer) sitting.review = await work.memo("review", [id, answer], async () => sitting.reviewOf(answer));
  } catch (error) {
    // A link keeps its case, and its answer stands in the field to be corrected. "Fold or keep" has no field.
    if (kind === "fold" || error instanceof Cancelled) throw error;
    if (typing.text === undefined) sitting.refuse(answer, error);
  }
  if (sitting.review) shownCase.noteReplySeen(sitting.review);
  return sitting;
}
