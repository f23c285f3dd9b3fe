// The `exercises` view: one case of one exercise, or its worked solution.
import { html, nothing } from "lit";
import type { rust } from "../../core/rust.js";
import { assignmentOf, placeOfExercise } from "../../scenario/assignment.js";
import { type Given, shows } from "../../scenario/settings.js";
import type { Context, Scene, View } from "../../scene/view.js";
import { button } from "../../ui/controls.js";
import { barePrompt, fieldColumn, foldAction, foldColumn, solutionColumn } from "./column.js";
import { type Sitting, sittingOf } from "./sitting.js";
import { solutionScene } from "./solution.js";
import { practiceStrip } from "./solved.js";
import { foldTask } from "./tasks/fold.js";
import { taskOf } from "./tasks/index.js";
import type { Task } from "./tasks/task.js";

/** While an answer is typed, the picture shows what it means, and nothing of any verdict. */
function fieldScene(sitting: Sitting, bare: boolean): Scene {
  const { context, exercise, reviewOf, handIn, typing } = sitting;
  const task = taskOf(sitting);
  const typedTask = (typed: rust.Meaning): Task => taskOf({ context, exercise, reviewOf, handIn, typed });
  return {
    ...task.scene,
    picture: (cursor) => (typing.meaning ? typedTask(typing.meaning) : task).scene.picture(cursor),
    prompt: bare && (task.draft || task.tool) ? () => barePrompt(sitting, task) : undefined,
    column: () => fieldColumn(sitting, task),
  };
}

/** A figure without the column of text has its buttons beside the narration, as the scene's `prompt`. */
async function taskScene(sitting: Sitting): Promise<Scene> {
  const { replay } = sitting.exercise;
  const bare = !shows(sitting.context.settings, "side");
  if (replay.kind !== "compress") return fieldScene(sitting, bare);
  const task = await foldTask(sitting, replay.values);
  const prompt: Scene["prompt"] = (step) => {
    const action = foldAction(sitting, task, step);
    return html`${task.choices(step)}${action ? button(action.label, action.run, "primary") : nothing}`;
  };
  return { ...task.scene(), prompt: bare ? prompt : undefined, column: (step) => foldColumn(sitting, task, step) };
}

async function scene(context: Context): Promise<Scene> {
  const sitting = await sittingOf(context);
  if (!context.settings.solution) return taskScene(sitting);
  const worked = await solutionScene(sitting);
  return { ...worked, controls: undefined, side: undefined, column: (step) => solutionColumn(sitting, worked, step) };
}

/** An assignment opens on its first exercise, and has a strip of its own. */
export function exercisesOf(given: Given): View {
  const assignment = assignmentOf(given);
  return {
    initial: { values: "", ...assignment?.exercises.map(placeOfExercise)[0] },
    layout: "text",
    controls: assignment ? undefined : practiceStrip,
    scene,
  };
}
