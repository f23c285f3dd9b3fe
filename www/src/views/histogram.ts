// The histogram's settings.
import { html, type TemplateResult } from "lit";
import type { HistogramOptions } from "../pictures/tree/drawing.js";
import { check, number, select } from "../ui/controls.js";
import type { Form } from "../ui/form.js";

export const histogramControls = (form: Form): TemplateResult => html`
  ${number(form, "bins", "Bins")}
  ${select(form, "rule", "Histogram", { spread: "Spread", paper: "Right end" })}
  ${check("Whiskers", form.settings.whiskers, (whiskers) => form.set({ whiskers }))}
`;

/** The button that turns the tree into its histogram, and back. It stands at the end of the row of chips. */
export const histogramSwitch = ({ settings: { down }, set }: Form): TemplateResult => html`
  <button type="button" class="quiet aside" @click=${() => set({ down: !down || undefined })}>
    <span class="wordy">Show as a</span>
    <span>${down ? "tree" : "histogram"}</span>
  </button>
`;

export function histogramOptions({ settings: { bins, rule, whiskers, down } }: Form): HistogramOptions {
  return { bins, rule, whiskers, down };
}
