// Which task an exercise is, among those that are answered in a field.
import { adversaryTask } from "./adversary.js";
import { mergeTask } from "./merge.js";
import { propertyTask } from "./property.js";
import { quantileTask, rangeTask, thetaTask } from "./queries.js";
import { sizeTask } from "./size.js";
import type { Attempt, Task } from "./task.js";

export function taskOf(attempt: Attempt): Task {
  const kind = attempt.context.settings.exercise;
  const { replay } = attempt.exercise;
  switch (replay.kind) {
    case "merge":
      return mergeTask(attempt, [replay.a, replay.b]);
    case "network":
      return sizeTask(attempt);
    case "query":
      if (replay.question.kind === "range") return rangeTask(attempt, replay.question.low, replay.question.high);
      return kind === "adversary" ? adversaryTask(attempt) : quantileTask(attempt);
    default:
      return kind === "theta" ? thetaTask(attempt) : propertyTask(attempt);
  }
}
