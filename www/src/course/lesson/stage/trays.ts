// The story's dots in the value tree, where the reader folds them by hand.

import { html, type TemplateResult } from "lit";
import { plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import {
  byBucket,
  type Dot,
  dotsOf,
  type Pane,
  peaksOf,
  type TreeSetup,
  type TreeState,
} from "../../../pictures/tree/drawing.js";
import { tree } from "../../../pictures/tree/element.js";
import { type Counts, packed, parentOf } from "../../../pictures/tree/geometry.js";
import { itemsOf } from "../../../scenario/settings.js";
import { type Context, type Scene, still } from "../../../scene/view.js";
import type { ExampleModel } from "../../../views/models.js";
import { foldDots } from "../../../views/trace/steps.js";
import type { Page } from "../chapter.js";
import { messageStrip } from "./counts.js";

/** The id of the top bucket, which has no parent to fold into. */
export const ROOT = 1;

/** Every bucket from `first` down to `last`, as the reader's moves. */
export const everyMove = (first: number, last: number): string =>
  Array.from({ length: first - last + 1 }, (_, at) => first - at).join();

/** COMPRESS's test of a filled bucket, its sibling and their parent. Without `slots`, they always fold. */
export function familyOf(counts: Counts, id: number, slots?: number): rust.Step {
  const parent = parentOf(id);
  const count = (one: number): number => counts.get(one) ?? 0;
  return rust.testFamily(parent, count(parent), count(2 * parent), count(2 * parent + 1), slots);
}

export class FoldingByHand {
  private readonly dots: Map<number, Dot[]>;
  /** The last move, if it did not fit. */
  readonly refused?: rust.Step;

  /** Starts where COMPRESS does, and makes the moves in the settings. Without `slots`, every fold is allowed. */
  constructor(
    private readonly context: Context,
    private readonly model: ExampleModel,
    private readonly slots?: number,
  ) {
    this.dots = byBucket<Dot & rust.Dot>(dotsOf(model.dots), (dot) => dot.before);
    for (const id of this.moves.filter((one) => one > ROOT)) {
      if (!this.dots.has(id)) continue;
      const test = familyOf(this.counts, id, slots);
      this.refused = test.folds ? undefined : test;
      if (test.folds) foldDots(this.dots, test);
    }
  }

  private get moves(): number[] {
    return itemsOf(this.context.settings.moves).map(Number);
  }

  get counts(): Counts {
    return new Map([...this.dots].map(([id, held]) => [id, held.length]));
  }

  /** Whether nothing more would fit into its parent. */
  get finished(): boolean {
    const { counts, slots } = this;
    return [...counts.keys()].every((id) => id === ROOT || !familyOf(counts, id, slots).folds);
  }

  get median(): rust.Answer {
    return rust.quantile(packed(this.counts, this.model.sigma), 0.5);
  }

  /** The scene, and under it the message that these buckets make. */
  withMessage(more: Partial<TreeState> = {}): Pick<Page, "scene" | "inset"> {
    const { counts, model } = this;
    return {
      scene: this.scene(`The message has ${plural(counts.size, "part")}.`, more),
      inset: messageStrip("The message", counts, model.sigma),
    };
  }

  get undoButton(): TemplateResult {
    const undo = (): void => this.context.set({ moves: this.moves.slice(0, -1).join() || undefined });
    const idle = this.moves.length === 0;
    return html`<button type="button" class="minor" aria-disabled=${idle} @click=${undo}>Undo</button>`;
  }

  /** With `pick`, a tap means that; otherwise it folds. */
  scene(narration: string, more: Partial<TreeState & Pane> = {}, pick?: TreeSetup["pick"]): Scene {
    const { model, counts, dots, refused, slots = 0 } = this;
    const { sigma, units, worked, summary } = model;
    const fold = (id: number): void => {
      if (id > ROOT) this.context.set({ moves: [...this.moves, id].join() });
    };
    const peaks = peaksOf(
      worked.trace.before.map(({ id, count }) => [id, count]),
      counts,
    );
    const truth = { measured: summary.measured, dots: [...dots.values()].flat() };
    const pane = { counts, dots, truth, slots: more.slots ?? slots, marks: more.marks };
    const state: TreeState = { panes: [pane], tests: refused && { tests: [refused], phase: "decided" }, ...more };
    return still(tree({ sigma, units, peaks, pick: pick ?? fold, lifts: !pick }, state), narration);
  }
}
