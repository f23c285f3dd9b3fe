// The chart of each claim. It draws what the claim is about, and its table has all that was measured.
import { type FigureName, type Kind, PAPER, type Results, TABLE_1, track } from "../../core/claims.js";
import { bytes } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { type Axis, type ChartSpec, type Series, tableOfSeries } from "../../pictures/chart.js";

/** Whose measurements a chart shows. */
export interface Source {
  results: Results;
  kind: Kind;
  /** Whether the paper has numbers for these readings. */
  compared: boolean;
}

interface Lines {
  quantity: rust.Quantity;
  x: Axis;
  y: Axis;
  /** The paper's own numbers, as points. */
  stated?: number[][];
  /** What differs from the usual look of the q-digest's line. */
  look?: Partial<Series>;
  /** What is drawn behind the lines, and is not in the table. */
  behind?: Series[];
}

const LOOKS: Record<rust.Contender, Pick<Series, "label" | "tone" | "glyph">> = {
  list: { label: "list", tone: "exact", glyph: "square" },
  tuples: { label: "q-digest", tone: "approx", glyph: "dot" },
  compact: { label: "compact", tone: "good", glyph: "triangle" },
};
const CROSSES: Omit<Series, "rows"> = { label: "the paper’s", mark: "points", tone: "ink", glyph: "cross" };

const MESSAGE_SIZE: Axis = { label: "message size", unit: "B", min: 0 };
const SENSORS: Axis = { label: "sensors in the network", min: 0 };
const share = (label: string): Axis => ({ label, percent: true });

const MAX_MARKED_POINTS = 8;
/** The upright axis ends this many times as high as the greatest value, and is never lower than `LEAST_TOP`. */
const HEADROOM = { linear: 1.05, log: 1.3 };
const LEAST_TOP = 1e-4;

const meansOf = (points: rust.Summary[]): number[][] => points.map((one) => [one.x, one.mean]);

const isDense = ({ rows }: Series): boolean => rows.length > MAX_MARKED_POINTS;

/** A contender's means as a line, and its least and greatest as whiskers. */
function lineOf(points: rust.Summary[], look: Pick<Series, "label" | "tone" | "glyph">): Series[] {
  if (points.length === 0) return [];
  const spans = points.filter((one) => one.max > one.min).map((one) => [one.x, one.min, one.max]);
  return [
    { ...look, mark: "line", rows: meansOf(points) },
    { mark: "whiskers", tone: look.tone, rows: spans },
  ];
}

/** Glyphs and whiskers would hide lines of many points. */
function uncluttered(series: Series[]): Series[] {
  if (!series.some(isDense)) return series;
  return series.filter(({ mark }) => mark !== "whiskers").map((line) => ({ ...line, glyph: undefined }));
}

/** Both kinds of readings share one upright axis, so that they can be compared. */
function lines(source: Source, { quantity, x, y, stated = [], look, behind = [] }: Lines): ChartSpec {
  const { results, kind, compared } = source;
  const fits = (one: rust.Summary): boolean => one.x >= (x.min ?? 0) && !(y.log && one.mean === 0);
  const pointsOf = (contender: rust.Contender): rust.Summary[] => track(results[kind], quantity, contender);
  const of = (contender: rust.Contender): Series[] => lineOf(pointsOf(contender).filter(fits), LOOKS[contender]);
  // A logarithmic axis has no zero. The digest's line runs down to the foot of the chart where it becomes zero.
  const fitsOrEnds = (_: rust.Summary, at: number, all: rust.Summary[]): boolean =>
    y.log ? all.slice(Math.max(at - 1, 0), at + 2).some(fits) : fits(all[at]);
  const digest = lineOf(pointsOf("tuples").filter(fitsOrEnds), { ...LOOKS.tuples, ...look });
  const crosses: Series[] = compared ? [{ ...CROSSES, rows: stated }] : [];
  // The compact format is not in the paper, so only its own claim draws it.
  const drawn = [...of("list"), ...digest, ...(quantity === "spread" ? of("compact") : [])];

  const measured = [...results.random, ...results.terrain].filter((one) => one.quantity === quantity && fits(one));
  const highest = Math.max(...measured.map((one) => one.max), ...stated.map(([, value]) => value), LEAST_TOP);
  return {
    x,
    y: { min: y.log ? undefined : 0, max: highest * (y.log ? HEADROOM.log : HEADROOM.linear), ...y },
    series: [...behind, ...uncluttered(drawn), ...crosses],
    table: tableOfSeries({ x, y, series: [...of("list"), ...of("tuples"), ...of("compact"), ...crosses] }),
  };
}

function histogram({ results, kind }: Source): ChartSpec {
  const rows = (contender: rust.Contender): number[][] =>
    track(results[kind], "histogram", contender).map(({ x, mean }, _, bins) => [x, x + bins[1].x - bins[0].x, mean]);
  const exact = rows("list");
  const tuples = rows("tuples");
  const compact = rows("compact");
  return {
    x: { label: kind === "terrain" ? "height, scaled to 16 bits" : "value", min: 0 },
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

const table1 = ({ kind }: Source): typeof TABLE_1 => TABLE_1.filter(([readings]) => readings === kind);

const error = (source: Source): ChartSpec =>
  lines(source, {
    quantity: "error",
    x: MESSAGE_SIZE,
    y: share("error of the median"),
    stated: table1(source).map(([, size, , error]) => [size, error]),
  });

function theta(source: Source): ChartSpec {
  const errors = meansOf(track(source.results[source.kind], "error", "tuples"));
  return lines(source, {
    quantity: "theta",
    x: MESSAGE_SIZE,
    y: share("error"),
    stated: table1(source).map(([, size, theta]) => [size, theta]),
    look: { label: "the limit θ", tone: "doubt", glyph: "diamond" },
    behind: [{ ...LOOKS.tuples, label: "real error", mark: "line", rows: errors }],
  });
}

function largest(source: Source): ChartSpec {
  const isAsLarge = track(source.results.random, "largest", "list").at(-1)?.x === PAPER.sensors;
  return lines(source, {
    quantity: "largest",
    x: SENSORS,
    y: { label: "largest message", unit: "B" },
    stated: isAsLarge && source.kind === "random" ? [[PAPER.sensors, PAPER.largestList]] : [],
  });
}

const above = (source: Source): ChartSpec =>
  lines(source, {
    quantity: "above",
    x: { ...MESSAGE_SIZE, min: undefined, log: true },
    y: { ...share("sensors that send more than this"), log: true, min: 1e-4, max: 1 },
    behind: [{ label: bytes(PAPER.budget), mark: "upright", tone: "soft", dashed: true, rows: [[PAPER.budget]] }],
  });

const total = (source: Source): ChartSpec =>
  lines(source, { quantity: "total", x: SENSORS, y: { label: "all messages together", unit: "B" } });

/** Where the axis of battery power starts: at the emptiest battery, rounded down to a tenth, and at most at 90%. */
function leastPower({ random, terrain }: Results): number {
  const reached = [...random, ...terrain].filter((one) => one.quantity === "residual" && one.mean > 0);
  return Math.floor(10 * Math.min(...reached.map((one) => one.x), 0.9)) / 10;
}

const BATTERY = share("battery power after one query");
const EMPTIER = share("sensors with less power than this");

const residual = (source: Source): ChartSpec =>
  lines(source, {
    quantity: "residual",
    x: { ...BATTERY, min: leastPower(source.results), max: 1 },
    y: { ...EMPTIER, log: true, min: 1e-5, max: 1 },
  });

const fullestBatteries = (source: Source): ChartSpec =>
  lines(source, { quantity: "residual", x: { ...BATTERY, min: 0.98, max: 1 }, y: EMPTIER });

const spread = (source: Source): ChartSpec =>
  lines(source, {
    quantity: "spread",
    x: MESSAGE_SIZE,
    y: { ...share("worst error of 99 percentiles"), log: true, min: 1e-3 },
    look: { label: "the paper’s format" },
  });

type Draw = (source: Source) => ChartSpec;

export const CHARTS: Record<FigureName, [main: Draw, magnified?: Draw]> = {
  histogram: [histogram],
  error: [error],
  theta: [theta],
  largest: [largest],
  above: [above],
  total: [total],
  residual: [residual, fullestBatteries],
  spread: [spread],
};
