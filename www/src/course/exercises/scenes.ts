// An exercise's picture, and its model solution. Both are scenes of the other views.

import { listed, Units } from "../../core/format.js";
import { rust } from "../../core/rust.js";
import { legend } from "../../pictures/map/legend.js";
import { type Pane, peaksOf, type TreeSetup, type TreeState } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { type Given, INITIAL } from "../../scenario/settings.js";
import { type Context, type Scene, still } from "../../scene/view.js";
import { editor, mergeSources } from "../../views/examples.js";
import { compressOf, mergeOf, networkOf, paneOf } from "../../views/models.js";
import { network } from "../../views/network/index.js";
import { mapLayersOf, withLegend } from "../../views/network/map.js";
import { queryScene } from "../../views/query/index.js";
import { traceScene } from "../../views/trace/scene.js";
import { TraceStates } from "../../views/trace/states.js";
import { TraceSteps } from "../../views/trace/steps.js";
import { walkScene } from "../../views/walk.js";
import { decisionsOf, type HandIn } from "./answers.js";
import { mergeByHand, thetaByHand } from "./byhand.js";

/** A context in which another view shows the exercise's own case. */
const within = (context: Context, { sigma, k }: rust.Exercise, given: Given): Context => ({
  ...context,
  settings: { ...INITIAL, sigma, k, rule: "spread", down: context.settings.down, ...given },
  set: (changes) => "down" in changes && context.set(changes),
});

const paneOfPart = ({ n, buckets }: rust.Part, k: number): Pane => ({
  counts: countsOf(buckets),
  slots: rust.threshold(n, k),
});

/** Some remarks on the network as it stands, and then one step in which it runs. */
async function networkSolution(context: Context, remarks: { text: string }[]): Promise<Scene> {
  const run = await network.scene(context);
  const lastOfRun = run.steps - 1;
  const lastRemark = remarks.length - 1;
  return {
    steps: remarks.length + 1,
    shape: "even",
    pace: [1500, 3000],
    picture: (cursor) => run.picture(Math.max(cursor - lastRemark, 0) * lastOfRun),
    narration: (step) =>
      remarks[step]?.text ?? `A real run stays well inside these bounds. ${run.narration(lastOfRun)}`,
  };
}

export async function solutionScene(context: Context, exercise: rust.Exercise): Promise<Scene> {
  const { replay, sigma, k, digests } = exercise;
  const contextWith = (given: Given): Context => within(context, exercise, given);
  switch (replay.kind) {
    case "compress": {
      const own = contextWith({ values: replay.values.join() });
      return traceScene(own, await compressOf(own), { sources: [] });
    }
    case "merge": {
      const own = contextWith({ a: replay.a.join(), b: replay.b.join() });
      return traceScene(own, await mergeOf(own), { sources: mergeSources(own), numbered: true });
    }
    case "query": {
      const { kind: ask, ...numbers } = replay.question;
      const scene = await queryScene(contextWith({ values: replay.values.join(), ask, ...numbers }));
      return { ...scene, controls: undefined, opening: 1 };
    }
    case "walk": {
      const pane = paneOfPart(digests[0], k);
      return walkScene({ sigma, units: Units.plain(sigma), peaks: pane.counts, numbered: true }, pane, replay.remarks);
    }
    case "network":
      return networkSolution(contextWith({ sensors: replay.sensors, readings: "random" }), replay.remarks);
  }
}

function treeScene({ sigma }: rust.Exercise, state: TreeState, narration: string, more: Partial<TreeSetup>): Scene {
  const peaks = peaksOf(...state.panes.map((pane) => pane.counts));
  return still(tree({ sigma, units: Units.plain(sigma), peaks, ...more }, state), narration);
}

async function networkTask(context: Context, exercise: rust.Exercise, sensors: number): Promise<Scene> {
  const model = await networkOf(within(context, exercise, { sensors, readings: "random" }));
  const map = mapLayersOf(model);
  const picture = withLegend(legend(map, "The network", model.units), { map });
  return { ...still(picture, "The guarantee must hold whatever these sensors read."), shape: "even" };
}

/** COMPRESS on these values, stopped at the first pair that the student has not decided. */
async function foldTask(context: Context, exercise: rust.Exercise, values: string): Promise<Scene> {
  const run = await compressOf(within(context, exercise, { values }));
  const steps = new TraceSteps(run.worked.trace, "pair");
  const states = new TraceStates(run, steps, []);
  const setup = { peaks: steps.peaks(), histogram: { ...INITIAL, rule: "spread" as const } };
  const decided = decisionsOf(context.settings.answer).length;
  if (decided >= decisionsOf(exercise.solution).length) {
    return treeScene(exercise, states.state(states.end, "decided"), "The pass is over, and this is the digest.", setup);
  }
  const [{ siblings, parent }] = steps.tests[decided];
  const pair = listed(siblings.map(({ id }) => nameOf(id, exercise.sigma)));
  const question = `Pair ${decided + 1}: do ${pair} fold into ${nameOf(parent.id, exercise.sigma)}?`;
  return treeScene(exercise, states.state(decided + 1, "asked"), question, setup);
}

/** The digest of the readings that the student has placed. */
async function adversaryTask(context: Context, exercise: rust.Exercise): Promise<Scene> {
  const { sigma, k } = exercise;
  const own = { ...context, settings: { ...context.settings, sigma, k } };
  const model = await compressOf(own);
  const panes = [{ ...paneOf(model, k, model.dots), editor: editor(own, "values", "Readings") }];
  const placed = model.worked.trace.n;
  const narration = `Tap under the axis to place readings. You have placed ${placed}, and this is their digest.`;
  return treeScene(exercise, { panes }, narration, { histogram: { ...INITIAL, rule: "spread", tall: true } });
}

/** A digest in which a tap on a bucket hands in its id. */
function propertyTask(context: Context, exercise: rust.Exercise, handIn: HandIn): Scene {
  const pane = paneOfPart(exercise.digests[0], exercise.k);
  const setup = { numbered: true, pick: (id: number) => handIn(String(id)) };
  const picked = Number(context.settings.answer);
  if (!pane.counts.has(picked)) {
    return treeScene(exercise, { panes: [pane] }, "Click the bucket, or type its id.", setup);
  }
  const marks = new Map([[picked, "ink" as const]]);
  return treeScene(exercise, { panes: [{ ...pane, marks }] }, `You picked bucket ${picked}.`, setup);
}

/** The digest that a query asks. Above the first level its tree is empty, and the student works from the tuples. */
function queryTask(exercise: rust.Exercise, level: number): Scene {
  const hidden = level > 1;
  const panes = exercise.digests.map((part) => paneOfPart(hidden ? { ...part, buckets: [] } : part, exercise.k));
  const narration = hidden
    ? "Only the tuples arrive. The tree shows the range of each id."
    : "Each bucket shows its id, its range and its readings.";
  return treeScene(exercise, { panes }, narration, { numbered: true });
}

/** The picture beside the task. */
export async function taskScene(context: Context, exercise: rust.Exercise, handIn: HandIn): Promise<Scene> {
  const { exercise: kind, level } = context.settings;
  const { replay } = exercise;
  if (replay.kind === "network") return networkTask(context, exercise, replay.sensors);
  if (replay.kind === "compress") return foldTask(context, exercise, replay.values.join());
  if (replay.kind === "merge") return mergeByHand(context, exercise, [replay.a, replay.b], handIn);
  if (kind === "adversary") return adversaryTask(context, exercise);
  if (kind === "theta") return thetaByHand(context, exercise, handIn);
  if (kind === "property") return propertyTask(context, exercise, handIn);
  return queryTask(exercise, level);
}
