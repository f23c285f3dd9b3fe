// The figure: the element that shows whichever view its session holds, with its notices, its menu and its dialogs.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { Importer } from "../import/dialog.js";
import { picturesIn, svgsIn } from "../pictures/picture.js";
import { tableOf } from "../pictures/table.js";
import type { Publisher } from "../scenario/formats.js";
import { type Given, type PANELS, shows } from "../scenario/settings.js";
import { ShareDialog } from "../share/dialog.js";
import type { SharedFigure } from "../share/source.js";
import { button } from "../ui/controls.js";
import { define, LightElement, reactive } from "../ui/element.js";
import { icon, iconButton } from "../ui/icons.js";
import { menuItem } from "../ui/menu.js";
import { popup } from "../ui/popup.js";
import { Cards } from "./cards.js";
import { Focus } from "./focus.js";
import { Keys } from "./keys.js";
import { type Host, Session } from "./session.js";
import { speedRow, zoomRows } from "./tools.js";
import { Voice } from "./voice.js";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export class Figure extends LightElement implements Host, SharedFigure {
  static override properties = reactive("tables");

  readonly session: Session = new Session(this);
  readonly keys = new Keys(this.session.timeline);
  publisher?: Publisher;
  private tables?: TemplateResult[];
  private readonly importer = new Importer(this.session);
  private readonly sharing = new ShareDialog(this);
  private readonly reader = new Focus(this);
  private readonly voice = new Voice(this, this.session, this.reader);
  private readonly redraw = (): void => this.requestUpdate();

  constructor() {
    super();
    this.addEventListener("pointerdown", () => {
      this.keys.clicked = true;
    });
    this.addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    this.addEventListener("drop", (event) => this.receive(event, event.dataTransfer));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    prefersDark.addEventListener("change", this.redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    prefersDark.removeEventListener("change", this.redraw);
    this.importer.release();
  }

  announce(name: string, detail?: unknown): void {
    this.dispatchEvent(new CustomEvent(`qd-${name}`, { detail }));
  }

  importData(): void {
    this.importer.show();
  }

  stills(changes: Given): Promise<string[]> {
    return this.withCopy({ ...changes, theme: "light" }, async (copy) => svgsIn(copy));
  }

  async withCopy<T>(changes: Given, use: (copy: Figure) => Promise<T>): Promise<T> {
    const copy = Object.assign(document.createElement("qd-figure") as Figure, { className: "offscreen", inert: true });
    const { given, data } = this.session.scenario;
    this.after(copy);
    try {
      const plain = { panels: "picture", present: false, autoplay: false, predict: false };
      copy.session.open({ given: { ...given, ...plain, ...changes }, data });
      await copy.drawn();
      if (copy.session.problem) throw new Error(copy.session.problem);
      return await use(copy);
    } finally {
      copy.session.release();
      copy.remove();
    }
  }

  /** Takes a file or a table that was dropped or pasted. */
  receive(event: Event, transfer: DataTransfer | null): void {
    const file = transfer?.files[0];
    const text = transfer?.getData("text/plain") ?? "";
    const typing = (event.composedPath()[0] as Element).matches("input, textarea");
    const table = !typing && text.trim().includes("\n");
    if (!table && !file) return;
    event.preventDefault();
    void this.importer.read(table || !file ? new File([text], "Pasted text") : file);
  }

  /** Resolves once everything for the present scenario and cursor is drawn. */
  async drawn(): Promise<void> {
    await this.session.settled;
    await this.updateComplete;
    await this.picturesDrawn();
  }

  /** A picture may hold others, which it makes as it is drawn. */
  private async picturesDrawn(): Promise<void> {
    for (let depth = 0; depth < 2; depth++)
      await Promise.all(picturesIn(this).map((picture) => picture.updateComplete));
  }

  get theme(): "light" | "dark" {
    const { theme } = this.session.context.settings;
    if (theme !== "auto") return theme;
    return prefersDark.matches ? "dark" : "light";
  }

  shows(panel: (typeof PANELS)[number]): boolean {
    return shows(this.session.context.settings, panel);
  }

  private async listTables(): Promise<void> {
    await this.picturesDrawn();
    this.tables = picturesIn(this).map((picture) => tableOf(picture.label, picture.table()));
  }

  protected override updated(changes: Map<string, unknown>): void {
    if (this.tables && !changes.has("tables") && this.session.timeline.resting) void this.listTables();
    this.reader.follow();
    this.voice.follow();
    this.announce("drawn");
  }

  share(): void {
    this.sharing.show();
  }

  private toggleTables(): void {
    if (this.tables) this.tables = undefined;
    else void this.listTables();
  }

  /** The items of the figure's menu. The app's header shows them among its own. */
  tools(withShare = true): TemplateResult {
    const pictures = picturesIn(this);
    const tables = this.tables ? "Hide the tables" : "Show the pictures as tables";
    return html`
      ${withShare ? menuItem("share", this.publisher ? "Share" : "Export", () => this.share()) : nothing}
      ${pictures.length > 0 || this.tables ? menuItem("table", tables, () => this.toggleTables()) : nothing}
      ${zoomRows(pictures)}
      ${speedRow(this.session.timeline)}
    `;
  }

  /** Without the app's header, the figure has a menu of its own. */
  private menu(): unknown {
    if (!this.shows("tools") || (this.publisher && this.shows("nav"))) return nothing;
    return guard([this.session.scene], () =>
      popup({
        name: "Menu",
        face: icon("dots"),
        button: "icon",
        kind: "menu",
        placement: "bottom-end",
        content: () => this.tools(),
      }),
    );
  }

  private notices(): TemplateResult {
    const { problem, progress, scene } = this.session;
    const alert = html`
      <div class="notice problem">
        <p role="alert">${problem}</p>
        ${iconButton("close", "Dismiss", () => this.session.showProblem(""))}
      </div>
    `;
    const busy = html`
      <div class="notice busy">
        Computing
        <progress aria-label="Computing" value=${Number.isNaN(progress) ? nothing : progress}></progress>
        ${button("Cancel", () => this.session.cancel())}
      </div>
    `;
    return html`
      <div class="notices">
        ${problem ? alert : nothing}
        ${progress === undefined || scene?.showsProgress ? nothing : busy}
      </div>
    `;
  }

  protected override render(): TemplateResult {
    const { context } = this.session;
    const { present } = context.settings;
    return html`
      <div
        class="figure ${present ? "present" : ""}"
        data-theme=${this.theme}
        role="group"
        aria-label="q-digest"
        tabindex="-1"
      >
        ${new Cards(this.session, `${this.theme} ${present}`, this.menu()).render()}
        ${this.tables ? html`<div class="tables surface">${this.tables}</div>` : nothing}
        ${this.notices()}
        ${this.importer}
        ${this.sharing}
        ${this.voice.region}
      </div>
    `;
  }
}

define("qd-figure", Figure);
