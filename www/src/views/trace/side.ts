// What stands beside a trace: the pseudocode, and at the end the checks and the tuples.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Code } from "../../pictures/pseudocode.js";

const MAX_LISTED = 24;

export const compressCode = (budgeted: boolean, family = "pair of siblings", sum = "left + right"): Code => ({
  threshold: budgeted ? "t ← the least threshold that fits" : "t ← ⌊n / k⌋",
  repeat: "repeat",
  level: "  for each level, bottom up",
  pair: `    for each ${family}`,
  test: `      if ${sum} + parent ≤ t`,
  fold: "        fold them into the parent",
  until: "until a pass folds nothing",
});

export const UNION_CODE: Code = {
  take: "take the digests; n ← all their readings",
  unite: "add the counts of equal buckets",
};

export const linesOf = (tests: rust.Step[]): string[] => [
  ...(tests.length > 1 ? ["level"] : []),
  "test",
  ...(tests.some((test) => test.folds) ? ["fold"] : []),
];

const verdict = (holds: boolean, text: string): TemplateResult =>
  html`<li class=${holds ? "holds" : "fails"}><b>${holds ? "✓" : "✗"}</b><span>${text}</span></li>`;

export function outcome(
  { trace, violations: { heavy, light }, k }: rust.Worked,
  name: (id: number) => string,
): TemplateResult {
  const { threshold: t, after } = trace;
  const some = (ids: number[]): string => ids.slice(0, 3).map(name).join(", ") + (ids.length > 3 ? ", …" : "");
  const inherited = k === undefined ? " Under a byte budget, a child may have used a larger threshold." : "";
  return html`<ul class="checks">
      ${verdict(heavy.length === 0, heavy.length === 0 ? `Property 1: no bucket above the leaves holds more than ${t}.` : `Property 1 fails: ${some(heavy)} above ${t}.${inherited}`)}
      ${verdict(light.length === 0, light.length === 0 ? `Property 2: below the root, each bucket with its sibling and parent holds more than ${t}.` : `Property 2 fails at ${some(light)}: with sibling and parent, no more than ${t}.`)}
    </ul>
    <div><h2>To send: ${plural(after.length, "tuple")} ⟨id, count⟩</h2>
      <p class="tuples">${after.slice(0, MAX_LISTED).map(({ id, count }) => html`<span title=${name(id)}>⟨${id}, ${count}⟩</span> `)}
        ${after.length > MAX_LISTED ? `and ${num(after.length - MAX_LISTED)} more` : nothing}</p></div>`;
}
