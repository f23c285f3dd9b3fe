// A trace of COMPRESS as the player's steps: one for each test, or for each level.
import type { rust } from "../../core/rust.js";
import { type Dot, peaksOf, type Test } from "../../pictures/tree/drawing.js";
import { type Counts, countsOf } from "../../pictures/tree/geometry.js";
import type { Settings } from "../../scenario/settings.js";
import { remembered } from "../../scene/view.js";

/** Moves the siblings' dots up. They line up behind the parent's own. */
export function foldDots(dots: Map<number, Dot[]>, { parent, siblings }: rust.Step): void {
  dots.set(
    parent.id,
    [parent, ...siblings].flatMap(({ id }) => dots.get(id) ?? []),
  );
  for (const { id } of siblings) dots.delete(id);
}

function describePaths(tests: Test[], limit: string, name: (id: number) => string): string {
  const [{ parent, sum, folds, level, above = 0 }] = tests;
  const folded = tests.filter((test) => test.folds).length;
  if (tests.length > 1)
    return `Of ${tests.length} subtrees on level ${level - 1}, with what lies above each, ${folded || "none"} ${folded === 1 ? "holds" : "hold"} at most ${limit}${folded ? ` and ${folded === 1 ? "collapses" : "collapse"}` : ""}.`;
  const addition = `${above} above and ${sum} within ${name(parent.id)}`;
  return folds
    ? `${addition} are at most ${limit}, so all within collapses into that bucket.`
    : `${addition} are more than ${limit}, so the fold goes on to its two halves.`;
}

export class TraceSteps {
  /** The tests of each step. */
  readonly tests: Test[][] = [];
  /** The tests that did not fold, by pass and parent. */
  private readonly kept = new Map<string, rust.Step>();

  constructor(
    readonly trace: rust.Trace,
    readonly stride: Settings["stride"],
    /** For the path fold, what lies above each test's bucket. */
    above?: number[],
  ) {
    for (const step of above ? trace.steps.map((test, at) => ({ ...test, above: above[at] })) : trace.steps) {
      if (!step.folds) this.kept.set(`${step.pass}/${step.parent.id}`, step);
      const last = this.tests.at(-1);
      if (stride === "level" && last?.[0].pass === step.pass && last[0].level === step.level) last.push(step);
      else this.tests.push([step]);
    }
  }

  /** The most that each bucket ever holds. */
  peaks(): Counts {
    // The path fold tests buckets that stay empty, and those need a shelf too.
    const tested = this.tests.flat().filter((test) => test.folds || test.above !== undefined);
    return peaksOf(
      countsOf(this.trace.before),
      tested.map(({ parent, sum, folds }) => [parent.id, folds ? sum : 0]),
    );
  }

  private foldsIn(steps: number): rust.Step[] {
    return this.tests.slice(0, Math.max(steps, 0)).flatMap((tests) => tests.filter((test) => test.folds));
  }

  /** The counts after so many steps. */
  readonly after = remembered((steps: number): Counts => {
    const counts = countsOf(this.trace.before);
    for (const { siblings, parent, sum } of this.foldsIn(steps)) {
      for (const { id } of siblings) counts.delete(id);
      counts.set(parent.id, sum);
    }
    return counts;
  });

  /** Where these dots are after so many steps. */
  dotsAfter(start: Map<number, Dot[]>, steps: number): Map<number, Dot[]> {
    const dots = new Map(start);
    for (const fold of this.foldsIn(steps)) foldDots(dots, fold);
    return dots;
  }

  /** For a test that folds what the pass before has kept, how many readings have left its parent since. */
  relief({ pass, parent, folds }: rust.Step): number {
    const earlier = folds ? this.kept.get(`${pass - 1}/${parent.id}`) : undefined;
    return earlier ? earlier.parent.count - parent.count : 0;
  }

  /** One or two sentences on a step, in its own numbers. */
  describe(index: number, limit: string, name: (id: number) => string, families: string): string {
    const tests = this.tests[index];
    if (tests[0].above !== undefined) return describePaths(tests, limit, name);
    const [{ pass, level, siblings, parent, sum, folds }] = tests;
    const relieved = pass > 1 ? tests.find((test) => this.relief(test) > 0) : undefined;
    const begins = pass > 1 && this.tests[index - 1][0].pass < pass;
    const again = begins
      ? `Pass ${pass - 1} folded something, so pass ${pass} tests again. `
      : pass > 1
        ? `Pass ${pass}: `
        : "";
    const lead = relieved
      ? `Pass ${pass}: ${name(relieved.parent.id)} has folded upward since its test, which made room. `
      : again;
    if (tests.length > 1) {
      const folded = tests.filter((test) => test.folds).length;
      const some = `${folded} ${folded === 1 ? "sums" : "sum"} to at most ${limit} and ${folded === 1 ? "folds" : "fold"}; the rest stay`;
      const all = folded === 0 ? `all sum to more than ${limit}, and stay` : `all sum to at most ${limit}, and fold`;
      return `${lead}Of ${tests.length} ${families} on level ${level}, with their parents, ${folded % tests.length ? some : all}.`;
    }
    const addition = `${[...siblings, parent].map(({ count }) => count).join(" + ")} = ${sum}`;
    const who = siblings.length === 2 ? siblings.map(({ id }) => name(id)).join(" and ") : "the four cells";
    return folds
      ? `${lead}${addition} is at most ${limit}, so ${who} fold into ${name(parent.id)}.`
      : `${lead}${addition} is more than ${limit}, so ${who} stay.`;
  }
}
