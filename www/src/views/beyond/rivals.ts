// The q-digest against other summaries, all on the same terms: ranked at one budget, or as curves over several.
import { html, type TemplateResult } from "lit";
import { bytes } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { ENTRANTS, type Entrant, entryOf, RIVALS } from "../../core/rivals.js";
import type { rust } from "../../core/rust.js";
import { chart, type Series } from "../../pictures/chart.js";
import { errorText, FLOOR, type Row, ranking } from "../../pictures/ranking.js";
import type { Table } from "../../pictures/table.js";
import { setupOf } from "../../scenario/plan.js";
import { type Context, remembered, type Scene, type View } from "../../scene/view.js";
import { choiceChip } from "../../ui/chips.js";
import { check, menu, number, roundStops, select, slider } from "../../ui/controls.js";
import { answer, detailRow, linkRow, rows } from "../../ui/side.js";
import { ownData, range, readings, readingsChip, sensors } from "../network/controls.js";
import { question } from "./parts.js";

const ALL = Object.keys(ENTRANTS) as Entrant[];
/** After the first step, each step describes one of these. */
const TOUR = [...Object.keys(RIVALS), "path"] as (Entrant | "compact")[];
/** The budgets at which the curves are measured, and the least range of their axis. */
const CURVES = [100, 200, 400, 800, 1600];
const BUDGET_AXIS = { min: 90, max: 2000 };
const METRICS = {
  worst: "Worst error",
  typical: "Typical error",
  median: "Error at the median",
  tails: "Error in the outer 1%",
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

/** The entrants' rank errors at one budget. One whose message is too large has none. */
function errorsAt({ settings: { answers, metric } }: Context, standings: Standings, budget: number): Score {
  return (entrant) => {
    const standing = standings.get(budget)?.[entrant];
    return standing && standing.bytes <= budget ? standing[answers][metric] : undefined;
  };
}

function litAt(step: number): Entrant | undefined {
  const described = TOUR[step - 1];
  return described === "compact" ? "paper" : described;
}

function tableOf({ settings: { answers, metric } }: Context, standings: Standings): Table {
  return {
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
}

function ranks(context: Context, standings: Standings, lit?: Entrant): TemplateResult {
  const { budget } = context.settings;
  const errorOf = errorsAt(context, standings, budget);
  const row = (entrant: Entrant): Row => {
    const standing = standings.get(budget)?.[entrant];
    const tooLarge = standing && standing.bytes > budget;
    const unranked = tooLarge ? `does not fit: it needs ${bytes(standing.bytes)}` : "answers only the median";
    return {
      ...standing,
      name: ENTRANTS[entrant].name,
      tone: toneOf(entrant),
      lit: entrant === lit,
      error: errorOf(entrant),
      note: standing && errorOf(entrant) === undefined ? unranked : undefined,
      choose: () => context.seek(entrant === lit ? 0 : TOUR.indexOf(entrant) + 1),
    };
  };
  const running = ALL.filter((entrant) => !standings.get(budget)?.[entrant]);
  const order = new Set([...bestFirst(ALL, errorOf), ...running, ...ALL]);
  return ranking("The rivals by rank error", { rows: [...order].map(row), table: tableOf(context, standings) });
}

/** Both q-digests, and one rival: the one that is lit, or else the best. */
function curvesOf(context: Context, standings: Standings, lit?: Entrant): TemplateResult {
  const { budget } = context.settings;
  const ranked = bestFirst(ALL, errorsAt(context, standings, budget));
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
      const error = errorsAt(context, standings, size)(entrant);
      return error === undefined ? [] : [[size, Math.max(error, FLOOR)]];
    }),
  });
  const min = Math.min(budget, BUDGET_AXIS.min);
  const max = Math.max(budget, BUDGET_AXIS.max);
  return chart("Rank error against the message size", {
    x: { label: "message size (bytes)", log: true, min, max },
    y: { label: "rank error", log: true, percent: true },
    series: shown.map(line),
    table: tableOf(context, standings),
  });
}

/** The q-digest's score beside the best one. While some are still running, there is no best yet. */
function standingOf(about: string, tone: Tone, score: Score, finished: boolean): TemplateResult {
  const textOf = (entrant: Entrant): string => {
    const share = score(entrant);
    return share === undefined ? "–" : errorText(share);
  };
  const [first] = bestFirst(ALL, score);
  const best = (): unknown => {
    if (!first) return "None can answer in so few bytes.";
    const tied = ALL.filter((entrant) => score(entrant) === score(first)).length;
    return html`The best is <b>${textOf(first)}</b> (${tied > 1 ? `${tied} summaries` : ENTRANTS[first].name}).`;
  };
  return answer({ about, tone, value: textOf("paper"), more: finished ? best() : "The others are still running…" });
}

function narrationOf({ settings: { metric, curves, sizes, budget } }: Context, step: number): string {
  const described = TOUR[step - 1];
  if (described === "compact") {
    return RIVALS.compact.about + (sizes === "packed" ? "" : " To see it, choose the coding “Packed”.");
  }
  if (described) return ENTRANTS[described].about;
  if (curves) return `The lines show both q-digests, and the rival that is best at ${bytes(budget)}.`;
  const coding = sizes === "own" ? ", but each has its own coding" : "";
  const luck = metric === "median" ? "At the median alone, much is luck." : "Choose a row to learn more.";
  return `All have the same sensors and readings, and ${bytes(budget)} for a message${coding}. ${luck}`;
}

const budgetSlider = (context: Context): TemplateResult =>
  slider(context, "budget", "Message size", roundStops(40, 4000), "bytes");

function side(context: Context, standings: Standings, step: number): TemplateResult {
  const { budget, curves } = context.settings;
  const here = standings.get(budget) ?? {};
  const finished = ALL.every((entrant) => here[entrant]);
  const errorOf = errorsAt(context, standings, budget);
  const boundOf: Score = (entrant) => (errorOf(entrant) === undefined ? undefined : here[entrant]?.certain);
  const names = TOUR.map((one, at) => [at + 1, (one === "compact" ? RIVALS.compact : ENTRANTS[one]).name]);
  const options = { 0: "None", ...Object.fromEntries(names) };
  const chooser = (): TemplateResult => menu("Summary", options, String(step), (to) => context.seek(Number(to)));
  const otherPicture = curves ? "Rank them at one size" : "Compare at all sizes";
  return html`
    ${question("Do other summaries do better in the same bytes?")}
    <div class="standings">
      ${standingOf("The q-digest’s error", "approx", errorOf, finished)}
      ${standingOf("What it can promise", "doubt", boundOf, finished)}
    </div>
    ${budgetSlider(context)}
    ${rows(
      detailRow("Look at one summary", chooser),
      linkRow(otherPicture, () => context.set({ curves: !curves || undefined })),
    )}
  `;
}

function sceneOf(context: Context, standings: Standings): Scene {
  const { curves, autoplay } = context.settings;
  const picture = remembered((step: number) => (curves ? curvesOf : ranks)(context, standings, litAt(step)));
  return {
    steps: TOUR.length + 1,
    // A tour that plays by itself needs its pause button.
    timeless: !autoplay,
    shape: "widest",
    pace: [1, 5000],
    picture: (cursor) => picture(Math.ceil(cursor)),
    narration: (step) => narrationOf(context, step),
    side: (step) => side(context, standings, step),
  };
}

export const rivals: View = {
  initial: { sensors: 4000 },
  controls: (context) => html`
    ${readingsChip(context)}
    ${choiceChip("Rank error", METRICS, context.settings.metric, (metric) => context.type("metric", metric))}
  `,
  more: (context) => html`
    ${select(context, "metric", "Compare by", METRICS)}
    ${select(context, "answers", "All answer by", ANSWERS)}
    ${select(context, "sizes", "Coding for all", CODINGS)}
    ${budgetSlider(context)}
    ${check("Compare at all sizes", context.settings.curves, (on) => context.set({ curves: on || undefined }))}
    ${sensors(context)}
    ${readings(context)}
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
