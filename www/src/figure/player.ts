// The one player, which every view shares.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { num } from "../core/format.js";
import type { Timeline } from "../scene/timeline.js";
import { textOf } from "../ui/controls.js";
import { iconButton } from "../ui/icons.js";

const SPEEDS = [0.5, 1, 2, 4];

export function player(timeline: Timeline): TemplateResult {
  const { first, last, step, playing } = timeline;
  const place = `step ${num(step - first + 1)} of ${num(last - first + 1)}`;
  const setSpeed = (event: Event): void => {
    timeline.speed = Number(textOf(event));
  };
  const option = (speed: number): TemplateResult =>
    html`<option value=${speed} .selected=${speed === timeline.speed}>${speed}×</option>`;
  return html`
    <div class="player" role="group" aria-label="Player">
      ${iconButton("first", "First step", () => timeline.seek(first), step === first)}
      ${iconButton("back", "Previous step", () => timeline.move(-1), !timeline.canMove(-1))}
      ${iconButton(playing ? "pause" : "play", playing ? "Pause" : "Play", () => timeline.toggle())}
      ${iconButton("next", "Next step", () => timeline.move(1), !timeline.canMove(1))}
      ${iconButton("last", "Last step", () => timeline.seek(last), step === last)}
      <input
        type="range"
        aria-label="Step"
        aria-valuetext=${place}
        min=${first}
        max=${last}
        .value=${live(String(step))}
        @input=${(event: Event) => timeline.seek(Number(textOf(event)))}
      />
      <span class="place">${place}</span>
      <select aria-label="Speed" @change=${setSpeed}>
        ${SPEEDS.map(option)}
      </select>
    </div>
  `;
}
