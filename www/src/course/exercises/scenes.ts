// An exercise's picture, and its model solution. Both are scenes of the other views.

import { Units } from "../../core/format.js";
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

export const decisionsOf = (answer: string): string[] => answer.match(/\p{L}+/gu) ?? [];

export async function solutionScene(context: Context, exercise: rust.Exercise): Promise<Scene> {
  const { replay, sigma, k, digests } = exercise;
  const as = (given: Given): Context => within(context, exercise, given);
  switch (replay.kind) {
    case "compress": {
      const own = as({ values: replay.values.join() });
      return traceScene(own, await compressOf(own), { sources: [] });
    }
    case "merge": {
      const own = as({ a: replay.a.join(), b: replay.b.join() });
      return traceScene(own, await mergeOf(own), { sources: mergeSources(own), numbered: true });
    }
    case "query": {
      const { kind: ask, ...numbers } = replay.question;
      const scene = await queryScene(as({ values: replay.values.join(), ask, ...numbers }));
      return { ...scene, controls: undefined, opening: 1 };
    }
    case "walk": {
      const pane = paneOfPart(digests[0], k);
      return walkScene({ sigma, units: Units.plain(sigma), peaks: pane.counts, numbered: true }, pane, replay.remarks);
    }
    case "network": {
      const { remarks, sensors } = replay;
      const scene = await network.scene(as({ sensors, readings: "random" }));
      const last = scene.steps - 1;
      return {
        steps: remarks.length + 1,
        shape: "even",
        pace: [1500, 3000],
        picture: (cursor) => scene.picture(Math.max(cursor - remarks.length + 1, 0) * last),
        narration: (step) =>
          remarks[step]?.text ?? `A real run stays well inside these bounds. ${scene.narration(last)}`,
      };
    }
  }
}

/** The picture beside the task. `hand` hands in an answer. */
export async function taskScene(
  context: Context,
  exercise: rust.Exercise,
  hand: (answer: string) => void,
): Promise<Scene> {
  const { exercise: kind, level, answer } = context.settings;
  const { replay, sigma, k, digests } = exercise;
  const treeScene = (state: TreeState, text: string, more: Partial<TreeSetup> = {}): Scene => {
    const peaks = peaksOf(...state.panes.map((pane) => pane.counts));
    const picture = tree({ sigma, units: Units.plain(sigma), peaks, ...more }, state);
    return still(picture, text);
  };

  if (replay.kind === "network") {
    const model = await networkOf(within(context, exercise, { sensors: replay.sensors, readings: "random" }));
    const map = mapLayersOf(model);
    const picture = withLegend(legend(map, "The network", model.units), { map });
    return {
      steps: 1,
      shape: "even",
      picture: () => picture,
      narration: () => "The guarantee must hold whatever these sensors read.",
    };
  }
  if (replay.kind === "compress") {
    const run = await compressOf(within(context, exercise, { values: replay.values.join() }));
    const steps = new TraceSteps(run.worked.trace, "pair");
    const states = new TraceStates(run, steps, []);
    const more = { peaks: steps.peaks(), histogram: { ...INITIAL, rule: "spread" as const } };
    const done = decisionsOf(answer).length;
    if (done >= decisionsOf(exercise.solution).length)
      return treeScene(states.state(states.end, "decided"), "The pass is over, and this is the digest.", more);
    const [test] = steps.tests[done];
    const pair = test.siblings.map(({ id }) => nameOf(id, sigma)).join(" and ");
    const question = `Pair ${done + 1}: do ${pair} fold into ${nameOf(test.parent.id, sigma)}?`;
    return treeScene(states.state(done + 1, "asked"), question, more);
  }
  if (kind === "adversary") {
    const own = { ...context, settings: { ...context.settings, sigma, k } };
    const model = await compressOf(own);
    const panes = [{ ...paneOf(model, k, model.dots), editor: editor(own, "values", "Readings") }];
    const text = `Tap under the axis to place readings. You have placed ${model.worked.trace.n}, and this is their digest.`;
    return treeScene({ panes }, text, { histogram: { ...INITIAL, rule: "spread", tall: true } });
  }
  if (replay.kind === "merge") return mergeByHand(context, exercise, [replay.a, replay.b], hand);
  if (kind === "theta") return thetaByHand(context, exercise, hand);
  const hidden = level > 1 && (kind === "quantile" || kind === "range");
  const panes = digests.map((part) => paneOfPart(hidden ? { ...part, buckets: [] } : part, k));
  const pick = kind === "property" ? (id: number) => hand(String(id)) : undefined;
  const picked = Number(answer);
  if (pick && panes[0].counts.has(picked)) {
    const marks = new Map([[picked, "ink" as const]]);
    return treeScene({ panes: [{ ...panes[0], marks }] }, `You picked bucket ${picked}.`, { numbered: true, pick });
  }
  const text = hidden
    ? "Only the tuples arrive. The tree shows the range of each id."
    : pick
      ? "Click the bucket, or type its id."
      : "Each bucket shows its id, its range and its readings.";
  return treeScene({ panes }, text, { numbered: true, pick });
}
