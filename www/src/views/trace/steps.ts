// A trace of COMPRESS as the player's steps: one for each test, or for each level.

import { ease } from "../../core/motion.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import type { TreeDrawing } from "../../pictures/tree/drawing.js";
import { type Counts, countsOf } from "../../pictures/tree/geometry.js";
import type { Settings } from "../../scenario/settings.js";

/** A test is lit for this share of its step before anything moves. */
const TAKE_OFF = 0.3;

export const familyOf = ({ parent, siblings }: rust.Step): number[] => [parent.id, ...siblings.map(({ id }) => id)];

export interface Moment extends Pick<TreeDrawing, "flown"> {
  counts: Counts;
  marks: Map<number, Tone>;
  flights: NonNullable<TreeDrawing["flights"]>;
}

export class TraceSteps {
  /** The tests of each beat. */
  readonly tests: rust.Step[][] = [];
  private readonly kept = new Map<number, Counts>();

  constructor(
    readonly trace: rust.Trace,
    readonly stride: Settings["stride"],
  ) {
    for (const step of trace.steps) {
      const last = this.tests.at(-1);
      if (stride === "level" && last?.[0].pass === step.pass && last[0].level === step.level) last.push(step);
      else this.tests.push([step]);
    }
  }

  /** Every bucket that the trace touches. */
  ids(): number[] {
    const { before, steps } = this.trace;
    return [...before.map(({ id }) => id), ...steps.filter((step) => step.folds).map((step) => step.parent.id)];
  }

  /** The counts after so many steps. */
  after(steps: number): Counts {
    let counts = this.kept.get(steps);
    if (counts) return counts;
    counts = countsOf(this.trace.before);
    for (const { folds, siblings, parent, sum } of this.tests.slice(0, steps).flat()) {
      if (!folds) continue;
      for (const { id } of siblings) counts.delete(id);
      counts.set(parent.id, sum);
    }
    if (this.kept.size > 3) this.kept.clear();
    this.kept.set(steps, counts);
    return counts;
  }

  /** How things stand when the beat with this index has come so far. */
  at(beat: number, progress: number): Moment {
    const tests = this.tests[beat];
    const flying = progress > TAKE_OFF;
    const marks = new Map<number, Tone>();
    const folds = tests.filter((test) => test.folds && flying);
    for (const test of tests) {
      // Across a whole level, empty neighbours would only crowd the picture.
      const family = [test.parent, ...test.siblings].filter(({ count }) => count > 0 || this.stride === "pair");
      for (const { id } of family) marks.set(id, test.folds && flying ? "good" : "test");
    }
    for (const { parent, siblings } of folds) {
      marks.set(parent.id, "good");
      if (tests.length > 1) for (const { id } of siblings) marks.delete(id);
    }
    const flights = folds.flatMap(({ siblings, parent }) =>
      siblings.filter(({ count }) => count > 0).map(({ id, count }) => ({ from: id, to: parent.id, count })),
    );
    if (progress === 1) return { counts: this.after(beat + 1), marks, flights, flown: 1 };
    const counts = flights.length > 0 ? new Map(this.after(beat)) : this.after(beat);
    for (const { from } of flights) counts.delete(from);
    return { counts, marks, flights, flown: Math.min(ease(progress, TAKE_OFF), 0.999) };
  }
}

/** One sentence on a beat, in its own numbers. */
export function describeTests(
  tests: rust.Step[],
  limit: string,
  name: (id: number) => string,
  families: string,
): string {
  const [{ pass, level, siblings, parent, sum, folds }] = tests;
  const lead = pass > 1 ? `Pass ${pass}: ` : "";
  if (tests.length > 1) {
    const folded = tests.filter((test) => test.folds).length;
    const some = `${folded} ${folded === 1 ? "sums" : "sum"} to at most ${limit} and ${folded === 1 ? "folds" : "fold"}; the rest stay`;
    const outcome =
      folded === 0
        ? `all sum to more than ${limit}, and stay`
        : folded < tests.length
          ? some
          : `all sum to at most ${limit}, and fold`;
    return `${lead}Of ${tests.length} ${families} on level ${level}, with their parents, ${outcome}.`;
  }
  const addition = `${[...siblings, parent].map(({ count }) => count).join(" + ")} = ${sum}`;
  const who = siblings.length === 2 ? siblings.map(({ id }) => name(id)).join(" and ") : "the four cells";
  return folds
    ? `${lead}${addition} is at most ${limit}, so ${who} fold into ${name(parent.id)}.`
    : `${lead}${addition} is more than ${limit}, so ${who} stay.`;
}
