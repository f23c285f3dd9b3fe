// The exercises that read a finished digest: a quantile, a range and θ.
import { num, plural, Units } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import type { Handle, Pane, TreeState } from "../../../pictures/tree/drawing.js";
import { bucketsAcross, edgesOf, packed } from "../../../pictures/tree/geometry.js";
import { type Attempt, evidenceOf, givenPane, isRight, marked, type Task, toneOf, treeScene } from "./task.js";

type Marks = Map<number, Tone>;

/** The digest, with the buckets that are `sorted` into classes, and the others set aside. */
function filledPane(pane: Pane, sorted?: Marks): Pane {
  return { ...pane, marks: sorted && new Map([...marked([...pane.counts.keys()], "soft"), ...sorted]) };
}

/** The same without its counts. An empty bucket has no dots to colour, so it is outlined. */
function emptyPane(sorted: Marks = new Map()): Pane {
  const outlines = [...sorted].map(([id, tone]): [number, Tone] => [id, tone === "approx" ? "ink" : tone]);
  return { counts: new Map(), slots: 0, marks: new Map(outlines) };
}

/** Above the first level the student works from the tuples, and only the right answer fills the tree. */
function queryTask({ context, exercise, review }: Attempt, sorted: Marks | undefined, more: Partial<TreeState>): Task {
  const filled = context.settings.level === 1 || isRight(review);
  const pane = filled ? filledPane(givenPane(exercise), sorted) : emptyPane(sorted);
  const narration = filled
    ? "Each bucket shows its id and its readings."
    : "The tree shows the range of each id. The counts are in the tuples.";
  return { scene: treeScene(exercise, { ...more, panes: [pane] }, narration) };
}

export function quantileTask(attempt: Attempt): Task {
  const { exercise, review, typed } = attempt;
  const evidence = evidenceOf("quantile", review);
  const answered = typed?.kind === "quantile" ? typed : evidence;
  const pins = answered && [
    { value: answered.value, label: [`your answer: ${num(answered.value)}`, "yours"], tone: toneOf(review) },
  ];
  // An empty list of lines keeps their row free, so that the tree stays where it is when one appears.
  if (!evidence) return queryTask(attempt, undefined, { lines: [], pins });
  const { edge, counted, count, wanted } = evidence;
  const line: Handle = {
    name: "The line",
    at: Math.min(edge, exercise.sigma),
    text: `after ${edge}`,
    label: [`${num(count)} counted, ${num(wanted)} needed`, `${num(count)} of ${num(wanted)}`],
  };
  return queryTask(attempt, marked(counted, "approx"), { lines: [line], pins });
}

/** The two lines around the values from `low` to `high`. */
export const rangeLines = (low: number, high: number): Handle[] => [
  { name: "The low end", at: low - 1, text: String(low), label: [`from ${low}`] },
  { name: "The high end", at: high, text: String(high), label: [`to ${high}`] },
];

export function rangeTask(attempt: Attempt, low: number, high: number): Task {
  const lines = rangeLines(low, high);
  const evidence = evidenceOf("range", attempt.review);
  const answered = attempt.typed?.kind === "range" ? attempt.typed : evidence;
  if (!answered) return queryTask(attempt, undefined, { lines });
  const given = `${num(answered.least)} to ${num(answered.most)}`;
  const label = [`your answer: ${given} readings`, `you: ${given}`, given];
  const pins = [{ value: (low + high) / 2, label, tone: toneOf(attempt.review) }];
  const sorted = evidence && new Map([...marked(evidence.inside, "approx"), ...marked(evidence.across, "doubt")]);
  return queryTask(attempt, sorted, { lines, pins });
}

/** The student drags a line, and the readings that it leaves in doubt are written into the field. */
export function thetaTask({ context, exercise, review, typed }: Attempt): Task {
  const { sigma, digests } = exercise;
  const [{ n }] = digests;
  const pane = givenPane(exercise);
  const at = Math.min(context.settings.line ?? sigma / 2, sigma);
  const summary = { digest: packed(pane.counts, sigma), measured: new Float64Array(), scale: Units.plain(sigma).scale };
  const [, doubt] = rust.cutAt(summary, at).counts;
  const evidence = evidenceOf("theta", review);
  const inDoubt = `${num(doubt)} in doubt`;
  const said = typed?.kind === "theta" ? typed.readings : undefined;
  const beside = said === undefined ? [] : [`${inDoubt} here; your answer: ${said}`, `${doubt} here; you: ${said}`];
  const line: Handle = {
    name: "The line",
    at,
    text: `after ${at}, with ${plural(doubt, "reading")} in doubt`,
    label: evidence ? undefined : [...beside, inDoubt],
    move(to) {
      if (Math.round(to) !== at) context.set({ line: Math.round(to), answer: undefined });
    },
  };
  const state: TreeState = { panes: [{ ...pane, marks: marked(bucketsAcross(at, sigma), "doubt") }], lines: [line] };
  if (evidence) {
    const { buckets, count, readings } = evidence;
    const [left, right] = edgesOf(Math.max(...buckets), sigma);
    const held = `these hold ${num(count)}`;
    const label = isRight(review) ? [held] : [`${held}, and you said ${readings}`, held];
    state.panes = [{ ...pane, marks: marked(buckets, isRight(review) ? "doubt" : "bad") }];
    state.pins = [{ value: (left + right + 1) / 2, label, tone: toneOf(review) }];
  }
  return {
    scene: treeScene(exercise, state, "Drag the line to the place where it leaves the most readings in doubt."),
    how: "Drag the line, or write θ like 2/9 or 22.2%.",
    draft: context.settings.line === undefined ? undefined : `${doubt}/${n}`,
  };
}
