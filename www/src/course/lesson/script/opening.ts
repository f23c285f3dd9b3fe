// The opening: one question, and a bet.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { RAMP, shadeOf } from "../../../core/palette.js";
import type { Column, Context, Scene, View } from "../../../scene/view.js";
import { BRAND } from "../../../ui/brand.js";
import { button, textOf } from "../../../ui/controls.js";
import { LARGE_CASE } from "../../../views/network/index.js";
import { bookmark } from "../bookmark.js";
import { FIELD } from "../film/cast.js";
import { fieldOf } from "../film/field.js";
import { unaskedShot } from "../film/question.js";
import { film, onStage } from "../film/reel.js";

/** A slider whose track is the map's key: it has the colours of the readings, and its handle that of the bet. */
function betSlider(context: Context, bet: number): TemplateResult {
  const { sigma } = context.settings;
  const share = (bet - 1) / (sigma - 1);
  return html`
    <label class="bet" .style=${`--ramp:linear-gradient(90deg,${RAMP.join()});--shade:${shadeOf(share)}`}>
      <span class="question">Bet on the middle value</span>
      <b class="title">${bet}&nbsp;°C</b>
      <input
        type="range"
        min="1"
        max=${sigma}
        .value=${live(String(bet))}
        @input=${(event: Event) => context.set({ bet: Number(textOf(event)) })}
      />
    </label>
  `;
}

function column(context: Context, sensors: number): Column {
  const { sigma, bet = sigma / 2 } = context.settings;
  const resumed = bookmark();
  const begin = (): void => context.open({ view: "lesson", chapter: 1, beat: "sums", bet });
  return {
    name: "opening",
    words: html`
      <h2 class="heading opening">
        ${sensors} thermometers.<br />
        Tiny batteries.<br />
        <span class="approx">What is the median?</span>
      </h2>
      <p>Learn how a q-digest finds it with only a few bytes.</p>
    `,
    task: html`
      ${betSlider(context, bet)}
      <div class="choices">
        <button type="button" class="primary" data-key="PageDown" @click=${begin}>Ask them all</button>
        ${resumed ? button("Resume", () => context.open(resumed)) : nothing}
      </div>
    `,
    actions: html`
      ${button("Open the lab", () => context.open({ view: "network", ...LARGE_CASE }), "quiet")}
      ${button("For teachers", () => context.open({ view: "teach" }), "quiet")}
    `,
  };
}

async function scene(context: Context): Promise<Scene> {
  const field = await fieldOf(context);
  const reel = {
    label: "The sensors",
    narration: () => "Each dot is a thermometer. A lighter dot is warmer.",
    shot: () => unaskedShot(field),
  };
  const { picture, ...rest } = film({ ...context, order: 0 }, reel);
  return {
    ...rest,
    picture: (cursor) => onStage(picture(cursor)),
    column: () => column(context, field.sensors.length),
  };
}

export const opening: View = {
  initial: { ...FIELD, panels: "controls,side" },
  layout: "text",
  stage: "story",
  controls: () => html`<p class="brand">${BRAND}</p>`,
  scene,
};
