// "Find the broken bucket": a tap on a bucket hands in its id, and the picture then tests that bucket.
import type { Tests } from "../../../pictures/tree/drawing.js";
import { type Attempt, evidenceOf, givenPane, isRight, marked, type Task, treeScene } from "./task.js";

export function propertyTask({ exercise, review, handIn }: Attempt): Task {
  const evidence = evidenceOf("property", review);
  const test = evidence?.test;
  const named = evidence && evidence.id > 0 && evidence.id < 2 * exercise.sigma ? [evidence.id] : [];
  const broken = isRight(review);
  const notes = new Map(named.map((id) => [id, broken ? "broken" : ["not broken", "fine"]]));
  const pane = { ...givenPane(exercise), marks: marked(named, broken ? "bad" : "ink"), notes };
  const tests: Tests | undefined = test && { tests: [test], phase: test.folds ? "overdue" : "decided" };
  const narration = evidence ? `You picked bucket ${evidence.id}.` : "One of these buckets breaks a rule.";
  return {
    scene: treeScene(exercise, { panes: [pane], tests }, narration, { pick: (id) => handIn(String(id)) }),
    how: "Tap it in the picture, or write its id.",
  };
}
