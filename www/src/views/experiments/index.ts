// The `experiments` view: the paper's section 5, computed in the worker, one figure for each step.
import { html, nothing, type TemplateResult } from "lit";
import { claimsOf, type Kind, type Results } from "../../core/claims.js";
import { num, plural } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { chart } from "../../pictures/chart.js";
import { factTable } from "../../pictures/table.js";
import { READINGS, setupOf } from "../../scenario/plan.js";
import { INITIAL } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { menu, number, seed } from "../../ui/controls.js";
import { ownData, range } from "../network/controls.js";
import { FIGURES } from "./figures.js";

const KINDS: Kind[] = ["random", "terrain"];
const TERRAINS = ["basin", "jacksboro", "tile"] as const;

const terrainOf = ({ settings }: Context): (typeof TERRAINS)[number] =>
  TERRAINS.find((one) => one === settings.readings) ?? "basin";

function sceneOf(context: Context, results: Results, caption: string, done: number): Scene {
  const { networks, sensors } = context.settings;
  const claims = claimsOf(results);
  const titles = { random: "Random readings", terrain: caption };
  const pictures = FIGURES.map(({ title, charts }) => {
    const column = (kind: Kind): TemplateResult =>
      html`<div><h2>${titles[kind]}</h2>${charts(results, kind).map((spec, row) => chart(`${title}, ${kind}${row ? ", magnified" : ""}`, spec))}</div>`;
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
    const count = done < networks ? `${done} of ${networks} networks so far` : plural(networks, "network");
    return html`${menu("Figure", figures, String(step), (at) => context.seek(Number(at)))}
      ${factTable(["", "Paper", "Ours"], cells)}
      <p>${differs}</p>
      <p class="note">Ours is the mean of ${count}, of ${num(sensors)} sensors; whiskers span the least to the greatest.
        The paper’s is the mean of 5, of 8,000.</p>`;
  }

  return {
    steps: FIGURES.length,
    shape: "wide",
    pace: [1, 6000],
    picture: (cursor) => pictures[Math.ceil(cursor)],
    narration: (step) => FIGURES[step].shows,
    side,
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
    for (const [at, kind] of KINDS.entries()) {
      const { plan, identity } = setups[at];
      const job = (): Promise<rust.Measurement[]> => work.run(true, "measure", { ...plan, seed: seed + network });
      context.progress((2 * network + at) / (2 * networks), at === 0 ? sceneSoFar(network) : undefined);
      measured[kind].push(...(await work.memo(`${kind} ${network}`, identity, job)));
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
