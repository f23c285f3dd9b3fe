// The Share panel: links and snippets, whole scenarios as files, and exports.
import { html, nothing, type TemplateResult } from "lit";
import { messageOf } from "../core/format.js";
import { Cancelled } from "../core/work.js";
import { picturesIn } from "../pictures/picture.js";
import { linkedData, type Publisher, toFile, toPage } from "../scenario/formats.js";
import { changed, type Given, PANELS, readSettings } from "../scenario/settings.js";
import { button, check, field, textOf } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { define, reactive } from "../ui/element.js";
import { gif, handout, type Progress } from "./animation.js";
import { csv, fileName, png, save, svgFile } from "./files.js";
import { hasLinks, localNote, snippet } from "./snippet.js";
import { snippets } from "./snippets.js";
import type { SharedFigure } from "./source.js";

const textFile = (content: string, type: string): Blob => new Blob([content], { type });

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

  private links({ address, title }: Publisher): TemplateResult {
    const { scenario } = this.figure.session;
    if (!hasLinks(address)) {
      return html`<p class="notice">This copy of the page has no address of its own to link to.</p>`;
    }
    if (linkedData(scenario.data) === undefined) {
      return html`
        <p class="notice">
          Your data is too large for a link.
          Save the offline page, which can be framed like any other, or the scenario file.
        </p>
      `;
    }
    const start = this.extra.autoplay ? { step: undefined } : {};
    const given = changed(scenario.given, { ...this.extra, ...start, panels: this.panels.join(",") || "picture" });
    const texts = snippets(address, scenario, { ...scenario, given }, title(scenario));
    return html`
      ${Object.entries(texts).map(([label, text]) => snippet(label, text))}
      ${this.embeddingOptions()}
      ${localNote(address)}
    `;
  }

  private embeddingOptions(): TemplateResult {
    const panelCheck = (panel: string): TemplateResult =>
      check(panel, this.panels.includes(panel), (on) => {
        this.panels = PANELS.filter((other) => (other === panel ? on : this.panels.includes(other)));
      });
    const setAutoplay = (on: boolean): void => {
      this.extra = { ...this.extra, autoplay: on || undefined };
    };
    return html`
      <div class="bar" role="group" aria-label="What an embedded figure shows">
        ${PANELS.filter((panel) => panel !== "nav").map(panelCheck)}
        ${check("autoplay", Boolean(this.extra.autoplay), setAutoplay)}
      </div>
    `;
  }

  private stepRange(): TemplateResult {
    const typed = (event: Event): void => {
      const { given, problems } = readSettings([["steps", textOf(event).replace(/\s/g, "").replace("–", "-")]]);
      this.problem = problems.join(" ");
      this.extra = changed(this.extra, { steps: given.steps || undefined });
    };
    const hint = `1-${this.figure.session.scene?.steps}`;
    return field(
      "Only the steps",
      html`<input type="text" size="8" aria-label="Only the steps" placeholder=${hint} @change=${typed} />`,
    );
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
        <span>The whole scenario, with your data</span>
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

  private animationFiles(): unknown {
    const { figure, extra } = this;
    const { scene, context } = figure.session;
    if (!scene || scene.steps <= 1) return nothing;
    const { view } = context.settings;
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
    const { publisher } = this.figure;
    return html`
      ${publisher ? this.links(publisher) : nothing}
      ${this.scenarioFiles()}
      ${this.pictureFiles()}
      ${this.animationFiles()}
      ${this.progressBar()}
    `;
  }
}

define("qd-share", ShareDialog);
