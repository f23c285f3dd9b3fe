// An element that shows a gradebook, which a host may restore at any time.
import { html, nothing } from "lit";
import { button } from "../../ui/controls.js";
import { LightElement } from "../../ui/element.js";
import type { Gradebook } from "./gradebook.js";

export abstract class GradebookElement extends LightElement {
  protected abstract readonly gradebook: Gradebook;
  private watching?: AbortController;

  protected override updated(): void {
    this.watching?.abort();
    this.watching = new AbortController();
    this.gradebook.addEventListener("change", () => this.requestUpdate(), { signal: this.watching.signal });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watching?.abort();
  }

  protected notice(): unknown {
    const { notice } = this.gradebook;
    if (!notice) return nothing;
    if (!notice.urgent) return html`<p class="note">${notice.text}</p>`;
    return html`
      <div class="notice problem">
        <p role="alert">${notice.text}</p>
        ${notice.retry ? button("Save again", notice.retry) : nothing}
      </div>
    `;
  }
}
