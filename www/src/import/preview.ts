// What was understood of a table, drawn so that a wrong guess shows, and the means to correct it.
import { html, nothing, svg, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { excerpt, num, plural } from "../core/format.js";
import { rust } from "../core/rust.js";
import { check, menu } from "../ui/controls.js";
import { type Choice, valuesOf } from "./choice.js";

const SHOWN_COLUMNS = 40;
const BINS = 24;
/** A long table gets fewer histograms, so that drawing them stays quick. */
const GLANCED_CELLS = 4_000_000;
const SHOWN_SITES = 3000;
const KINDS = { none: "None: scatter them", plane: "x and y", degrees: "Latitude and longitude" };

type Change = (changes: Partial<Choice>) => void;

const short = (value: number): string =>
  Math.abs(value) >= 1e12 ? value.toExponential(1) : num(Number(value.toPrecision(Math.abs(value) < 1e4 ? 5 : 13)), 9);

function histogram(values: Float64Array, unit = ""): TemplateResult {
  const { count, min, max, median, bins } = rust.glance(values, BINS);
  if (count === 0) return html`<svg viewBox="0 0 ${BINS} 10"></svg><span class="note">No numbers</span>`;
  const tallest = Math.max(...bins);
  // A bin with a single stray value must still show.
  const bars = bins.map((held, at) => (held ? `M${at} 10v${-Math.max((10 * held) / tallest, 0.7)}h.9V10z` : ""));
  const ends =
    min < max ? html`<span>${short(min)}</span><span>${short(max)}</span>` : html`<span>all ${short(min)}</span>`;
  return html`<svg viewBox="0 0 ${BINS} 10" preserveAspectRatio="none" aria-hidden="true">${svg`<path d=${bars.join("")} />`}</svg>
    <span class="ends">${ends}</span><span>median <b>${short(median)} ${excerpt(unit, 12)}</b></span>`;
}

function card(table: rust.Table, choice: Choice, at: number, change: Change): TemplateResult {
  const { name, unit, likelyCodes } = table.columns[at];
  const { reading, positions, east, north, trusted } = choice;
  const axes = positions === "degrees" ? ["longitude", "latitude"] : ["x", "y"];
  const role = at === reading ? "readings" : positions === "none" ? "" : (axes[[east, north].indexOf(at)] ?? "");
  const left = !trusted.includes(at);
  const trust = (): void => change({ trusted: left ? [...trusted, at] : trusted.filter((other) => other !== at) });
  return html`<li class=${at === reading ? "chosen" : ""}><button type="button" aria-pressed=${at === reading} @click=${() => change({ reading: at })}>
      <b title=${name}>${excerpt(name)}</b><span class="note">${role}</span>${guard([table, left], () => histogram(valuesOf(table, choice, at), unit))}</button>
    ${likelyCodes.length > 0 ? check(`${likelyCodes.map(short).join(", ")} is missing`, left, trust) : nothing}</li>`;
}

function map({ points, size: [width, height] }: rust.Sites): TemplateResult {
  const stride = 2 * Math.ceil(points.length / 2 / SHOWN_SITES);
  const unit = 100 / Math.max(width, height);
  const dots = [];
  for (let at = 0; at < points.length; at += stride)
    dots.push(`M${(points[at] * unit).toFixed(1)} ${(points[at + 1] * unit).toFixed(1)}h0`);
  return html`<svg class="sites" role="img" aria-label="The positions" viewBox="0 0 ${width * unit} ${height * unit}">
    ${svg`<path d=${dots.join("")} stroke-width=${Math.max(20 / Math.sqrt(dots.length + 9), 0.8)} />`}</svg>`;
}

export function preview(
  name: string,
  table: rust.Table,
  choice: Choice,
  sites: rust.Sites | undefined,
  change: Change,
): TemplateResult {
  const { columns, notes } = table;
  const rows = columns[0].values.length;
  const most = Math.min(SHOWN_COLUMNS, Math.max(Math.floor(GLANCED_CELLS / rows), 4));
  const shown = [...columns.keys()].filter((at) => at < most || at === choice.reading);
  const names = Object.fromEntries(columns.map((column, at) => [at, excerpt(column.name)]));
  const column = (label: string, key: "reading" | "east" | "north", options = names): TemplateResult =>
    menu(label, options, String(choice[key]), (at) => change({ [key]: Number(at) }));
  const degrees = choice.positions === "degrees";
  const hidden = columns.length > shown.length ? `, of which ${shown.length} are drawn` : "";
  return html`<p><b>${excerpt(name)}</b>: ${plural(rows, "row")}, ${plural(columns.length, "numeric column")}${hidden}</p>
    <div class="glances"><ul aria-label="Columns">${shown.map((at) => card(table, choice, at, change))}</ul>${sites ? guard([sites], () => map(sites)) : nothing}</div>
    <div class="bar">
      ${column("Column of readings", "reading", { ...names, "-1": "None: positions only" })}
      ${menu("Positions", KINDS, choice.positions, (positions) => change({ positions: positions as Choice["positions"] }))}
      ${choice.positions === "none" ? nothing : html`${column(degrees ? "Longitude" : "x", "east")}${column(degrees ? "Latitude" : "y", "north")}`}
    </div>
    <ul class="notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>`;
}

export function describeRows({ rows, unread, unplaced, range }: rust.ImportedRows, degrees: boolean): string {
  const left = (count: number, what: string): string =>
    count > 0 ? ` ${plural(count, "row")} left out for ${what}.` : "";
  const radio = range === undefined ? "" : ` Suggested radio range: ${num(range, 9)}${degrees ? " km" : ""}.`;
  return `${plural(rows.length, "sensor")}.${left(unread, "a missing reading")}${left(unplaced, "a missing, impossible or far-off position")}${radio}`;
}
