// The chips for an example that the reader types: its readings, and k.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { num, wordFor } from "../core/format.js";
import { rust } from "../core/rust.js";
import { chip } from "../ui/chips.js";
import { button, sigma, slider, textOf } from "../ui/controls.js";
import type { Form } from "../ui/form.js";
import { icon } from "../ui/icons.js";
import { popup } from "../ui/popup.js";

const LARGEST_SIGMA = 2 ** 32;

/** The values of the slider for k. Each gives a small example another number of slots. */
export const K_STOPS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32];

export const kChip = (form: Form): TemplateResult =>
  chip(
    "k",
    html`k = <b>${form.settings.k}</b>`,
    () => html`
      ${slider(form, "k", "k", K_STOPS)}
      <p class="note">k sets the size of the digest: a larger k keeps more buckets, and gives better answers.</p>
    `,
  );

type ListKey = "values" | "a" | "b" | "known";

/** A list that was copied from a program may have its brackets. */
export const withoutBrackets = (list: string): string => list.replace(/[[\]()]/g, "");

/** The readings of some lists on the largest tree, or nothing while one of them cannot be read. */
function readingsIn(lists: string[]): Float64Array | undefined {
  try {
    return rust.parseValues(withoutBrackets(lists.join()), LARGEST_SIGMA);
  } catch {
    // Either the core has not started yet, or the scene, which reads the same text, says what is wrong with it.
    return undefined;
  }
}

const listField = (form: Form, key: ListKey, label: string, first: boolean): TemplateResult => html`
  <label class="field">
    <span>${label}</span>
    <textarea
      rows="2"
      spellcheck="false"
      autocapitalize="off"
      placeholder="1, 3x4, 8"
      ?data-first=${first}
      .value=${live(form.settings[key])}
      @input=${(event: Event) => form.type(key, textOf(event))}
    ></textarea>
  </label>
`;

/** Offers the smallest tree that has room for the readings, if this one has not. */
function offerRoom(form: Form, readings?: Float64Array): unknown {
  const largest = readings?.reduce((most, reading) => Math.max(most, reading), 1) ?? 1;
  if (largest <= form.settings.sigma) return nothing;
  const enough = 2 ** Math.ceil(Math.log2(largest));
  return button(`Allow readings up to ${num(enough)}`, () => form.set({ sigma: enough }));
}

/** A chip that opens the typed lists of readings. `labels` names each list. */
export function readingsChip(form: Form, labels: Partial<Record<ListKey, string>>): TemplateResult {
  const keys = Object.keys(labels) as ListKey[];
  const readings = readingsIn(keys.map((key) => form.settings[key]));
  const count = readings?.length;
  const words = count ? html`Edit <b>${num(count)}</b> ${wordFor(count, "reading")}` : "Type the readings";
  const content = (): TemplateResult => html`
    ${keys.map((key, at) => listField(form, key, labels[key] ?? "", at === 0))}
    <p class="note">Type whole numbers from 1 to ${num(form.settings.sigma)}. Write 3x4 for four readings of 3.</p>
    ${offerRoom(form, readings)}
    ${sigma(form)}
  `;
  return popup({
    name: "Type the readings",
    button: "chip",
    face: html`${icon("pencil")}<span>${words}</span>`,
    content,
  });
}
