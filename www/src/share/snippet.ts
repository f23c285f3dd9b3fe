// A line of text to copy.
import { html, nothing, type TemplateResult } from "lit";
import { define, LightElement, reactive } from "../ui/element.js";

const COPY_BY_HAND = html`
  <p class="note" role="alert">The browser would not copy. The text is selected: press Ctrl+C or ⌘C.</p>
`;

class Snippet extends LightElement {
  static override properties = reactive("label", "text", "kind", "tried");
  label = "";
  text = "";
  /** The class of the button. */
  kind = "";
  private tried?: { text: string; copied: boolean };

  private async copy(): Promise<void> {
    const { text } = this;
    this.querySelector("input")?.select();
    // Frames and pages without HTTPS have no clipboard, but may still copy a selection.
    const written = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    this.tried = { text, copied: written || document.execCommand("copy") };
  }

  protected override render(): TemplateResult {
    const { label, text, kind } = this;
    const copied = this.tried?.text === text ? this.tried.copied : undefined;
    const action = `Copy the ${label.toLowerCase()}`;
    const face = kind === "primary" ? action : "Copy";
    return html`
      <div class="snippet">
        <b>${label}</b>
        <input type="text" readonly aria-label=${label} .value=${text} />
        <button type="button" class=${kind} aria-label=${action} @click=${() => this.copy()}>
          ${copied ? "Copied" : face}
        </button>
      </div>
      ${copied === false ? COPY_BY_HAND : nothing}
    `;
  }
}

define("qd-snippet", Snippet);

export const snippet = (label: string, text: string, kind = ""): TemplateResult =>
  html`<qd-snippet .label=${label} .text=${text} .kind=${kind}></qd-snippet>`;

export const hasLinks = (address: string): boolean => /^(https?|file):/.test(address);

/** Warns of an address that nobody else can open. */
export function localNote(address: string): unknown {
  const local = /^(file:|https?:\/\/(localhost|127\.0\.0\.1)\b)/.test(address);
  if (!local) return nothing;
  return html`
    <p class="note">
      This address works on this computer only.
      Put index.html and embed.js where your students can reach them, or hand out the offline page.
    </p>
  `;
}
