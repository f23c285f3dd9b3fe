// A digest that stands still while remarks about its buckets go by.
import type { rust } from "../core/rust.js";
import type { TreeDrawing } from "../pictures/tree/drawing.js";
import { tree } from "../pictures/tree/element.js";
import { countsOf } from "../pictures/tree/geometry.js";
import { TreeLayout } from "../pictures/tree/layout.js";
import type { Scene } from "../scene/view.js";

export function walkScene(
  sigma: number,
  buckets: rust.Bucket[],
  remarks: rust.Explanation[],
  extra: Partial<TreeDrawing> = {},
): Scene {
  const counts = countsOf(buckets);
  const layout = new TreeLayout(sigma, counts.keys());
  return {
    steps: remarks.length,
    shape: "wide",
    pace: [1, 4000],
    picture: (cursor) =>
      tree({
        layout,
        panes: [{ counts }],
        marks: new Map(remarks[Math.ceil(cursor)].buckets.map((id) => [id, "test"])),
        numbered: true,
        ...extra,
      }),
    narration: (step) => remarks[step].text,
  };
}
