// The inputs with which an exercise is answered, and the verdict on the answer.
import { html, nothing, type TemplateResult } from "lit";
import type { rust } from "../../core/rust.js";
import type { Context } from "../../scene/view.js";
import { button } from "../../ui/controls.js";

/** Hands in the text of an answer. */
export type HandIn = (answer: string) => void;

/** The words of an answer to "Fold or keep". */
export const decisionsOf = (answer: string): string[] => answer.match(/\p{L}+/gu) ?? [];

/** The buttons of "Fold or keep", which stand by the question. Each adds one word to the answer. */
export function decisionButtons(context: Context, exercise: rust.Exercise, handIn: HandIn): TemplateResult {
  const { answer } = context.settings;
  const given = decisionsOf(answer);
  const right = decisionsOf(exercise.solution);
  const finished = given.length >= right.length;
  const mistaken = given.some((word, at) => word !== right[at]);
  const decisionButton = (label: string): TemplateResult => {
    const decide = (): void => {
      if (!finished) handIn(`${answer} ${label.toLowerCase()}`.trim());
    };
    return html`<button type="button" class="primary" aria-disabled=${finished} @click=${decide}>${label}</button>`;
  };
  return html`
    <div class="bar">
      ${decisionButton("Fold")}
      ${decisionButton("Keep")}
      ${mistaken ? button("Try again", () => context.set({ answer: undefined })) : nothing}
    </div>
  `;
}

/** A box to type the answer in. It is not a form, because a sandboxed frame may not submit one. */
export function answerBox(context: Context, exercise: rust.Exercise, handIn: HandIn): TemplateResult {
  const { exercise: kind, answer, values } = context.settings;
  const check = (event: Event): void => {
    const input = (event.currentTarget as Element).closest(".bar")?.querySelector("input");
    if (input) handIn(input.value);
  };
  const checkOnEnter = (event: KeyboardEvent): void => {
    if (event.key === "Enter") check(event);
  };
  const text = kind === "adversary" ? values : answer;
  return html`
    <div class="bar">
      <label class="field grows">
        <span>${exercise.form}</span>
        <input type="text" autocomplete="off" spellcheck="false" .value=${text} @keydown=${checkOnEnter} />
      </label>
      <button type="button" class="primary" @click=${check}>Check</button>
    </div>
  `;
}

export interface Verdict {
  /** Whether the answer is right. While "Fold or keep" is unfinished, this judges the last decision alone. */
  right: boolean;
  /** Whether the answer earns the exercise. */
  solved: boolean;
  headline: string;
  feedback: string;
}

/** `solutionSeen` says whether the student has looked at this case's solution. */
export function verdictOf(
  { exercise: kind, answer }: Context["settings"],
  exercise: rust.Exercise,
  { score, feedback }: rust.Marking,
  solutionSeen: boolean,
): Verdict {
  const given = decisionsOf(answer);
  const wanted = decisionsOf(exercise.solution);
  if (kind === "fold" && given.length < wanted.length) {
    return { right: given.at(-1) === wanted[given.length - 1], solved: false, headline: "", feedback };
  }
  if (score !== 1) return { right: false, solved: false, headline: score > 0 ? "Partly right." : "Not yet.", feedback };
  if (solutionSeen) return { right: true, solved: false, headline: "Right. Solve a new case to earn it.", feedback };
  return { right: true, solved: true, headline: "Solved.", feedback };
}

export const verdictText = ({ right, headline, feedback }: Verdict): TemplateResult => html`
  <p class="verdict ${right ? "holds" : "fails"}"><b>${right ? "✓" : "✗"} ${headline}</b> ${feedback}</p>
`;
