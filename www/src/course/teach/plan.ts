// A plan for one class, with a link for each part.
import { html, type TemplateResult } from "lit";
import { UNASSIGNED } from "../../scenario/assignment.js";
import { toLink } from "../../scenario/formats.js";
import type { Given } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { link } from "../../ui/link.js";

const chapter = (number: number): Given => ({ view: "lesson", chapter: number, beat: 1 });

const PLAN: [minutes: string, part: string, given: Given, advice: string][] = [
  [
    "0–7",
    "The bet, and medians",
    { view: "lesson", chapter: 0 },
    "Take bets. Let the room break the median of medians with the fewest hot sensors.",
  ],
  ["7–10", "Lists", chapter(2), "Ask whose battery dies first."],
  ["10–17", "Buckets", chapter(3), "Let the room choose the folds, and then overdo it."],
  ["17–25", "COMPRESS", chapter(4), "Vote fold or keep. Count the families, and derive 4k + 1."],
  ["25–30", "MERGE", chapter(5), "Invite attempts to overflow a bucket."],
  ["30–37", "Queries", chapter(6), "Drag the line to find θ, and derive log σ / k."],
  ["37–41", "The whole network", chapter(7), "Settle the bets, and buy accuracy with bytes."],
  [
    "41–47",
    "Fool the median",
    { view: "exercises", exercise: "adversary" },
    "In pairs: make the median as wrong as possible, and compare that with θ.",
  ],
  ["47–50", "Rivals", { view: "beyond", topic: "rivals" }, "Ask what a certain bound is worth."],
];

export function plan(context: Context): TemplateResult {
  const row = ([minutes, part, given, advice]: (typeof PLAN)[number]): TemplateResult => {
    const opener = link(part, toLink({ given, data: {} }), () => context.open({ ...UNASSIGNED, ...given }));
    return html`
      <tr>
        <td>${minutes}</td>
        <th scope="row">${opener}</th>
        <td>${advice}</td>
      </tr>
    `;
  };
  return html`
    <table class="plan">
      <thead>
        <tr>
          <th>Minutes</th>
          <th>Part</th>
          <th>What to do</th>
        </tr>
      </thead>
      <tbody>${PLAN.map(row)}</tbody>
    </table>
  `;
}
