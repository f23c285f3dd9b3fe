// A small picture for each kind of exercise, drawn from a real case of that kind.
import type { TemplateResult } from "lit";
import { rust } from "../../core/rust.js";
import { message } from "../../pictures/message.js";
import type { Handle, TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { bucketsAcross, countsOf, edgesOf } from "../../pictures/tree/geometry.js";
import { mergeStates } from "./tasks/merge.js";
import { rangeLines } from "./tasks/queries.js";
import { sizedMessage } from "./tasks/size.js";
import { evidenceOf, givenPane, marked, setupFor } from "./tasks/task.js";

/** Students start on seed 1 and count up, so these cases show no answer that they will need. */
const SEED = 9001;
/** The kinds whose easiest case makes a poor picture. */
const OTHER_CASES: Partial<Record<rust.Kind, [level: number, seed: number]>> = {
  size: [1, 9007],
  adversary: [2, SEED],
};

const lineAt = (at: number): Handle => ({ name: "The line", at, text: String(at) });

/** The digest of the readings that fool the median most, with its answer and the true median. */
function fooled({ solution, sigma, k }: rust.Exercise, review: rust.Review): TreeState {
  const { trace } = rust.workCompress(solution, sigma, k).worked;
  const { answer = 0, exact = 0 } = evidenceOf("adversary", review) ?? {};
  return {
    panes: [{ counts: countsOf(trace.after), slots: trace.threshold }],
    lines: [lineAt(answer - 0.5)],
    pins: [{ value: exact, label: [], tone: "exact" }],
  };
}

function stateOf(exercise: rust.Exercise, review: rust.Review): TreeState {
  const { replay, sigma, k } = exercise;
  const { evidence } = review;
  if (replay.kind === "merge") {
    const { panes } = mergeStates(exercise, [replay.a, replay.b]).state(0, "decided");
    return { panes: panes.map((pane) => ({ ...pane, part: undefined })) };
  }
  if (evidence.kind === "adversary") return fooled(exercise, review);
  const pane = givenPane(exercise);
  if (replay.kind === "compress") {
    const { steps } = rust.workCompress(replay.values.join(), sigma, k).worked.trace;
    return { panes: [pane], tests: { tests: steps.filter((test) => test.folds).slice(0, 1), phase: "asked" } };
  }
  if (replay.kind === "query" && replay.question.kind === "range") {
    return { panes: [pane], lines: rangeLines(replay.question.low, replay.question.high) };
  }
  if (evidence.kind === "property") return { panes: [{ ...pane, marks: marked([evidence.id], "bad") }] };
  if (evidence.kind !== "theta") return { panes: [pane], lines: [lineAt(Number(exercise.solution))] };
  const edge = edgesOf(Math.max(...evidence.buckets), sigma)[0] + 1;
  return { panes: [{ ...pane, marks: marked(bucketsAcross(edge, sigma), "doubt") }], lines: [lineAt(edge)] };
}

function pictureOf(kind: rust.Kind, level: number, seed: number, exercise: rust.Exercise): TemplateResult {
  const review = rust.review(kind, level, seed, exercise.solution);
  if (kind === "size") return message({ ...sizedMessage(review), thumbnail: true });
  const state = stateOf(exercise, review);
  return tree(setupFor(exercise, state, { thumbnail: true }), state);
}

/** A case of this kind and level, and its picture. */
export function sampleOf(
  kind: rust.Kind,
  level: number,
  seed = SEED,
): { exercise: rust.Exercise; picture: TemplateResult } {
  const exercise = rust.exercise(kind, level, seed);
  return { exercise, picture: pictureOf(kind, level, seed, exercise) };
}

export const thumbnailOf = (kind: rust.Kind): TemplateResult =>
  sampleOf(kind, ...(OTHER_CASES[kind] ?? [1, SEED])).picture;
