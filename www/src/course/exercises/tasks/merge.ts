// "Merge two digests": the student adds them, and then moves any bucket's dots up, rightly or wrongly.
import { Units } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { type Dot, type Pane, peaksOf, type TreeState } from "../../../pictures/tree/drawing.js";
import { type Counts, countsOf, parentOf, ROOT } from "../../../pictures/tree/geometry.js";
import { itemsOf } from "../../../scenario/settings.js";
import { TraceStates } from "../../../views/trace/states.js";
import { TraceSteps } from "../../../views/trace/steps.js";
import { type Attempt, evidenceOf, marked, type Task, treeScene } from "./task.js";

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

const written = (counts: Counts): string => [...counts].map(([id, count]) => `${id}:${count}`).join(", ");

/** Where the last move has put the dots, and the digest that they make now. */
function describeMoves(moves: number[], counts: Counts): string {
  const last = moves.at(-1) ?? UNION;
  const move = last > ROOT ? `The dots of bucket ${last} are now in bucket ${parentOf(last)}.` : "A and B are added.";
  return `${move} The digest is ${[...counts].map(([id, count]) => `⟨${id},${count}⟩`).join(" ")}.`;
}

/** The states of the MERGE of these two lists of readings. */
export function mergeStates({ sigma, k }: rust.Exercise, lists: number[][]): TraceStates {
  const [a, b] = lists.map((list) => list.join());
  const run = { ...rust.workMerge(a, b, sigma, k), units: Units.plain(sigma) };
  const sources = lists.map((list, at) => ({ name: "AB"[at], slots: rust.threshold(list.length, k) }));
  return new TraceStates(run, new TraceSteps(run.worked.trace, "pair"), sources);
}

export function mergeTask({ context, exercise, review, typed }: Attempt, lists: number[][]): Task {
  const states = mergeStates(exercise, lists);
  const [union] = states.state(1, "decided").panes;
  const moves = itemsOf(context.settings.moves).map(Number);
  const setMoves = (next: number[]): void => context.set({ moves: next.join() || undefined, answer: undefined });
  const add = { label: "Add A and B", run: () => setMoves([UNION]) };
  const undo = { label: "Undo", run: () => setMoves(moves.slice(0, -1)) };
  const evidence = evidenceOf("merge", review);
  const answered = typed?.kind === "merge" ? typed.buckets : evidence?.buckets;

  if (moves.length === 0 && !answered) {
    const more = { peaks: union.counts, crowded: true, unite: add.run };
    return { scene: treeScene(exercise, states.state(0, "decided"), "These are A and B.", more), tool: add };
  }

  const dots = movedUp(union.dots, moves);
  const byHand: Counts = new Map([...dots].sort(([x], [y]) => x - y).map(([id, held]) => [id, held.length]));
  const counts = answered ? countsOf(answered) : byHand;
  // A typed answer may be any digest. Its dots are then not those of A and B, and cannot be moved.
  const foreign = written(counts) !== written(byHand);
  const pane: Pane = {
    counts,
    slots: union.slots,
    dots: foreign ? undefined : dots,
    title: foreign ? ["Your answer"] : union.title,
    marks: marked(evidence?.wrong ?? [], "bad"),
    notes: new Map(evidence?.wrong.map((id) => [id, ["wrong count", "wrong"]])),
  };
  const state: TreeState = {
    panes: [pane],
    tests: evidence?.overdue && { tests: [evidence.overdue], phase: "overdue" },
  };
  const moveUp = (id: number): void => {
    if (id > ROOT) setMoves([...(moves.length > 0 ? moves : [UNION]), id]);
  };
  const more = {
    peaks: peaksOf(union.counts, foreign ? counts : []),
    pick: foreign ? undefined : moveUp,
    lifts: !foreign,
  };
  const how = foreign ? undefined : "Tap a bucket to move its dots up.";
  return {
    scene: treeScene(
      exercise,
      state,
      foreign ? "This is the digest that you wrote." : describeMoves(moves, byHand),
      more,
    ),
    how,
    draft: written(byHand),
    tool: moves.length > 0 ? undo : add,
  };
}
