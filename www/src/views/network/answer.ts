// Beside the map: the base station's answer against the truth, and what each scheme paid.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, num, percent, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { type ChartSpec, chart } from "../../pictures/chart.js";
import { histogramSpec, medianMarks } from "../../pictures/histogram.js";
import { factTable } from "../../pictures/table.js";
import { READINGS } from "../../scenario/plan.js";
import type { Context } from "../../scene/view.js";
import type { NetworkModel } from "../models.js";

const DIGEST = html`<span class="approx">q-digest</span>`;
const LIST = html`<span class="exact">list (exact)</span>`;
/** Up to this many levels, a chart marks each with a glyph. */
const MAX_MARKED_LEVELS = 15;

const fact = (name: string, tone: string, value: string, detail: unknown): TemplateResult => html`
  <div role="group" aria-label=${name}>
    <span>${name}</span>
    <b class=${tone}>${value}</b>
    <small>${detail}</small>
  </div>
`;

/** Both medians and the largest message. `level` is the one that is sending, and 0 once the base station has merged. */
export function headline({ report, units }: NetworkModel, { median }: rust.Overview, level?: number): TemplateResult {
  const largestSoFar = ({ levels }: rust.Traffic): string => {
    const sent = level === undefined ? [] : levels.slice(level);
    return bytes(sent.reduce((most, load) => Math.max(most, load.largest), 0));
  };
  const { value, low, high } = median.answer;
  const answer =
    level === 0
      ? fact("The digest’s median", "approx", units.text(value), `certainly ${units.interval(low, high)}`)
      : fact("The digest’s median", "soft", "?", "not in yet");
  const largestList = html`<span class="exact">the list’s: <b>${largestSoFar(report.list)}</b></span>`;
  return html`
    <div class="headline">
      ${answer}
      ${fact("The true median", "exact", units.text(median.exact), nothing)}
      ${fact("Largest message", "approx", largestSoFar(report.digest), largestList)}
    </div>
  `;
}

function answerTable(
  { report: { digest, list }, units }: NetworkModel,
  { median, confidence }: rust.Overview,
): TemplateResult {
  return factTable(
    ["", DIGEST, LIST],
    [
      ["Median", units.text(median.answer.value), units.text(median.exact)],
      ["Certain interval", units.interval(median.answer.low, median.answer.high), ""],
      ["Rank error ≤ θ", `${percent(median.error)} ≤ ${percent(confidence.theta)}`, "0"],
      ["Largest message", bytes(digest.load.largest), bytes(list.load.largest)],
      ["All messages", bytes(digest.load.total), bytes(list.load.total)],
    ],
  );
}

/** `level` is the one that is sending now. */
function loadSpec({ digest, list }: rust.Report, level?: number): ChartSpec {
  const rows = ({ levels }: rust.Traffic): number[][] => levels.map((load, hops) => [hops, load.largest]).slice(1);
  const glyphs = digest.levels.length <= MAX_MARKED_LEVELS;
  return {
    x: { label: "hops from the base station", min: 0, whole: true },
    y: { label: "bytes", min: 0, whole: true },
    series: [
      {
        label: "largest list",
        mark: "line",
        tone: "exact",
        dashed: true,
        glyph: glyphs ? "square" : undefined,
        rows: rows(list),
      },
      {
        label: "largest q-digest",
        mark: "line",
        tone: "approx",
        glyph: glyphs ? "dot" : undefined,
        rows: rows(digest),
      },
      { mark: "upright", tone: "test", rows: level === undefined ? [] : [[level]] },
    ],
  };
}

/** Says how the readings were rounded onto the value tree, if they were. */
function scaleNote({ units, sigma, setup }: NetworkModel): TemplateResult | typeof nothing {
  const { min, max, rounds, step } = units.scale;
  if (!rounds) return nothing;
  const span = `${num(min, units.decimals)} to ${units.text(max)}`;
  const mapping = `${span} maps onto 1 to ${num(sigma)} (steps of ${Number(step.toPrecision(2))}).`;
  const voids = setup.grid?.voids ? ` ${plural(setup.grid.voids, "void")} took the nearest height.` : "";
  const credit = setup.caption === READINGS.jacksboro ? " Heights from Matplotlib’s sample data." : "";
  return html`<p class="note">${mapping}${voids}${credit}</p>`;
}

export function detailsPanel(
  context: Context,
  model: NetworkModel,
  overview: rust.Overview,
): (level?: number) => TemplateResult {
  const histogram = histogramSpec(overview.histogram, model.units, context.settings, medianMarks(overview.median));
  const resting = loadSpec(model.report);
  return (level) => {
    const load = level === undefined ? resting : loadSpec(model.report, level);
    return html`
      ${answerTable(model, overview)}
      <div class="grows tall">${chart("Histogram, exact and approximate", histogram)}</div>
      <div class="grows">${chart("Largest message by hops", load)}</div>
      ${scaleNote(model)}
    `;
  };
}
