// Where the reader is in the story or among the exercises: a progress strip, and a list that opens from it.
import { html, type TemplateResult } from "lit";
import { icon } from "./icons.js";
import { popup } from "./popup.js";

export interface Whereabouts {
  /** How much of each segment is filled, from 0 to 1. */
  shares: number[];
  /** The place in words, such as "4 · Folding by rule". On a phone only a screen reader gets it. */
  label: string;
  /** The list's name for a screen reader. */
  name: string;
  /** The list, as the items of a menu. */
  content(): unknown;
}

const segment = (share: number): TemplateResult => html`<i .style=${`--share:${share}`}></i>`;

/** The `controls` of a view with a column of text. The strip and its label are one button. */
export function whereabouts({ shares, label, name, content }: Whereabouts): TemplateResult {
  const face = html`
    <span class="segments">${shares.map(segment)}</span>
    <span class="here">
      <span>${label}</span>
      ${icon("down")}
    </span>
  `;
  return popup({ name, face, button: "progress-strip", kind: "menu", content });
}
