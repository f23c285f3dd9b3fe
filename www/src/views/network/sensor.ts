// Beside the map: one sensor's messages, and the changes that can be made to the network by hand.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { bytes, num, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import type { MapDrawing, Way } from "../../pictures/map/element.js";
import { factTable } from "../../pictures/table.js";
import { type Given, itemsOf } from "../../scenario/settings.js";
import type { Context } from "../../scene/view.js";
import { button, field, number, textOf, viewLink } from "../../ui/controls.js";
import { type NetworkModel, sensorOf } from "../models.js";

/** With more incoming messages than this, their table scrolls. */
const MAX_LISTED = 6;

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

/** The number of the sensor that a key leads to from the one at an index. From none, that is the base station. */
export function walk({ report }: NetworkModel, index: number | undefined, way: Way): number {
  const { topology } = report;
  const { numbers, parents } = topology;
  const { firstChildren } = report.messages;
  if (index === undefined) return numbers[0];
  if (way === "child")
    return numbers[largestSubtree(topology, firstChildren[index], firstChildren[index + 1]) ?? index];
  // The base station has neither a parent nor siblings.
  if (index === 0) return numbers[0];
  const parent = parents[index];
  if (way === "parent") return numbers[parent];
  const firstSibling = firstChildren[parent];
  const lastSibling = firstChildren[parent + 1] - 1;
  if (way === "after") return numbers[index === lastSibling ? firstSibling : index + 1];
  return numbers[index === firstSibling ? lastSibling : index - 1];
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
  return button("Undo", () => context.set(undone));
}

function editControls(context: Context, model: NetworkModel, sensor: number): TemplateResult {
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
      ${sensor === numbers[0] ? nothing : buttons}
    </div>
  `;
}

function messageTable(context: Context, topology: rust.Topology, details: rust.SensorDetails): TemplateResult {
  const { index, inbox, sent } = details;
  const row = (direction: string, sensor: number, message: rust.Message): unknown[] => [
    html`${direction} ${button(`sensor ${sensor}`, () => choose(context, sensor), "link")}`,
    num(message.n),
    num(message.buckets),
    bytes(message.bytes),
  ];
  const incoming = inbox.toSorted((a, b) => b.n - a.n).map((message) => row("From", message.sensor, message));
  const outgoing =
    index === 0
      ? ["Kept here", num(sent.n), num(sent.buckets), "–"]
      : row("To", topology.numbers[topology.parents[index]], sent);
  const table = factTable(["", "Readings", "Buckets", "Bytes"], [outgoing, ...incoming]);
  if (inbox.length <= MAX_LISTED) return table;
  return html`
    <div class="scrolls short" tabindex="0" role="group" aria-label="Messages">${table}</div>
    <p class="note">Scroll for all ${inbox.length} incoming messages.</p>
  `;
}

function replayLink(context: Context, { inbox, refusal }: rust.SensorDetails): TemplateResult {
  if (refusal) return html`<p class="note">${refusal}</p>`;
  if (inbox.length === 0) return html`<p class="note">It has no children, and so nothing to merge.</p>`;
  return viewLink(context, "Replay its MERGE", { inside: "merge" }, "primary");
}

function messages(context: Context, { report, units }: NetworkModel, details: rust.SensorDetails): TemplateResult {
  const { index, sent, journey } = details;
  const { measured, faulty } = report.topology;
  const reading = faulty[index] ? "is faulty" : `reads ${units.text(measured[index])}`;
  const place = index === 0 ? "is the base station" : `is ${plural(journey.length - 1, "hop")} from the base station`;
  return html`
    <div class="bar">
      ${replayLink(context, details)}
      ${viewLink(context, "Follow its reading", { inside: "follow" })}
      ${viewLink(context, "See its bits", { inside: "bits" })}
      ${viewLink(context, "Ask its digest", { view: "query", source: "sensor", line: undefined })}
    </div>
    <p>
      Sensor ${sent.sensor} ${reading} and ${place}.
      ${index === 0 ? nothing : `Its list would take ${bytes(report.list.bytes[index])}.`}
    </p>
    ${messageTable(context, report.topology, details)}
  `;
}

/** The panel around the picked sensor's `digest`. */
export async function sensorPanel(context: Context, model: NetworkModel): Promise<(digest: unknown) => TemplateResult> {
  const { sensor } = context.settings;
  const { numbers, off } = model.report.topology;
  const chooser = html`
    <div class="bar">
      ${number(context, "sensor", "Sensor number")}
      ${button("The busiest", () => choose(context, busiest(model.report.topology)))}
      ${button("Add a sensor", () => editing(context, model).add([0.5, 0.5]))}
    </div>
  `;
  if (sensor === undefined) {
    return () => html`
      ${chooser}
      <p>
        Click a sensor on the map to see what it receives and sends. Drag the selected one to move it,
        or double-click to add one.
      </p>
    `;
  }
  if (sensor >= off.length) {
    return () => html`
      ${chooser}
      <p>There is no sensor ${sensor}. They are numbered from 0 to ${off.length - 1}.</p>
    `;
  }
  const absence = off[sensor] ? "switched off" : "out of reach";
  const body = numbers.includes(sensor)
    ? messages(context, model, (await sensorOf(context)).details)
    : html`<p>Sensor ${sensor} is ${absence}, so its reading is left out of n.</p>`;
  return (digest) => html`
    ${digest}
    ${body}
    ${chooser}
    ${editControls(context, model, sensor)}
  `;
}
