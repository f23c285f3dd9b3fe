// Beside the map: the aggregates that need no digest, and what faulty sensors do to them.
import { html, type TemplateResult } from "lit";
import { bytes, num, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import type { NetworkModel } from "../models.js";
import { faults } from "./controls.js";

export function averagesPanel(
  context: Context,
  { report, units }: NetworkModel,
  { median }: rust.Overview,
): TemplateResult {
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
    cost("The five above, aggregated", load),
    cost("q-digest", report.digest.load),
    cost("list", report.list.load),
    cost("Every reading forwarded", forwarding),
  ];
  const whoReports = faulty > 0 ? `${plural(faulty, "faulty sensor")}, each reporting` : "A faulty sensor reports";
  return html`
    <div class="bar">
      ${faults(context)}
      <p class="note">${whoReports} ${units.text(wild)}.</p>
    </div>
    ${factTable(["", "At the base station", "Without faults"], aggregates)}
    ${factTable(["Cost of one query", "Largest message", "All messages"], costs)}
    <p class="note">
      A forwarded reading needs no count, so it is shorter than a tuple, and in a small network the total can be lower.
      But the busiest sensor dies first, and only the first two schemes keep its load the same as the network grows.
    </p>
  `;
}
