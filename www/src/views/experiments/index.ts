// The `experiments` view: the paper's section 5, computed in the worker, one figure for each step and then all on one page.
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

const terrainOf = ({ settings }: Context): (typeof TERRAINS)[number] =>
  TERRAINS.find((one) => one === settings.readings) ?? "basin";

/** A small figure has no whiskers, and the compact format only where that is its point. */
const plain = (spec: ChartSpec, name: Figure["name"]): ChartSpec => ({
  ...spec,
  series: spec.series.filter(({ mark, label }) => mark !== "whiskers" && (label !== "compact" || name === "spread")),
});

function sceneOf(context: Context, results: Results, caption: string, done: number): Scene {
  const { networks, sensors } = context.settings;
  const deathValley = terrainOf(context) === "tile" && isDeathValley(caption);
  const claims = claimsOf(results, deathValley);
  const titles = { random: "Random readings", terrain: caption };
  const findings = FIGURES.map(({ finding, lead }) => finding(results[lead]));
  const all = FIGURES.length;
  const count = done < networks ? `${done} of ${networks} networks so far` : plural(networks, "network");
  const chartsOf = ({ name, title, charts, finding }: Figure, kind: Kind, small = false): TemplateResult[] =>
    finding(results[kind])
      ? charts(results, kind, kind === "random" || deathValley).map((spec, row) =>
          chart(`${title}, ${kind}${row ? ", magnified" : ""}`, small ? plain(spec, name) : spec),
        )
      : [html`<p class="note">Measuring…</p>`];

  const panel = (figure: Figure, at: number): TemplateResult =>
    html`<li><h2><button type="button" @click=${() => context.seek(at)}>${findings[at] ?? figure.title}</button></h2>
      <span class="note">${titles[figure.lead]}</span>${chartsOf(figure, figure.lead, true)[0]}</li>`;
  const picture = remembered((step: number) => {
    if (step === all) return html`<ol class="figures">${FIGURES.map(panel)}</ol>`;
    const column = (kind: Kind): TemplateResult => {
      const finding = FIGURES[step].finding(results[kind]) ?? FIGURES[step].title;
      return html`<div><h2 class="finding">${finding}</h2><span class="note">${titles[kind]}</span>${chartsOf(FIGURES[step], kind)}</div>`;
    };
    return html`<div class="pair">${KINDS.map(column)}</div>`;
  });
  const figures = Object.fromEntries(FIGURES.map(({ title }, at) => [at, title]));

  function side(step: number): TemplateResult {
    const { name, differs } = FIGURES[step];
    const rows = claims.filter(({ figure }) => figure === name || (name === "theta" && figure === "error"));
    const terse = rows.length > 5;
    const cells = rows.map(({ what, paper, ours, spread }) => [
      what,
      paper,
      html`${ours}${spread && !terse ? html`<small>${spread}</small>` : nothing}`,
    ]);
    return html`<div class="bar">${button("← All figures", () => context.seek(all))}${menu("Figure", figures, String(step), (at) => context.seek(Number(at)))}</div>
      ${factTable(["", "Paper", "Ours"], cells)}
      <p>${differs}</p>
      <p class="note">Ours is the mean of ${count}, of ${num(sensors)} sensors; whiskers span the least to the greatest.
        The paper’s is the mean of 5, of 8,000.${deathValley ? "" : " Its terrain is Death Valley, so its numbers for terrain are left out here."}</p>`;
  }

  return {
    steps: all + 1,
    opening: -1,
    overview: all,
    shape: "wide",
    pace: [1, 6000],
    picture: (cursor) => picture(Math.ceil(cursor)),
    narration: (step) =>
      FIGURES[step]?.shows ??
      `The paper’s evaluation, run just now: the mean of ${count}, of ${num(sensors)} sensors. Click a figure to enlarge it.`,
    side: (step) => (step < all ? side(step) : undefined),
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
      context.progress(
        (network + share) / networks,
        network === 0 || share === 1 ? sceneSoFar(network + 1) : undefined,
      );
    }
  }
  return sceneSoFar(networks);
}

export const experiments: View = {
  initial: { sensors: 8000 },
  controls(context) {
    const terrains = TERRAINS.filter((one) => one !== "tile" || context.data.terrain).map((one) => [
      one,
      READINGS[one],
    ]);
    return html`${menu("Terrain", Object.fromEntries(terrains), terrainOf(context), (one) => context.type("readings", one))}
      ${number(context, "sensors", "Sensors")}${number(context, "networks", "Networks")}${ownData(context)}`;
  },
  more: (context) => html`${range(context)}${seed(context)}`,
  scene,
};
