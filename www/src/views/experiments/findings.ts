// What we found for each claim: our numbers beside the paper's, and whether they agree.
import { type FigureName, PAPER, peaksOf, TABLE_1, track } from "../../core/claims.js";
import { bytes, num, percent } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { Source } from "./charts.js";

/** One of our numbers beside the paper's. */
export interface Comparison {
  about: string;
  tone: Tone;
  /** It is NaN until it has been measured. */
  ours: number;
  /** The paper's number, or its words where it gives none. */
  paper?: number | string;
  /** The word that the paper puts before its number. */
  hedge?: "about" | "under";
  format(value: number): string;
}

export interface Finding {
  comparisons: Comparison[];
  /** Whether the claim is true of our networks, whatever the paper's numbers are. */
  holds: boolean;
  /** What to say where a comparison of numbers would not do. */
  verdict?: Verdict;
  /** Whether its numbers change much with the number of sensors. */
  dependsOnSize?: boolean;
}

export type Verdict = [headline: string, reason: string];

/** Two numbers agree if neither is more than so many times the other. */
const CLOSE = 1.2;
/** A histogram has the right shape if no more than this share of the readings is in a wrong bar. */
const MAX_MISPLACED = 0.25;

/** The mean at `x`, or else that of the largest network. */
const meanOf = ({ results, kind }: Source, quantity: rust.Quantity, contender: rust.Contender, x?: number): number =>
  track(results[kind], quantity, contender).findLast((one) => x === undefined || one.x === x)?.mean ?? Number.NaN;

/** The paper gives most of its numbers for random readings alone. */
const onRandom = ({ kind }: Source, paper?: number): number | undefined => (kind === "random" ? paper : undefined);

function histogram(source: Source): Finding {
  const misplaced = meanOf(source, "misplaced", "tuples", 0);
  const peaks = (contender: rust.Contender): string => peaksOf(track(source.results.terrain, "histogram", contender));
  const holds = misplaced <= MAX_MISPLACED;
  const verdict: Verdict =
    source.kind === "terrain" && peaks("tuples") === peaks("list")
      ? ["We agree.", "The shape is right, and so are the two highest peaks."]
      : ["We agree in part.", "The shape is right, but the digest also shows false peaks."];
  const comparison: Comparison = {
    about: "Readings in the correct bar",
    tone: "approx",
    ours: 1 - misplaced,
    paper: "peaks “very well captured”",
    format: (share) => percent(share, 0),
  };
  return { comparisons: [comparison], holds, verdict: holds ? verdict : undefined };
}

/** The two message sizes of the paper's Table 1. */
function table1(source: Source, quantity: "error" | "theta", name: string, tone: Tone): Comparison[] {
  return TABLE_1.filter(([kind]) => kind === source.kind).map(([, size, theta, error]) => ({
    about: `${name} with ${size} bytes`,
    tone,
    ours: meanOf(source, quantity, "tuples", size),
    paper: source.compared ? { theta, error }[quantity] : undefined,
    format: percent,
  }));
}

const error = (source: Source): Finding => ({
  comparisons: table1(source, "error", "The error", "approx"),
  holds: meanOf(source, "error", "tuples", 400) <= meanOf(source, "error", "tuples", 40),
});

const theta = (source: Source): Finding => ({
  comparisons: table1(source, "theta", "The limit θ", "doubt"),
  holds: track(source.results[source.kind], "error", "tuples").every(
    ({ x, mean }) => mean <= meanOf(source, "theta", "tuples", x),
  ),
});

function largest(source: Source): Finding {
  const digest = meanOf(source, "largest", "tuples");
  const list = meanOf(source, "largest", "list");
  const paperList = onRandom(source, PAPER.largestList);
  return {
    comparisons: [
      {
        about: "The largest digest",
        tone: "approx",
        ours: digest,
        paper: onRandom(source, PAPER.budget),
        format: bytes,
      },
      { about: "The largest list", tone: "exact", ours: list, paper: paperList, format: bytes },
    ],
    holds: digest < list,
    dependsOnSize: true,
  };
}

function above(source: Source): Finding {
  const comparisons = PAPER.listsAbove.map(
    ([size, share]): Comparison => ({
      about: `Lists longer than ${num(size)} bytes`,
      tone: "exact",
      ours: meanOf(source, "above", "list", size),
      paper: onRandom(source, share),
      hedge: size === PAPER.budget ? "about" : undefined,
      format: percent,
    }),
  );
  return { comparisons, holds: comparisons[0].ours > 0, dependsOnSize: true };
}

/** Compares all bytes sent, in the smallest network and in the largest. */
function total(source: Source): Finding {
  const lists = track(source.results[source.kind], "total", "list");
  const comparisons = [lists.at(0), lists.at(-1)].map(
    (list): Comparison => ({
      about: `Lists against digests${list ? `, ${num(list.x)} sensors` : ""}`,
      tone: "exact",
      ours: list ? list.mean / meanOf(source, "total", "tuples", list.x) : Number.NaN,
      paper: list && onRandom(source, PAPER.listCosts[list.x]),
      hedge: list?.x === PAPER.sensors ? "about" : undefined,
      format: (times) => `${num(times, 1)}×`,
    }),
  );
  return { comparisons, holds: comparisons[1].ours > comparisons[0].ours, dependsOnSize: true };
}

function residual(source: Source): Finding {
  const lifetime = (contender: "tuples" | "list", name: string, tone: Tone): Comparison => ({
    about: `Queries on one battery, with ${name}`,
    tone,
    ours: meanOf(source, "lifetime", contender),
    paper: onRandom(source, PAPER.lifetimes[contender]),
    hedge: contender === "list" ? "under" : undefined,
    format: (queries) => num(queries, 1),
  });
  const [digests, lists] = [lifetime("tuples", "digests", "approx"), lifetime("list", "lists", "exact")];
  return { comparisons: [digests, lists], holds: digests.ours > lists.ours, dependsOnSize: true };
}

function spread(source: Source): Finding {
  const worst = (contender: rust.Contender, about: string, tone: Tone): Comparison => ({
    about,
    tone,
    ours: meanOf(source, "spread", contender, 160),
    format: percent,
  });
  const tuples = worst("tuples", "Error in the paper’s format, 160 bytes", "approx");
  const compact = worst("compact", "Error in the compact format, 160 bytes", "good");
  const holds = compact.ours < tuples.ours;
  const reason = holds ? "The compact format has the smaller error." : "Here the compact format does not help.";
  return { comparisons: [tuples, compact], holds, verdict: ["This test is our own.", reason] };
}

export const FINDINGS: Record<FigureName, (source: Source) => Finding> = {
  histogram,
  error,
  theta,
  largest,
  above,
  total,
  residual,
  spread,
};

export const isMeasured = ({ comparisons }: Finding): boolean => comparisons.every(({ ours }) => !Number.isNaN(ours));

/** Says whether a finding from networks of so many `sensors` agrees with the paper. */
export function verdictOf({ comparisons, holds, verdict, dependsOnSize }: Finding, sensors: number): Verdict {
  if (verdict) return verdict;
  if (!holds) return ["We disagree.", "The claim is not true for our networks."];
  const ratios = comparisons.flatMap(({ ours, paper }) => (typeof paper === "number" ? [ours / paper] : []));
  if (dependsOnSize && sensors !== PAPER.sensors) {
    return ["The claim is true here.", `The paper had ${num(PAPER.sensors)} sensors, so its numbers differ.`];
  }
  if (ratios.length === 0) return ["The claim is true here.", "The paper has no numbers for this terrain."];
  const higher = ratios.some((ratio) => ratio > CLOSE);
  const lower = ratios.some((ratio) => ratio < 1 / CLOSE);
  if (!higher && !lower) return ["We agree.", "Our numbers are close to the paper’s."];
  const how = higher && lower ? "other" : higher ? "higher" : "lower";
  return ["We agree in part.", `The claim is true, but we measure ${how} numbers.`];
}
