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

/** The reader slides the digests together, and then moves any bucket's readings up, rightly or wrongly. */
export function mergeByHand(
  context: Context,
  { sigma, k }: rust.Exercise,
  lists: number[][],
  hand: (answer: string) => void,
): Scene {
  const [a, b] = lists.map((list) => list.join());
  const run = { ...rust.workMerge(a, b, sigma, k), units: Units.plain(sigma) };
  const sources = lists.map((list, at) => ({ name: "AB"[at], slots: rust.threshold(list.length, k) }));
  const states = new TraceStates(run, new TraceSteps(run.worked.trace, "pair"), sources);
  const moves = itemsOf(context.settings.moves).map(Number);
  const play = (next: number[]): void => context.set({ moves: next.join() || undefined, answer: undefined });

  const [union] = states.state(1, "decided").panes;
  const dots = new Map<number, Dot[]>(union.dots);
  for (const id of moves.filter((one) => one > 1)) {
    const moved = dots.get(id);
    if (moved) dots.set(parentOf(id), [...(dots.get(parentOf(id)) ?? []), ...moved]);
    dots.delete(id);
  }
  const counts = new Map([...dots].map(([id, held]) => [id, held.length] as const).sort((x, y) => x[0] - y[0]));
  const united = moves.length > 0;
  const state: TreeState = united
    ? { panes: [{ counts, dots, slots: union.slots, title: union.title }] }
    : states.state(0, "decided");
  const lift = (id: number): unknown => id > 1 && play([...moves, id]);
  const setup = {
    sigma,
    units: run.units,
    peaks: peaksOf(union.counts),
    numbered: true,
    crowded: !united,
    ...(united && { pick: lift, lifts: true }),
  };
  const picture = tree(setup, state);
  const handIn = (): void => hand([...counts].map(([id, count]) => `${id}:${count}`).join(", "));
  const prompt = united
    ? html`${button("Hand this in", handIn, "primary")}${button("Undo", () => play(moves.slice(0, -1)))}`
    : button("Slide them together", () => play([0]), "primary");
  return {
    ...still(
      picture,
      united
        ? "Drag a bucket’s dots up to its parent, or tap it, until nothing more folds."
        : "Merge them by hand, or type the result.",
    ),
    prompt: () => html`<div class="bar">${prompt}</div>`,
  };
}

/** The reader drags a line, counts the dots that it cuts, and hands in the place that seems worst. */
export function thetaByHand(
  context: Context,
  { sigma, k, digests: [{ n, buckets }] }: rust.Exercise,
  hand: (answer: string) => void,
): Scene {
  const [counts, units] = [countsOf(buckets), Units.plain(sigma)];
  const at = Math.min(context.settings.line ?? sigma / 2, sigma);
  const [, doubt] = rust.cutAt(
    { digest: packed(counts, sigma), measured: new Float64Array(), scale: units.scale },
    at,
  ).counts;
  const move = (to: number): unknown => Math.round(to) !== at && context.set({ line: Math.round(to) });
  const picture = tree(
    { sigma, units, peaks: counts, numbered: true },
    {
      panes: [
        {
          counts,
          slots: rust.threshold(n, k),
          marks: new Map(bucketsAcross(at, sigma).map((id): [number, Tone] => [id, "doubt"])),
        },
      ],
      lines: [
        {
          name: "The line",
          at,
          text: `after ${at}, with ${plural(doubt, "reading")} in doubt`,
          label: [`${num(doubt)} in doubt`],
          move,
        },
      ],
    },
  );
  return {
    ...still(picture, "Drag the line to the place where it leaves the most readings in doubt."),
    prompt: () => button(`Hand in ${doubt}/${n}`, () => hand(`${doubt}/${n}`), "primary"),
  };
}
