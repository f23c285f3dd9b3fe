// A trace of COMPRESS as the player's steps: one for each test, or for each level.
import { listed, plural, wordFor } from "../../core/format.js";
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

/** `slots` is the threshold with its word, such as "⌊15/5⌋ = 3 slots". */
function describeSubtree({ parent, sum, folds, above = 0 }: Test, slots: string, name: (id: number) => string): string {
  const addition = `The ${above} above and the ${plural(sum, "reading")} within ${name(parent.id)}`;
  return folds
    ? `${addition} fit into ${slots}, so the readings within it fold into that bucket.`
    : `${addition} do not fit into ${slots}, so its two halves are tested next.`;
}

function describeFamily({ siblings, parent, sum, folds }: Test, slots: string, name: (id: number) => string): string {
  const addition = `${[...siblings, parent].map(({ count }) => count).join(" + ")} = ${sum} ${wordFor(sum, "reading")}`;
  const who = siblings.length === 2 ? listed(siblings.map(({ id }) => name(id))) : "the four cells";
  return folds
    ? `${addition} ${wordFor(sum, "fits", "fit")} into ${slots}, so ${who} fold into ${name(parent.id)}.`
    : `${addition} ${wordFor(sum, "does", "do")} not fit into ${slots}, so ${who} stay.`;
}

/** `groups` says what was tested, such as "pairs on level 3". */
function describeLevel(tests: Test[], slots: string, groups: string): string {
  const folded = tests.filter((test) => test.folds).length;
  const lead = `There are ${tests.length} ${groups}`;
  if (folded === 0) return `${lead}. None of them fits into ${slots}, so they all stay.`;
  if (folded === tests.length) return `${lead}. All of them fit into ${slots}, so they fold.`;
  const fold = folded === 1 ? `fits into ${slots} and folds` : `fit into ${slots} and fold`;
  return `${lead}, and ${folded} of them ${fold}.`;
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
    const all = above ? trace.steps.map((test, at) => ({ ...test, above: above[at] })) : trace.steps;
    for (const test of all) {
      if (!test.folds) this.kept.set(`${test.pass}/${test.parent.id}`, test);
      const last = this.tests.at(-1);
      const sameLevel = last?.[0].pass === test.pass && last[0].level === test.level;
      if (stride === "level" && sameLevel) last.push(test);
      else this.tests.push([test]);
    }
  }

  /** The most that each bucket ever holds. */
  peaks(): Counts {
    // The path fold tests buckets that stay empty, and the picture needs room for those too.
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
  slotsFreed({ pass, parent, folds }: rust.Step): number {
    const earlier = folds ? this.kept.get(`${pass - 1}/${parent.id}`) : undefined;
    return earlier ? earlier.parent.count - parent.count : 0;
  }

  /** What a step of a later pass begins with: why its tests are made again. */
  private describePass(index: number, name: (id: number) => string): string {
    const tests = this.tests[index];
    const [{ pass }] = tests;
    if (pass <= 1) return "";
    const freed = tests.find((test) => this.slotsFreed(test) > 0);
    if (freed) return `Pass ${pass}: ${name(freed.parent.id)} has free slots again, because its readings moved up. `;
    const beginsPass = this.tests[index - 1][0].pass < pass;
    return beginsPass ? `Pass ${pass - 1} folded something, so pass ${pass} tests again. ` : `Pass ${pass}: `;
  }

  /** One or two sentences on a step, in its own numbers. `families` is the word for the groups that are tested. */
  describe(index: number, limit: string, name: (id: number) => string, families: string): string {
    const tests = this.tests[index];
    const [first] = tests;
    const several = tests.length > 1;
    const slots = `${limit} ${wordFor(this.trace.threshold, "slot")}`;
    if (first.above !== undefined) {
      const subtrees = `subtrees on level ${first.level - 1}`;
      return several ? describeLevel(tests, slots, subtrees) : describeSubtree(first, slots, name);
    }
    const groups = `${families} on level ${first.level}`;
    const result = several ? describeLevel(tests, slots, groups) : describeFamily(first, slots, name);
    return this.describePass(index, name) + result;
  }
}
