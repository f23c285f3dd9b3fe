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

export function histogramOptions({ settings: { bins, rule, whiskers, down, view }, set }: Form): HistogramOptions {
  const letDown = (next: boolean): void => set({ down: next || undefined });
  // The lesson shows only the controls that its text speaks of.
  return { bins, rule, whiskers, down, letDown: view === "lesson" ? undefined : letDown };
}
