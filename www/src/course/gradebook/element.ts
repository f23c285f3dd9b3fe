// Showing a gradebook, which a host may restore at any time.
import { html, nothing, type TemplateResult } from "lit";
import { button } from "../../ui/controls.js";
import { define, LightElement, reactive } from "../../ui/element.js";
import type { Gradebook } from "./gradebook.js";

class Watcher extends LightElement {
  static override properties = reactive("gradebook", "content");
  declare gradebook: Gradebook;
  declare content: () => unknown;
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

  protected override render(): unknown {
    return this.content();
  }
}

define("qd-gradebook", Watcher);

/** Draws `content` anew whenever the gradebook changes. */
export const watching = (gradebook: Gradebook, content: () => unknown): TemplateResult =>
  html`<qd-gradebook .gradebook=${gradebook} .content=${content}></qd-gradebook>`;

/** What the student must know about where their work goes, if anything. */
export function noticeOf({ notice }: Gradebook): unknown {
  if (!notice) return nothing;
  if (!notice.urgent) return html`<p class="note">${notice.text}</p>`;
  return html`
    <div class="notice problem">
      <p role="alert">${notice.text}</p>
      ${notice.retry ? button("Save again", notice.retry) : nothing}
    </div>
  `;
}
