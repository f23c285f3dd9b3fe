// The key beside a map.
import { html, nothing, svg, type TemplateResult } from "lit";
import { bytes, type Units } from "../../core/format.js";
import { RAMP } from "../../core/palette.js";
import { type Group, type MapLayers, widthOf } from "./paint.js";

const SHAPES: Record<Group["shape"], TemplateResult> = {
  dot: svg`<circle cx="12" cy="7" r="3.5" fill="currentColor" stroke="none" />`,
  ring: svg`<circle cx="12" cy="7" r="4" />`,
  cross: svg`<path d="M8 3l8 8M8 11l8-8" />`,
};

const entry = (tone: string, shape: TemplateResult, label: string): TemplateResult =>
  html`<li><svg class=${tone} viewBox="0 0 24 14" fill="none" stroke="currentColor" stroke-width="1.6" aria-hidden="true">${shape}</svg>${label}</li>`;

export function legend(
  { topology, traffic, groups = [], shades, labels, weather, absent = ["switched off", "out of reach"] }: MapLayers,
  caption: string,
  units: Units,
  more: unknown = nothing,
): TemplateResult {
  let off = 0;
  for (let at = topology.off.indexOf(1); at >= 0; at = topology.off.indexOf(1, at + 1)) off++;
  const shown = groups.filter((group) => topology.numbers.some((_, index) => group.has(index)));
  const sent = labels ? 0 : (traffic?.largest ?? 0);
  const sizes = [...new Set([Math.ceil(sent / 10), sent])].filter(Boolean);
  const line = (size: number): TemplateResult =>
    svg`<path d="M0 7h24" stroke-width=${widthOf(size, traffic?.most ?? 1)} />`;
  const ramp = RAMP.map(
    (colour, at) => svg`<rect x=${at * 1.5} y="2" width="1.6" height="10" fill=${colour} stroke="none" />`,
  );
  return html`<ul class="legend">
    <li><b>${caption}</b></li>
    ${shades ? entry("ink", svg`${ramp}`, `${units.text(shades.min)} to ${units.text(shades.max)}`) : entry("ink", SHAPES.dot, "sensor")}
    ${weather ? entry("exact", svg`<rect x="3" width="18" height="14" rx="7" fill="currentColor" stroke="none" opacity="0.35" />`, "raised readings") : nothing}
    ${sizes.map((size) => entry(traffic?.tone ?? "ink", line(size), `${bytes(size)} sent`))}
    ${topology.numbers.length + off < topology.off.length ? entry("soft", SHAPES.ring, absent[1]) : nothing}
    ${off > 0 ? entry("ink", SHAPES.cross, absent[0]) : nothing}
    ${shown.map(({ tone, shape, label }) => entry(tone, SHAPES[shape], label))}${more}
  </ul>`;
}

export const batteryEntry = (label: string): TemplateResult =>
  entry("ink", svg`<rect x="3" y="3" width="18" height="8" rx="2" /><path d="M5 7h9" stroke-width="5" />`, label);
