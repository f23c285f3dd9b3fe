// The column of a beat: its heading and text, the task, the reply, and the way back and on.
import { html, nothing, type TemplateResult } from "lit";
import { type Given, shows } from "../../scenario/settings.js";
import type { Column, Context } from "../../scene/view.js";
import { given, outcome } from "../../ui/column.js";
import { button } from "../../ui/controls.js";
import { isFinished, type Page, type Reply } from "./chapter.js";
import { asLeft, type Place, turnTo } from "./place.js";

const OUTCOMES = { done: "Done", right: "Right", missed: "Not quite" };

function replyOf(reply: Reply): TemplateResult {
  if (reply.outcome === "again") return html`<p class="hint">${reply.text}</p>`;
  const words = reply.question
    ? `Question ${reply.question}: ${OUTCOMES[reply.outcome].toLowerCase()}`
    : OUTCOMES[reply.outcome];
  return html`
    ${outcome(reply.outcome !== "missed", words)}
    <p>${reply.text}</p>
  `;
}

/** The ways to the optional beats that deepen this one. */
function deeperLinks(context: Context, place: Place): unknown {
  const { chapter, beat } = place;
  if (!beat.deeper || !shows(context.settings, "controls")) return nothing;
  const links = beat.deeper.map((other) =>
    button(other.title, () => turnTo(context, place, { chapter, beat: other.name }), "link"),
  );
  return html`<p class="deeper"><span>Optional:</span>${links}</p>`;
}

/** "Back", and the button that leads on. A presenter's remote finds them by `data-key`. */
export function pageButtons(
  context: Context,
  place: Place,
  forward: "Skip" | "Continue" | "Next" | "Go further",
  carried?: Given,
): unknown {
  if (!shows(context.settings, "controls")) return undefined;
  const { previous, next } = place;
  const pageButton = (label: string, key: string, target?: Given): TemplateResult => html`
    <button
      type="button"
      class=${label === "Continue" ? "primary" : "quiet"}
      data-key=${key}
      aria-disabled=${!target}
      @click=${() => turnTo(context, place, target)}
    >
      ${label}
    </button>
  `;
  return html`
    ${pageButton("Back", "PageUp", previous && asLeft(context, previous))}
    ${next ? pageButton(forward, "PageDown", { ...next, ...(next.beat ? carried : {}) }) : nothing}
  `;
}

/** What is known of a beat before its page has been computed. */
export const bareColumn = (context: Context, place: Place): Column => ({
  name: place.beat.title,
  words: html`<h2 class="heading">${place.beat.title}</h2>`,
  actions: pageButtons(context, place, "Skip"),
});

/** The column at one step of the beat's scene. */
export function columnOf(context: Context, place: Place, page: Page, step: number, playing: boolean): Column {
  const bare = bareColumn(context, place);
  // A reply waits until the step that it speaks of has been played.
  const reply = page.reply?.(playing ? Math.max(step - 1, 0) : step);
  const finished = isFinished(reply);
  const action = page.action?.(step, playing);
  const narrated = !reply && page.narrated?.(step) && shows(context.settings, "narration");
  const settled = finished || narrated;
  const forward = finished ? "Continue" : "Skip";
  const choices = html`
    <div class="choices" data-outcome=${reply?.outcome ?? nothing}>
      ${page.inputs}
      ${action ? button(action.label, action.run, finished ? "" : "primary") : nothing}
    </div>
  `;
  return {
    name: bare.name,
    words: html`${bare.words}${page.text}`,
    task: html`
      <p class="question ${settled ? "settled" : ""}">${page.task}</p>
      ${given(page.given)}
      ${page.inputs || action ? choices : nothing}
    `,
    narrated,
    reply: reply && html`${replyOf(reply)}${finished ? [page.sequel, deeperLinks(context, place)] : nothing}`,
    replaces: settled || reply !== undefined,
    actions: pageButtons(context, place, page.ends ? "Go further" : forward, page.carries),
  };
}
