// A scene that explains the buckets of one finished digest, a few in each step.
import type { rust } from "../core/rust.js";
import { type Pane, stepping, type TreeSetup, type TreeState } from "../pictures/tree/drawing.js";
import { tree } from "../pictures/tree/element.js";
import { remembered, type Scene } from "../scene/view.js";

export function walkScene(setup: TreeSetup, pane: Pane, explanations: rust.Explanation[]): Scene {
  const state = remembered(
    (step: number): TreeState => ({
      panes: [{ ...pane, marks: new Map(explanations[step].buckets.map((id) => [id, "ink"])) }],
    }),
  );
  return {
    steps: explanations.length,
    shape: "widest",
    pace: [250, 4000],
    picture: (cursor) => tree(setup, stepping(cursor, state)),
    narration: (step) => explanations[step].text,
  };
}
