// Which task an exercise is.
import { adversaryTask } from "./adversary.js";
import { type FoldTask, foldTask } from "./fold.js";
import { mergeTask } from "./merge.js";
import { propertyTask } from "./property.js";
import { quantileTask, rangeTask, thetaTask } from "./queries.js";
import { sizeTask } from "./size.js";
import type { Attempt, Task } from "./task.js";

export async function taskOf(attempt: Attempt): Promise<Task | FoldTask> {
  const kind = attempt.context.settings.exercise;
  const { replay } = attempt.exercise;
  switch (replay.kind) {
    case "compress":
      return foldTask(attempt, replay.values);
    case "merge":
      return mergeTask(attempt, [replay.a, replay.b]);
    case "network":
      return sizeTask(attempt);
    case "walk":
      return kind === "theta" ? thetaTask(attempt) : propertyTask(attempt);
    case "query":
      if (replay.question.kind === "range") return rangeTask(attempt, replay.question.low, replay.question.high);
      return kind === "adversary" ? adversaryTask(attempt) : quantileTask(attempt);
  }
}
