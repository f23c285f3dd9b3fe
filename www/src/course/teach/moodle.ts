// The settings with which Moodle records a package's grades rightly. docs/hosts.md gives the reasons.
import { html, type TemplateResult } from "lit";
import { icon } from "../../ui/icons.js";

const SETTINGS = {
  "Disable preview mode": "Yes",
  "Grading method": "Highest grade",
  "Attempts grading": "Highest attempt",
  "Force new attempt": "No",
  "Force completed": "No",
};

const row = ([name, value]: [string, string]): TemplateResult => html`
  <dt>${name}</dt>
  <dd>${value}</dd>
`;

export const moodleSettings = (): TemplateResult => html`
  <details class="moodle">
    <summary>Settings to use in Moodle ${icon("down")}</summary>
    <dl>${Object.entries(SETTINGS).map(row)}</dl>
  </details>
`;
