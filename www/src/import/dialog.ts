// The user's own files: scenarios, terrain and tables. Nothing changes until one has been read in full.
import { html, nothing, type TemplateResult } from "lit";
import { excerpt, messageOf, num } from "../core/format.js";
import { load, rust } from "../core/rust.js";
import { Cancelled, Work } from "../core/work.js";
import type { Data } from "../scenario/data.js";
import { fromFile } from "../scenario/formats.js";
import { setupOf } from "../scenario/plan.js";
import { changed, FRAMING, type Given, LASTING, pick } from "../scenario/settings.js";
import type { SceneState } from "../scene/state.js";
import { button, textOf } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { define, reactive } from "../ui/element.js";
import { type Choice, suggestedChoice, valuesOf } from "./choice.js";
import { partMenu, readingOptions } from "./options.js";
import { describeRows, preview } from "./preview.js";

/** Larger files are read in the worker. */
const LARGE = 1_000_000;
/** Besides the readings, this many columns are kept for the two-dimensional digest. */
const KEPT_COLUMNS = 8;

/** A scenario file names its format first, or last if its keys were sorted. */
const isScenario = (bytes: Uint8Array): boolean =>
  [bytes.subarray(0, 4096), bytes.subarray(-65536)].some((end) =>
    /"format"\s*:\s*"q-dig/.test(new TextDecoder().decode(end)),
  );

/** Starts like a .gz or a .zip. */
const isPacked = (bytes: Uint8Array): boolean => /^(31,139|80,75,3,4)/.test(bytes.subarray(0, 4).join());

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
    this.archive = this.file = this.table = this.choice = this.imported = undefined;
    this.busy = false;
  }

  protected override close(): void {
    super.close();
    this.release();
  }

  private async attempt(task: () => Promise<void>): Promise<void> {
    [this.problem, this.busy] = ["", true];
    try {
      await task();
    } catch (error) {
      if (error instanceof Cancelled) return;
      [this.open, this.problem] = [true, messageOf(error)];
    }
    this.busy = false;
  }

  /** `chosen` names a file in a zip. */
  read(file: File, chosen?: string): Promise<void> {
    this.release();
    return this.attempt(async () => {
      await load();
      // A scenario holds its numbers as text, and may outgrow the table that it came from.
      const most = rust.maxFileBytes() * (/\.json$/i.test(file.name) ? 3 : 1);
      if (file.size > most)
        throw new Error(
          `${excerpt(file.name)} has ${num(file.size)} bytes, and the limit is ${num(most)}. Open a part of it.`,
        );
      const bytes = new Uint8Array(await file.arrayBuffer());
      this.open ||= bytes.length > LARGE || isPacked(bytes);
      if (!isPacked(bytes)) return this.readUnpacked(file.name, bytes);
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
    } else if (tile || rust.isAsciiGrid(bytes.subarray(0, 4096))) {
      const grid = await this.work.run(bytes.length > LARGE, tile ? "readHgt" : "readAsciiGrid", bytes);
      await this.adopt({ readings: "tile" }, { terrain: { name, grid } });
    } else {
      [this.open, this.file] = [true, { name, bytes, options: {}, sheets: [] }];
      await this.parse({});
    }
  }

  private async parse(changes: rust.ReadOptions): Promise<void> {
    if (!this.file) return;
    if (
      changes.header !== undefined &&
      !(Number.isInteger(changes.header) && changes.header >= 0 && changes.header < 1e9)
    ) {
      throw new Error("The header line must be a whole number: its line from 1, or 0 if there is none.");
    }
    const { bytes, options } = Object.assign(this.file, { options: { ...this.file.options, ...changes } });
    const namesOf = (table?: rust.Table): string => JSON.stringify(table?.columns.map(({ name }) => name));
    const before = namesOf(this.table);
    [this.table, this.imported] = [undefined, undefined];
    const table = await this.work.run(bytes.length > LARGE || isPacked(bytes), "readTable", bytes, options, false);
    [this.table, this.file.sheets] = [table, table.sheets];
    await this.choose(table, this.choice && namesOf(table) === before ? this.choice : suggestedChoice(table));
  }

  private async choose(table: rust.Table, choice: Choice): Promise<void> {
    [this.choice, this.imported] = [choice, undefined];
    const { reading, positions, east, north } = choice;
    const [x, y] = (positions === "none" ? [] : [east, north]).map((at) => valuesOf(table, choice, at));
    if (reading < 0 && !x) throw new Error("Choose a column of readings, or positions, or both.");
    const values = reading < 0 ? undefined : valuesOf(table, choice, reading);
    const long = table.columns[0].values.length > 20_000;
    const imported = await this.work.run(long, "sensorRows", values, x, y, positions === "degrees");
    if (imported.sites?.points.every((value, at, points) => value === points[at % 2]))
      throw new Error("All these rows share one place. Choose other positions, or scatter the sensors.");
    this.imported = imported;
  }

  private async use(): Promise<void> {
    const { file, table, choice, imported } = this;
    if (!file || !table || !choice || !imported) return;
    const { rows, sites, range } = imported;
    const kept = [...table.columns.keys()].filter((at) => at < KEPT_COLUMNS || at === choice.reading);
    const columns = kept.map((at) => {
      const [{ name, unit }, values] = [table.columns[at], valuesOf(table, choice, at)];
      return { name, values: new Float64Array(rows).map((row) => values[row]), ...(unit && { unit }) };
    });
    const reading = choice.reading < 0 ? undefined : kept.indexOf(choice.reading);
    const now = this.session.context.settings.readings;
    const readings = reading !== undefined ? "column" : now === "column" || now === "typed" ? "basin" : now;
    const changes: Given = { readings, layout: sites && "given", range, edits: undefined, sensor: undefined };
    await this.adopt(changes, { table: { name: file.name, columns, reading, sites, range } });
  }

  /** Runs the new scenario once, so that one which fails never replaces the present one. */
  private async adopt(changes: Given, added: Data): Promise<void> {
    const { scenario, context } = this.session;
    const streamed = context.settings.view === "stream" && changes.readings === "column";
    if (streamed) {
      this.session.change(
        { ...pick(scenario.given, LASTING), view: "stream", order: "column" },
        { ...scenario.data, ...added },
      );
      return this.close();
    }
    const stays = ["network", "experiments", "beyond"].includes(context.settings.view);
    const base = stays ? scenario.given : pick(scenario.given, LASTING);
    const given = changed(base, { ...changes, step: undefined, inside: undefined });
    const data = { ...scenario.data, ...added };
    const { plan, long } = setupOf(this.session.settingsOf(given), data);
    await this.work.run(long, "simulate", { ...plan, k: 1, wire: "tuples", fold: "family" });
    this.session.change(given, data);
    this.close();
  }

  protected heading(): string {
    return "Your data";
  }

  protected content(): TemplateResult {
    const { archive, file, table, choice, imported, busy } = this;
    const choose = (changes: Partial<Choice>): unknown =>
      table && choice && this.attempt(() => this.choose(table, { ...choice, ...changes }));
    const parse = (changes: rust.ReadOptions): unknown => this.attempt(() => this.parse(changes));
    const paste = (event: Event): unknown =>
      textOf(event).trim() && this.read(new File([textOf(event)], "Pasted text"));
    const formats = html`<p>Open or drop readings or positions (CSV, a log, JSON, GeoJSON, .xlsx), terrain (SRTM .hgt, ESRI ASCII grid)
        or a saved scenario, also as .zip or .gz. It stays in this browser.</p>`;
    return html`${table ? nothing : formats}
      <div class="bar">${button("Open a file…", () => this.querySelector<HTMLElement>("[type=file]")?.click(), file ? "" : "primary")}
        ${archive ? partMenu("File in the archive", archive.names, archive.chosen, (name) => this.read(archive.file, name)) : nothing}
        ${file ? partMenu("Sheet", file.sheets, file.options.sheet, (sheet) => parse({ sheet })) : nothing}
        <label class="field grows"><span>Or paste cells</span><textarea rows=${table ? 1 : 2} spellcheck="false" @input=${paste}></textarea></label></div>
      ${file && table && choice ? preview(file.name, table, choice, imported?.sites, choose) : nothing}
      ${file ? readingOptions(file.options, parse) : nothing}
      ${imported?.warning ? html`<p class="notice problem">${imported.warning}</p>` : nothing}
      <div class="actions"><p aria-live="polite">${busy ? "Reading… Close this to cancel." : imported && describeRows(imported, choice?.positions === "degrees")}</p>
        ${imported && !busy ? button("Use this data", () => this.attempt(() => this.use()), "primary") : nothing}</div>`;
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
