// A link within the app.
import { html, type TemplateResult } from "lit";

/** A plain click calls `open`. With a modifier key, the browser opens `href` as it would any link. */
export function link(face: unknown, href: string, open: () => void, current = false, kind = ""): TemplateResult {
  const click = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    open();
  };
  return html`<a href=${href} class=${kind} aria-current=${current ? "page" : "false"} @click=${click}>${face}</a>`;
}
