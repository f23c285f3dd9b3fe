// The `experiments` view: the paper's section 5, computed in the worker. Each step shows a figure, and the last all.
import { html, nothing, type TemplateResult } from "lit";
import { claimsOf, isDeathValley, type Kind, type Results } from "../../core/claims.js";
import { num, plural } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { type ChartSpec, chart } from "../../pictures/chart.js";
import { factTable } from "../../pictures/table.js";
import { READINGS, setupOf } from "../../scenario/plan.js";
import { INITIAL } from "../../scenario/settings.js";
import { type Context, remembered, type Scene, type View } from "../../scene/view.js";
import { button, menu, number, seed } from "../../ui/controls.js";
import { ownData, range } from "../network/controls.js";
import { FIGURES, type Figure } from "./figures.js";

const KINDS: Kind[] = ["random", "terrain"];
const PORTIONS: rust.Portion[] = ["first", "budgets", "sizes", "compact"];
const TERRAINS = ["basin", "jacksboro", "tile"] as const;
/** A table with more claims than this leaves out their spreads. */
const MAX_CLAIMS_WITH_SPREAD = 5;

const terrainOf = ({ settings }: Context): (typeof TERRAINS)[number] =>
  TERRAINS.find((one) => one === settings.readings) ?? "basin";

/** A small figure has no whiskers, and the compact format only where that is its point. */
const simplified = (spec: ChartSpec, name: Figure["name"]): ChartSpec => ({
  ...spec,
  series: spec.series.filter(({ mark, label }) => mark !== "whiskers" && (label !== "compact" || name === "spread")),
});

function sceneOf(context: Context, results: Results, caption: string, done: number): Scene {
  const { networks, sensors } = context.settings;
  const deathValley = terrainOf(context) === "tile" && isDeathValley(caption);
  const claims = claimsOf(results, deathValley);
  const titles = { random: "Random readings", terrain: caption };
  const overview = FIGURES.length;
  const count = done < networks ? `${done} of ${networks} networks so far` : plural(networks, "network");
  const sample = `the mean of ${count}, of ${num(sensors)} sensors`;
  const headingOf = ({ finding, title }: Figure, kind: Kind): string => finding(results[kind]) ?? title;

  function chartsOf({ name, title, charts, finding }: Figure, kind: Kind, small = false): TemplateResult[] {
    if (!finding(results[kind])) return [html`<p class="note">Measuring…</p>`];
    const specs = charts(results, kind, kind === "random" || deathValley);
    return specs.map((spec, row) =>
      chart(`${title}, ${kind}${row > 0 ? ", magnified" : ""}`, small ? simplified(spec, name) : spec),
    );
  }

  const thumbnail = (figure: Figure, step: number): TemplateResult => html`
    <li>
      <h2><button type="button" @click=${() => context.seek(step)}>${headingOf(figure, figure.lead)}</button></h2>
      <span class="note">${titles[figure.lead]}</span>
      ${chartsOf(figure, figure.lead, true)[0]}
    </li>
  `;
  const column = (figure: Figure, kind: Kind): TemplateResult => html`
    <div>
      <h2 class="finding">${headingOf(figure, kind)}</h2>
      <span class="note">${titles[kind]}</span>
      ${chartsOf(figure, kind)}
    </div>
  `;
  const picture = remembered((step: number) => {
    if (step === overview) return html`<ol class="figures">${FIGURES.map(thumbnail)}</ol>`;
    return html`<div class="pair">${KINDS.map((kind) => column(FIGURES[step], kind))}</div>`;
  });
  const figures = Object.fromEntries(FIGURES.map(({ title }, at) => [at, title]));

  function side(step: number): TemplateResult {
    const { name, differs } = FIGURES[step];
    const rows = claims.filter(({ figure }) => figure === name || (name === "theta" && figure === "error"));
    const withSpread = rows.length <= MAX_CLAIMS_WITH_SPREAD;
    const cells = rows.map(({ what, paper, ours, spread }) => [
      what,
      paper,
      html`${ours}${spread && withSpread ? html`<small>${spread}</small>` : nothing}`,
    ]);
    return html`
      <div class="bar">
        ${button("← All figures", () => context.seek(overview))}
        ${menu("Figure", figures, String(step), (at) => context.seek(Number(at)))}
      </div>
      ${factTable(["", "Paper", "Ours"], cells)}
      <p>${differs}</p>
      <p class="note">
        Ours is ${sample}; whiskers span the least to the greatest. The paper’s is the mean of 5, of 8,000.
        ${deathValley ? nothing : "Its terrain is Death Valley, so its numbers for terrain are left out here."}
      </p>
    `;
  }

  return {
    steps: overview + 1,
    opening: -1,
    overview,
    shape: "wide",
    pace: [1, 6000],
    picture: (cursor) => picture(Math.ceil(cursor)),
    narration: (step) =>
      FIGURES[step]?.shows ?? `The paper’s evaluation, run just now: ${sample}. Click a figure to enlarge it.`,
    side: (step) => (step < overview ? side(step) : undefined),
  };
}

async function scene(context: Context): Promise<Scene> {
  const { settings, data, work } = context;
  const { sensors, range, seed, networks } = settings;
  const setups = (["random", terrainOf(context)] as const).map((readings) =>
    setupOf({ ...INITIAL, sensors, range, seed, readings }, data),
  );
  const measured: Record<Kind, rust.Measurement[]> = { random: [], terrain: [] };
  const sceneSoFar = (done: number): Scene =>
    sceneOf(
      context,
      { random: rust.summarize(measured.random), terrain: rust.summarize(measured.terrain) },
      setups[1].caption,
      done,
    );
  for (let network = 0; network < networks; network++) {
    for (const [round, portion] of PORTIONS.entries()) {
      // The very first figures do not wait for a worker to start.
      const long = network > 0 || round > 0 || setups[0].long;
      for (const [at, kind] of KINDS.entries()) {
        const { plan, identity } = setups[at];
        const job = (): Promise<rust.Measurement[]> =>
          work.run(long, "measurePortion", { ...plan, seed: seed + network }, portion);
        measured[kind].push(...(await work.memo(`${kind} ${network} ${portion}`, identity, job)));
      }
      const share = (round + 1) / PORTIONS.length;
      // The first network is drawn after each portion, and the others once they are complete.
      const redraws = network === 0 || share === 1;
      context.progress((network + share) / networks, redraws ? sceneSoFar(network + 1) : undefined);
    }
  }
  return sceneSoFar(networks);
}

export const experiments: View = {
  initial: { sensors: 8000 },
  controls(context) {
    const available = TERRAINS.filter((one) => one !== "tile" || context.data.terrain);
    const terrains = Object.fromEntries(available.map((one) => [one, READINGS[one]]));
    return html`
      ${menu("Terrain", terrains, terrainOf(context), (one) => context.type("readings", one))}
      ${number(context, "sensors", "Sensors")}
      ${number(context, "networks", "Networks")}
      ${ownData(context)}
    `;
  },
  more: (context) => html`
    ${range(context)}
    ${seed(context)}
  `,
  scene,
};
