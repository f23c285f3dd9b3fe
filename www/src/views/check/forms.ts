// What can be pasted, and the choice between the ways to read it.
import { html, type TemplateResult } from "lit";
import { plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { nameOf } from "../../pictures/tree/geometry.js";
import type { Context } from "../../scene/view.js";

export const FORMATS = html`
  <p>Name each bucket by its id or by its range, and then give its count:</p>
  <ul class="bucket-forms">
    <li>1:1, 6:2, 10:4</li>
    <li>[(1, 1), (6, 2), (10, 4)]</li>
    <li>[1..8]: 1, [5..6]: 2, [3]: 4</li>
    <li>low=5 high=6 count=2</li>
  </ul>
  <p>An array with a count for every id works too, and so does a heading such as n=15 k=5.</p>
  <p>The root has the id 1, and the children of bucket i are 2i and 2i&nbsp;+&nbsp;1.</p>
  <p>You can also paste a qdigest from Trino, Presto or Velox, in base64 or hex.</p>
`;

/** A choice shows this many of the buckets that it would give. */
const SHOWN = 3;

/** A button for each way to read the text. */
export function choices(context: Context, ways: rust.Checked[]): TemplateResult {
  const choice = ({ read: { form, name, check } }: rust.Checked): TemplateResult => {
    const first = check.buckets.slice(0, SHOWN);
    const shown = first.map(({ id, count }) => `${count} in ${nameOf(id, context.settings.sigma)}`).join(", ");
    return html`
      <button type="button" @click=${() => context.go({ form })}>
        <b>Read it as ${name}</b>
        <span>${plural(check.n, "reading")}: ${shown}${check.buckets.length > SHOWN ? ", …" : ""}</span>
      </button>
    `;
  };
  return html`<div class="ways-to-read">${ways.map(choice)}</div>`;
}
