// A link within the app.
import { html, type TemplateResult } from "lit";

/** A plain click calls `open`. With a modifier key, the browser opens `href` as it would any link. */
export function link(text: string, href: string, open: () => void, current = false): TemplateResult {
  const click = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    open();
  };
  return html`<a href=${href} aria-current=${current ? "page" : "false"} @click=${click}>${text}</a>`;
}
