// An exercise's picture, and its model solution. Both are scenes of the other views.
import { rust } from "../../core/rust.js";
import { legend } from "../../pictures/map/legend.js";
import type { Pane, TreeDrawing } from "../../pictures/tree/drawing.js";
import { tree } from "../../pictures/tree/element.js";
import { countsOf, nameOf } from "../../pictures/tree/geometry.js";
import { TreeLayout } from "../../pictures/tree/layout.js";
import { type Given, INITIAL } from "../../scenario/settings.js";
import type { Context, Scene } from "../../scene/view.js";
import { editor } from "../../views/examples.js";
import { compressOf, mergeOf, networkOf } from "../../views/models.js";
import { mapLayersOf, network, withLegend } from "../../views/network/index.js";
import { queryOf } from "../../views/query/index.js";
import { traceScene } from "../../views/trace/scene.js";
import { familyOf, TraceSteps } from "../../views/trace/steps.js";
import { walkScene } from "../../views/walk.js";

/** A context in which another view shows the exercise's own case. */
const within = (context: Context, { sigma, k }: rust.Exercise, given: Given): Context => ({
  ...context,
  settings: { ...INITIAL, sigma, k, ...given },
  set: () => {},
});

export const decisionsOf = (answer: string): string[] => answer.split(" ").filter(Boolean);

export async function solutionScene(context: Context, exercise: rust.Exercise): Promise<Scene> {
  const { replay, sigma, digests } = exercise;
  const as = (given: Given): Context => within(context, exercise, given);
  switch (replay.kind) {
    case "compress":
      return traceScene((await compressOf(as({ values: replay.values.join() }))).worked, { stride: "pair" });
    case "merge":
      return traceScene((await mergeOf(as({ a: replay.a.join(), b: replay.b.join() }))).worked, {
        stride: "pair",
        numbered: true,
      });
    case "query": {
      const { kind: ask, ...numbers } = replay.question;
      const scene = await queryOf().scene(as({ values: replay.values.join(), ask, ...numbers }));
      return { ...scene, controls: undefined, opening: 1 };
    }
    case "walk":
      return walkScene(sigma, digests[0].buckets, replay.remarks);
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
  const still = (drawing: Omit<TreeDrawing, "layout">, text: string): Scene => {
    const picture = tree({ layout: new TreeLayout(sigma, []), ...drawing });
    return { steps: 1, shape: "wide", picture: () => picture, narration: () => text };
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
    const steps = new TraceSteps(rust.workCompress(replay.values.join(), sigma, k).worked.trace, "pair");
    const tests = decisionsOf(exercise.solution).length;
    const done = Math.min(decisionsOf(answer).length, tests);
    const panes = [{ counts: steps.after(done) }];
    if (done === tests) return still({ panes }, "The pass is over, and this is the digest.");
    const [test] = steps.tests[done];
    const pair = test.siblings.map(({ id }) => nameOf(id, sigma)).join(" and ");
    return still(
      { panes, marks: new Map(familyOf(test).map((id) => [id, "test"])) },
      `Pair ${done + 1}: do ${pair} fold into ${nameOf(test.parent.id, sigma)}?`,
    );
  }
  if (kind === "adversary") {
    const own = { ...context, settings: { ...context.settings, sigma } };
    const { trace } = rust.workCompress(context.settings.values, sigma, k).worked;
    const panes = [{ counts: countsOf(trace.after), editor: editor(own, "values", "Readings") }];
    return still({ panes }, `Set the counts under the axis. You have placed ${trace.n}, and this is their digest.`);
  }
  const hidden = level > 1 && (kind === "quantile" || kind === "range");
  const panes = digests.map(
    (part, at): Pane => ({
      counts: countsOf(hidden ? [] : part.buckets),
      ...(digests.length > 1 && { title: "AB"[at], tone: at ? "test" : "approx" }),
    }),
  );
  const pick = kind === "property" ? (id: number) => hand(String(id)) : undefined;
  const text = hidden
    ? "Only the tuples arrive. The tree shows the range of each id."
    : pick
      ? "Click the bucket, or type its id."
      : "Each box shows its count, its id and its range.";
  return still({ panes, numbered: true, pick }, text);
}
