// The `experiments` view: the paper's section 5, run again and told as an article. Each step is one claim, and the
// last is the whole article. The app shows the whole, and scrolls to the step. An embedded figure shows the step alone.
import { html, nothing, type TemplateResult } from "lit";
import type { Kind } from "../../core/claims.js";
import { num, plural, wordFor } from "../../core/format.js";
import { READINGS } from "../../scenario/plan.js";
import { shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { chip, choiceChip } from "../../ui/chips.js";
import { button, menu, roundStops, seed, slider } from "../../ui/controls.js";
import { tabs } from "../../ui/tabs.js";
import { ownData, range } from "../network/controls.js";
import { Claims } from "./claim.js";
import { FIGURES, type Figure } from "./figures.js";
import { readingPlace } from "./place.js";
import { Run, TERRAINS, terrainOf } from "./run.js";

/** The step that shows the whole article. */
const WHOLE = FIGURES.length;
const SENSOR_STOPS = roundStops(100, 100_000);
const NETWORK_STOPS = roundStops(1, 50);

/** Whether the article has the window to itself. */
const isPage = ({ publisher, settings }: Context): boolean =>
  Boolean(publisher) && shows(settings, "nav") && !settings.steps;

const lead = ({ settings: { networks, sensors } }: Context): string =>
  "The q-digest paper makes seven claims, and we add an eighth. Your browser tests them " +
  `on ${plural(networks, "simulated network")} of ${num(sensors)} sensors` +
  (networks > 1 ? ", and shows the mean." : ".");

/** Whether the setting `steps` lets the reader go to a step. */
function isAllowed({ settings }: Context, step: number): boolean {
  if (!settings.steps) return true;
  const ends = settings.steps.split("-").map((end) => Math.min(Number(end) - 1, WHOLE));
  return Math.min(...ends) <= step && step <= Math.max(...ends);
}

function claimTabs(context: Context, step: number): unknown {
  const page = isPage(context);
  const names = [...FIGURES.map(({ tab }) => tab), ...(page ? [] : ["All claims"])];
  const options = [...names.entries()].filter(([at]) => isAllowed(context, at));
  if (options.length < 2 || !shows(context.settings, "player")) return nothing;
  // The top of the page shows the first claim too.
  const current = page && step === WHOLE ? 0 : step;
  return tabs("Claim", Object.fromEntries(options), String(current), (at) => context.seek(Number(at)));
}

function progress(context: Context, run: Run): unknown {
  if (run.state === "over") return nothing;
  const running = run.state === "running";
  // The networks that are done are remembered, so the same settings go on from there.
  const goOn = (): void => context.set({});
  return html`
    <div class="measuring">
      <div>
        <span>${run.networksDone} of ${plural(context.settings.networks, "network")}</span>
        ${running ? html`<progress aria-label="Computing" value=${run.share}></progress>` : nothing}
      </div>
      ${running ? button("Cancel", () => run.stop(), "quiet") : button("Continue", goOn, "quiet")}
    </div>
  `;
}

function sceneOf(context: Context, run: Run, chosen: Map<Figure, Kind>): Scene {
  const claims = new Claims(context, run, chosen);
  const page = isPage(context);

  function article(step: number): TemplateResult {
    const whole = page || step === WHOLE;
    return html`
      <article class="article ${page ? "scrolled" : "framed"}">
        ${whole && shows(context.settings, "narration") ? html`<p class="lead">${lead(context)}</p>` : nothing}
        <div class="signpost">${claimTabs(context, step)}${progress(context, run)}</div>
        <div class="claims" tabindex=${whole && !page ? 0 : nothing}>
          ${whole ? FIGURES.map((_, at) => claims.inArticle(at)) : claims.alone(step)}
        </div>
        ${page ? readingPlace(step, context.seek) : nothing}
      </article>
    `;
  }

  return {
    steps: WHOLE + 1,
    opening: -1,
    overview: WHOLE,
    shape: "wide",
    pace: [1, 6000],
    scrolls: page,
    get showsProgress() {
      return run.state === "running";
    },
    picture: (cursor) => article(Math.ceil(cursor)),
    narration: (step) => (step === WHOLE ? lead(context) : `${FIGURES[step].heading}. ${FIGURES[step].shows}`),
  };
}

async function scene(context: Context): Promise<Scene> {
  const chosen = await context.work.memo("chosen readings", [], async () => new Map<Figure, Kind>());
  const run = new Run(context);
  await run.measure((isNew) => {
    context.progress(run.share, isNew ? sceneOf(context, run, chosen) : undefined);
    context.redraw();
  });
  return sceneOf(context, run, chosen);
}

function countChip(context: Context, key: "sensors" | "networks", name: string, stops: number[]): TemplateResult {
  const count = context.settings[key];
  const face = html`<b>${num(count)}</b> ${wordFor(count, key.slice(0, -1), key)}`;
  return chip(name, face, () => slider(context, key, name, stops));
}

function terrainsOf({ data }: Context): Record<string, string> {
  const available = TERRAINS.filter((one) => one !== "tile" || data.terrain);
  return Object.fromEntries(available.map((one) => [one, READINGS[one]]));
}

const terrainChip = (context: Context): TemplateResult =>
  choiceChip("Terrain", terrainsOf(context), terrainOf(context), (one) => context.type("readings", one));

export const experiments: View = {
  initial: { sensors: 8000 },
  layout: "page",
  controls: (context) => html`
    ${isPage(context) ? html`<h2 class="heading article-title">Is the paper right?</h2>` : nothing}
    ${countChip(context, "sensors", "Sensors", SENSOR_STOPS)}
    ${countChip(context, "networks", "Networks", NETWORK_STOPS)}
    ${terrainChip(context)}
  `,
  more: (context) => html`
    ${slider(context, "networks", "Networks", NETWORK_STOPS)}
    ${menu("Kind of terrain", terrainsOf(context), terrainOf(context), (one) => context.type("readings", one))}
    ${range(context)}
    ${seed(context)}
    ${ownData(context)}
  `,
  scene,
};
