// What each kind of exercise gets and gives, and the pieces that several kinds share.
import { Units } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { type Pane, peaksOf, type TreeSetup, type TreeState } from "../../../pictures/tree/drawing.js";
import { tree } from "../../../pictures/tree/element.js";
import { countsOf } from "../../../pictures/tree/geometry.js";
import { type Given, INITIAL } from "../../../scenario/settings.js";
import { type Context, type Scene, still } from "../../../scene/view.js";

/** One case, and what the student has done with it so far. */
export interface Attempt {
  context: Context;
  exercise: rust.Exercise;
  /** The core's verdict on the answer that was handed in. */
  review?: rust.Review;
  /** What the answer means that is being typed. There is no `review` then. */
  typed?: rust.Meaning;
  /** The verdict on any answer, without recording it. */
  reviewOf(answer: string): rust.Review;
  /** `also` are settings that change together with the answer. */
  handIn(answer: string, also?: Given): void;
}

export interface Action {
  label: string;
  run(): void;
}

/** An exercise that is answered in a field. */
export interface Task {
  scene: Scene;
  /** How to answer on the picture, where that is possible. */
  how?: string;
  /** The answer that the picture stands for. It is written into the field. */
  draft?: string;
  /** A button that works on the picture. */
  tool?: Action;
}

export type EvidenceOf<Kind extends rust.Kind> = Extract<rust.Evidence, { kind: Kind }>;

export const evidenceOf = <Kind extends rust.Kind>(kind: Kind, review?: rust.Review): EvidenceOf<Kind> | undefined =>
  review?.evidence.kind === kind ? (review.evidence as EvidenceOf<Kind>) : undefined;

export const isRight = (review?: rust.Review): boolean => review?.marking.score === 1;

/** The colour in which the picture shows the student's answer. Until it is marked, that is the colour of text. */
export const toneOf = (review?: rust.Review): Tone => {
  if (!review) return "ink";
  return isRight(review) ? "good" : "bad";
};

export const marked = (ids: number[], tone: Tone): Map<number, Tone> => new Map(ids.map((id) => [id, tone]));

/** A context in which another view shows the exercise's own case, which the reader cannot change. */
export const within = (context: Context, { sigma, k }: rust.Exercise, given: Given): Context => ({
  ...context,
  settings: { ...INITIAL, sigma, k, rule: "spread", down: context.settings.down, ...given },
  set: () => {},
});

/** The first digest that the task gives. */
export const givenPane = ({ digests: [{ n, buckets }], k }: rust.Exercise): Pane => ({
  counts: countsOf(buckets),
  slots: rust.threshold(n, k),
});

export function setupFor({ sigma }: rust.Exercise, { panes }: TreeState, more?: Partial<TreeSetup>): TreeSetup {
  return { sigma, units: Units.plain(sigma), peaks: peaksOf(...panes.map((pane) => pane.counts)), ...more };
}

/** A value tree that does not move. Its buckets show their ids, unless `more` says otherwise. */
export function treeScene(
  exercise: rust.Exercise,
  state: TreeState,
  narration: string,
  more?: Partial<TreeSetup>,
): Scene {
  return still(tree(setupFor(exercise, state, { numbered: true, ...more }), state), narration);
}
