// The histogram's settings.
import { html, type TemplateResult } from "lit";
import type { HistogramOptions } from "../pictures/tree/drawing.js";
import { button, check, number, select } from "../ui/controls.js";
import type { Form } from "../ui/form.js";

export const histogramControls = (form: Form): TemplateResult => html`
  ${number(form, "bins", "Bins")}
  ${select(form, "rule", "Histogram", { spread: "Spread", paper: "Right end" })}
  ${check("Whiskers", form.settings.whiskers, (whiskers) => form.set({ whiskers }))}
`;

/** The button that turns the tree into its histogram, and back. It stands at the end of the row of chips. */
export const histogramSwitch = ({ settings: { down }, set }: Form): TemplateResult =>
  button(down ? "Show as a tree" : "Show as a histogram", () => set({ down: !down || undefined }), "quiet aside");

export function histogramOptions({ settings: { bins, rule, whiskers, down } }: Form): HistogramOptions {
  return { bins, rule, whiskers, down };
}
