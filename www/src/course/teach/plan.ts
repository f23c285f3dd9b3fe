// A plan for one class, with a link for each part.
import { html, type TemplateResult } from "lit";
import { UNASSIGNED } from "../../scenario/assignment.js";
import { toLink } from "../../scenario/formats.js";
import type { Given } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { link } from "../../ui/link.js";

const beat = (name: string): Given => ({ view: "lesson", beat: name });

const PLAN: [minutes: string, part: string, given: Given, advice: string][] = [
  [
    "0–7",
    "The bet, and medians",
    { view: "lesson", chapter: 0 },
    "Let the class bet on the median. Then ask where a fire makes the median of medians most wrong.",
  ],
  ["7–11", "Lists", beat("lists"), "See who won the bet. Then let the class bet on the bytes for a large network."],
  [
    "11–18",
    "Buckets",
    beat("number-line"),
    "Let the class choose the folds. Fold too much, ask what is lost, and add the slots.",
  ],
  [
    "18–26",
    "COMPRESS",
    beat("fold"),
    "Let the class vote on whether the dots fit. Then add readings, and show that 4k + 1 entries are enough.",
  ],
  ["26–30", "MERGE", beat("two-digests"), "Ask whether adding two digests can overfill a bucket. It cannot."],
  ["30–37", "Queries", beat("line"), "Ask how many buckets one line can cut. Then walk to the median, and find θ."],
  [
    "37–41",
    "The whole network",
    beat("digests"),
    "Send the digests. Then find the smallest message that is enough, and see who won the second bet.",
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
