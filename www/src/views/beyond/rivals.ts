// The q-digest against other sketches, all on the same terms: ranked at one budget, or as curves over several.
import { html, type TemplateResult } from "lit";
import { bytes } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { ENTRANTS, type Entrant, entryOf, RIVALS } from "../../core/rivals.js";
import type { rust } from "../../core/rust.js";
import { chart, type Series } from "../../pictures/chart.js";
import { errorText, FLOOR, type Row, ranking } from "../../pictures/ranking.js";
import { setupOf } from "../../scenario/plan.js";
import { type Context, remembered, type Scene, type View } from "../../scene/view.js";
import { check, number, select } from "../../ui/controls.js";
import { ownData, range, readings, sensors } from "../network/controls.js";

const ALL = Object.keys(ENTRANTS) as Entrant[];
/** After the first step, each tells of one rival. */
const TOUR = [...Object.keys(RIVALS), "path"] as (Entrant | "compact")[];
const CURVES = [100, 200, 400, 800, 1600];
const METRICS = {
  worst: "Worst percentile",
  typical: "Typical percentile",
  median: "At the median",
  tails: "In the outer 1%",
};
const CODINGS = { tight: "Whole bytes", packed: "Packed", own: "As libraries write" };

/** By budget, the entrants that have run. */
type Standings = Map<number, Partial<Record<Entrant, rust.Standing>>>;

const toneOf = (entrant: Entrant): Tone => (entrant === "paper" || entrant === "path" ? "approx" : "ink");

function sceneOf({ settings }: Context, standings: Standings): Scene {
  const { metric, answers, budget, curves, sizes } = settings;
  const here = standings.get(budget) ?? {};
  const errorAt = (size: number, entrant: Entrant): number | undefined => {
    const standing = standings.get(size)?.[entrant];
    return standing && standing.bytes <= size ? standing[answers][metric] : undefined;
  };
  const byLeast = (pick: (entrant: Entrant) => number | undefined): Entrant[] =>
    ALL.filter((entrant) => errorAt(budget, entrant) !== undefined && pick(entrant) !== undefined).sort(
      (a, b) => (pick(a) ?? 0) - (pick(b) ?? 0),
    );
  const [ranked, surest] = [byLeast((one) => errorAt(budget, one)), byLeast((one) => here[one]?.certain)];
  const finished = ALL.every((entrant) => here[entrant]);
  const leaders = (order: Entrant[], pick: (entrant: Entrant) => number | undefined): string => {
    const tied = order.filter((entrant) => pick(entrant) === pick(order[0])).length;
    return `${tied > 1 ? `${tied} tie at` : `${ENTRANTS[order[0]].name},`} ${errorText(pick(order[0]) ?? 0)}`;
  };
  const finding = !finished
    ? `Running each within ${bytes(budget)}…`
    : ranked.length === 0
      ? `None of them answers this within ${bytes(budget)}.`
      : `Most accurate in ${bytes(budget)}: ${leaders(ranked, (one) => errorAt(budget, one))}.${surest.length > 0 ? ` Surest: ${leaders(surest, (one) => here[one]?.certain)}.` : ""}`;
  const table = {
    head: ["summary", "budget", "setting", "largest message", "rank error", "certain bound", "probable bound"],
    rows: [...standings].flatMap(([size, all]) =>
      (Object.entries(all) as [Entrant, rust.Standing][]).map(([entrant, one]) => [
        ENTRANTS[entrant].name,
        size,
        one.knob,
        one.bytes,
        ...[one[answers][metric], one.certain, one.probable].map((share) => share ?? ""),
      ]),
    ),
  };

  function ranks(lit?: Entrant): TemplateResult {
    const row = (entrant: Entrant): Row => {
      const standing = here[entrant];
      const unranked = standing && standing.bytes > budget ? `needs ${bytes(standing.bytes)}` : "only the median";
      const error = errorAt(budget, entrant);
      return {
        ...standing,
        name: ENTRANTS[entrant].name,
        tone: toneOf(entrant),
        lit: entrant === lit,
        error,
        note: standing ? unranked : "…",
      };
    };
    return ranking("The rivals by rank error", { rows: [...new Set([...ranked, ...ALL])].map(row), table });
  }

  /** Both q-digests, and one rival: the one that is lit, or else the best. */
  function lines(lit?: Entrant): TemplateResult {
    const rival = [lit, ...ranked].find((one) => one && toneOf(one) === "ink");
    const line = (entrant: Entrant): Series => ({
      label: ENTRANTS[entrant].name,
      mark: "line",
      tone: toneOf(entrant),
      glyph: "dot",
      dashed: entrant === "path",
      rows: [...standings.keys()]
        .sort((a, b) => a - b)
        .flatMap((size) =>
          [errorAt(size, entrant)].flatMap((error) => (error === undefined ? [] : [[size, Math.max(error, FLOOR)]])),
        ),
    });
    return chart("Rank error against the budget", {
      x: { label: "budget (bytes)", log: true, min: Math.min(budget, 90), max: Math.max(budget, 2000) },
      y: { label: "rank error", log: true, percent: true },
      series: [...(["paper", "path"] as const), ...(rival ? [rival] : [])].map(line),
      table,
    });
  }

  const picture = remembered((step: number) => {
    const told = TOUR[step - 1];
    return html`<h2 class="finding">${finding}</h2>${(curves ? lines : ranks)(told === "compact" ? "paper" : told)}`;
  });

  function narration(step: number): string {
    const told = TOUR[step - 1];
    if (told === "compact") return `${RIVALS[told].about}${sizes === "packed" ? "" : " Switch the coding to see it."}`;
    if (told) return ENTRANTS[told].about;
    if (curves) return "Both q-digests, and the rival that leads at this budget. Step on for each of the others.";
    const coding = sizes === "own" ? " and way to answer, but their own codings" : ", coding and way to answer";
    const luck = metric === "median" ? " At one quantile alone, much is luck." : "";
    return `All have the same tree, readings${coding}, and each uses all the bytes that it can.${luck} KLL’s library takes no seed, so it alone can vary between runs.`;
  }

  return {
    steps: TOUR.length + 1,
    shape: "widest",
    pace: [1, 5000],
    picture: (cursor) => picture(Math.ceil(cursor)),
    narration,
  };
}

export const terms = (context: Context): TemplateResult =>
  html`${select(context, "answers", "All answer by", { interpolated: "Interpolating", stored: "A stored value" })}${select(context, "sizes", "Coding for all", CODINGS)}`;

export const rivals: View = {
  initial: { sensors: 4000 },
  controls: (context) =>
    html`${terms(context)}${select(context, "metric", "Rank error", METRICS)}${check("Curves", context.settings.curves, (on) => context.set({ curves: on || undefined }))}`,
  more: (context) =>
    html`${number(context, "budget", "Compare at (B)")}${readings(context)}${sensors(context)}${range(context)}${number(context, "seed", "Seed")}${ownData(context)}`,
  async scene(context) {
    const { settings, data, work } = context;
    const budgets = [...new Set([settings.budget, ...(settings.curves ? CURVES : [])])];
    const standings: Standings = new Map();
    for (const [round, budget] of budgets.entries()) {
      const { plan, placement } = setupOf({ ...settings, budget, k: undefined }, data);
      for (const [at, entrant] of ALL.entries()) {
        context.progress((round + at / ALL.length) / budgets.length, sceneOf(context, new Map(standings)));
        const slot = `${entrant} ${settings.sizes} ${CURVES.indexOf(budget)}`;
        const run = (): Promise<rust.Standing> => work.run(true, "contest", ...entryOf(plan, entrant), settings.sizes);
        standings.set(budget, {
          ...standings.get(budget),
          [entrant]: await work.memo(slot, [...placement, budget], run),
        });
      }
    }
    return sceneOf(context, standings);
  },
};
