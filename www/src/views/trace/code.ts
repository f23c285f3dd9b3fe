// The pseudocode of COMPRESS and MERGE.
import type { rust } from "../../core/rust.js";
import type { Code } from "../../pictures/pseudocode.js";

export const compressCode = (budgeted: boolean, family = "pair of siblings", sum = "left + right"): Code => ({
  threshold: budgeted ? "t ← the fewest slots that fit" : "t ← ⌊n / k⌋ slots",
  repeat: "repeat",
  level: "  for each level, going up",
  pair: `    for each ${family}`,
  test: `      if ${sum} + parent ≤ t`,
  fold: "        fold into the parent",
  until: "until a pass folds nothing",
});

export const UNION_CODE: Code = {
  take: "n ← all their readings",
  unite: "add the counts of equal buckets",
};

/** The lines of the pseudocode that a step carries out. */
export function litLines(tests: rust.Step[] | undefined, beforeUnion: boolean): string[] {
  if (!tests) return beforeUnion ? ["take"] : ["unite", "threshold"];
  const lines = ["test"];
  if (tests.length > 1) lines.push("level");
  if (tests.some((test) => test.folds)) lines.push("fold");
  return lines;
}
