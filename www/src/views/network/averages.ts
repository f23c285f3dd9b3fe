// A page beside the map: the aggregates that need no digest, and what faulty sensors do to them.
import { html, type TemplateResult } from "lit";
import { bytes, num } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { detailRow, rows } from "../../ui/side.js";
import type { NetworkModel } from "../models.js";
import { faults } from "./controls.js";
import { pageHead } from "./pages.js";

export function averagesPage(
  context: Context,
  { report, units }: NetworkModel,
  { median }: rust.Overview,
): () => TemplateResult {
  const { reported, sound, soundMedian, faulty, wild, load, forwarding } = report.averages;
  const row = (name: string, key: keyof rust.Totals): string[] => [
    name,
    units.text(reported[key]),
    units.text(sound[key]),
  ];
  const cost = (name: string, { largest, total }: rust.Load): string[] => [name, bytes(largest), bytes(total)];
  const aggregates = [
    ["COUNT", num(reported.count), num(sound.count)],
    row("SUM", "sum"),
    row("AVG", "average"),
    row("MIN", "min"),
    row("MAX", "max"),
    ["Median, exact", units.text(median.exact), units.text(soundMedian)],
    [html`<span class="approx">Median, q-digest</span>`, units.text(median.answer.value), ""],
  ];
  const costs = [
    cost("COUNT to MAX", load),
    cost("q-digest", report.digest.load),
    cost("list", report.list.load),
    cost("Every reading forwarded", forwarding),
  ];
  const whoReports = faulty > 1 ? `Each of the ${num(faulty)} faulty sensors` : "A faulty sensor";
  const explanation = (): TemplateResult => html`
    <p>
      A forwarded reading needs no count, so it is shorter than a tuple. In a small network, forwarding can therefore
      cost less in all. But the busiest sensor’s battery is empty first, and only the first two ways keep its
      message short as the network grows.
    </p>
  `;
  return () => html`
    <div class="page-of-card">
      ${pageHead(context, "Averages")}
      <div class="message-size">
        ${faults(context)}
        <p class="soft">${whoReports} reports ${units.text(wild)}.</p>
      </div>
      ${factTable(["", "Received", "Without faults"], aggregates)}
      ${factTable(["Messages", "Largest", "In all"], costs)}
      ${rows(detailRow("Why not forward every reading?", explanation))}
    </div>
  `;
}
