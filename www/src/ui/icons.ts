import { html, nothing, type TemplateResult } from "lit";

/** Strokes on a grid of 20 × 20. */
const PATHS = {
  first: "M5 4v12M15 4l-6 6 6 6",
  back: "M13 4l-6 6 6 6",
  play: "M6 4l10 6-10 6z",
  pause: "M7 4v12M13 4v12",
  next: "M7 4l6 6-6 6",
  last: "M15 4v12M5 4l6 6-6 6",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  close: "M5 5l10 10M15 5L5 15",
  table: "M3 4h14v12H3zM3 9h14M9 4v12",
  present: "M2 4h16v10H2zM7 18l3-4 3 4",
  theme: "M16 12A7 7 0 1 1 8 3.5a6 6 0 0 0 8 8.5z",
  dice: "M4 4h12v12H4zM7.5 7.5h.01M12.5 12.5h.01M12.5 7.5h.01M7.5 12.5h.01",
};

/** A button that shows an icon and is named by `label`. One that can do nothing still keeps the focus. */
export function iconButton(icon: keyof typeof PATHS, label: string, click: () => void, idle = false): TemplateResult {
  return html`
    <button
      type="button"
      class="icon ${icon}"
      aria-label=${label}
      title=${label}
      aria-disabled=${idle}
      @click=${idle ? nothing : () => click()}
    >
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <path d=${PATHS[icon]} />
      </svg>
    </button>
  `;
}
