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
import { csv, fileName, png, save } from "./files.js";
import { hasLinks, localNote, snippet } from "./snippet.js";
import { snippets } from "./snippets.js";
import type { SharedFigure } from "./source.js";

export class ShareDialog extends Dialog {
  static override properties = reactive("panels", "extra", "progress");
  private panels: string[] = ["controls", "narration", "player", "side"];
  /** The step range and autoplay, for snippets and animations. */
  private extra: Given = {};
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
      [this.problem, this.progress] = ["", 0];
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
    if (!hasLinks(address))
      return html`<p class="notice">This copy of the page has no address of its own to link to.</p>`;
    if (linkedData(scenario.data) === undefined) {
      return html`<p class="notice">Your data is too large for a link. Save the offline page, which can be framed like any other, or the scenario file.</p>`;
    }
    const start = this.extra.autoplay ? { step: undefined } : {};
    const given = changed(scenario.given, { ...this.extra, ...start, panels: this.panels.join(",") || "picture" });
    const toggle = (panel: string) => (on: boolean) => {
      this.panels = PANELS.filter((other) => (other === panel ? on : this.panels.includes(other)));
    };
    const autoplay = (on: boolean): void => {
      this.extra = { ...this.extra, autoplay: on || undefined };
    };
    return html`${Object.entries(snippets(address, scenario, { ...scenario, given }, title(scenario))).map(([label, text]) => snippet(label, text))}
      <div class="bar" role="group" aria-label="What an embedded figure shows">
        ${PANELS.slice(1).map((panel) => check(panel, this.panels.includes(panel), toggle(panel)))}
        ${check("autoplay", Boolean(this.extra.autoplay), autoplay)}</div>
      ${localNote(address)}`;
  }

  private stepRange(): TemplateResult {
    const typed = (event: Event): void => {
      const { given, problems } = readSettings([["steps", textOf(event).replace(/\s/g, "").replace("–", "-")]]);
      [this.problem, this.extra] = [problems.join(" "), changed(this.extra, { steps: given.steps || undefined })];
    };
    const hint = `1-${this.figure.session.scene?.steps}`;
    return field(
      "Only the steps",
      html`<input type="text" size="8" aria-label="Only the steps" placeholder=${hint} @change=${typed} />`,
    );
  }

  protected content(): TemplateResult {
    const { figure, extra, progress } = this;
    const { publisher, session } = figure;
    const { view } = session.context.settings;
    const text = (content: string, type: string): Blob => new Blob([content], { type });
    const cancel = (): void => {
      this.progress = undefined;
    };
    const pictures = picturesIn(figure).map(
      (picture) => html`<div class="actions" role="group" aria-label=${picture.label}><span>${picture.label}</span>
        ${this.download("SVG", fileName(picture.label, "svg"), () => text(picture.svg(), "image/svg+xml"))}
        ${this.download("PNG", fileName(picture.label, "png"), () => png(picture.svg()))}
        ${this.download("CSV", fileName(picture.label, "csv"), () => csv(picture.table()))}</div>`,
    );
    const animation = html`<div class="actions">${this.stepRange()}
      ${this.download("Animated GIF", fileName(view, "gif"), (done) => gif(figure, extra, done))}
      ${this.download("Handout", fileName(`${view} handout`, "html"), (done) => handout(figure, extra, done))}</div>`;
    return html`${publisher ? this.links(publisher) : nothing}
      <div class="actions"><span>The whole scenario, with your data</span>
        ${publisher ? this.download("Offline page", fileName(view, "html"), () => text(toPage(publisher.page(), session.scenario), "text/html")) : nothing}
        ${this.download("Scenario file", fileName(view, "json"), () => text(toFile(session.scenario), "application/json"))}
        ${button("Open…", () => {
          this.close();
          figure.importData();
        })}</div>
      ${pictures}${(session.scene?.steps ?? 0) > 1 ? animation : nothing}
      ${progress ? html`<div class="notice"><progress aria-label="Exporting" value=${progress}></progress>${button("Cancel", cancel)}</div>` : nothing}`;
  }
}

define("qd-share", ShareDialog);
