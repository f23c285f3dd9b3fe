// The items of a figure's menu that work on its pictures and its player.
import { html, nothing, type TemplateResult } from "lit";
import type { Picture } from "../pictures/picture.js";
import type { Timeline } from "../scene/timeline.js";
import { optionsOf, textOf } from "../ui/controls.js";
import { menuRow } from "../ui/menu.js";

const SPEEDS = [0.5, 1, 2, 4];

/** A row for each picture that can be zoomed. It names the picture only if there are several. */
export function zoomRows(pictures: Picture[]): TemplateResult[] {
  const zoomable = pictures.filter((picture) => picture.viewport?.zoomable);
  return zoomable.map(({ label, viewport }) =>
    menuRow("zoom", zoomable.length > 1 ? `Zoom: ${label}` : "Zoom", viewport?.buttons()),
  );
}

export function speedRow(timeline: Timeline): unknown {
  if (timeline.last === timeline.first) return nothing;
  const choose = (event: Event): void => {
    timeline.speed = Number(textOf(event));
  };
  // The signs keep these keys in their order, which whole numbers would not.
  const options = Object.fromEntries(SPEEDS.map((speed) => [`+${speed}`, `${speed}×`]));
  const list = html`<select aria-label="Speed" @change=${choose}>${optionsOf(options, `+${timeline.speed}`)}</select>`;
  return menuRow("speed", "Speed", list);
}
