// A page beside the map: what the digest and the list cost, and how good their answers are.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, num, percent, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { type ChartSpec, chart } from "../../pictures/chart.js";
import { distribution } from "../../pictures/distribution.js";
import { factTable } from "../../pictures/table.js";
import { READINGS } from "../../scenario/plan.js";
import type { Context } from "../../scene/view.js";
import { detailRow, rows } from "../../ui/side.js";
import type { NetworkModel } from "../models.js";
import { finalHistogram } from "./answer.js";
import { schemes } from "./controls.js";
import { pageHead } from "./pages.js";
import type { Wave } from "./wave.js";

const DIGEST = html`<span class="approx">q-digest</span>`;
const LIST = html`<span class="exact">list</span>`;
/** Up to this many levels, a chart marks each with a glyph. */
const MAX_MARKED_LEVELS = 15;

const lifetimeOf = ({ load: { lifetime } }: rust.Traffic): string => (lifetime === undefined ? "–" : num(lifetime));

function comparison({ report, units }: NetworkModel, { median, confidence }: rust.Overview): TemplateResult {
  const { digest, list } = report;
  return factTable(
    ["", DIGEST, LIST],
    [
      ["Largest message", bytes(digest.load.largest), bytes(list.load.largest)],
      ["All messages", bytes(digest.load.total), bytes(list.load.total)],
      ["Queries per battery", lifetimeOf(digest), lifetimeOf(list)],
      ["Median", units.text(median.answer.value), units.text(median.exact)],
      ["Certain interval", units.interval(median.answer.low, median.answer.high), "exact"],
      ["Rank error ≤ θ", `${percent(median.error)} ≤ ${percent(confidence.theta)}`, "0"],
    ],
  );
}

/** `level` is the one that is sending now. */
function loadSpec({ digest, list }: rust.Report, level?: number): ChartSpec {
  const rows = ({ levels }: rust.Traffic): number[][] => levels.map((load, hops) => [hops, load.largest]).slice(1);
  const glyphs = digest.levels.length <= MAX_MARKED_LEVELS;
  return {
    x: { label: "hops from the base station", min: 0, whole: true },
    y: { label: "largest message (bytes)", min: 0, whole: true },
    series: [
      {
        label: "list",
        mark: "line",
        tone: "exact",
        dashed: true,
        glyph: glyphs ? "square" : undefined,
        rows: rows(list),
      },
      {
        label: "q-digest",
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
  const apart = Number(step.toPrecision(2));
  const mapping = `The readings from ${span} are rounded to ${num(sigma)} values, ${apart} apart.`;
  const voids = setup.grid?.voids
    ? ` The nearest height was used for ${plural(setup.grid.voids, "missing point")}.`
    : "";
  const credit = setup.caption === READINGS.jacksboro ? " The heights are from Matplotlib’s sample data." : "";
  return html`<p class="note">${mapping}${voids}${credit}</p>`;
}

export function detailsPage(
  context: Context,
  model: NetworkModel,
  overview: rust.Overview,
  wave: Wave,
): (step: number) => TemplateResult {
  const histogram = (): TemplateResult => html`
    <div class="grows">${distribution(finalHistogram(context, model, overview))}</div>
    ${scaleNote(model)}
  `;
  const resting = loadSpec(model.report);
  return (step) => {
    const level = wave.levelAt(step);
    return html`
      <div class="page-of-card">
        ${pageHead(context, "Who pays")}
        ${schemes(context)}
        ${comparison(model, overview)}
        <div class="grows">${chart("Largest message by hops", level ? loadSpec(model.report, level) : resting)}</div>
        ${rows(detailRow("The histogram and its scale", histogram))}
      </div>
    `;
  };
}
