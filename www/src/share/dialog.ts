// The Share panel: links and snippets, whole scenarios as files, and exports.
import { html, nothing, type TemplateResult } from "lit";
import { messageOf } from "../core/format.js";
import { Cancelled } from "../core/work.js";
import { picturesIn } from "../pictures/picture.js";
import { linkedData, type Publisher, toFile, toPage } from "../scenario/formats.js";
import { changed, type Given, readSettings } from "../scenario/settings.js";
import { button, check, field, textOf } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { define, reactive } from "../ui/element.js";
import { detailRow, rows } from "../ui/side.js";
import { gif, handout, type Progress } from "./animation.js";
import { csv, fileName, png, save, svgFile } from "./files.js";
import { hasLinks, localNote, snippet } from "./snippet.js";
import { type Snippets, snippets } from "./snippets.js";
import type { SharedFigure } from "./source.js";

const textFile = (content: string, type: string): Blob => new Blob([content], { type });

/** An embedded figure never has the header, so `nav` is not offered. */
const PANEL_NAMES = {
  controls: "Settings",
  narration: "Narration",
  player: "Player",
  side: "Side card or text",
  tools: "Menu",
};

export class ShareDialog extends Dialog {
  static override properties = reactive("panels", "extra", "progress");
  private panels: string[] = ["controls", "narration", "player", "side"];
  /** The step range and autoplay, for snippets and animations. */
  private extra: Given = {};
  /** The share that is done of the export that runs. Taking it away cancels that export. */
  private progress?: number;

  constructor(private readonly figure: SharedFigure) {
    super();
  }

  override show(): void {
    super.show();
    this.figure.session.timeline.seek(this.figure.session.timeline.step);
    this.extra = {};
  }

  protected heading(): string {
    return this.figure.publisher ? "Share" : "Export";
  }

  private download(label: string, name: string, make: (progress: Progress) => Blob | Promise<Blob>): TemplateResult {
    const progress = (share: number): void => {
      if (!this.open || this.progress === undefined) throw new Cancelled();
      this.progress = share;
    };
    return button(label, async () => {
      if (this.progress !== undefined) return;
      this.problem = "";
      this.progress = 0;
      try {
        save(name, await make(progress));
      } catch (error) {
        if (!(error instanceof Cancelled)) this.problem = messageOf(error);
      }
      this.progress = undefined;
    });
  }

  /** Why this scenario cannot be linked to, if it cannot. */
  private obstacle({ address }: Publisher): string | undefined {
    if (!hasLinks(address)) return "This copy of the page has no address of its own to link to.";
    if (linkedData(this.figure.session.scenario.data) !== undefined) return undefined;
    return "Your data is too large for a link. Save the offline page, which has the data inside, and hand that out.";
  }

  private snippets({ address, title }: Publisher): Snippets {
    const { scenario } = this.figure.session;
    const start = this.extra.autoplay ? { step: undefined } : {};
    const given = changed(scenario.given, { ...this.extra, ...start, panels: this.panels.join(",") || "picture" });
    return snippets(address, scenario, { ...scenario, given }, title(scenario));
  }

  private link(publisher: Publisher): TemplateResult {
    const obstacle = this.obstacle(publisher);
    if (obstacle) return html`<p class="notice">${obstacle}</p>`;
    return html`
      <p>This link opens the page exactly as you see it now.</p>
      ${snippet("Link", this.snippets(publisher).Link, "primary")}
      ${localNote(publisher.address)}
    `;
  }

  private embedding(publisher: Publisher): TemplateResult {
    const { Frame, Element } = this.snippets(publisher);
    const panelCheck = ([panel, name]: [string, string]): TemplateResult =>
      check(name, this.panels.includes(panel), (on) => {
        this.panels = Object.keys(PANEL_NAMES).filter((other) => (other === panel ? on : this.panels.includes(other)));
      });
    const setAutoplay = (on: boolean): void => {
      this.extra = { ...this.extra, autoplay: on || undefined };
    };
    return html`
      <div class="bar options" role="group" aria-label="What an embedded figure shows">
        ${Object.entries(PANEL_NAMES).map(panelCheck)}
      </div>
      <div class="bar options">
        ${this.stepRange()}
        ${check("Play by itself", Boolean(this.extra.autoplay), setAutoplay)}
      </div>
      <p class="note">The frame works almost anywhere. Use the element where your page may load a script.</p>
      ${snippet("Frame", Frame)}
      ${snippet("Element", Element)}
    `;
  }

  private stepRange(): unknown {
    const steps = this.figure.session.scene?.steps ?? 1;
    if (steps === 1) return nothing;
    const typed = (event: Event): void => {
      const { given, problems } = readSettings([["steps", textOf(event).replace(/\s/g, "").replace("–", "-")]]);
      this.problem = problems.join(" ");
      this.extra = changed(this.extra, { steps: given.steps || undefined });
    };
    const input = html`
      <input
        type="text"
        size="8"
        aria-label="Only the steps"
        placeholder="1-${steps}"
        .value=${this.extra.steps ?? ""}
        @change=${typed}
      />
    `;
    return field("Only the steps", input);
  }

  private scenarioFiles(): TemplateResult {
    const { publisher, session } = this.figure;
    const { view } = session.context.settings;
    const offlinePage =
      publisher &&
      this.download("Offline page", fileName(view, "html"), () =>
        textFile(toPage(publisher.page(), session.scenario), "text/html"),
      );
    const scenarioFile = (): Blob => textFile(toFile(session.scenario), "application/json");
    const openFile = (): void => {
      this.close();
      this.figure.importData();
    };
    return html`
      <div class="actions">
        <span>These files hold all settings and your data.</span>
        ${offlinePage}
        ${this.download("Scenario file", fileName(view, "json"), scenarioFile)}
        ${button("Open…", openFile)}
      </div>
    `;
  }

  private pictureFiles(): TemplateResult[] {
    return picturesIn(this.figure).map(
      (picture) => html`
        <div class="actions" role="group" aria-label=${picture.label}>
          <span>${picture.label}</span>
          ${this.download("SVG", fileName(picture.label, "svg"), () => svgFile(picture.svg()))}
          ${this.download("PNG", fileName(picture.label, "png"), () => png(picture.svg()))}
          ${this.download("CSV", fileName(picture.label, "csv"), () => csv(picture.table()))}
        </div>
      `,
    );
  }

  private animationFiles(): TemplateResult {
    const { figure, extra } = this;
    const { view } = figure.session.context.settings;
    return html`
      <div class="actions">
        ${this.stepRange()}
        ${this.download("Animated GIF", fileName(view, "gif"), (progress) => gif(figure, extra, progress))}
        ${this.download("Handout", fileName(`${view} handout`, "html"), (progress) => handout(figure, extra, progress))}
      </div>
    `;
  }

  private progressBar(): unknown {
    if (!this.progress) return nothing;
    const cancel = (): void => {
      this.progress = undefined;
    };
    return html`
      <div class="notice">
        <progress aria-label="Exporting" value=${this.progress}></progress>
        ${button("Cancel", cancel)}
      </div>
    `;
  }

  protected content(): TemplateResult {
    const { publisher, session } = this.figure;
    const embeds = publisher && !this.obstacle(publisher);
    const hasPictures = picturesIn(this.figure).length > 0;
    const moves = (session.scene?.steps ?? 1) > 1;
    const ways = rows(
      embeds ? detailRow("Put it on a course page or a slide", () => this.embedding(publisher)) : nothing,
      hasPictures ? detailRow("Save a picture or its numbers", () => this.pictureFiles()) : nothing,
      moves ? detailRow("Save the steps as an animation or a handout", () => this.animationFiles()) : nothing,
      detailRow("Save everything in one file", () => this.scenarioFiles()),
    );
    return html`
      ${publisher ? this.link(publisher) : nothing}
      ${ways}
      ${this.progressBar()}
    `;
  }
}

define("qd-share", ShareDialog);
