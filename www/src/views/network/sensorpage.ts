// A page beside the map: one sensor, with what it hears and what it sends.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, num, plural } from "../../core/format.js";
import type { rust } from "../../core/rust.js";
import { factTable } from "../../pictures/table.js";
import type { Context } from "../../scene/view.js";
import { button, number, viewLink } from "../../ui/controls.js";
import { detailRow, rows } from "../../ui/side.js";
import { type NetworkModel, sensorOf } from "../models.js";
import type { Focus } from "./focus.js";
import { pageHead } from "./pages.js";
import { busiest, choose, editControls, editing } from "./sensor.js";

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
  return factTable(["", "Readings", "Buckets", "Bytes"], [outgoing, ...incoming]);
}

function describe({ report, units }: NetworkModel, { index, sent, journey }: rust.SensorDetails): TemplateResult {
  const { measured, faulty } = report.topology;
  const reading = faulty[index] ? "is faulty" : `reads ${units.text(measured[index])}`;
  if (index === 0) return html`<p>Sensor ${sent.sensor} ${reading} and is the base station.</p>`;
  return html`
    <p>
      Sensor ${sent.sensor} ${reading} and is ${plural(journey.length - 1, "hop")} from the base station.
      It sends <b class="approx">${bytes(sent.bytes)}</b>,
      and its list would take <b class="exact">${bytes(report.list.bytes[index])}</b>.
    </p>
  `;
}

function links(context: Context, { inbox, refusal }: rust.SensorDetails): TemplateResult {
  const merges = inbox.length > 0 && !refusal;
  return html`
    <div class="ways-in">
      ${merges ? viewLink(context, "Replay its MERGE", { inside: "merge" }) : nothing}
      ${viewLink(context, "Follow its reading", { inside: "follow" })}
      ${viewLink(context, "See its bits", { inside: "bits" })}
      ${viewLink(context, "Ask its digest", { view: "query", source: "sensor", line: undefined })}
    </div>
    ${refusal ? html`<p class="note">${refusal}</p>` : nothing}
  `;
}

/** What the page says about the picked sensor, under its head. */
async function bodyOf(context: Context, model: NetworkModel, focus: Focus): Promise<() => TemplateResult> {
  const { sensor } = context.settings;
  const { topology } = model.report;
  const { numbers, off } = topology;
  if (sensor === undefined) {
    return () => html`
      <p>Choose a sensor on the map to see what it receives and sends. You can then drag it to another place.</p>
      <div class="bar">${button("Add a sensor", () => editing(context, model).add([0.5, 0.5]))}</div>
    `;
  }
  if (sensor >= off.length) {
    return () => html`<p>There is no sensor ${sensor}. They are numbered from 0 to ${off.length - 1}.</p>`;
  }
  const edits = (): TemplateResult => editControls(context, model, sensor);
  if (!numbers.includes(sensor)) {
    const absence = off[sensor] ? "switched off" : "out of reach";
    return () => html`
      <p>Sensor ${sensor} is ${absence}, so its reading is not counted.</p>
      ${edits()}
    `;
  }
  const { details } = await sensorOf(context);
  const messages = (): TemplateResult => messageTable(context, topology, details);
  return () => html`
    ${describe(model, details)}
    ${focus.digest(details.index)}
    ${links(context, details)}
    ${rows(detailRow("The messages that it hears and sends", messages), detailRow("Move it or switch it off", edits))}
  `;
}

export async function sensorPage(context: Context, model: NetworkModel, focus: Focus): Promise<() => TemplateResult> {
  const body = await bodyOf(context, model, focus);
  const chooser = html`
    ${number(context, "sensor", "Sensor number")}
    ${button("The busiest", () => choose(context, busiest(model.report.topology)), "quiet")}
  `;
  return () => html`
    <div class="page-of-card">
      ${pageHead(context, "Sensor", chooser)}
      ${body()}
    </div>
  `;
}
