// What the column of a beat and that of an exercise have in common.
import { html, nothing, type TemplateResult } from "lit";
import { icon } from "./icons.js";

/** The first line of a reply. A mistake never looks like a success: it has another sign, word and colour. */
export const outcome = (right: boolean, words: string): TemplateResult => html`
  <p class="outcome title ${right ? "good" : "bad"}">
    ${icon(right ? "tick" : "close")}
    ${words}
  </p>
`;

/** What a question needs from the picture. Only a screen reader gets it, after the question. */
export const given = (words?: string): unknown => (words ? html`<p class="given unseen">${words}</p>` : nothing);
