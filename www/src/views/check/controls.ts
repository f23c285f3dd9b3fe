// The input of the `check` view: a field for the buckets, and chips for what else is known.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { num } from "../../core/format.js";
import { looksLikeTrino } from "../../core/trino.js";
import { type Given, pick, readSettings } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { chip } from "../../ui/chips.js";
import { sigma, textOf } from "../../ui/controls.js";
import { type Form, withChanges } from "../../ui/form.js";
import { kChip, readingsChip } from "../readings.js";

/** What the view opens on: the output of a program that folds on "<" in place of "≤". */
export const CASE: Given = {
  buckets: "{2: 1, 3: 2, 10: 4, 11: 6, 14: 1, 15: 2}",
  known: "1, 3x4, 4x6, 5, 6, 7, 8x2",
  sigma: 8,
  k: 5,
};

/** The field grows with the lines that are pasted, up to this many. */
const MAX_ROWS = 3;

export const isExample = ({ buckets, known }: Given): boolean => buckets === CASE.buckets && known === CASE.known;

/** The σ and the k that the pasted text states, in a heading or as the keys of a record. */
function statedIn(pasted: string): Given {
  const matches = [...pasted.matchAll(/(?<![\w-])(sigma|σ|k)["']?\s*[:=]\s*(\d+)/gi)];
  const keyOf = (label: string): string => (label.toLowerCase() === "k" ? "k" : "sigma");
  return readSettings(matches.map(([, label, value]): [string, string] => [keyOf(label), value])).given;
}

const sigmaChip = (form: Form): TemplateResult =>
  chip("σ", html`σ = <b>${num(form.settings.sigma)}</b>`, () => [
    sigma(form),
    html`<p class="note">The readings are whole numbers from 1 to σ.</p>`,
  ]);

export function controls(context: Context): TemplateResult {
  const { settings } = context;
  // Once anything is changed, the case is the reader's own, and its link must hold all of it.
  const own = pick(settings, ["buckets", "known", "sigma", "k"]);
  const paste = (event: Event): void => {
    const buckets = textOf(event);
    const isKeystroke = Math.abs(buckets.length - settings.buckets.length) <= 1;
    // The opening case's readings are not those of someone else's buckets.
    const known = isExample(settings) && !isKeystroke ? "" : own.known;
    context.go({ ...own, ...statedIn(buckets), buckets, known, form: undefined });
  };
  const form = withChanges(context, own);
  const isTrino = looksLikeTrino(settings.buckets);
  const chips = [sigmaChip(form), kChip(form), readingsChip(form, { known: "Readings, if known" })];
  return html`
    <label class="field pasted">
      <span>Paste your buckets here</span>
      <textarea
        wrap=${isTrino ? "off" : nothing}
        rows=${Math.min(settings.buckets.trim().split("\n").length, MAX_ROWS)}
        spellcheck="false"
        autocapitalize="off"
        placeholder="1:1, 6:2, 7:2, 10:4, 11:6"
        .value=${live(settings.buckets)}
        @input=${paste}
      ></textarea>
    </label>
    ${isTrino ? nothing : chips}
  `;
}
