// What was understood of a table, drawn so that a wrong guess shows, and the means to correct it.
import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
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
const LIKENESSES: Record<rust.Likeness, string> = {
  clock: "like a clock or counter",
  constant: "always the same",
  codes: "like codes or ids",
  sparse: "mostly empty",
  position: "like a position",
  pooled: "several quantities",
};

type Change = (changes: Partial<Choice>) => void;

/** What a column is used as, if it is. */
function roleOf({ reading, open, positions, east, north }: Choice, at: number): string | undefined {
  if (at === reading) return open ? "best guess" : "readings";
  if (positions === "none") return undefined;
  if (at === east) return positions === "degrees" ? "longitude" : "x";
  if (at === north) return positions === "degrees" ? "latitude" : "y";
  return undefined;
}

function card(table: rust.Table, choice: Choice, at: number, change: Change): TemplateResult {
  const { name, unit, likelyCodes, looksLike } = table.columns[at];
  const { reading, trusted } = choice;
  const codesLeftOut = !trusted.includes(at);
  const toggleCodes = (): void =>
    change({ trusted: codesLeftOut ? [...trusted, at] : trusted.filter((other) => other !== at) });
  const codesLabel = `${likelyCodes.map(shortNumber).join(", ")} is missing`;
  const pick = (): void => change({ reading: at, open: false });
  return html`
    <li class=${classMap({ chosen: at === reading, unlikely: looksLike !== undefined })}>
      <button type="button" aria-pressed=${at === reading} @click=${pick}>
        <b title=${name}>${excerpt(name)}</b>
        <span class="note role">${roleOf(choice, at) ?? (looksLike && LIKENESSES[looksLike])}</span>
        ${guard([table, codesLeftOut], () => columnHistogram(valuesOf(table, choice, at), unit))}
      </button>
      ${likelyCodes.length > 0 ? check(codesLabel, codesLeftOut, toggleCodes) : nothing}
    </li>
  `;
}

function columnMenus({ columns }: rust.Table, choice: Choice, change: Change): TemplateResult {
  const names = Object.fromEntries(columns.map((column, at) => [at, excerpt(column.name)]));
  const setReading = (key: string): void => change({ reading: key === "" ? undefined : Number(key), open: false });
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

/** Asks for the column of readings, or says which it is. */
function question({ columns }: rust.Table, { reading, open }: Choice): TemplateResult {
  const name = reading === undefined ? undefined : `“${excerpt(columns[reading].name)}”`;
  const statement = name ? `The readings are in ${name}.` : "The file gives only positions.";
  const guess = name ? `Our best guess is ${name}.` : "It may give only positions.";
  const invitation = columns.length > 1 ? "To use another column, pick its card." : "It is the only column of numbers.";
  return html`
    <div class="column-question" aria-live="polite">
      <h3 class=${open ? "open" : ""}>${open ? "Which column holds the readings?" : statement}</h3>
      <p class="note">${open ? `The file does not make it clear. ${guess}` : invitation}</p>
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
  const { columns, ranking, unread } = table;
  const notes = table.notes.filter((note) => note !== unread);
  const rows = columns[0].values.length;
  const most = Math.min(MAX_SHOWN_COLUMNS, Math.max(Math.floor(GLANCED_CELLS / rows), MIN_SHOWN_COLUMNS));
  const shown = ranking.filter((at, rank) => rank < most || at === choice.reading);
  const size = `${plural(rows, "row")} and ${plural(columns.length, "numeric column")}`;
  const drawn = columns.length > shown.length ? `, of which ${shown.length} are drawn` : "";
  return html`
    ${unread ? html`<div class="notice"><p>${unread}</p></div>` : nothing}
    ${question(table, choice)}
    <div class=${classMap({ glances: true, open: choice.open })}>
      <ul aria-label="Columns">${shown.map((at) => card(table, choice, at, change))}</ul>
      ${sites ? guard([sites], () => sitesMap(sites)) : nothing}
    </div>
    ${columnMenus(table, choice, change)}
    <ul class="notes">
      <li><b>${excerpt(name)}</b> has ${size}${drawn}.</li>
      ${notes.map((note) => html`<li>${note}</li>`)}
    </ul>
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
