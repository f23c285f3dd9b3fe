// "Find the broken bucket": a tap on a bucket hands in its id, and the picture then tests that bucket.
import type { Tests } from "../../../pictures/tree/drawing.js";
import { type Attempt, evidenceOf, givenPane, marked, type Task, treeScene } from "./task.js";

export function propertyTask({ exercise, review, typed, handIn }: Attempt): Task {
  const evidence = evidenceOf("property", review);
  const test = evidence?.test;
  const suspect = typed?.kind === "property" ? typed.id : evidence?.id;
  const named = suspect && suspect < 2 * exercise.sigma ? [suspect] : [];
  // The right bucket with the wrong rule earns a part of the points.
  const broken = (review?.marking.score ?? 0) > 0;
  const notes = review && new Map(named.map((id) => [id, broken ? "broken" : ["not broken", "fine"]]));
  const pane = { ...givenPane(exercise), marks: marked(named, broken ? "bad" : "ink"), notes };
  const tests: Tests | undefined = test && { tests: [test], phase: test.folds ? "overdue" : "decided" };
  const narration = evidence ? `You picked bucket ${evidence.id}.` : "One of these buckets breaks a rule.";
  return {
    scene: treeScene(exercise, { panes: [pane], tests }, narration, { pick: (id) => handIn(String(id)) }),
    how: "Tap it in the picture, or write its id.",
  };
}
