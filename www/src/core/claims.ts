// What the paper's section 5 states, each beside our measurement. The page and `npm run reproduce` both show these.
import { bytes, listed, num, percent } from "./format.js";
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

/** The paper's other numbers. Those that depend on the readings are for random ones. */
export const PAPER = {
  sensors: 8000,
  networks: 5,
  /** The bytes of its largest digest and of its largest list. */
  budget: 400,
  largestList: 30_000,
  /** The share of the lists that are longer than so many bytes. */
  listsAbove: [
    [400, 0.05],
    [3000, 0.01],
  ],
  /** How many times the q-digest's bytes the lists take, by the number of sensors. */
  listCosts: { 1000: 2, 8000: 4 } as Record<number, number>,
  /** The queries after which the first battery is empty. */
  lifetimes: { tuples: 100, list: 2 },
};

/** The paper's Table 1: readings, bytes, θ and the median's error. */
export const TABLE_1: [kind: Kind, size: number, theta: number, error: number][] = [
  ["random", 160, 0.13, 0.061],
  ["terrain", 160, 0.24, 0.05],
  ["random", 400, 0.066, 0.026],
  ["terrain", 400, 0.073, 0.019],
];

/** One contender's measurements of one quantity, in the order of their x. */
export const track = (all: rust.Summary[], quantity: rust.Quantity, contender: rust.Contender): rust.Summary[] =>
  all.filter((one) => one.quantity === quantity && one.contender === contender).sort((a, b) => a.x - b.x);

/** Whether a file is the SRTM tile that the paper used. */
export const isDeathValley = (name: string): boolean => /N36W117/i.test(name);

/** Stands where the paper gives no number. */
const NOT_GIVEN = "–";
/** A peak is at least as high as this many bins on either side of it. */
const PEAK_REACH = 3;
/** The paper's ratio of the list's bytes to the q-digest's, by the number of sensors. */
const PAPER_RATIOS: Record<number, string> = { 1000: "2", 8000: "about 4" };
/** The x under which the misplaced readings are measured, for each way to draw a histogram. */
const HISTOGRAM_RULES = { paper: 0, spread: 1 };

/** The first values of the two highest bins that stand above their neighbours. */
export function peaksOf(bins: rust.Summary[]): string {
  const tops = bins.filter(({ mean }, at) =>
    bins.slice(Math.max(at - PEAK_REACH, 0), at + PEAK_REACH + 1).every((other) => mean >= other.mean),
  );
  const highest = tops
    .sort((a, b) => b.mean - a.mean)
    .slice(0, 2)
    .sort((a, b) => a.x - b.x);
  return listed(highest.map(({ x }) => (x > 1 ? `${num((x - 1) / 1024)}K` : "0")));
}

const oneDecimal = (x: number): string => num(x, 1);
const finePercent = (share: number): string => percent(share, 3);

/** Collects the claims, figure by figure. A claim that was not measured is left out. */
class ClaimList {
  readonly claims: Claim[] = [];

  constructor(
    private readonly results: Results,
    private readonly deathValley: boolean,
  ) {}

  /** The paper's number, unless it is for other terrain than ours. */
  private paperOn(kind: Kind, paper: string): string {
    return kind === "random" || this.deathValley ? paper : NOT_GIVEN;
  }

  /** The measurement at `x`, or else that of the largest network. */
  private find(kind: Kind, quantity: rust.Quantity, contender: rust.Contender, x?: number): rust.Summary | undefined {
    return track(this.results[kind], quantity, contender).findLast((one) => x === undefined || one.x === x);
  }

  private add(
    figure: FigureName,
    what: string,
    paper: string,
    found: rust.Summary | undefined,
    text: (x: number) => string = percent,
  ): void {
    if (!found) return;
    const least = text(found.min);
    const most = text(found.max);
    const spread = least === most ? "" : `${least} to ${most}`;
    this.claims.push({ figure, what, paper, ours: text(found.mean), spread });
  }

  private addPeaks(what: string, contender: rust.Contender): void {
    const bins = track(this.results.terrain, "histogram", contender);
    if (bins.length === 0) return;
    const paper = this.paperOn("terrain", "0 and 22K");
    this.claims.push({ figure: "histogram", what, paper, ours: peaksOf(bins), spread: "" });
  }

  addHistogram(): void {
    this.addPeaks("Peaks on terrain, exact", "list");
    this.addPeaks("Peaks on terrain, q-digest", "tuples");
    const misplaced = (rule: number) => this.find("terrain", "misplaced", "tuples", rule);
    this.add("histogram", "Misplaced on terrain, paper’s rule", NOT_GIVEN, misplaced(HISTOGRAM_RULES.paper));
    this.add("histogram", "Misplaced on terrain, spread estimate", NOT_GIVEN, misplaced(HISTOGRAM_RULES.spread));
  }

  addTable1(): void {
    for (const [kind, size, , error] of TABLE_1) {
      const found = this.find(kind, "error", "tuples", size);
      this.add("error", `Error, ${kind}, ${bytes(size)}`, this.paperOn(kind, percent(error)), found);
    }
    for (const [kind, size, theta] of TABLE_1) {
      const found = this.find(kind, "theta", "tuples", size);
      this.add("theta", `θ, ${kind}, ${bytes(size)}`, this.paperOn(kind, percent(theta)), found);
    }
  }

  addMessageSizes(): void {
    const largest = (kind: Kind, contender: rust.Contender) => this.find(kind, "largest", contender);
    const onTerrain = this.paperOn("terrain", "levels off");
    this.add("largest", "Largest q-digest", "400 B", largest("random", "tuples"), bytes);
    this.add("largest", "Largest list, random", "30 KB", largest("random", "list"), bytes);
    this.add("largest", "Largest list, terrain", onTerrain, largest("terrain", "list"), bytes);
    this.add("above", "Lists above 400 B, random", "about 5%", this.find("random", "above", "list", 400));
    this.add("above", "Lists above 3 KB, random", "1%", this.find("random", "above", "list", 3000));
    this.add("above", "q-digests above 400 B", "0%", this.find("random", "above", "tuples", 400));
  }

  /** Compares all bytes sent, in the smallest network and in the largest. */
  addTotals(): void {
    const lists = track(this.results.random, "total", "list");
    const digests = track(this.results.random, "total", "tuples");
    if (lists.length === 0) return;
    for (const at of [0, lists.length - 1]) {
      const sensors = lists[at].x;
      this.claims.push({
        figure: "total",
        what: `List’s bytes over q-digest’s, ${num(sensors)} sensors`,
        paper: PAPER_RATIOS[sensors] ?? NOT_GIVEN,
        ours: oneDecimal(lists[at].mean / digests[at].mean),
        spread: "",
      });
    }
  }

  addBatteries(): void {
    const below = (contender: rust.Contender, power: number) => this.find("random", "residual", contender, power);
    const lifetime = (contender: rust.Contender) => this.find("random", "lifetime", contender);
    this.add("residual", "List: sensors below half power", "0.02%", below("list", 0.5), finePercent);
    this.add("residual", "q-digest: sensors below 99%", "0%", below("tuples", 0.99));
    this.add("residual", "List: whole queries until one dies", "under 2", lifetime("list"), oneDecimal);
    this.add("residual", "q-digest: whole queries until one dies", "100", lifetime("tuples"), oneDecimal);
  }

  addCompactFormat(): void {
    for (const [kind, size] of TABLE_1) {
      this.add("spread", `Compact θ, ${kind}, ${bytes(size)}`, NOT_GIVEN, this.find(kind, "theta", "compact", size));
    }
    const worst = this.find("terrain", "spread", "compact", 160);
    this.add("spread", "Compact, worst spread estimate, terrain, 160 B", NOT_GIVEN, worst);
  }
}

/** The paper's terrain is Death Valley. Its numbers for that are left out unless ours may be `deathValley` too. */
export function claimsOf(results: Results, deathValley: boolean): Claim[] {
  const list = new ClaimList(results, deathValley);
  list.addHistogram();
  list.addTable1();
  list.addMessageSizes();
  list.addTotals();
  list.addBatteries();
  list.addCompactFormat();
  return list.claims;
}
