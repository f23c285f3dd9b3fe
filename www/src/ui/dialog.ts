// A modal dialog that draws its content only while it is open.
import { html, nothing, type TemplateResult } from "lit";
import { LightElement, reactive } from "./element.js";
import { iconButton } from "./icons.js";

export abstract class Dialog extends LightElement {
  static override properties = reactive("open", "problem");
  protected open = false;
  protected problem = "";

  protected abstract heading(): string;
  protected abstract content(): TemplateResult;

  show(): void {
    this.open = true;
    this.problem = "";
  }

  protected close(): void {
    this.querySelector("dialog")?.close();
    this.open = false;
  }

  protected override updated(): void {
    const dialog = this.querySelector("dialog");
    if (dialog && !dialog.open) dialog.showModal();
  }

  protected override render(): unknown {
    if (!this.open) return nothing;
    const problem = html`
      <div class="notice problem">
        <p role="alert">${this.problem}</p>
      </div>
    `;
    return html`
      <dialog aria-label=${this.heading()} @close=${() => this.close()}>
        <div class="top">
          <h2 class="title">${this.heading()}</h2>
          ${iconButton("close", "Close", () => this.close())}
        </div>
        ${this.problem ? problem : nothing}
        ${this.content()}
      </dialog>
    `;
  }
}
