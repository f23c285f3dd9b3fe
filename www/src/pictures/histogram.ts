// A digest's histogram beside the exact one, as a chart with axes of its own.
import { num, type Units } from "../core/format.js";
import type { rust } from "../core/rust.js";
import type { Settings } from "../scenario/settings.js";
import type { ChartSpec, Series } from "./chart.js";

/** How a digest's counts are put into bins, and whether each bin shows its certain interval. */
export type Binning = Pick<Settings, "rule" | "whiskers">;

/** A bin's edges on the axis. A whole value reaches half a step to either side. */
export function endsOf({ ends: [low, high] }: rust.Bin, units: Units): [number, number] {
  const margin = units.scale.rounds ? 0 : 0.5;
  return [low - margin, high + margin];
}

export const heightOf = ({ answer }: rust.Compared, { rule }: Binning): number =>
  rule === "paper" ? answer.value : answer.estimate;

export function histogramSpec(
  { bins }: rust.Histogram,
  units: Units,
  binning: Binning,
  extra: Series[] = [],
): ChartSpec {
  const ends = bins.map((bin) => endsOf(bin, units));
  const height = (count: rust.Compared): number => heightOf(count, binning);
  const intervals = bins.map(({ count: { answer } }, at) => [(ends[at][0] + ends[at][1]) / 2, answer.low, answer.high]);
  const series: Series[] = [
    { label: "exact", mark: "boxes", tone: "exact", rows: bins.map((bin, at) => [...ends[at], bin.count.exact]) },
    { label: "q-digest", mark: "bars", tone: "approx", rows: bins.map((bin, at) => [...ends[at], height(bin.count)]) },
  ];
  if (binning.whiskers) series.push({ label: "certain", mark: "whiskers", tone: "ink", rows: intervals });
  return {
    x: { label: units.name, min: ends[0][0], max: ends[ends.length - 1][1], whole: !units.scale.rounds },
    y: { label: "readings", min: 0, whole: true },
    series: [...series, ...extra],
    table: {
      head: [`${units.name} from`, "to", "exact", "paper’s rule", "spread estimate", "at least", "at most"],
      rows: bins.map(({ ends, count: { exact, answer } }) => [
        ...ends,
        exact,
        answer.value,
        answer.estimate,
        answer.low,
        answer.high,
      ]),
    },
    hover: (x) => {
      const last = ends.findLastIndex(([low]) => low <= x);
      const { ends: range, count } = bins[Math.max(last, 0)];
      const certain = `${num(count.answer.low)} to ${num(count.answer.high)}`;
      const counts = `exact ${num(count.exact)}, q-digest ${num(height(count), 1)}`;
      return `${units.interval(...range)}: ${counts}, certainly ${certain}`;
    },
  };
}

export const medianMarks = ({ answer, exact }: rust.Compared): Series[] => [
  { label: "true median", mark: "upright", tone: "exact", dashed: true, rows: [[exact]] },
  { label: "its median", mark: "upright", tone: "approx", rows: [[answer.value]] },
];
