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

const MAX_LISTED = 6;

const placed = (shares: number[]): string => shares.map((share) => Number(share.toFixed(5))).join("_");

function edit(context: Context, change: string, also: Given = {}): void {
  const { edits } = context.settings;
  context.set({ edits: edits ? `${edits},${change}` : change, ...also });
}

export const choose = (context: Context, sensor: number | undefined): void =>
  context.set({ sensor, tab: sensor === undefined ? undefined : "sensor" });

/** The number of the sensor with the largest subtree, the base station aside. */
export function busiest({ numbers, subtreeSizes, levelStarts }: rust.Topology): number {
  let best = 0;
  for (let index = 1; index < (levelStarts[2] ?? 0); index++)
    if (best === 0 || subtreeSizes[index] > subtreeSizes[best]) best = index;
  return numbers[best];
}

/** The number of the sensor that a key leads to from the one at an index. From none, that is the base station. */
export function walk({ report }: NetworkModel, index: number | undefined, way: Way): number {
  const { numbers, parents, subtreeSizes } = report.topology;
  const { firstChildren } = report.messages;
  if (index === undefined) return numbers[0];
  if (way === "parent") return numbers[Math.max(parents[index], 0)];
  if (way === "child") {
    let best = index;
    for (let child = firstChildren[index]; child < firstChildren[index + 1]; child++)
      if (best === index || subtreeSizes[child] > subtreeSizes[best]) best = child;
    return numbers[best];
  }
  const [first, end] = index === 0 ? [0, 1] : firstChildren.subarray(parents[index], parents[index] + 2);
  return numbers[first + ((index - first + (way === "after" ? 1 : end - first - 1)) % (end - first))];
}

export function editing(context: Context, { sensors }: NetworkModel): NonNullable<MapDrawing["edit"]> {
  return {
    range: context.settings.range,
    move: (sensor, to) => edit(context, `m${sensor}_${placed(to)}`),
    add: (at) => edit(context, `a${placed(at)}`, { sensor: sensors, tab: "sensor" }),
  };
}

export function undo(context: Context): unknown {
  const edits = itemsOf(context.settings.edits);
  const also = edits.at(-1)?.startsWith("a") ? { sensor: undefined } : {};
  return edits.length > 0
    ? button("Undo", () => context.set({ edits: edits.slice(0, -1).join(",") || undefined, ...also }))
    : nothing;
}

function changes(context: Context, model: NetworkModel, sensor: number): TemplateResult {
  const { sites, off, numbers } = model.report.topology;
  const at = sites.size.map((side, axis) => sites.points[2 * sensor + axis] / side) as [number, number];
  const coordinate = (label: string, axis: 0 | 1): TemplateResult => {
    const move = (event: Event): void => {
      const to = Math.min(Math.max(Number(textOf(event)) / 100, 0), 1);
      if (textOf(event)) editing(context, model).move(sensor, axis ? [at[0], to] : [to, at[1]]);
    };
    const value = live(String(Number((100 * at[axis]).toFixed(1))));
    return field(
      label,
      html`<input type="number" step="any" min="0" max="100" aria-label=${label} .value=${value} @change=${move} />`,
    );
  };
  const others = html`${button(off[sensor] ? "Switch on" : "Switch off", () => edit(context, `s${sensor}`))}
    ${button("Make base station", () => edit(context, `b${sensor}`))}`;
  return html`<div class="bar">${coordinate("East (%)", 0)}${coordinate("South (%)", 1)}${sensor === numbers[0] ? nothing : others}</div>`;
}

function messages(context: Context, { report, units }: NetworkModel, details: rust.SensorDetails): TemplateResult {
  const { index, inbox, sent, journey, refusal } = details;
  const { numbers, parents, measured, faulty } = report.topology;
  const link = (word: string, sensor: number): TemplateResult =>
    html`${word} ${button(`sensor ${sensor}`, () => choose(context, sensor), "link")}`;
  const row = (name: unknown, message: rust.Message): unknown[] => [
    name,
    num(message.n),
    num(message.buckets),
    bytes(message.bytes),
  ];
  const incoming = inbox.toSorted((a, b) => b.n - a.n).map((message) => row(link("From", message.sensor), message));
  const outgoing =
    index === 0 ? [...row("Kept here", sent).slice(0, 3), "–"] : row(link("To", numbers[parents[index]]), sent);
  const rows = html`${factTable(["", "Readings", "Buckets", "Bytes"], [outgoing, ...incoming])}`;
  const place = index === 0 ? "is the base station" : `is ${plural(journey.length - 1, "hop")} from the base station`;
  return html`<div class="bar">
      ${refusal || inbox.length === 0 ? html`<p class="note">${refusal ?? "It has no children, and so nothing to merge."}</p>` : viewLink(context, "Replay its MERGE", { inside: "merge" }, "primary")}
      ${viewLink(context, "Follow its reading", { inside: "follow" })}
      ${viewLink(context, "See its bits", { inside: "bits" })}
      ${viewLink(context, "Ask its digest", { view: "query", source: "sensor", line: undefined })}
    </div>
    <p>Sensor ${sent.sensor} ${faulty[index] ? "is faulty" : `reads ${units.text(measured[index])}`} and ${place}.
      ${index === 0 ? nothing : `Its list would take ${bytes(report.list.bytes[index])}.`}</p>
    ${inbox.length > MAX_LISTED ? html`<div class="scrolls short" tabindex="0" role="group" aria-label="Messages">${rows}</div><p class="note">Scroll for all ${inbox.length} incoming messages.</p>` : rows}`;
}

/** The panel around the picked sensor's `digest`. */
export async function sensorPanel(context: Context, model: NetworkModel): Promise<(digest: unknown) => TemplateResult> {
  const { sensor } = context.settings;
  const { numbers, off } = model.report.topology;
  const top = html`<div class="bar">${number(context, "sensor", "Sensor number")}
    ${button("The busiest", () => choose(context, busiest(model.report.topology)))}
    ${button("Add a sensor", () => editing(context, model).add([0.5, 0.5]))}</div>`;
  if (sensor === undefined) {
    return () => html`${top}<p>Click a sensor on the map to see what it receives and sends. Drag the selected one to move it,
      or double-click to add one.</p>`;
  }
  if (sensor >= off.length)
    return () => html`${top}<p>There is no sensor ${sensor}. They are numbered from 0 to ${off.length - 1}.</p>`;
  const body = numbers.includes(sensor)
    ? messages(context, model, (await sensorOf(context)).details)
    : html`<p>Sensor ${sensor} is ${off[sensor] ? "switched off" : "out of reach"}, so its reading is left out of n.</p>`;
  return (digest) => html`${digest}${body}${top}${changes(context, model, sensor)}`;
}
