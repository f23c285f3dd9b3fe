// Exercises that are answered on the picture: merging by moving dots up, and finding θ by dragging a line.
import { html } from "lit";
import { num, plural, Units } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { rust } from "../../core/rust.js";
import { type Dot, peaksOf, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { bucketsAcross, countsOf, packed, parentOf } from "../../pictures/tree/geometry.js";
import { itemsOf } from "../../scenario/settings.js";
import { type Context, type Scene, still } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { TraceStates } from "../../views/trace/states.js";
import { TraceSteps } from "../../views/trace/steps.js";
import { ROOT } from "../lesson/stage/trays.js";
import type { HandIn } from "./answers.js";

/** Among the moves, this stands for adding the two digests. Every other move is a bucket's id. */
const UNION = 0;

/** Where the dots stand after each of these buckets in turn has given its dots to its parent. */
function movedUp(start: Iterable<[number, Dot[]]> | undefined, moves: number[]): Map<number, Dot[]> {
  const dots = new Map(start);
  for (const id of moves.filter((move) => move > ROOT)) {
    const moved = dots.get(id);
    if (!moved) continue;
    const parent = parentOf(id);
    dots.set(parent, [...(dots.get(parent) ?? []), ...moved]);
    dots.delete(id);
  }
  return dots;
}

/** The reader slides the digests together, and then moves any bucket's readings up, rightly or wrongly. */
export function mergeByHand(context: Context, { sigma, k }: rust.Exercise, lists: number[][], handIn: HandIn): Scene {
  const [a, b] = lists.map((list) => list.join());
  const run = { ...rust.workMerge(a, b, sigma, k), units: Units.plain(sigma) };
  const sources = lists.map((list, at) => ({ name: "AB"[at], slots: rust.threshold(list.length, k) }));
  const states = new TraceStates(run, new TraceSteps(run.worked.trace, "pair"), sources);
  const [union] = states.state(1, "decided").panes;
  const setup = { sigma, units: run.units, peaks: peaksOf(union.counts), numbered: true };
  const moves = itemsOf(context.settings.moves).map(Number);
  const setMoves = (next: number[]): void => context.set({ moves: next.join() || undefined, answer: undefined });

  if (moves.length === 0) {
    const apart = tree({ ...setup, crowded: true }, states.state(0, "decided"));
    return {
      ...still(apart, "Merge them by hand, or type the result."),
      prompt: () => html`<div class="bar">${button("Slide them together", () => setMoves([UNION]), "primary")}</div>`,
    };
  }

  const dots = movedUp(union.dots, moves);
  const counts = new Map([...dots].sort(([x], [y]) => x - y).map(([id, held]) => [id, held.length]));
  const answer = [...counts].map(([id, count]) => `${id}:${count}`).join(", ");
  const moveUp = (id: number): void => {
    if (id > ROOT) setMoves([...moves, id]);
  };
  const state: TreeState = { panes: [{ counts, dots, slots: union.slots, title: union.title }] };
  const picture = tree({ ...setup, crowded: false, pick: moveUp, lifts: true }, state);
  return {
    ...still(picture, "Drag a bucket’s dots up to its parent, or tap it, until nothing more folds."),
    prompt: () => html`
      <div class="bar">
        ${button("Hand this in", () => handIn(answer), "primary")}
        ${button("Undo", () => setMoves(moves.slice(0, -1)))}
      </div>
    `,
  };
}

/** The reader drags a line, counts the dots that it cuts, and hands in the place that seems worst. */
export function thetaByHand(context: Context, { sigma, k, digests }: rust.Exercise, handIn: HandIn): Scene {
  const [{ n, buckets }] = digests;
  const counts = countsOf(buckets);
  const units = Units.plain(sigma);
  const at = Math.min(context.settings.line ?? sigma / 2, sigma);
  const summary = { digest: packed(counts, sigma), measured: new Float64Array(), scale: units.scale };
  const [, doubt] = rust.cutAt(summary, at).counts;
  const marks = new Map<number, Tone>(bucketsAcross(at, sigma).map((id) => [id, "doubt"]));
  const line = {
    name: "The line",
    at,
    text: `after ${at}, with ${plural(doubt, "reading")} in doubt`,
    label: [`${num(doubt)} in doubt`],
    move(to: number): void {
      if (Math.round(to) !== at) context.set({ line: Math.round(to) });
    },
  };
  const picture = tree(
    { sigma, units, peaks: counts, numbered: true },
    { panes: [{ counts, slots: rust.threshold(n, k), marks }], lines: [line] },
  );
  return {
    ...still(picture, "Drag the line to the place where it leaves the most readings in doubt."),
    prompt: () => button(`Hand in ${doubt}/${n}`, () => handIn(`${doubt}/${n}`), "primary"),
  };
}
