// An exercise's worked solution, as a scene of one of the lab's views.
import type { rust } from "../../core/rust.js";
import { message } from "../../pictures/message.js";
import type { Given } from "../../scenario/settings.js";
import type { Context, Scene } from "../../scene/view.js";
import { mergeSources } from "../../views/examples.js";
import { compressOf, mergeOf } from "../../views/models.js";
import { network } from "../../views/network/index.js";
import { queryScene } from "../../views/query/index.js";
import { traceScene } from "../../views/trace/scene.js";
import { walkScene } from "../../views/walk.js";
import { sizedMessage } from "./tasks/size.js";
import { type Attempt, givenPane, setupFor, within } from "./tasks/task.js";

/** Some remarks on the message of the right size, and then one step in which a network runs. */
async function sizeSolution(context: Context, remarks: rust.Explanation[], model: rust.Review): Promise<Scene> {
  const run = await network.scene(context);
  const lastOfRun = run.steps - 1;
  const lastRemark = remarks.length - 1;
  const sized = sizedMessage(model);
  return {
    steps: remarks.length + 1,
    shape: "even",
    pace: [3000, 3000],
    weight: (step) => (step > lastRemark ? 1 : 0.05),
    picture(cursor) {
      if (cursor > lastRemark) return run.picture((cursor - lastRemark) * lastOfRun);
      return message(cursor === 0 ? { allowed: sized.allowed } : sized);
    },
    narration: (step) =>
      remarks[step]?.text ?? `A real network needs much less than this worst case. ${run.narration(lastOfRun)}`,
  };
}

export async function solutionScene({ context, exercise, reviewOf }: Attempt): Promise<Scene> {
  const { replay } = exercise;
  const contextWith = (given: Given): Context => within(context, exercise, given);
  // The histogram is no part of a solution, unless a link asks for it.
  const bare = !context.settings.down;
  switch (replay.kind) {
    case "compress": {
      const own = contextWith({ values: replay.values.join() });
      return traceScene(own, await compressOf(own), { sources: [], bare });
    }
    case "merge": {
      const own = contextWith({ a: replay.a.join(), b: replay.b.join() });
      return traceScene(own, await mergeOf(own), { sources: mergeSources(own), numbered: true, bare });
    }
    case "query": {
      const { kind: ask, ...numbers } = replay.question;
      const scene = await queryScene(contextWith({ values: replay.values.join(), ask, ...numbers }), bare, false);
      return { ...scene, opening: 1 };
    }
    case "walk": {
      const pane = givenPane(exercise);
      return walkScene(setupFor(exercise, { panes: [pane] }, { numbered: true }), pane, replay.remarks);
    }
    case "network": {
      const own = contextWith({ sensors: replay.sensors, readings: "random" });
      return sizeSolution(own, replay.remarks, reviewOf(exercise.solution));
    }
  }
}
