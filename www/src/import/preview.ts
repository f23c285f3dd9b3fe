// What was understood of a table, drawn so that a wrong guess shows, and the means to correct it.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { excerpt, num, plural } from "../core/format.js";
import type { rust } from "../core/rust.js";
import { check, menu } from "../ui/controls.js";
import { type Choice, valuesOf } from "./choice.js";
import { columnHistogram, MAX_DECIMALS, shortNumber, sitesMap } from "./thumbnails.js";

const MIN_SHOWN_COLUMNS = 4;
const MAX_SHOWN_COLUMNS = 40;
/** A long table gets only as many histograms as this many cells fill, so that drawing them stays quick. */
const GLANCED_CELLS = 4_000_000;
const POSITIONS = { none: "None: scatter them", plane: "x and y", degrees: "Latitude and longitude" };

type Change = (changes: Partial<Choice>) => void;

/** What a column is used as, if it is. */
function roleOf({ reading, positions, east, north }: Choice, at: number): string {
  if (at === reading) return "readings";
  if (positions === "none") return "";
  if (at === east) return positions === "degrees" ? "longitude" : "x";
  if (at === north) return positions === "degrees" ? "latitude" : "y";
  return "";
}

function card(table: rust.Table, choice: Choice, at: number, change: Change): TemplateResult {
  const { name, unit, likelyCodes } = table.columns[at];
  const { reading, trusted } = choice;
  const codesLeftOut = !trusted.includes(at);
  const toggleCodes = (): void =>
    change({ trusted: codesLeftOut ? [...trusted, at] : trusted.filter((other) => other !== at) });
  const codesLabel = `${likelyCodes.map(shortNumber).join(", ")} is missing`;
  return html`
    <li class=${at === reading ? "chosen" : ""}>
      <button type="button" aria-pressed=${at === reading} @click=${() => change({ reading: at })}>
        <b title=${name}>${excerpt(name)}</b>
        <span class="note">${roleOf(choice, at)}</span>
        ${guard([table, codesLeftOut], () => columnHistogram(valuesOf(table, choice, at), unit))}
      </button>
      ${likelyCodes.length > 0 ? check(codesLabel, codesLeftOut, toggleCodes) : nothing}
    </li>
  `;
}

function columnMenus({ columns }: rust.Table, choice: Choice, change: Change): TemplateResult {
  const names = Object.fromEntries(columns.map((column, at) => [at, excerpt(column.name)]));
  const setReading = (key: string): void => change({ reading: key === "" ? undefined : Number(key) });
  const setPositions = (key: string): void => change({ positions: key as Choice["positions"] });
  const degrees = choice.positions === "degrees";
  const axes = html`
    ${menu(degrees ? "Longitude" : "x", names, String(choice.east), (at) => change({ east: Number(at) }))}
    ${menu(degrees ? "Latitude" : "y", names, String(choice.north), (at) => change({ north: Number(at) }))}
  `;
  return html`
    <div class="bar">
      ${menu("Column of readings", { ...names, "": "None: positions only" }, String(choice.reading ?? ""), setReading)}
      ${menu("Positions", POSITIONS, choice.positions, setPositions)}
      ${choice.positions === "none" ? nothing : axes}
    </div>
  `;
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
  const most = Math.min(MAX_SHOWN_COLUMNS, Math.max(Math.floor(GLANCED_CELLS / rows), MIN_SHOWN_COLUMNS));
  const shown = [...columns.keys()].filter((at) => at < most || at === choice.reading);
  const drawn = columns.length > shown.length ? `, of which ${shown.length} are drawn` : "";
  return html`
    <p><b>${excerpt(name)}</b>: ${plural(rows, "row")}, ${plural(columns.length, "numeric column")}${drawn}</p>
    <div class="glances">
      <ul aria-label="Columns">${shown.map((at) => card(table, choice, at, change))}</ul>
      ${sites ? guard([sites], () => sitesMap(sites)) : nothing}
    </div>
    ${columnMenus(table, choice, change)}
    <ul class="notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>
  `;
}

export function describeRows({ rows, unread, unplaced, range }: rust.ImportedRows, degrees: boolean): string {
  const sentences = [`${plural(rows.length, "sensor")}.`];
  if (unread > 0) sentences.push(`${plural(unread, "row")} left out for a missing reading.`);
  if (unplaced > 0)
    sentences.push(`${plural(unplaced, "row")} left out for a missing, impossible or far-off position.`);
  if (range !== undefined) sentences.push(`Suggested radio range: ${num(range, MAX_DECIMALS)}${degrees ? " km" : ""}.`);
  return sentences.join(" ");
}
