// Choosing a sensor, and the changes that can be made to the network by hand.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { rust } from "../../core/rust.js";
import type { MapDrawing } from "../../pictures/map/element.js";
import { type Given, itemsOf, shows } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { actionChip } from "../../ui/chips.js";
import { button, field, textOf } from "../../ui/controls.js";
import { linkRow } from "../../ui/side.js";
import type { NetworkModel } from "../models.js";

/** A place, given as shares of the field, as the `edits` setting writes it. */
const placed = (shares: number[]): string => shares.map((share) => Number(share.toFixed(5))).join("_");

/** Appends to the `edits` setting. A change begins with a letter: m moves, a adds, s switches and b makes the base. */
function edit(context: Context, change: string, also: Given = {}): void {
  const { edits } = context.settings;
  context.set({ edits: edits ? `${edits},${change}` : change, ...also });
}

export const choose = (context: Context, sensor: number | undefined): void =>
  context.set({ sensor, tab: sensor === undefined ? undefined : "sensor" });

/** Of the indexes from `first` up to `end`, the one with the largest subtree. */
function largestSubtree({ subtreeSizes }: rust.Topology, first: number, end: number): number | undefined {
  let best: number | undefined;
  for (let index = first; index < end; index++) {
    if (best === undefined || subtreeSizes[index] > subtreeSizes[best]) best = index;
  }
  return best;
}

/** The number of the sensor with the largest subtree. It is the base station only if that has no children. */
export function busiest(topology: rust.Topology): number {
  const endOfFirstHop = topology.levelStarts[2] ?? 0;
  return topology.numbers[largestSubtree(topology, 1, endOfFirstHop) ?? 0];
}

export function editing(context: Context, { sensors }: NetworkModel): NonNullable<MapDrawing["edit"]> {
  return {
    range: context.settings.range,
    move: (sensor, to) => edit(context, `m${sensor}_${placed(to)}`),
    add: (at) => edit(context, `a${placed(at)}`, { sensor: sensors, tab: "sensor" }),
  };
}

export function undo(context: Context): TemplateResult | typeof nothing {
  const edits = itemsOf(context.settings.edits);
  const last = edits.at(-1);
  if (last === undefined) return nothing;
  const undone: Given = { edits: edits.slice(0, -1).join(",") || undefined };
  // A sensor that is taken away again cannot stay selected.
  if (last.startsWith("a")) undone.sensor = undefined;
  return actionChip("Undo", () => context.set(undone));
}

export function editControls(context: Context, model: NetworkModel, sensor: number): TemplateResult {
  const { sites, off, numbers } = model.report.topology;
  const at = sites.size.map((side, axis) => sites.points[2 * sensor + axis] / side) as [number, number];
  const coordinate = (label: string, axis: 0 | 1): TemplateResult => {
    const move = (event: Event): void => {
      if (!textOf(event)) return;
      const to = Math.min(Math.max(Number(textOf(event)) / 100, 0), 1);
      editing(context, model).move(sensor, axis === 0 ? [to, at[1]] : [at[0], to]);
    };
    const value = live(String(Number((100 * at[axis]).toFixed(1))));
    return field(
      label,
      html`<input type="number" step="any" min="0" max="100" aria-label=${label} .value=${value} @change=${move} />`,
    );
  };
  const buttons = html`
    ${button(off[sensor] ? "Switch on" : "Switch off", () => edit(context, `s${sensor}`))}
    ${button("Make base station", () => edit(context, `b${sensor}`))}
  `;
  return html`
    <div class="bar">
      ${coordinate("East (%)", 0)}
      ${coordinate("South (%)", 1)}
    </div>
    <div class="bar">
      ${sensor === numbers[0] ? nothing : buttons}
      ${button("Add a sensor", () => editing(context, model).add([0.5, 0.5]))}
    </div>
  `;
}

/** A row that leads to another view. The way back is among the controls, so without those it is left out. */
export const viewRow = (context: Context, label: string, changes: Given): unknown =>
  shows(context.settings, "controls") ? linkRow(label, () => context.go(changes)) : nothing;
