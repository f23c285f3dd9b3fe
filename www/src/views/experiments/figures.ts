// The figures of the evaluation: what each finds and shows, why ours may differ, and its charts.

import { type FigureName, type Kind, type Results, TABLE_1, track } from "../../core/claims.js";
import { bytes, num, percent } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { ChartSpec, Series } from "../../pictures/chart.js";

export interface Figure {
  name: FigureName;
  title: string;
  shows: string;
  differs: string;
  /** The readings that its finding, and its place on the page of all figures, are about. */
  lead: Kind;
  /** What the numbers say. There is nothing until they have been measured. */
  finding(all: rust.Summary[]): string | undefined;
  /** One chart for each row of the picture. `compared` is whether the paper has numbers for these readings. */
  charts(results: Results, kind: Kind, compared: boolean): ChartSpec[];
}

const LOOKS: Record<rust.Contender, Pick<Series, "label" | "tone" | "glyph" | "dashed">> = {
  list: { label: "list", tone: "exact", glyph: "square", dashed: true },
  tuples: { label: "q-digest", tone: "approx", glyph: "dot" },
  compact: { label: "compact", tone: "good", glyph: "triangle" },
};

const BUDGET: rust.Axis = { label: "message size (bytes)", min: 0 };
const SENSORS: rust.Axis = { label: "sensors", min: 0 };

/** A line with more points than this has no glyphs. */
const MAX_GLYPHS = 12;
/** The upright axis ends this many times as high as the greatest value, and is never lower than `LEAST_TOP`. */
const HEADROOM = { linear: 1.05, log: 1.3 };
const LEAST_TOP = 1e-4;

/** Means as lines, and their least and greatest as whiskers. Both kinds of readings share one upright axis. */
function lines(
  results: Results,
  kind: Kind,
  quantity: rust.Quantity,
  x: rust.Axis,
  y: rust.Axis,
  extra: Series[] = [],
): ChartSpec {
  const shown = (one: rust.Summary): boolean => one.x >= (x.min ?? 0) && !(y.log && one.mean === 0);
  const series = (["list", "tuples", "compact"] as const).flatMap((contender): Series[] => {
    const points = track(results[kind], quantity, contender).filter(shown);
    const look = LOOKS[contender];
    if (points.length === 0) return [];
    return [
      {
        ...look,
        glyph: points.length > MAX_GLYPHS || x.percent ? undefined : look.glyph,
        mark: "line",
        rows: points.map((one) => [one.x, one.mean]),
      },
      {
        mark: "whiskers",
        tone: look.tone,
        rows: points.filter((one) => one.max > one.min).map((one) => [one.x, one.min, one.max]),
      },
    ];
  });
  const all = [...results.random, ...results.terrain].filter((one) => one.quantity === quantity && shown(one));
  const top = Math.max(...all.map((one) => one.max), LEAST_TOP) * (y.log ? HEADROOM.log : HEADROOM.linear);
  return { x, y: { min: y.log ? undefined : 0, max: top, ...y }, series: [...series, ...extra] };
}

/** The numbers of the paper's Table 1, as crosses. */
function stated(kind: Kind, quantity: "theta" | "error"): Series[] {
  const rows = TABLE_1.filter(([readings]) => readings === kind).map(([, size, theta, error]) => [
    size,
    quantity === "theta" ? theta : error,
  ]);
  return [{ label: "the paper’s", mark: "points", tone: "ink", glyph: "cross", rows }];
}

function histogram(results: Results, kind: Kind): ChartSpec {
  const rows = (contender: rust.Contender): number[][] =>
    track(results[kind], "histogram", contender).map(({ x, mean }, _, bins) => [x, x + bins[1].x - bins[0].x, mean]);
  const exact = rows("list");
  const tuples = rows("tuples");
  const compact = rows("compact");
  return {
    x: { label: "value", min: 0 },
    y: { label: "readings", min: 0 },
    series: [
      { label: "exact", mark: "boxes", tone: "exact", rows: exact },
      { label: "q-digest", mark: "bars", tone: "approx", rows: tuples },
    ],
    table: {
      head: ["from", "below", "exact", "q-digest", "compact"],
      rows: exact.map((row, at) => [...row, tuples[at][2], compact[at]?.[2] ?? ""]),
    },
  };
}

/** Which mean to look up. Without an `x`, it is that of the largest network. */
type Mean = [quantity: rust.Quantity, contender: rust.Contender, x?: number];

/** A finding that puts some means into words, once all of them have been measured. */
function findingFrom(wanted: Mean[], words: (...means: number[]) => string): Figure["finding"] {
  return (all) => {
    const found = wanted.map(([quantity, contender, x]) =>
      track(all, quantity, contender).findLast((one) => x === undefined || one.x === x),
    );
    return found.every((one) => one !== undefined) ? words(...found.map((one) => one.mean)) : undefined;
  };
}

/** Where the axis of residual power starts: at the emptiest battery, rounded down to a tenth, and at most at 90%. */
function leastPower({ random, terrain }: Results): number {
  const reached = [...random, ...terrain].filter((one) => one.quantity === "residual" && one.mean > 0);
  return Math.floor(10 * Math.min(...reached.map((one) => one.x), 0.9)) / 10;
}

const share = (label: string): rust.Axis => ({ label, percent: true });

export const FIGURES: Figure[] = [
  {
    name: "histogram",
    lead: "terrain",
    finding: findingFrom(
      [["misplaced", "tuples", 0]],
      (wrong) => `400\u00a0B put ${percent(1 - wrong, 0)} of the readings in the right bin`,
    ),
    title: "The 32-bin histogram",
    shows: "A digest of 400 bytes follows the exact histogram’s shape, with false spikes where wide buckets end.",
    differs:
      "The paper’s rule counts a wide bucket at its right end, and such a spike can pass for a peak. " +
      "The paper’s peaks are those of Death Valley, and other terrain has others. " +
      "To compare, open that valley’s height map, the SRTM file N36W117.hgt, with “Your data…”.",
    charts: (results, kind) => [histogram(results, kind)],
  },
  {
    name: "error",
    lead: "random",
    finding: findingFrom(
      [
        ["error", "tuples", 160],
        ["error", "tuples", 400],
      ],
      (small, large) => `The median is off by ${percent(small)} at 160\u00a0B, by ${percent(large)} at 400\u00a0B`,
    ),
    title: "Median error against message size",
    shows: "The median’s rank error falls quickly as messages grow. The crosses are the paper’s.",
    differs:
      "The paper finds no difference between the two kinds of readings. " +
      "On terrain many readings crowd into a few values, so the error depends on where the bucket edges " +
      "happen to fall, and ours can be well above or below.",
    charts: (results, kind, compared) => [
      lines(results, kind, "error", BUDGET, share("median’s rank error"), compared ? stated(kind, "error") : []),
    ],
  },
  {
    name: "theta",
    lead: "random",
    finding: findingFrom(
      [
        ["theta", "tuples", 400],
        ["theta", "tuples", 160],
      ],
      (large, small) =>
        `400\u00a0B certify every quantile to within ${percent(large)}, 160\u00a0B to ${percent(small)}`,
    ),
    title: "Table 1: θ and the actual error",
    shows:
      "θ is the error that a digest certifies for every quantile at once, so it lies above the median’s actual error.",
    differs:
      "The paper does not say how a message is made to fit. " +
      "Here each sensor compresses at the least threshold that fits. " +
      "We do not have its sample of terrain, and a few networks leave much to chance.",
    charts: (results, kind, compared) => [
      lines(results, kind, "theta", BUDGET, share("θ"), compared ? stated(kind, "theta") : []),
    ],
  },
  {
    name: "largest",
    lead: "random",
    finding: findingFrom(
      [
        ["largest", "list"],
        ["largest", "tuples"],
      ],
      (list, digest) => `In the full network a list takes ${bytes(list)}, a q-digest ${bytes(digest)}`,
    ),
    title: "Largest message against network size",
    shows:
      "A q-digest stays at 400 bytes. The list grows with the network, until terrain runs out of distinct heights.",
    differs:
      "The paper’s 30 KB is about the whole list of 8,000 readings. " +
      "Only the base station holds that, and it sends nothing: its children share the load.",
    charts: (results, kind) => [lines(results, kind, "largest", SENSORS, { label: "largest message (bytes)" })],
  },
  {
    name: "above",
    lead: "random",
    finding: findingFrom(
      [["above", "list", 400]],
      (heavy) => `With lists, ${percent(heavy)} of the sensors send over 400\u00a0B`,
    ),
    title: "The distribution of message sizes",
    shows: "Most sensors are near the tree’s leaves and send little either way. With the list, a few send very much.",
    differs: "The shares depend on the radio range, which the paper does not give.",
    charts: (results, kind) => [
      lines(
        results,
        kind,
        "above",
        { label: "message size (bytes)", log: true },
        { ...share("sensors that send more"), log: true, min: 1e-4, max: 1 },
      ),
    ],
  },
  {
    name: "total",
    lead: "random",
    finding: findingFrom(
      [
        ["total", "list"],
        ["total", "tuples"],
      ],
      (list, digest) => `In all, lists cost ${num(list / digest, 1)} times the bytes`,
    ),
    title: "Total bytes against network size",
    shows: "At 160 bytes a message, the q-digest’s total grows in step with the network, and the list’s grows faster.",
    differs:
      "A list pays for each reading on every hop, so its total follows the tree’s depth, " +
      "and with it the radio range, which the paper does not give.",
    charts: (results, kind) => [lines(results, kind, "total", SENSORS, { label: "all messages (bytes)" })],
  },
  {
    name: "residual",
    lead: "random",
    finding: findingFrom(
      [
        ["lifetime", "list"],
        ["lifetime", "tuples"],
      ],
      (list, digest) => `The emptiest battery lasts ${num(digest)} queries; with lists, ${num(list, 1)}`,
    ),
    title: "Residual power after one query",
    shows: "Each sensor starts with 40,000 units and pays one for a byte. The lower charts magnify the right edge.",
    differs: "The list’s busiest sensor sends less here than the paper’s 30 KB, so it lasts a little longer.",
    charts: (results, kind) => [
      lines(
        results,
        kind,
        "residual",
        { ...share("power left after a query"), min: leastPower(results), max: 1 },
        { ...share("sensors with less"), log: true, min: 1e-5, max: 1 },
      ),
      lines(results, kind, "residual", { ...share("power left"), min: 0.98, max: 1 }, share("sensors with less")),
    ],
  },
  {
    name: "spread",
    lead: "terrain",
    finding: findingFrom(
      [
        ["spread", "tuples", 160],
        ["spread", "compact", 160],
      ],
      (tuples, compact) =>
        `Compact coding takes the worst error at 160\u00a0B from ${percent(tuples)} to ${percent(compact)}`,
    ),
    title: "More accuracy in the same bytes",
    shows:
      "Not in the paper: the compact format fits several times the buckets, " +
      "and spreading each count over its bucket sharpens the answer.",
    differs:
      "Uniform random readings flatter the spread estimate, since they really are spread evenly. Judge it on terrain.",
    charts: (results, kind) => [
      lines(results, kind, "spread", BUDGET, { ...share("worst of 99 percentiles"), log: true, min: 1e-3 }),
    ],
  },
];
