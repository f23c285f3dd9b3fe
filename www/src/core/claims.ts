// What the paper's section 5 states, each beside our measurement. The page and `npm run reproduce` both show these.
import { bytes, num, percent } from "./format.js";
import type { rust } from "./rust.js";

export type Kind = "random" | "terrain";
export type Results = Record<Kind, rust.Summary[]>;
export type FigureName = "histogram" | "error" | "theta" | "largest" | "above" | "total" | "residual" | "spread";

export interface Claim {
  figure: FigureName;
  what: string;
  /** The paper's own number, or a dash where it gives none. */
  paper: string;
  /** Our mean. */
  ours: string;
  /** Our least and greatest. */
  spread: string;
}

/** The paper's Table 1: readings, bytes, θ and the median's error. */
export const TABLE_1: [Kind, number, number, number][] = [
  ["random", 160, 0.13, 0.061],
  ["terrain", 160, 0.24, 0.05],
  ["random", 400, 0.066, 0.026],
  ["terrain", 400, 0.073, 0.019],
];

export const track = (all: rust.Summary[], quantity: rust.Quantity, contender: rust.Contender): rust.Summary[] =>
  all.filter((one) => one.quantity === quantity && one.contender === contender).sort((a, b) => a.x - b.x);

/** Whether a file is the SRTM tile that the paper used. */
export const isDeathValley = (name: string): boolean => /N36W117/i.test(name);

/** The first values of the two highest bins that stand above their neighbours. */
function peaks(bins: rust.Summary[]): string {
  const tops = bins.filter(({ mean }, at) => [-3, -2, -1, 1, 2, 3].every((by) => mean >= (bins[at + by]?.mean ?? 0)));
  const highest = tops
    .sort((a, b) => b.mean - a.mean)
    .slice(0, 2)
    .sort((a, b) => a.x - b.x);
  return highest.map(({ x }) => (x > 1 ? `${num((x - 1) / 1024)}K` : "0")).join(" and ");
}

/** The paper's terrain is Death Valley. Its numbers for that are left out unless ours may be `deathValley` too. */
export function claimsOf(results: Results, deathValley: boolean): Claim[] {
  const claims: Claim[] = [];
  const on = (kind: Kind, paper: string): string => (kind === "random" || deathValley ? paper : "–");
  /** Without an `x`, the largest network. */
  const find = (kind: Kind, quantity: rust.Quantity, contender: rust.Contender, x?: number): rust.Summary | undefined =>
    track(results[kind], quantity, contender).findLast((one) => x === undefined || one.x === x);
  const add = (
    figure: FigureName,
    what: string,
    paper: string,
    found: rust.Summary | undefined,
    text: (x: number) => string = percent,
  ): void => {
    if (!found) return;
    const [least, most] = [text(found.min), text(found.max)];
    claims.push({ figure, what, paper, ours: text(found.mean), spread: least === most ? "" : `${least} to ${most}` });
  };

  for (const [contender, name] of [
    ["list", "exact"],
    ["tuples", "q-digest"],
  ] as const) {
    const bins = track(results.terrain, "histogram", contender);
    if (bins.length > 0)
      claims.push({
        figure: "histogram",
        what: `Peaks on terrain, ${name}`,
        paper: on("terrain", "0 and 22K"),
        ours: peaks(bins),
        spread: "",
      });
  }
  add("histogram", "Misplaced on terrain, paper’s rule", "–", find("terrain", "misplaced", "tuples", 0));
  add("histogram", "Misplaced on terrain, spread estimate", "–", find("terrain", "misplaced", "tuples", 1));
  for (const [kind, size, , error] of TABLE_1)
    add("error", `Error, ${kind}, ${bytes(size)}`, on(kind, percent(error)), find(kind, "error", "tuples", size));
  for (const [kind, size, theta] of TABLE_1)
    add("theta", `θ, ${kind}, ${bytes(size)}`, on(kind, percent(theta)), find(kind, "theta", "tuples", size));
  add("largest", "Largest q-digest", "400 B", find("random", "largest", "tuples"), bytes);
  add("largest", "Largest list, random", "30 KB", find("random", "largest", "list"), bytes);
  add("largest", "Largest list, terrain", on("terrain", "levels off"), find("terrain", "largest", "list"), bytes);
  add("above", "Lists above 400 B, random", "about 5%", find("random", "above", "list", 400));
  add("above", "Lists above 3 KB, random", "1%", find("random", "above", "list", 3000));
  add("above", "q-digests above 400 B", "0%", find("random", "above", "tuples", 400));
  const [lists, digests] = (["list", "tuples"] as const).map((contender) => track(results.random, "total", contender));
  for (const at of lists.length > 0 ? [0, lists.length - 1] : []) {
    const paper = { 1000: "2", 8000: "about 4" }[lists[at].x] ?? "–";
    const what = `List’s bytes over q-digest’s, ${num(lists[at].x)} sensors`;
    claims.push({ figure: "total", what, paper, ours: num(lists[at].mean / digests[at].mean, 1), spread: "" });
  }
  add("residual", "List: sensors below half power", "0.02%", find("random", "residual", "list", 0.5), (x) =>
    percent(x, 3),
  );
  add("residual", "q-digest: sensors below 99%", "0%", find("random", "residual", "tuples", 0.99));
  add("residual", "List: whole queries until one dies", "under 2", find("random", "lifetime", "list"), (x) =>
    num(x, 1),
  );
  add("residual", "q-digest: whole queries until one dies", "100", find("random", "lifetime", "tuples"), (x) =>
    num(x, 1),
  );
  for (const [kind, size] of TABLE_1)
    add("spread", `Compact θ, ${kind}, ${bytes(size)}`, "–", find(kind, "theta", "compact", size));
  add("spread", "Compact, worst spread estimate, terrain, 160 B", "–", find("terrain", "spread", "compact", 160));
  return claims;
}
