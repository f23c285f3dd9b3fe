// What stands beside a trace: the pseudocode, and at the end the checks and the tuples.
import { html, nothing, type TemplateResult } from "lit";
import { num, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { Code } from "../../pictures/pseudocode.js";

const MAX_TUPLES = 24;
/** How many of the buckets that break a property are named. */
const MAX_NAMED = 3;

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

/** The lines of the pseudocode that a step carries out. */
export function litLines(tests: rust.Step[] | undefined, beforeUnion: boolean): string[] {
  if (!tests) return beforeUnion ? ["take"] : ["unite", "threshold"];
  const lines = ["test"];
  if (tests.length > 1) lines.push("level");
  if (tests.some((test) => test.folds)) lines.push("fold");
  return lines;
}

const holds = (text: string): TemplateResult => html`<li class="holds"><b>✓</b><span>${text}</span></li>`;
const fails = (text: string): TemplateResult => html`<li class="fails"><b>✗</b><span>${text}</span></li>`;

type Namer = (id: number) => string;

function firstNames(ids: number[], name: Namer): string {
  const names = ids.slice(0, MAX_NAMED).map(name);
  if (ids.length > MAX_NAMED) names.push("…");
  return names.join(", ");
}

function property1({ trace: { threshold }, violations: { heavy }, k }: rust.Worked, name: Namer): TemplateResult {
  if (heavy.length === 0) return holds(`Property 1: no bucket above the leaves holds more than ${threshold}.`);
  const reason = k === undefined ? " Under a byte budget, a child may have used a larger threshold." : "";
  return fails(`Property 1 fails: ${firstNames(heavy, name)} above ${threshold}.${reason}`);
}

function property2({ trace: { threshold }, violations: { light } }: rust.Worked, name: Namer): TemplateResult {
  if (light.length === 0) {
    return holds(`Property 2: below the root, each bucket with its sibling and parent holds more than ${threshold}.`);
  }
  return fails(`Property 2 fails at ${firstNames(light, name)}: with sibling and parent, no more than ${threshold}.`);
}

export function outcome(worked: rust.Worked, name: Namer): TemplateResult {
  const { after } = worked.trace;
  const tuple = ({ id, count }: rust.Bucket): TemplateResult => html`<span title=${name(id)}>⟨${id}, ${count}⟩</span> `;
  return html`
    <ul class="checks">
      ${property1(worked, name)}
      ${property2(worked, name)}
    </ul>
    <div>
      <h2>To send: ${plural(after.length, "tuple")} ⟨id, count⟩</h2>
      <p class="tuples">
        ${after.slice(0, MAX_TUPLES).map(tuple)}
        ${after.length > MAX_TUPLES ? `and ${num(after.length - MAX_TUPLES)} more` : nothing}
      </p>
    </div>
  `;
}
