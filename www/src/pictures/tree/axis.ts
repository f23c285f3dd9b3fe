// The value axis under a tree, with its pins and its input boxes.
import { html, nothing, type SVGTemplateResult, svg } from "lit";
import { live } from "lit/directives/live.js";
import { num } from "../../core/format.js";
import { textOf } from "../../ui/controls.js";
import type { LeafEditor } from "./drawing.js";
import type { Stage } from "./pane.js";

/** Labels for the roundest edges first, as long as they find room. */
function ticks({ drawing: { layout, units }, x, left, right, font }: Stage): [number, string][] {
  const { sigma, whole } = layout;
  const roundness = (edge: number): number => (edge === 0 ? 40 : edge % 2 ? 0 : 1 + roundness(edge / 2));
  const edges = (whole ? layout.edges.slice(0, -1) : layout.edges).map((edge) => [edge, roundness(edge)]);
  const chosen: [number, string][] = [];
  for (const [edge] of edges.sort((a, b) => b[1] - a[1])) {
    const at = x(whole ? edge + 0.5 : edge);
    if (at < left - 1 || at > right + 1) continue;
    const value = Math.min(edge + 1, sigma);
    const label = num(units?.at(value) ?? value, units?.decimals);
    const clear = ([place, other]: [number, string]): boolean =>
      Math.abs(place - at) > font * (whole ? 0.35 : 0.5) * (label.length + other.length) + (whole ? 0 : font);
    if (chosen.every(clear) && chosen.every((tick) => tick[1] !== label)) chosen.push([at, label]);
  }
  return chosen;
}

export function axis(stage: Stage): SVGTemplateResult {
  const { drawing, palette, x, left, right, bottom, font } = stage;
  const anchor = (at: number, label: string): string => {
    const half = 0.3 * font * label.length;
    return at - half < left ? "start" : at + half > right ? "end" : "middle";
  };
  const pins = (drawing.pins ?? []).map((pin) => ({ ...pin, at: x(pin.value - 0.5) })).sort((a, b) => a.at - b.at);
  const pin = ({ at, label, tone }: (typeof pins)[number], index: number): SVGTemplateResult => {
    const room = font * (0.6 * label.length + 1);
    const paired = pins.length > 1 && Math.abs(pins[1].at - pins[0].at) < 2 * room;
    const leftward = paired ? index === 0 : at + room > right;
    const place = Math.min(
      Math.max(at + (leftward ? -9 : 9), leftward ? left + room - font : left),
      leftward ? right : right - room + font,
    );
    return svg`<path d="M${at} ${bottom + 1.5 * font}l6 10h-12z" fill=${palette[tone]} />
      <text x=${place} y=${bottom + 2.4 * font} text-anchor=${leftward ? "end" : "start"} font-weight="600" fill=${palette[tone]}>${label}</text>`;
  };
  return svg`<path d="M${left} ${bottom}H${right}" stroke=${palette.soft} />
    ${ticks(stage).map(
      ([at, label]) => svg`<path d="M${at} ${bottom}v4" stroke=${palette.soft} />
        <text x=${at} y=${bottom + 0.95 * font} text-anchor=${anchor(at, label)} fill=${palette.soft}>${label}</text>`,
    )}
    ${pins.filter(({ at }) => at >= left && at <= right).map(pin)}`;
}

export function leafInputs({ drawing, x, left, right, bottom, font }: Stage, editor: LeafEditor): unknown {
  const width = Math.min(x(1) - x(0) - 2, 4.6 * font);
  if (width < 24) return nothing;
  const values = Array.from({ length: drawing.layout.sigma }, (_, at) => at + 1);
  const input = (value: number): SVGTemplateResult =>
    svg`<foreignObject x=${x(value - 0.5) - width / 2} y=${bottom + 1.7 * font} width=${width} height=${2.1 * font}>${html`<input
      type="number" min="0" class=${width < 3.4 * font ? "leaf narrow" : "leaf"} aria-label="${editor.name} of ${value}"
      .value=${live(String(editor.counts.get(value) ?? 0))} @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
      @input=${(event: Event) => textOf(event) && editor.change(value, textOf(event))} />`}</foreignObject>`;
  return values.filter((value) => x(value - 1) >= left - 1 && x(value) <= right + 1).map(input);
}
