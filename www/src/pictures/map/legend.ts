// The key to a map.
import { html, nothing, svg, type TemplateResult } from "lit";
import { bytes, type Units } from "../../core/format.js";
import { cssShadeOf, RAMP } from "../../core/palette.js";
import { type Group, linkWidth, type MapLayers } from "./paint.js";

const SHAPES: Record<Group["shape"], TemplateResult> = {
  dot: svg`<circle cx="12" cy="7" r="3.5" fill="currentColor" stroke="none" />`,
  ring: svg`<circle cx="12" cy="7" r="4" />`,
  cross: svg`<path d="M8 3l8 8M8 11l8-8" />`,
};

/** The size of a symbol. */
const WIDTH = 24;
const HEIGHT = 14;
const BATTERY = svg`
  <rect x="3" y="3" width="18" height="8" rx="2" />
  <path d="M5 7h9" stroke-width="5" />
`;
const shade = (share: number): TemplateResult =>
  svg`<rect x=${share * WIDTH} y="2" width="1.6" height="10" stroke="none" .style=${`fill:${cssShadeOf(share)}`} />`;
const SHADES = svg`${RAMP.map((_, at) => shade(at / RAMP.length))}`;

const entry = (tone: string, shape: TemplateResult, label: string, kind = ""): TemplateResult => html`
  <li class=${kind}>
    <svg class=${tone} viewBox="0 0 ${WIDTH} ${HEIGHT}" aria-hidden="true">
      <g fill="none" stroke="currentColor" stroke-width="1.6">${shape}</g>
    </svg>
    ${label}
  </li>
`;

function sensorEntry({ shades }: MapLayers, units: Units): TemplateResult | typeof nothing {
  if (!shades) return nothing;
  return entry("ink", SHADES, `${units.text(shades.min)} to ${units.text(shades.max)}`);
}

/** The thickest link, and one with a tenth of its bytes. A small network's links are all alike. */
function linkEntries({ traffic, labels }: MapLayers): TemplateResult[] {
  if (!traffic?.largest || labels) return [];
  return [...new Set([Math.ceil(traffic.largest / 10), traffic.largest])].map((size) => {
    const line = svg`<path d="M0 7h${WIDTH}" stroke-width=${linkWidth(size, traffic)} />`;
    return entry(traffic.tone, line, `${bytes(size)} sent`, size < traffic.largest ? "minor" : "");
  });
}

function absentEntries({ topology }: MapLayers): TemplateResult {
  // Searching is much faster than visiting each of a million sensors.
  let off = 0;
  for (let at = topology.off.indexOf(1); at >= 0; at = topology.off.indexOf(1, at + 1)) off++;
  const unreached = topology.off.length - topology.numbers.length - off;
  return html`
    ${unreached > 0 ? entry("soft", SHAPES.ring, "out of reach") : nothing}
    ${off > 0 ? entry("ink", SHAPES.cross, "switched off") : nothing}
  `;
}

export function legend(map: MapLayers, caption: string, units: Units, more: unknown = nothing): TemplateResult {
  const { topology, groups = [] } = map;
  const present = groups.filter((group) => topology.numbers.some((_, index) => group.has(index)));
  return html`
    <ul class="legend">
      ${caption ? html`<li><b>${caption}</b></li>` : nothing}
      ${sensorEntry(map, units)}
      ${linkEntries(map)}
      ${absentEntries(map)}
      ${present.map(({ tone, shape, label }) => entry(tone, SHAPES[shape], label))}
      ${more}
    </ul>
  `;
}

export const batteryEntry = (label: string): TemplateResult => entry("ink", BATTERY, label);
