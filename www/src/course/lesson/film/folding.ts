// The reader folds the dots by hand. The setting `moves` lists the buckets that they have tapped.
import { html, nothing, type TemplateResult } from "lit";
import { plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import type { Pane } from "../../../pictures/tree/drawing.js";
import { type Counts, levelOf, parentOf, ROOT, rangeOf } from "../../../pictures/tree/geometry.js";
import type { Shot } from "../../../pictures/tree/scenery.js";
import { itemsOf } from "../../../scenario/settings.js";
import type { Context } from "../../../scene/view.js";
import { button } from "../../../ui/controls.js";
import type { ExampleModel } from "../../../views/models.js";
import { foldDots } from "../../../views/trace/steps.js";
import { again, type Reply } from "../chapter.js";
import { type Buckets, bucketsOf, countsIn, describeBuckets, describeSize, digestShot, paneWith } from "./digest.js";
import type { Reel } from "./reel.js";

/** How many milliseconds dots take to try the slots and drop back. */
const BOUNCE = 1000;

/** Every bucket from `first` down to `last`, as the reader's moves. */
export const everyMove = (first: number, last: number): string =>
  Array.from({ length: first - last + 1 }, (_, at) => first - at).join();

/** COMPRESS's test of a bucket, its sibling and their parent. Without `slots`, they always fold. */
export function familyOf(counts: Counts, id: number, slots?: number): rust.Step {
  const parent = parentOf(id);
  const count = (one: number): number => counts.get(one) ?? 0;
  return rust.testFamily(parent, count(parent), count(2 * parent), count(2 * parent + 1), slots);
}

/** Whether a fold replaces several entries by one. */
export const shortens = ({ parent, siblings }: rust.Step): boolean =>
  [parent, ...siblings].filter(({ count }) => count > 0).length > 1;

export class Folding {
  readonly buckets: Buckets;
  /** The moves that folded something, each with one of the dots that it lifted. */
  readonly folds: { id: number; lifted: string }[] = [];
  /** The test of the last move. */
  readonly last?: rust.Step;

  /** Starts where COMPRESS does. Without `slots`, every fold is allowed. */
  constructor(
    private readonly context: Context,
    private readonly model: ExampleModel,
    private readonly slots?: number,
    moves = itemsOf(context.settings.moves).map(Number),
  ) {
    this.buckets = bucketsOf(model.dots, "before");
    for (const id of moves) {
      const [dot] = this.buckets.get(id) ?? [];
      if (!dot || id === ROOT) continue;
      this.last = familyOf(this.counts, id, slots);
      if (!this.last.folds) continue;
      foldDots(this.buckets, this.last);
      this.folds.push({ id, lifted: dot.key });
    }
  }

  get counts(): Counts {
    return countsIn(this.buckets);
  }

  /** The moves that made this tree, as a setting. */
  get moves(): string {
    return this.folds.map(({ id }) => id).join();
  }

  private get refused(): rust.Step | undefined {
    return this.last?.folds ? undefined : this.last;
  }

  get refusal(): Reply | undefined {
    if (!this.refused) return undefined;
    const { sum, parent } = this.refused;
    const counted =
      parent.count > 0 ? `With the dots that are already there, these are ${sum}.` : `These are ${sum} dots.`;
    return again(`${counted} They do not fit into ${plural(this.slots ?? 0, "slot")}, so they drop back.`);
  }

  /** The buckets that could still fold, from the bottom up. Those whose fold shortens the message come first. */
  get possible(): number[] {
    const { counts, slots } = this;
    const ids = [...counts.keys()].filter((id) => id > ROOT && familyOf(counts, id, slots).folds);
    const staysAsLong = (id: number): number => Number(!shortens(familyOf(counts, id, slots)));
    return ids.sort((a, b) => staysAsLong(a) - staysAsLong(b) || levelOf(b) - levelOf(a) || b - a);
  }

  /** The same tree, but the dots of these buckets were never folded. */
  without(ids: number[]): Folding {
    const fallen = new Set(ids.flatMap((id) => this.buckets.get(id) ?? []).map(({ key }) => key));
    const kept = this.folds.filter(({ lifted }) => !fallen.has(lifted)).map(({ id }) => id);
    return new Folding(this.context, this.model, this.slots, kept);
  }

  pane(more?: Partial<Pane>): Pane {
    return paneWith(this.buckets, this.model.sigma, this.slots ?? 0, more);
  }

  private setMoves(ids: number[]): void {
    this.context.set({ moves: ids.join() });
  }

  private move(id: number): void {
    if (id > ROOT) this.setMoves([...this.folds.map((fold) => fold.id), id]);
  }

  /** The second button makes a move, for a reader who is stuck or has no pointer. */
  buttons(finished: boolean): TemplateResult {
    const undo = (): void => this.setMoves(this.folds.slice(0, -1).map(({ id }) => id));
    const [next] = this.possible;
    return html`
      ${finished || next === undefined ? nothing : button("Fold one for me", () => this.move(next))}
      ${this.folds.length > 0 ? button("Undo", undo) : nothing}
    `;
  }

  /** Where the last fold has put the dots, and what the message is now. */
  private describe(median?: rust.Answer): string {
    const { counts, folds, model } = this;
    const last = folds.at(-1);
    if (!last) return describeBuckets(counts, model.sigma);
    const parent = parentOf(last.id);
    const dots = plural(counts.get(parent) ?? 0, "dot is", "dots are");
    return `After fold ${folds.length}, ${dots} at ${rangeOf(parent, model.sigma)}. ${describeSize(counts, median)}`;
  }

  /** The reel of a beat in which a tap folds. Dots that do not fit try the slots, and drop back. */
  reel(shot: Shot, median?: rust.Answer): Reel {
    const { refused } = this;
    const trying = refused && digestShot(this.pane(), { tests: { tests: [refused], phase: "trying" } });
    return {
      label: "The buckets",
      narration: () => this.describe(median),
      shot: () => ({ ...shot, tests: refused && { tests: [refused], phase: "decided" } }),
      setup: { pick: (id) => this.move(id), lifts: true },
      glide: trying && { via: trying, change: BOUNCE },
    };
  }
}
