// The one player, which every view of the lab shares.
import { html, nothing, type TemplateResult } from "lit";
import { num } from "../core/format.js";
import type { Timeline } from "../scene/timeline.js";
import { track } from "../ui/controls.js";
import { icon, iconButton } from "../ui/icons.js";

/** `invitation` stands on the play button until the reader has first used the player. */
export function player(timeline: Timeline, invitation?: string): TemplateResult {
  const { first, last, step, playing } = timeline;
  const here = num(step - first + 1);
  const count = num(last - first + 1);
  const inviting = invitation !== undefined && timeline.poster === "shown" && !playing;
  const action = playing ? "Pause" : "Play";
  return html`
    <div class="player" role="group" aria-label="Player">
      ${iconButton("back", "Previous step", () => timeline.move(-1), !timeline.canMove(-1))}
      <button
        type="button"
        class="primary play"
        aria-label=${inviting ? invitation : action}
        @click=${() => timeline.toggle()}
      >
        ${icon(playing ? "pause" : "play")}
        ${inviting ? html`<span>${invitation}</span>` : nothing}
      </button>
      ${iconButton("next", "Next step", () => timeline.move(1), !timeline.canMove(1))}
      ${track("Step", `step ${here} of ${count}`, [first, last], step, (to) => timeline.seek(to))}
      <span class="place" aria-hidden="true" .style=${`--digits:${2 * count.length + 2}`}>${here} / ${count}</span>
    </div>
  `;
}
