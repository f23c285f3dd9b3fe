// A button with a panel that opens from it. On a phone the panel is a sheet at the bottom of the screen.
import { autoUpdate, computePosition, flip, offset, type Placement, shift, size } from "@floating-ui/dom";
import { html, nothing, type TemplateResult } from "lit";
import { define, LightElement, reactive } from "./element.js";

/** The room between the button and its panel, and between the panel and the window's edge. */
const GAP = 8;
const phone = matchMedia("(width < 720px)");

export interface PopupSpec {
  /** The panel's name for a screen reader. */
  name: string;
  /** What the button shows. */
  face: unknown;
  /** The button's class: "chip", "icon" or "quiet". An icon is named by `name`. */
  button: string;
  /** A "menu" closes when one of its items is chosen. "settings" has two columns. */
  kind?: "menu" | "settings";
  placement?: Placement;
  /** Is called only while the panel is open. */
  content(): unknown;
}

class Popup extends LightElement {
  static override properties = reactive("spec", "open");
  spec!: PopupSpec;
  private open = false;
  /** Ends all that watches the page while the panel is open. */
  private watching?: AbortController;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.close();
  }

  private get opener(): HTMLElement {
    return this.querySelector(":scope > button") as HTMLElement;
  }

  private close(): void {
    if (this.querySelector(".popup")?.matches(":focus-within")) this.opener.focus({ preventScroll: true });
    this.watching?.abort();
    this.watching = undefined;
    this.open = false;
  }

  private toggle(): void {
    if (this.open) this.close();
    else this.open = true;
  }

  private key(event: KeyboardEvent): void {
    if (event.key !== "Escape" || !this.open) return;
    event.preventDefault();
    this.close();
  }

  private chosen(event: Event): void {
    const item = (event.target as Element).closest("button.item, a.item");
    if (item || (event.target as Element).closest("[data-closes]")) this.close();
    // A setting in a menu, such as the speed, is not part of the scenario, and nothing else would draw it anew.
    else this.requestUpdate();
  }

  private async place(panel: HTMLElement): Promise<void> {
    panel.classList.toggle("sheet", phone.matches);
    if (phone.matches) {
      panel.style.cssText = "";
      return;
    }
    const limit = size({
      padding: GAP,
      apply: ({ availableHeight }) => panel.style.setProperty("max-height", `${availableHeight}px`),
    });
    const { x, y } = await computePosition(this.opener, panel, {
      strategy: "fixed",
      placement: this.spec.placement ?? "bottom-start",
      middleware: [offset(GAP), flip({ padding: GAP, crossAxis: false }), shift({ padding: GAP }), limit],
    });
    Object.assign(panel.style, { left: `${x}px`, top: `${y}px` });
  }

  protected override updated(): void {
    const panel = this.querySelector<HTMLElement>(".popup");
    if (!panel || this.watching) return;
    this.watching = new AbortController();
    const { signal } = this.watching;
    // In the top layer no card can clip it. A browser without that shows it in its place.
    panel.showPopover?.();
    signal.addEventListener(
      "abort",
      autoUpdate(this.opener, panel, () => this.place(panel)),
    );
    // Without the top layer, a sheet stands at the bottom of the figure, which may be out of sight.
    if (!panel.showPopover && phone.matches) panel.scrollIntoView({ block: "nearest" });
    const elsewhere = (event: Event): void => {
      if (!event.composedPath().includes(this)) this.close();
    };
    // Within a shadow root, the document does not hear the focus move.
    for (const root of new Set([document, this.getRootNode()])) {
      for (const type of ["pointerdown", "focusin"]) root.addEventListener(type, elsewhere, { capture: true, signal });
    }
    // On a phone, a field with the focus would bring up the keyboard over the picture.
    const field = phone.matches ? null : panel.querySelector<HTMLElement>("[data-first]");
    (field ?? panel).focus({ preventScroll: true });
  }

  private panel(): TemplateResult {
    const { name, kind = "", content } = this.spec;
    return html`
      <div
        class="popup ${kind}"
        popover="manual"
        role="dialog"
        aria-label=${name}
        tabindex="-1"
        @keydown=${this.key}
        @click=${this.chosen}
      >
        ${content()}
      </div>
    `;
  }

  protected override render(): TemplateResult {
    const { name, face, button } = this.spec;
    const label = button === "icon" ? name : nothing;
    return html`
      <button
        type="button"
        class=${button}
        aria-label=${label}
        title=${label}
        aria-haspopup="dialog"
        aria-expanded=${this.open}
        @click=${this.toggle}
        @keydown=${this.key}
      >
        ${face}
      </button>
      ${this.open ? this.panel() : nothing}
    `;
  }
}

define("qd-popup", Popup);

export const popup = (spec: PopupSpec): TemplateResult => html`<qd-popup .spec=${spec}></qd-popup>`;
