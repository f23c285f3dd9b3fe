// The opening: one question, and a bet.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { RAMP } from "../../../core/palette.js";
import type { Context, Scene, View } from "../../../scene/view.js";
import { button, textOf } from "../../../ui/controls.js";
import { networkOf } from "../../../views/models.js";
import { LARGE_CASE } from "../../../views/network/index.js";
import { bookmark } from "../bookmark.js";
import { FIELD } from "../stage/field.js";
import { colourScene } from "../stage/maps.js";

async function scene(context: Context): Promise<Scene> {
  const model = await networkOf(context);
  const { sigma, bet = sigma / 2 } = context.settings;
  const resumed = bookmark();
  const placeBet = (event: Event): void => context.set({ bet: Number(textOf(event)) });
  const begin = (): void => context.open({ view: "lesson", chapter: 1, beat: 1, bet });
  const lead = html`
    <div class="opening">
      <h2>${model.sensors} thermometers.<br />Tiny batteries.<br /><span class="approx">What is the median?</span></h2>
      <p>A q-digest is a tiny summary that can tell.</p>
      <label>
        Drag to place your bet: <b>${bet}&nbsp;°C</b>
        <input
          type="range"
          min="1"
          max=${sigma}
          .value=${live(String(bet))}
          .style=${`--ramp:linear-gradient(90deg,${RAMP.join()})`}
          @input=${placeBet}
        />
      </label>
      <div class="bar">
        <button type="button" class="primary" data-key="PageDown" @click=${begin}>Ask them all</button>
        ${resumed ? button("Resume", () => context.open(resumed), "quiet") : nothing}
        ${button("Open the lab", () => context.open({ view: "network", ...LARGE_CASE }), "quiet")}
        ${button("For teachers", () => context.open({ view: "teach" }), "quiet")}
      </div>
    </div>
  `;
  return { ...colourScene(model, "Blue is cold, yellow warm."), column: () => ({ words: lead }) };
}

export const opening: View = { initial: { ...FIELD, panels: "side" }, layout: "text", scene };
