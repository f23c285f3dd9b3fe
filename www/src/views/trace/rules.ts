// Whether a digest keeps the paper's two properties, as a list with ticks and crosses.
import { html, type TemplateResult } from "lit";
import { listed, num, plural, wordFor } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { parentOf } from "../../pictures/tree/geometry.js";
import { icon } from "../../ui/icons.js";

/** How many of the buckets that break a rule are named. */
const MAX_NAMED = 2;

type Namer = (id: number) => string;

function firstNames(ids: number[], name: Namer): string {
  const names = ids.slice(0, MAX_NAMED).map(name);
  if (ids.length > MAX_NAMED) names.push(`${num(ids.length - MAX_NAMED)} more`);
  return listed(names);
}

const rule = (number: number, holds: boolean, sentence: string): TemplateResult => html`
  <li class=${holds ? "holds" : "fails"}>
    ${icon(holds ? "tick" : "close")}
    <span><b>Rule ${number} ${holds ? "holds" : "is broken"}.</b> ${sentence}</span>
  </li>
`;

export function rules({ heavy, light }: rust.Violations, threshold: number, name: Namer): TemplateResult {
  const slots = plural(threshold, "slot");
  const first =
    heavy.length === 0
      ? `No wide bucket needs more than its ${slots}.`
      : `${firstNames(heavy, name)} ${wordFor(heavy.length, "needs", "need")} more than ${slots}.`;
  const parents = [...new Set(light.map(parentOf))];
  const second =
    light.length === 0
      ? `No pair fits into its parent’s ${slots}, so nothing can fold.`
      : `${plural(parents.length, "pair")} could still fold, into ${firstNames(parents, name)}.`;
  return html`
    <ul class="checks">
      ${rule(1, heavy.length === 0, first)}
      ${rule(2, light.length === 0, second)}
    </ul>
  `;
}
