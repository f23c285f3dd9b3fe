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
/** After the first step, each step describes one of these. */
const TOUR = [...Object.keys(RIVALS), "path"] as (Entrant | "compact")[];
/** The budgets at which the curves are measured, and the least range of their axis. */
const CURVES = [100, 200, 400, 800, 1600];
const BUDGET_AXIS = { min: 90, max: 2000 };
const METRICS = {
  worst: "Worst percentile",
  typical: "Typical percentile",
  median: "At the median",
  tails: "In the outer 1%",
};
const CODINGS = { tight: "Whole bytes", packed: "Packed", own: "As libraries write" };
const ANSWERS = { interpolated: "Interpolating", stored: "A stored value" };

/** By budget, the entrants that have run. */
type Standings = Map<number, Partial<Record<Entrant, rust.Standing>>>;

/** A rank error or a bound on it, for the entrants that have one. */
type Score = (entrant: Entrant) => number | undefined;

const isDigest = (entrant: Entrant): boolean => entrant === "paper" || entrant === "path";
const toneOf = (entrant: Entrant): Tone => (isDigest(entrant) ? "approx" : "ink");

/** The entrants that have a score, with the least first. */
function bestFirst(entrants: Entrant[], score: Score): Entrant[] {
  const scored = entrants.filter((entrant) => score(entrant) !== undefined);
  return scored.sort((a, b) => (score(a) ?? 0) - (score(b) ?? 0));
}

/** The entrant with the least score, or how many share it, and that score. */
function leader(entrants: Entrant[], score: Score): string | undefined {
  const [first] = bestFirst(entrants, score);
  if (!first) return undefined;
  const tied = entrants.filter((entrant) => score(entrant) === score(first)).length;
  const who = tied > 1 ? `${tied} tie at` : `${ENTRANTS[first].name},`;
  return `${who} ${errorText(score(first) ?? 0)}`;
}

function sceneOf({ settings }: Context, standings: Standings): Scene {
  const { metric, answers, budget, curves, sizes } = settings;
  const here = standings.get(budget) ?? {};
  const errorAt = (size: number, entrant: Entrant): number | undefined => {
    const standing = standings.get(size)?.[entrant];
    return standing && standing.bytes <= size ? standing[answers][metric] : undefined;
  };
  const errorOf: Score = (entrant) => errorAt(budget, entrant);
  const ranked = bestFirst(ALL, errorOf);

  function finding(): string {
    if (!ALL.every((entrant) => here[entrant])) return `Running each within ${bytes(budget)}…`;
    if (ranked.length === 0) return `None of them answers this within ${bytes(budget)}.`;
    const mostAccurate = `Most accurate in ${bytes(budget)}: ${leader(ranked, errorOf)}.`;
    const surest = leader(ranked, (entrant) => here[entrant]?.certain);
    return surest ? `${mostAccurate} Surest: ${surest}.` : mostAccurate;
  }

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
      return {
        ...standing,
        name: ENTRANTS[entrant].name,
        tone: toneOf(entrant),
        lit: entrant === lit,
        error: errorOf(entrant),
        note: standing ? unranked : "…",
      };
    };
    return ranking("The rivals by rank error", { rows: [...new Set([...ranked, ...ALL])].map(row), table });
  }

  /** Both q-digests, and one rival: the one that is lit, or else the best. */
  function lines(lit?: Entrant): TemplateResult {
    const rival = [lit, ...ranked].find((one) => one && !isDigest(one));
    const shown: Entrant[] = rival ? ["paper", "path", rival] : ["paper", "path"];
    const budgets = [...standings.keys()].sort((a, b) => a - b);
    const line = (entrant: Entrant): Series => ({
      label: ENTRANTS[entrant].name,
      mark: "line",
      tone: toneOf(entrant),
      glyph: "dot",
      dashed: entrant === "path",
      rows: budgets.flatMap((size) => {
        const error = errorAt(size, entrant);
        return error === undefined ? [] : [[size, Math.max(error, FLOOR)]];
      }),
    });
    const min = Math.min(budget, BUDGET_AXIS.min);
    const max = Math.max(budget, BUDGET_AXIS.max);
    return chart("Rank error against the budget", {
      x: { label: "budget (bytes)", log: true, min, max },
      y: { label: "rank error", log: true, percent: true },
      series: shown.map(line),
      table,
    });
  }

  const picture = remembered((step: number) => {
    const described = TOUR[step - 1];
    const lit = described === "compact" ? "paper" : described;
    return html`
      <h2 class="finding">${finding()}</h2>
      ${curves ? lines(lit) : ranks(lit)}
    `;
  });

  function narration(step: number): string {
    const described = TOUR[step - 1];
    if (described === "compact")
      return RIVALS.compact.about + (sizes === "packed" ? "" : " Switch the coding to see it.");
    if (described) return ENTRANTS[described].about;
    if (curves) return "Both q-digests, and the rival that leads at this budget. Step on for each of the others.";
    const coding = sizes === "own" ? " and way to answer, but their own codings" : ", coding and way to answer";
    const luck = metric === "median" ? " At one quantile alone, much is luck." : "";
    return (
      `All have the same tree, readings${coding}, and each uses all the bytes that it can.${luck} ` +
      "KLL’s library takes no seed, so it alone can vary between runs."
    );
  }

  return {
    steps: TOUR.length + 1,
    shape: "widest",
    pace: [1, 5000],
    picture: (cursor) => picture(Math.ceil(cursor)),
    narration,
  };
}

export const terms = (context: Context): TemplateResult => html`
  ${select(context, "answers", "All answer by", ANSWERS)}
  ${select(context, "sizes", "Coding for all", CODINGS)}
`;

export const rivals: View = {
  initial: { sensors: 4000 },
  controls: (context) => html`
    ${terms(context)}
    ${select(context, "metric", "Rank error", METRICS)}
    ${check("Curves", context.settings.curves, (on) => context.set({ curves: on || undefined }))}
  `,
  more: (context) => html`
    ${number(context, "budget", "Compare at (B)")}
    ${readings(context)}
    ${sensors(context)}
    ${range(context)}
    ${number(context, "seed", "Seed")}
    ${ownData(context)}
  `,
  async scene(context) {
    const { settings, data, work } = context;
    const budgets = [...new Set([settings.budget, ...(settings.curves ? CURVES : [])])];
    const standings: Standings = new Map();
    for (const [round, budget] of budgets.entries()) {
      const { plan, placement } = setupOf({ ...settings, budget, k: undefined }, data);
      for (const [at, entrant] of ALL.entries()) {
        context.progress((round + at / ALL.length) / budgets.length, sceneOf(context, new Map(standings)));
        const key = `${entrant} ${settings.sizes} ${CURVES.indexOf(budget)}`;
        const run = (): Promise<rust.Standing> => work.run(true, "contest", ...entryOf(plan, entrant), settings.sizes);
        const standing = await work.memo(key, [...placement, budget], run);
        standings.set(budget, { ...standings.get(budget), [entrant]: standing });
      }
    }
    return sceneOf(context, standings);
  },
};
