// What all topics are made of: a question, pictures that are compared, and a slider for a share.
import { html, type TemplateResult } from "lit";
import type { Tone } from "../../core/palette.js";
import { slider } from "../../ui/controls.js";
import type { Form } from "../../ui/form.js";

export const question = (text: string): TemplateResult => html`<h2 class="title asked">${text}</h2>`;

/** One of the ways that are compared. */
export interface Way {
  name: string;
  /** The number that it is judged by. */
  result: string;
  tone: Tone;
  picture: TemplateResult;
}

/**
 * The baseline beside another way, or one way alone. A narrow figure shows one picture at a time, and the captions
 * choose which. The form keeps its radio buttons apart from those of other figures.
 */
export function compared(...ways: Way[]): TemplateResult {
  const column = ({ name, result, tone, picture }: Way, at: number): TemplateResult => html`
    <label>
      <input type="radio" class="unseen" name="shown" .checked=${at === ways.length - 1} />
      <span>${name}</span>
      <b class=${tone}>${result}</b>
    </label>
    ${picture}
  `;
  return html`<form class="compared">${ways.map(column)}</form>`;
}

/** A slider in percent, for a setting that is a share. */
export function percentSlider(form: Form, key: "loss" | "tolerance", label: string, stops: number[]): TemplateResult {
  const scaled = (value: unknown, by: number): number => Number((Number(value) * by).toPrecision(12));
  const inPercent: Form = {
    ...form,
    settings: { ...form.settings, [key]: scaled(form.settings[key], 100) },
    set: (changes) => form.set({ [key]: scaled(changes[key], 0.01) }),
    type: (_, typed) => form.type(key, typed && String(scaled(typed, 0.01))),
  };
  return slider(inPercent, key, label, stops, "%");
}
