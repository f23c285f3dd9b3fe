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
    "Let the class bet on the median. Then ask how few hot sensors can break the median of medians.",
  ],
  ["7–10", "Lists", chapter(2), "Ask which sensor’s battery will be empty first."],
  ["10–17", "Buckets", chapter(3), "Let the class choose the folds. Then fold too much, and show what is lost."],
  [
    "17–25",
    "COMPRESS",
    chapter(4),
    "Let the class vote on each pair: fold or keep? Then derive the bound of 4k + 1 buckets.",
  ],
  ["25–30", "MERGE", chapter(5), "Ask the class to find two digests whose sum overfills a bucket. There are none."],
  ["30–37", "Queries", chapter(6), "Drag the line to find θ. Then derive the bound of log σ / k."],
  [
    "37–41",
    "The whole network",
    chapter(7),
    "See who won the bet. Then show how a larger message gives a smaller error.",
  ],
  [
    "41–47",
    "Fool the median",
    { view: "exercises", exercise: "adversary" },
    "Students work in pairs. They make the median as wrong as they can, and compare the error with θ.",
  ],
  [
    "47–50",
    "Other summaries",
    { view: "beyond", topic: "rivals" },
    "Ask when a guaranteed bound is worth more than a smaller typical error.",
  ],
];

export function plan(context: Context): TemplateResult {
  const row = ([minutes, part, given, advice]: (typeof PLAN)[number]): TemplateResult => {
    const opener = link(part, toLink({ given, data: {} }), () => context.open({ ...UNASSIGNED, ...given }));
    return html`
      <li>
        <span class="soft">${minutes} min</span>
        ${opener}
        <p>${advice}</p>
      </li>
    `;
  };
  return html`<ol class="plan">${PLAN.map(row)}</ol>`;
}
