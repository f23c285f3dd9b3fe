// The user's own files: scenarios, terrain and tables. Nothing changes until one has been read in full.
import { html, nothing, type TemplateResult } from "lit";
import { excerpt, messageOf, num } from "../core/format.js";
import { readers } from "../core/readers.js";
import { load, loadReaders, rust } from "../core/rust.js";
import { Cancelled, Work } from "../core/work.js";
import type { Data } from "../scenario/data.js";
import { fromFile } from "../scenario/formats.js";
import { setupOf } from "../scenario/plan.js";
import { changed, FRAMING, type Given, LASTING, pick, type Settings } from "../scenario/settings.js";
import type { SceneState } from "../scene/state.js";
import { button, textOf } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { define, reactive } from "../ui/element.js";
import { detailRow } from "../ui/side.js";
import { type Choice, keptTable, suggestedChoice, valuesOf } from "./choice.js";
import { HEAD_BYTES, isCompressed, isScenario } from "./formats.js";
import { partMenu, readingOptions } from "./options.js";
import { describeRows, preview } from "./preview.js";

/** A file with more bytes is read in the worker. */
const MANY_BYTES = 1_000_000;
/** A table with more rows is turned into sensors in the worker. */
const MANY_ROWS = 20_000;
/** A scenario holds its numbers as text, and may be this many times as large as the table that it came from. */
const SCENARIO_GROWTH = 3;
const HEADER_LINE_LIMIT = 1e9;

const FORMATS = html`
  <dl class="formats">
    <dt>Readings or positions</dt>
    <dd>CSV, a log, JSON, GeoJSON, .xlsx, .ods or .xls</dd>
    <dt>Terrain</dt>
    <dd>SRTM .hgt or an ESRI ASCII grid</dd>
    <dt>A saved scenario</dt>
    <dd>The .json file from Share</dd>
  </dl>
`;

function checkSize({ name, size }: File): void {
  const most = rust.maxFileBytes() * (/\.json$/i.test(name) ? SCENARIO_GROWTH : 1);
  if (size > most) {
    throw new Error(`${excerpt(name)} has ${num(size)} bytes, and the limit is ${num(most)}. Open a part of it.`);
  }
}

function checkHeaderLine(line?: number): void {
  if (line === undefined || (Number.isInteger(line) && line >= 0 && line < HEADER_LINE_LIMIT)) return;
  throw new Error("The header line must be a whole number: its line from 1, or 0 if there is none.");
}

/** Whether every x is the first x, and every y the first y. */
const allInOnePlace = ({ points }: rust.Sites): boolean => points.every((value, at) => value === points[at % 2]);

/** What the sensors read after an import. Positions alone keep the present readings, unless those were listed. */
function readingsAfter(choice: Choice, present: Settings["readings"]): Settings["readings"] {
  if (choice.reading !== undefined) return "column";
  return present === "column" || present === "typed" ? "basin" : present;
}

export class Importer extends Dialog {
  static override properties = reactive("archive", "file", "table", "choice", "imported", "busy");
  private file?: { name: string; bytes: Uint8Array; options: rust.ReadOptions; sheets: string[] };
  /** A zip with several files. */
  private archive?: { file: File; names: string[]; chosen?: string };
  private table?: rust.Table;
  private choice?: Choice;
  private imported?: rust.ImportedRows;
  private busy = false;
  private readonly work = new Work();

  constructor(private readonly session: SceneState) {
    super();
  }

  release(): void {
    this.work.release();
    this.archive = undefined;
    this.file = undefined;
    this.table = undefined;
    this.choice = undefined;
    this.imported = undefined;
    this.busy = false;
  }

  protected override close(): void {
    super.close();
    this.release();
  }

  private async attempt(task: () => Promise<void>): Promise<void> {
    this.problem = "";
    this.busy = true;
    try {
      await task();
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.open = true;
      this.problem = messageOf(error);
    }
    this.busy = false;
  }

  /** `chosen` names a file in a zip. */
  read(file: File, chosen?: string): Promise<void> {
    this.release();
    return this.attempt(async () => {
      await Promise.all([load(), loadReaders()]);
      checkSize(file);
      const bytes = new Uint8Array(await file.arrayBuffer());
      this.open ||= bytes.length > MANY_BYTES || isCompressed(bytes);
      if (!isCompressed(bytes)) return this.readUnpacked(file.name, bytes);
      const inner = await this.work.run(true, "unpack", bytes, chosen);
      this.archive = { file, names: inner.files, chosen };
      return this.readUnpacked(inner.name ?? file.name, inner.bytes);
    });
  }

  private async readUnpacked(name: string, bytes: Uint8Array): Promise<void> {
    const tile = /\.hgt(\.gz)?$/i.test(name);
    if (!tile && isScenario(bytes)) {
      const { given, data } = fromFile(new TextDecoder().decode(bytes));
      this.session.change({ ...pick(this.session.scenario.given, FRAMING), ...given }, data);
      this.close();
    } else if (tile || readers.isAsciiGrid(bytes.subarray(0, HEAD_BYTES))) {
      const grid = await this.work.run(bytes.length > MANY_BYTES, tile ? "readHgt" : "readAsciiGrid", bytes);
      await this.adopt({ readings: "tile" }, { terrain: { name, grid } });
    } else {
      this.open = true;
      this.file = { name, bytes, options: {}, sheets: [] };
      await this.parse({});
    }
  }

  private async parse(changes: rust.ReadOptions): Promise<void> {
    if (!this.file) return;
    checkHeaderLine(changes.header);
    this.file.options = { ...this.file.options, ...changes };
    const { bytes, options } = this.file;
    const namesOf = (table?: rust.Table): string => JSON.stringify(table?.columns.map(({ name }) => name));
    const before = namesOf(this.table);
    this.table = undefined;
    this.imported = undefined;
    const table = await this.work.run(
      bytes.length > MANY_BYTES || isCompressed(bytes),
      "readTable",
      bytes,
      options,
      false,
    );
    this.table = table;
    this.file.sheets = table.sheets;
    await this.choose(table, this.choice && namesOf(table) === before ? this.choice : suggestedChoice(table));
  }

  private async choose(table: rust.Table, choice: Choice): Promise<void> {
    this.choice = choice;
    this.imported = undefined;
    const { reading, positions, east, north } = choice;
    const [x, y] = (positions === "none" ? [] : [east, north]).map((at) => valuesOf(table, choice, at));
    if (reading === undefined && !x) throw new Error("Choose a column of readings, or positions, or both.");
    const values = reading === undefined ? undefined : valuesOf(table, choice, reading);
    const long = table.columns[0].values.length > MANY_ROWS;
    const imported = await this.work.run(long, "sensorRows", values, x, y, positions === "degrees");
    if (imported.sites && allInOnePlace(imported.sites)) {
      throw new Error("All these rows share one place. Choose other positions, or scatter the sensors.");
    }
    this.imported = imported;
  }

  private async use(): Promise<void> {
    const { file, table, choice, imported } = this;
    if (!file || !table || !choice || !imported) return;
    const { sites, range } = imported;
    const readings = readingsAfter(choice, this.session.context.settings.readings);
    const changes: Given = { readings, layout: sites && "given", range, edits: undefined, sensor: undefined };
    await this.adopt(changes, { table: keptTable(file.name, table, choice, imported) });
  }

  /** Runs the new scenario once, so that one which fails never replaces the present one. */
  private async adopt(changes: Given, added: Data): Promise<void> {
    const { scenario, context } = this.session;
    const data = { ...scenario.data, ...added };
    if (context.settings.view === "stream" && changes.readings === "column") {
      this.session.change({ ...pick(scenario.given, LASTING), view: "stream", order: "column" }, data);
      this.close();
      return;
    }
    const stays = ["network", "experiments", "beyond"].includes(context.settings.view);
    const base = stays ? scenario.given : pick(scenario.given, LASTING);
    const given = changed(base, { ...changes, step: undefined, inside: undefined });
    const { plan, long } = setupOf(this.session.settingsOf(given), data);
    await this.work.run(long, "simulate", { ...plan, k: 1, wire: "tuples", fold: "family" });
    this.session.change(given, data);
    this.close();
  }

  protected heading(): string {
    return "Your data";
  }

  private sourceBar(): TemplateResult {
    const { archive, file, table } = this;
    const browse = (): void => this.querySelector<HTMLElement>("[type=file]")?.click();
    const paste = (event: Event): void => {
      const text = textOf(event);
      if (text.trim()) void this.read(new File([text], "Pasted text"));
    };
    const fileMenu =
      archive &&
      partMenu("File in the archive", archive.names, archive.chosen, (name) => this.read(archive.file, name));
    const sheetMenu = file && partMenu("Sheet", file.sheets, file.options.sheet, (sheet) => this.parseAgain({ sheet }));
    const welcome = html`
      <p>Open a file, or drop it here. It may be packed as .zip or .gz, and it never leaves this browser.</p>
      ${FORMATS}
    `;
    return html`
      <div class=${file ? "bar" : "drop-zone"}>
        ${file ? nothing : welcome}
        ${button("Open a file…", browse, file ? "" : "primary")}
        ${fileMenu}
        ${sheetMenu}
        <label class="field grows">
          <span>Or paste cells</span>
          <textarea rows=${table ? 1 : 2} spellcheck="false" @input=${paste}></textarea>
        </label>
      </div>
    `;
  }

  private parseAgain(changes: rust.ReadOptions): Promise<void> {
    return this.attempt(() => this.parse(changes));
  }

  private tablePreview(): unknown {
    const { file, table, choice, imported } = this;
    if (!file || !table || !choice) return nothing;
    const choose = (changes: Partial<Choice>): Promise<void> =>
      this.attempt(() => this.choose(table, { ...choice, ...changes }));
    return preview(file.name, table, choice, imported?.sites, choose);
  }

  private statusText(): string {
    if (this.busy) return "Reading… Close this to cancel.";
    return this.imported ? describeRows(this.imported, this.choice?.positions === "degrees") : "";
  }

  protected content(): TemplateResult {
    const { file, imported, busy } = this;
    const options = file && (() => readingOptions(file.options, (changes) => this.parseAgain(changes)));
    return html`
      ${this.sourceBar()}
      ${this.tablePreview()}
      ${options ? detailRow("Change how the file is read", options) : nothing}
      <div class=${file ? "actions pinned" : "actions"}>
        ${imported?.warning ? html`<div class="notice problem"><p>${imported.warning}</p></div>` : nothing}
        <p aria-live="polite">${this.statusText()}</p>
        ${imported && !busy ? button("Use this data", () => this.attempt(() => this.use()), "primary") : nothing}
      </div>
    `;
  }

  protected override render(): unknown {
    const picked = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      if (input.files?.[0]) void this.read(input.files[0]);
      input.value = "";
    };
    return html`<input type="file" hidden aria-label="File" @change=${picked} />${super.render()}`;
  }
}

define("qd-importer", Importer);
