// The rows of the Share dialog that save files, and the progress of the file that is being made.
import { html, nothing, type TemplateResult } from "lit";
import { messageOf } from "../core/format.js";
import { Cancelled } from "../core/work.js";
import { picturesIn } from "../pictures/picture.js";
import { toFile, toPage } from "../scenario/formats.js";
import type { Given } from "../scenario/settings.js";
import { button } from "../ui/controls.js";
import { detailRow } from "../ui/side.js";
import { gif, handout, type Progress } from "./animation.js";
import { csv, fileName, png, save, svgFile } from "./files.js";
import type { SharedFigure } from "./source.js";

const textFile = (content: string, type: string): Blob => new Blob([content], { type });

/** What the exports need of the dialog that shows them. */
export interface ExportHost {
  redraw(): void;
  showProblem(problem: string): void;
  close(): void;
}

/** An export that runs. */
interface Job {
  /** The button that started it. */
  opener: HTMLElement;
  /** How much of it is done. A quick export never says. */
  share?: number;
}

export class Exports {
  /** Taking this away cancels its export. */
  private running?: Job;

  constructor(
    private readonly figure: SharedFigure,
    private readonly host: ExportHost,
  ) {}

  /** `changes` are the settings of an animation, and `stepField` is the control that sets its steps. */
  rows(changes: Given, stepField: () => unknown): unknown[] {
    const hasPictures = picturesIn(this.figure).length > 0;
    const moves = (this.figure.session.scene?.steps ?? 1) > 1;
    const animations = (): TemplateResult => this.animationFiles(changes, stepField());
    return [
      hasPictures ? detailRow("Save a picture or its numbers", () => this.pictureFiles()) : nothing,
      moves ? detailRow("Save the steps as an animation or a handout", animations) : nothing,
      detailRow("Save everything in one file", () => this.scenarioFiles()),
    ];
  }

  progressBar(): unknown {
    const share = this.running?.share;
    if (share === undefined) return nothing;
    return html`
      <div class="notice exporting">
        <span role="status">Drawing the steps</span>
        <progress aria-label="Exporting" value=${share || nothing}></progress>
        ${button("Cancel", () => this.cancel())}
      </div>
    `;
  }

  cancel(): void {
    // Cancel is about to disappear, and would take the focus with it.
    if (this.figure.querySelector(".exporting :focus")) this.running?.opener.focus();
    this.running = undefined;
    this.host.redraw();
  }

  private download(label: string, name: string, make: (progress: Progress) => Blob | Promise<Blob>): TemplateResult {
    const start = async ({ currentTarget }: Event): Promise<void> => {
      if (this.running) return;
      const job: Job = { opener: currentTarget as HTMLElement };
      const progress = (share: number): void => {
        if (this.running !== job) throw new Cancelled();
        job.share = share;
        this.host.redraw();
      };
      this.running = job;
      this.host.showProblem("");
      try {
        const file = await make(progress);
        if (this.running === job) save(name, file);
      } catch (error) {
        if (!(error instanceof Cancelled)) this.host.showProblem(messageOf(error));
      }
      if (this.running === job) this.cancel();
    };
    return html`<button type="button" @click=${start}>${label}</button>`;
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
      this.host.close();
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

  private animationFiles(changes: Given, stepField: unknown): TemplateResult {
    const { figure } = this;
    const { view } = figure.session.context.settings;
    const handoutName = fileName(`${view} handout`, "html");
    return html`
      <div class="actions">
        ${stepField}
        ${this.download("Animated GIF", fileName(view, "gif"), (progress) => gif(figure, changes, progress))}
        ${this.download("Handout", handoutName, (progress) => handout(figure, changes, progress))}
      </div>
    `;
  }
}
