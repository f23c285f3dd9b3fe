// The one table of settings. It drives validation, links, the element's attributes and docs/settings.md.
// Links leave out what is at its initial value, so those values are part of the link format.
import { ALL_KEYS, KINDS } from "../core/exercises.js";
import { excerpt } from "../core/format.js";
import {
  flag,
  listOf,
  nameOrNumber,
  oneOf,
  positive,
  powerOfTwo,
  real,
  type Setting,
  share,
  whole,
  words,
} from "./kinds.js";

const MAX_U32 = 2 ** 32 - 1;
export const MAX_SENSORS = 2_000_000;
/** The pattern of a number from 0 to 1. */
const SHARE = String.raw`[01](\.\d+)?`;
const TYPED = "readings such as 1, 3x4, 8";
const CHAPTERS = 14;
export const PANELS = ["nav", "controls", "narration", "player", "side", "tools"] as const;

export const SETTINGS = {
  view: oneOf(
    [
      "network",
      "compress",
      "merge",
      "query",
      "experiments",
      "lesson",
      "exercises",
      "beyond",
      "teach",
      "stream",
      "check",
      "practice",
    ],
    "The view. `practice` is the overview of the exercises, and `exercises` opens one.",
  ),
  step: whole(undefined, 1, MAX_U32, "The player's step. Without it, each view opens on its own choice."),

  sensors: whole(2000, 1, MAX_SENSORS, "How many sensors are scattered."),
  range: positive(70, "How far a radio reaches. 1,000 sensors stand on 1000 × 1000."),
  readings: oneOf(
    ["basin", "jacksboro", "random", "normal", "bimodal", "zipf", "typed", "tile", "column"],
    "What the sensors read. `typed` takes `values`; `tile` and `column` take imported data.",
  ),
  layout: oneOf(["random", "given"], "Whether positions are random or imported."),
  budget: whole(400, 1, MAX_U32, "The bytes that a message may have."),
  k: whole(undefined, 1, MAX_U32, "The compression parameter. If set, it takes the place of `budget`."),
  wire: oneOf(["tuples", "compact", "packed"], "The message format. `packed` is made for the path fold."),
  fold: oneOf(
    ["family", "path"],
    "How sensors compress: by the paper's rule, or by the path fold, which needs `budget`.",
  ),
  sigma: powerOfTwo(65536, "σ, the largest value. `compress`, `merge`, `stream` and `check` open on smaller ones."),
  seed: whole(1, 0, Number.MAX_SAFE_INTEGER, "Decides everything random."),
  faulty: share(0, "Each sensor's chance of being faulty."),
  edits: listOf(
    "",
    String.raw`m\d{1,9}_${SHARE}_${SHARE}|a${SHARE}_${SHARE}|[sb]\d{1,9}`,
    "a list of m7_0.5_0.25 (move), a0.5_0.25 (add), s7 (switch) and b7 (base station)",
    "Changes by hand. Positions are shares of the field, from the north-west.",
  ),
  scheme: oneOf(["digest", "list", "both"], "Whose messages the map shows."),
  tab: oneOf(["answer", "details", "averages", "sensor", "buckets"], "The page of the card beside the map."),
  sensor: whole(undefined, 0, MAX_U32, "The number of the selected sensor."),
  inside: oneOf(
    ["none", "merge", "follow", "bits"],
    "Shows the sensor's MERGE, its reading's way, or a message's bits.",
  ),
  bins: whole(32, 1, 512, "The histogram's bins."),
  rule: oneOf(
    ["paper", "spread"],
    "Where the histogram puts a bucket's count: at its right end, or spread evenly. " +
      "COMPRESS, MERGE and all queries but the histogram open on `spread`.",
  ),
  down: flag("Lets the buckets down to become the histogram."),
  whiskers: flag("Shows each bin's certain interval."),

  values: words("1, 3x4, 4x6, 5, 6, 7, 8", "The readings of `compress`.", TYPED),
  a: words("", "The first readings of `merge`.", TYPED),
  b: words("", "The second readings of `merge`.", TYPED),
  stride: oneOf(["pair", "level"], "How much of COMPRESS one step covers."),
  predict: flag("Holds each test of COMPRESS until the reader has called fold or keep."),

  source: oneOf(["compress", "merge", "network", "sensor"], "Whose digest `query` asks."),
  ask: oneOf(["quantile", "rank", "range", "consensus", "histogram"], "The query."),
  line: whole(
    undefined,
    0,
    2 ** 32,
    "The value from 1 to σ after which a line stands: in `network`, across the two folds, " +
      "in the exercise on θ, and in a query's first step, where it is otherwise at θ's worst place.",
  ),
  q: share(0.5, "The quantile."),
  x: real("The value whose rank is asked."),
  low: real("The range's low end."),
  high: real("The range's high end."),
  share: share(0.25, "The share that makes a value frequent."),

  order: oneOf(
    ["random", "sorted", "drifting", "column"],
    "How a stream's readings arrive. `column` takes imported data.",
  ),
  count: whole(48, 0, 100_000, "How many readings a stream generates."),
  drops: listOf(
    "",
    String.raw`\d{1,6}_\d{1,10}`,
    "a list such as 12_7",
    "Readings dropped into a stream by hand, in turn. 12_7 is a 7 after the first 12.",
  ),
  buckets: words("", "The buckets that `check` checks.", "ids or ranges with counts, such as 1:1, 6:2"),
  form: words("", "How to read those buckets, where they can be read in several ways.", "a name such as ids or ranges"),
  known: words("", "The readings behind those buckets, if they are known.", TYPED),

  networks: whole(5, 1, 50, "How many networks each experiment averages."),

  chapter: whole(1, 0, CHAPTERS, "The lesson's chapter. 0 is the opening."),
  beat: nameOrNumber(
    99,
    "A page of the story. Its name is enough to open it; [Teaching](teaching.md#the-story) lists the names. " +
      "A number, with a chapter, opens the page that teaches what that beat taught before beats had names.",
  ),
  bet: whole(undefined, 1, MAX_U32, "The reader's bet on the median, from the opening."),
  guess: whole(undefined, 1, MAX_U32, "The reader's second bet: how many bytes a message needs."),
  misprint: oneOf(
    ["less", "levels", "passes", "lemma", "quantile", "rank", "range", "theta", "consensus"],
    "The passage of the paper that chapter 8 tests.",
  ),
  exercise: oneOf(
    ["fold", "property", "merge", "quantile", "range", "theta", "size", "adversary"],
    "The kind of exercise. `seed` picks its case.",
  ),
  aim: oneOf(["median", "lower", "upper"], "What the `adversary` exercise fools: the median or a quartile."),
  level: whole(1, 1, 3, "The exercise's level: easy, medium or hard."),
  answer: words("", "The answer that was handed in, or a beat's prediction."),
  moves: listOf(
    "",
    String.raw`\d{1,9}`,
    "a list of buckets' ids",
    "The buckets that were moved up or tapped, in a beat or in a merge by hand. There, 0 is the union.",
  ),
  hint: flag("Shows the hint."),
  solution: flag("Plays the model solution."),

  chapters: listOf(
    "",
    Array.from({ length: CHAPTERS }, (_, at) => at + 1).join("|"),
    `a list of chapters from 1 to ${CHAPTERS}`,
    "The chapters of an assignment.",
  ),
  exercises: listOf(
    "",
    ALL_KEYS.join("|"),
    `a list such as theta/1,range/2, of the kinds ${Object.keys(KINDS).join(", ")} at levels 1 to 3`,
    "The exercises of an assignment. Only these count for its score.",
  ),
  cases: whole(
    undefined,
    0,
    Number.MAX_SAFE_INTEGER,
    "The seed of an assignment's first cases. Without it, each student has their own.",
  ),
  case: whole(
    undefined,
    0,
    MAX_U32,
    "Which of an assigned exercise's cases is shown, from 0. The furthest so far, unless set.",
  ),
  name: words(
    "",
    "An assignment's name. It is also the key of the state that a SPLICE host gets.",
    "one line of up to 100 characters",
    /^[^\p{Cc}\p{Cs}\ufffe\uffff]{0,100}$/u,
  ),
  preview: flag("Shows an assignment without recording anything."),

  topic: oneOf(["continuous", "loss", "plane", "folds", "rivals"], "The part of `beyond`."),
  drift: oneOf(["plume", "front"], "What changes the readings."),
  epochs: whole(160, 1, 1000, "How often the query is repeated. `loss` opens on fewer."),
  policy: oneOf(["changes", "rebuild", "silent"], "Whose messages the map of a continuous query shows."),
  tolerance: share(0.01, "The mean shift of readings, as a share of σ, below which a sensor stays silent."),
  battery: whole(3000, 1, MAX_U32, "The bytes that a sensor can send in its life."),
  loss: share(0.03, "The chance that a message is lost."),
  recovery: oneOf(["drop", "cache", "retry"], "Whose losses the map shows."),
  cuts: listOf("", String.raw`\d{1,9}`, "a list of sensors' numbers", "The sensors whose link to their parent is cut."),
  repeats: listOf("", String.raw`\d{1,9}`, "a list of sensors' numbers", "The sensors whose message is merged twice."),
  hot: real("The value above which a reading counts as high. The upper quartile unless set."),
  levels: whole(6, 1, 16, "The quadtree's levels below its root."),
  box: words(
    "0.22,0.53,0.7,0.9",
    "The rectangle: left, top, right and bottom, as shares.",
    "four numbers from 0 to 1",
    new RegExp(`^${SHARE}(,${SHARE}){3}$`),
  ),
  stage: oneOf(
    ["merge", "compress"],
    "What the quadtree steps through: the base station's MERGE, or COMPRESS on all points.",
  ),
  layer: oneOf(["rectangle", "cells", "sensors"], "What the finished quadtree shows."),
  columns: words(
    "",
    "Two imported columns, counted from 0, to use instead of positions.",
    "two numbers such as 2,3",
    /^(\d+,\d+)?$/,
  ),
  metric: oneOf(
    ["worst", "typical", "median", "tails"],
    "The rivals' error: the worst or the median of 99 percentiles, that of the 50th, or the worst in the outer 1%.",
  ),
  sizes: oneOf(
    ["tight", "own", "packed"],
    "The rivals' coding: whole bytes at the readings' true width, as their libraries write, or packed bit by bit.",
  ),
  answers: oneOf(
    ["interpolated", "stored"],
    "Whether the rivals interpolate, or answer with a value that they have stored.",
  ),
  curves: flag("Shows the rivals' errors at several budgets."),

  panels: listOf(
    PANELS.join(","),
    `picture|${PANELS.join("|")}`,
    `a list of picture, ${PANELS.join(", ")}`,
    "What is shown. The picture always is. `side` includes the text of a chapter or an exercise.",
  ),
  steps: words("", "Keeps the player within these steps.", "two step numbers such as 2-5", /^([1-9]\d*-[1-9]\d*)?$/),
  autoplay: flag("Plays from the first step once the figure is in sight."),
  theme: oneOf(["auto", "light", "dark"], "The colours. `auto` follows the system."),
  keys: oneOf(["arrows", "all", "none"], "Which keys an embedded figure keeps from its host."),
  present: flag("Large type, for a lecture room."),
};

export type Key = keyof typeof SETTINGS;
export type Settings = { [K in Key]: (typeof SETTINGS)[K]["initial"] };
/** The settings that someone chose. */
export type Given = Partial<Settings>;

export const KEYS = Object.keys(SETTINGS) as Key[];
export const INITIAL = Object.fromEntries(KEYS.map((key) => [key, SETTINGS[key].initial])) as Settings;
/** The settings that concern the frame around a view, and so outlive a change of view. */
export const FRAMING: Key[] = ["panels", "theme", "keys", "present"];
/** These outlive a change of view too, unless the app's menu makes it. */
export const LASTING: Key[] = [...FRAMING, "chapters", "exercises", "cases", "name", "preview"];

export const pick = (given: Given, keys: Key[]): Given =>
  Object.fromEntries(Object.entries(given).filter(([key]) => keys.includes(key as Key)));

/** The items of a setting that is a list. */
export const itemsOf = (list: string): string[] => list.split(",").filter(Boolean);

export const shows = ({ panels }: Settings, panel: (typeof PANELS)[number]): boolean => itemsOf(panels).includes(panel);

/** Applies changes. A change to `undefined` takes a setting back. */
export const changed = (given: Given, changes: Given): Given =>
  Object.fromEntries(Object.entries({ ...given, ...changes }).filter(([, value]) => value !== undefined));

/** Reads what is allowed, and says what is wrong with the rest. */
export function readSettings(entries: Iterable<[string, unknown]>): { given: Given; problems: string[] } {
  const given: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [key, raw] of entries) {
    if (!Object.hasOwn(SETTINGS, key)) {
      problems.push(`There is no setting “${excerpt(key)}”.`);
      continue;
    }
    const setting: Setting<unknown> = SETTINGS[key as Key];
    const text = typeof raw === "object" ? JSON.stringify(raw) : String(raw);
    const value = setting.parse(text);
    if (value === undefined) problems.push(`${key} is “${excerpt(text)}”, but must be ${setting.allowed}.`);
    else given[key] = value;
  }
  return { given, problems };
}
