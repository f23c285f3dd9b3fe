// The icons, and the buttons that show nothing else.
import { html, nothing, type TemplateResult } from "lit";

/** Strokes on a grid of 20 × 20. */
const PATHS = {
  back: "M12.5 4.5L7 10l5.5 5.5",
  next: "M7.5 4.5L13 10l-5.5 5.5",
  down: "M4.5 7.5L10 13l5.5-5.5",
  play: "M7 4.5l9 5.5-9 5.5z",
  pause: "M6 4.5h2v11H6zM12 4.5h2v11h-2z",
  replay: "M4 10a6 6 0 1 0 2-4.5M5.5 2.5V6H9",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  close: "M5 5l10 10M15 5L5 15",
  tick: "M4 10.5l4 4L16.5 5",
  pencil: "M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3",
  dots: "M4 10h.01M10 10h.01M16 10h.01",
  menu: "M3 5h14M3 10h14M3 15h14",
  share: "M10 12.5V3M6.5 6L10 2.5 13.5 6M4 10v7h12v-7",
  link: "M8.5 11.5a3.5 3.5 0 0 0 5 0l3-3a3.5 3.5 0 0 0-5-5l-1 1M11.5 8.5a3.5 3.5 0 0 0-5 0l-3 3a3.5 3.5 0 0 0 5 5l1-1",
  page: "M4 2.5h12v15H4zM7 6h6M7 9.5h6V14H7z",
  table: "M3 4h14v12H3zM3 9h14M9 4v12",
  zoom: "M9 3a6 6 0 1 0 0 12A6 6 0 0 0 9 3zM13.5 13.5L17.5 17.5",
  speed: "M3.5 15.5a7.5 7.5 0 1 1 13 0M10 12l3-4",
  present: "M2 4h16v10H2zM7 18l3-4 3 4",
  theme: "M16 12A7 7 0 1 1 8 3.5a6 6 0 0 0 8 8.5z",
  dice: "M4 4h12v12H4zM7.5 7.5h.01M12.5 12.5h.01M12.5 7.5h.01M7.5 12.5h.01",
  network: "M10 17v-6L4 5M10 11l6-6M4 5V2.5M4 5H1.5M16 5V2.5M16 5h2.5",
  compress: "M3 3h14M10 17V7.5M6 11l4-4 4 4",
  merge: "M4 3c0 5 6 4 6 9v5M16 3c0 5-6 4-6 9",
  query: "M10 2v16M2.5 7.5H7M2.5 12.5H7M13 7.5h4.5M13 12.5h4.5",
  stream: "M3 17h14M6 3v2M14 5.5v2M10 9v4",
  experiments: "M3 3v14h14M6.5 5c1 6 4 8 10 8.5",
  beyond: "M3 10h14M12 5l5 5-5 5",
};

export type IconName = keyof typeof PATHS;

export const icon = (name: IconName): TemplateResult => html`
  <svg class="symbol ${name}" viewBox="0 0 20 20" aria-hidden="true">
    <path d=${PATHS[name]} />
  </svg>
`;

/** A button that shows an icon and is named by `label`. One that can do nothing still keeps the focus. */
export const iconButton = (name: IconName, label: string, click: () => void, idle = false): TemplateResult => html`
  <button
    type="button"
    class="icon"
    aria-label=${label}
    title=${label}
    aria-disabled=${idle}
    @click=${idle ? nothing : () => click()}
  >
    ${icon(name)}
  </button>
`;
