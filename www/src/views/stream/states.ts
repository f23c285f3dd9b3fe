// A stream as states of the value tree: a reading falls into its leaf, a slot may open, and folds follow.
import { plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { tally } from "../../core/tally.js";
import { type Dot, type Editor, type Motion, type Pane, peaksOf, type TreeState } from "../../pictures/tree/drawing.js";
import { type Counts, countsOf } from "../../pictures/tree/geometry.js";
import { remembered, split } from "../../scene/view.js";
import { foldDots } from "../trace/steps.js";

export interface StreamModel extends rust.StreamRun {
  /** The readings in the user's units, as they arrive. */
  measured: Float64Array;
  sigma: number;
  k: number;
  /** Whether each step brings one reading. */
  singly: boolean;
}

type Held = Map<number, Dot[]>;

const countsIn = (held: Held): Counts => new Map([...held].map(([id, dots]) => [id, dots.length]));

export class StreamStates {
  private readonly dots: (Dot & { value: number })[];
  /** By step, the readings of each bucket. */
  private readonly held: Held[] = [new Map()];
  /** The most readings of one value, so that the histogram grows within one scale. */
  private readonly ceiling: number;

  /** `drop` adds a reading after a step. */
  constructor(
    private readonly model: StreamModel,
    private readonly drop?: (step: number, value: number) => void,
  ) {
    const { values, steps, singly } = model;
    this.dots = singly ? Array.from(values, (value, at) => ({ key: `reading ${at}`, value, part: 0 })) : [];
    this.ceiling = Math.max(1, ...tally(singly ? values : []).values());
    if (!singly) return;
    for (let step = 1; step < steps.length; step++) {
      const held = this.landed(step);
      for (const fold of steps[step].folds) foldDots(held, fold);
      this.held.push(held);
    }
  }

  /** The most that each bucket ever holds. */
  peaks(): Counts {
    const { steps, singly } = this.model;
    const landings = singly ? steps.slice(1).map((_, at) => countsIn(this.landed(at + 1))) : [];
    return peaksOf(...steps.map(({ buckets }) => countsOf(buckets)), ...landings);
  }

  /** The bucket in which a step leaves its own reading. */
  holderOf(step: number): number {
    const dot = this.dots[step - 1];
    const [[holder]] = [...this.held[step]].filter(([, dots]) => dots.includes(dot));
    return holder;
  }

  /** The leaf that a step's reading falls into. */
  private leafOf(step: number): number {
    return this.model.sigma + this.dots[step - 1].value - 1;
  }

  /** The readings of each bucket once a step's reading has landed, before anything folds. */
  private landed(step: number): Held {
    const before = this.held[step - 1];
    const leaf = this.leafOf(step);
    return new Map(before).set(leaf, [...(before.get(leaf) ?? []), this.dots[step - 1]]);
  }

  private editorAt(step: number): Editor | undefined {
    const { drop } = this;
    if (!drop) return undefined;
    const counts = tally(this.dots.slice(0, step).map(({ value }) => value));
    // A stream takes nothing back. Every tap adds a reading, and so does a typed count that rises.
    const change: Editor["change"] = (...changes) => {
      if (changes.length !== 1) return;
      const [[value, count]] = changes;
      const tapped = typeof count === "number";
      if (tapped || Number(count) > (counts.get(value) ?? 0)) drop(step, value);
    };
    return { name: "Readings", counts, change };
  }

  private pane(step: number, held: Held | undefined, slots = this.model.steps[step].threshold): Pane {
    const { steps, measured, k } = this.model;
    const { n, buckets, threshold } = steps[step];
    const counts = held ? countsIn(held) : countsOf(buckets);
    const opened = held && step > 0 && slots > steps[step - 1].threshold;
    const reason = slots === threshold ? `⌊${n}/${k}⌋ = ` : "";
    const room = `${reason}${plural(slots, "slot")}${opened ? `, up from ${steps[step - 1].threshold}` : ""}`;
    return {
      counts,
      slots,
      dots: held,
      truth: { measured: measured.subarray(0, n), dots: this.dots.slice(0, n) },
      title: [
        `${plural(n, "reading")} in ${plural(counts.size, "bucket")} · ${room}`,
        `${plural(n, "reading")} · ${room}`,
        room,
      ],
      editor: this.editorAt(step),
      ceiling: this.ceiling,
    };
  }

  /** What a step goes through, up to the state that it rests on. */
  readonly phases = remembered((step: number): TreeState[] => {
    const { steps, singly } = this.model;
    if (step === 0 || !singly) return [{ panes: [this.pane(step, undefined)] }];
    const before = steps[step - 1];
    const { threshold, folds } = steps[step];
    let held = this.landed(step);
    const leaf = this.leafOf(step);
    // A reading that is dropped while this one falls comes after it.
    const waiting = { ...this.pane(step - 1, this.held[step - 1]), editor: this.editorAt(step) };
    const states: TreeState[] = [
      { panes: [waiting], incoming: this.dots[step - 1] },
      { panes: [{ ...this.pane(step, held, before.threshold), marks: new Map([[leaf, "ink"]]) }] },
    ];
    if (threshold > before.threshold) states.push({ panes: [this.pane(step, held)] });
    const levelOf = (fold: rust.Step): string => `${fold.pass}/${fold.level}`;
    for (const level of new Set(folds.map(levelOf))) {
      const tests = folds.filter((fold) => levelOf(fold) === level);
      held = new Map(held);
      for (const test of tests) foldDots(held, test);
      states.push({ panes: [this.pane(step, held)], tests: { tests, phase: "decided" } });
    }
    return states;
  });

  at(cursor: number): Motion {
    const [step, progress] = split(cursor);
    const states = [...this.phases(Math.max(step - 1, 0)).slice(-1), ...this.phases(step)];
    const place = progress * (states.length - 1);
    const next = Math.max(Math.ceil(place), 1);
    return { from: states[next - 1], to: states[next], progress: 1 - (next - place) };
  }
}
