// A run of COMPRESS, or a union and then COMPRESS, as states of the value tree.
import { num, plural, type Units } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import type { rust } from "../../core/rust.js";
import {
  byBucket,
  type Dot,
  dotsOf,
  type Editor,
  type Motion,
  type Pane,
  type Test,
  type Tests,
  type TreeState,
  type Truth,
  through,
} from "../../pictures/tree/drawing.js";
import { countsOf } from "../../pictures/tree/geometry.js";
import { FEW_VALUES } from "../../pictures/tree/measures.js";
import { HOLD, remembered, split } from "../../scene/view.js";
import type { TraceSteps } from "./steps.js";

/** The shares of a test's step between which its readings rest in the parent's slots, before it is decided. */
const TRYING_FROM = 0.6;
const TRYING_UNTIL = 0.72;

/** A worked example, and the readings behind it. */
export interface Run {
  worked: rust.Worked;
  dots: rust.Dot[];
  summary: rust.DigestWithReadings;
  units: Units;
  /** For the path fold, what lies above each test's bucket. */
  above?: number[];
}

/** What a view knows about one part of a MERGE, or about the one digest that is compressed. */
export interface Source {
  name?: string;
  slots?: number;
  editor?: Editor;
  truth?: Float64Array;
  /** Leaves it out of the first step, where many digests would crowd each other. */
  hidden?: boolean;
}

export class TraceStates {
  /** The step that shows what COMPRESS starts from. */
  readonly start: number;
  /** The step that shows its result. */
  readonly end: number;
  private readonly dots: (Dot & rust.Dot)[];
  private readonly truth: Truth;

  constructor(
    private readonly run: Run,
    private readonly steps: TraceSteps,
    private readonly sources: Source[],
  ) {
    this.start = run.worked.parts.length > 1 ? 1 : 0;
    this.end = this.start + steps.tests.length + 1;
    this.dots = dotsOf(run.dots);
    this.truth = { measured: run.summary.measured, dots: this.dots };
  }

  testsAt(step: number): Test[] | undefined {
    return this.steps.tests[step - this.start - 1];
  }

  /**
   * A test is asked, its readings try the parent's slots, and then it is decided. The tests of a whole level are asked
   * only if the reader is to predict them.
   */
  at(cursor: number, predicting: boolean): Motion {
    const [step, progress] = split(cursor);
    const before = (): TreeState => this.state(Math.max(step - 1, 0), "decided");
    const phase = (name: Tests["phase"]) => (): TreeState => this.state(step, name);
    if (!this.testsAt(step)) return through(progress, [0, before], [1, phase("decided")]);
    const asked = predicting || this.steps.stride === "pair";
    return through(
      progress,
      [0, before],
      asked ? [HOLD, phase("asked")] : [0, before],
      [TRYING_FROM, phase("trying")],
      [TRYING_UNTIL, phase("trying")],
      [1, phase("decided")],
    );
  }

  /** This is computed on demand, since only a picture with room for dots needs it. */
  private readonly dotsAfter = remembered((done: number) => {
    if (this.dots.length === 0) return undefined;
    const atStart = byBucket(this.dots, (dot) => dot.before);
    return this.steps.dotsAfter(atStart, done);
  });

  readonly state = remembered((step: number, phase: Tests["phase"]): TreeState => {
    if (step < this.start) return { panes: this.parts().filter((_, at) => !this.sources[at].hidden) };
    const { steps, start, end, run, dotsAfter } = this;
    const { trace, parts, violations } = run.worked;
    const tests = this.testsAt(step);
    const done = step - start - (phase === "decided" ? 0 : 1);
    const counts = steps.after(done);
    const broken = step === end && !run.above ? [...violations.heavy, ...violations.light] : [];
    const pane: Pane = {
      counts,
      slots: trace.threshold,
      shared: Boolean(run.above),
      get dots() {
        return dotsAfter(done);
      },
      truth: this.truth,
      peaks: step === end && run.worked.sigma > FEW_VALUES ? counts : undefined,
      title: this.title(step, counts.size),
      editor: start === 0 ? this.sources[0]?.editor : undefined,
      marks: new Map(broken.map((id): [number, Tone] => [id, "bad"])),
      parts: step === start && start > 0 ? parts.map((part) => countsOf(part.buckets)) : undefined,
    };
    const single = tests?.length === 1 && steps.stride === "pair" ? tests[0] : undefined;
    const cause = single && this.causeOf(single);
    return { panes: [pane], tests: tests && { tests, phase, cause }, focus: single?.parent.id };
  });

  /** Why a family folds that the pass before has kept. */
  private causeOf(test: Test): string | undefined {
    const freed = this.steps.slotsFreed(test);
    return freed > 0 ? `${num(freed)} moved up in pass ${test.pass - 1}` : undefined;
  }

  /** How the readings and the slots of two digests add up. */
  private unionTitle(): string[] {
    const { trace, parts } = this.run.worked;
    const [first, second] = this.sources.map((source) => source.slots ?? 0);
    const spare = trace.threshold - first - second;
    const terms = [num(first), num(second)];
    if (spare !== 0) terms.push(`${spare} spare`);
    const slots = `${terms.join(" + ")} = ${plural(trace.threshold, "slot")}`;
    const readings = `${parts.map((part) => num(part.n)).join(" + ")} = ${plural(trace.n, "reading")}`;
    return [`${readings} · ${slots}`, slots];
  }

  /** The wordings of a step's title, from the longest to the shortest. */
  private title(step: number, buckets: number): string[] {
    const { trace, k } = this.run.worked;
    if (step === this.start && this.sources.length === 2 && k !== undefined) return this.unionTitle();
    const pass = this.testsAt(step)?.[0].pass ?? 0;
    const lead = pass > 1 ? `Pass ${pass} · ` : "";
    const readings = plural(trace.n, "reading");
    const slots = plural(trace.threshold, "slot");
    const reason = k === undefined ? slots : `⌊n/k⌋ = ⌊${trace.n}/${k}⌋ = ${slots}`;
    return [
      `${lead}${readings} fill ${plural(buckets, "bucket")} · ${reason} ${this.run.above ? "for each path" : "each"}`,
      `${lead}${readings} · ${reason}`,
      `${lead}${readings} · ${slots}`,
      lead + slots,
    ];
  }

  private parts(): Pane[] {
    let slotsSoFar = 0;
    return this.run.worked.parts.map(({ n, buckets }, index): Pane => {
      const { name = "", slots = 0, editor, truth } = this.sources[index];
      const dots = this.dots.filter((dot) => dot.part === index);
      const size = `${name}: ${plural(n, "reading")}`;
      const slotsBefore = slotsSoFar;
      slotsSoFar += slots;
      return {
        counts: countsOf(buckets),
        slots,
        dots: dots.length > 0 ? byBucket(dots, (dot) => dot.before) : undefined,
        truth: truth && { measured: truth, dots },
        title: [
          `${size} · ${truth ? plural(slots, "slot") : plural(buckets.length, "bucket")}`,
          size,
          `${name}: ${num(n)}`,
          name,
        ],
        editor,
        part: { index, slotsBefore },
      };
    });
  }
}
