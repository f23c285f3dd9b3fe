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
import { type Choice, guess } from "./choice.js";
import { describeRows, preview, readingOptions } from "./preview.js";

/** Larger files are read in the worker. */
const LARGE = 1_000_000;
/** Besides the readings, this many columns are kept for the two-dimensional digest. */
const KEPT_COLUMNS = 8;

export class Importer extends Dialog {
  static override properties = reactive("file", "table", "choice", "imported", "busy");
  private file?: { name: string; bytes: Uint8Array; options: rust.Options };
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
    [this.file, this.table, this.imported, this.busy] = [undefined, undefined, undefined, false];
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

  read(file: File): Promise<void> {
    this.release();
    return this.attempt(async () => {
      await load();
      // A scenario holds its numbers as text, and may outgrow the table that it came from.
      const scenario = /\.json$/i.test(file.name);
      const most = rust.maxFileBytes() * (scenario ? 3 : 1);
      if (file.size > most)
        throw new Error(`${excerpt(file.name)} has ${num(file.size)} bytes, and the limit is ${num(most)}.`);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const start = bytes.subarray(0, 4096);
      const tile = /\.hgt$/i.test(file.name);
      this.open ||= bytes.length > LARGE;
      if (!tile && (scenario || /^\s*\{\s*"/.test(new TextDecoder().decode(start)))) {
        const { given, data } = fromFile(new TextDecoder().decode(bytes));
        this.session.change({ ...pick(this.session.scenario.given, FRAMING), ...given }, data);
        this.close();
      } else if (tile || rust.isAsciiGrid(start)) {
        const grid = await this.work.run(bytes.length > LARGE, tile ? "readHgt" : "readAsciiGrid", bytes);
        await this.adopt({ readings: "tile" }, { terrain: { name: file.name, grid } });
      } else {
        [this.open, this.file] = [true, { name: file.name, bytes, options: {} }];
        await this.parse({});
      }
    });
  }

  private async parse(changes: rust.Options): Promise<void> {
    if (!this.file) return;
    if (Number.isNaN(changes.missing)) throw new Error("The missing-value code must be a number, such as −9999.");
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
    this.table = await this.work.run(bytes.length > LARGE, "readTable", bytes, options);
    await this.choose(this.choice && namesOf(this.table) === before ? this.choice : guess(this.table.columns));
  }

  private async choose(choice: Choice): Promise<void> {
    [this.choice, this.imported] = [choice, undefined];
    const { reading, positions, east, north } = choice;
    const values = (at: number): Float64Array | undefined => this.table?.columns[at]?.values;
    const [x, y] = positions === "none" ? [] : [values(east), values(north)];
    if (reading < 0 && !x) throw new Error("Choose a column of readings, or positions, or both.");
    const long = (values(0)?.length ?? 0) > 20_000;
    this.imported = await this.work.run(long, "sensorRows", values(reading), x, y, positions === "degrees");
  }

  private async use(): Promise<void> {
    const { file, table, choice, imported } = this;
    if (!file || !table || !choice || !imported) return;
    const { rows, sites, range } = imported;
    const kept = table.columns.filter((_, at) => at < KEPT_COLUMNS || at === choice.reading);
    const columns = kept.map(({ name, values }) => ({
      name,
      values: new Float64Array(rows).map((row) => values[row]),
    }));
    const reading = choice.reading < 0 ? undefined : kept.indexOf(table.columns[choice.reading]);
    const now = this.session.context.settings.readings;
    const readings = reading !== undefined ? "column" : now === "column" || now === "typed" ? "basin" : now;
    const changes: Given = { readings, layout: sites && "given", range, edits: undefined, sensor: undefined };
    await this.adopt(changes, { table: { name: file.name, columns, reading, sites, range } });
  }

  /** Runs the new scenario once, so that one which fails never replaces the present one. */
  private async adopt(changes: Given, added: Data): Promise<void> {
    const { scenario, context } = this.session;
    const stays = ["network", "experiments", "beyond"].includes(context.settings.view);
    const base = stays ? scenario.given : pick(scenario.given, LASTING);
    const given = changed(base, { ...changes, step: undefined, inside: undefined });
    const data = { ...scenario.data, ...added };
    const { plan, long } = setupOf(this.session.settingsOf(given), data);
    await this.work.run(long, "simulate", { ...plan, k: 1, wire: "tuples" });
    this.session.change(given, data);
    this.close();
  }

  protected heading(): string {
    return "Your data";
  }

  protected content(): TemplateResult {
    const { file, table, choice, imported, busy } = this;
    const choose = (changes: Partial<Choice>): unknown =>
      choice && this.attempt(() => this.choose({ ...choice, ...changes }));
    const paste = (event: Event): unknown =>
      textOf(event).trim() && this.read(new File([textOf(event)], "Pasted text"));
    return html`<p>Open or drop a table of readings or positions (CSV, TSV, spaced text), terrain (SRTM .hgt, ESRI ASCII grid)
        or a saved scenario. It stays in this browser.</p>
      <div class="bar">${button("Open a file…", () => this.querySelector<HTMLElement>("[type=file]")?.click(), file ? "" : "primary")}
        <label class="field grows"><span>Or paste cells</span><textarea rows="2" spellcheck="false" @input=${paste}></textarea></label></div>
      ${file && table && choice ? preview(file.name, table, choice, choose) : nothing}
      ${file ? readingOptions(file.options, (changes) => this.attempt(() => this.parse(changes))) : nothing}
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
