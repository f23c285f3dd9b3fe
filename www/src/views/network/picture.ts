// The network view's picture: one map with its key, or the digest's map beside the list's.
import { html, nothing, type TemplateResult } from "lit";
import { bytes, plural } from "../../core/format.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import { batteryEntry, legend } from "../../pictures/map/legend.js";
import type { Group } from "../../pictures/map/paint.js";
import type { Context } from "../../scene/view.js";
import type { NetworkModel } from "../models.js";
import type { Focus } from "./focus.js";
import { isSmall, mapLayersOf, SCHEMES, type Scheme, withLegend } from "./map.js";
import { choose, editing } from "./sensor.js";
import type { Wave } from "./wave.js";

function titledMap(drawing: MapDrawing, scheme: Scheme): TemplateResult {
  const { traffic } = drawing.map;
  return html`
    <div>
      ${networkMap(drawing, `The routing tree with the ${SCHEMES[scheme]}`)}
      <h2 class=${traffic?.tone ?? ""}>${SCHEMES[scheme]}: up to ${bytes(traffic?.largest ?? 0)}</h2>
    </div>
  `;
}

export async function pictureOf(
  context: Context,
  model: NetworkModel,
  wave: Wave,
  focus: Focus,
): Promise<(cursor: number) => TemplateResult> {
  const { scheme, sensor, readings } = context.settings;
  const { depth } = wave;
  const shown: Scheme[] = scheme === "both" ? ["digest", "list"] : [scheme];
  const maps = await context.work.memo("maps", [model, scheme], async () =>
    shown.map((one) => mapLayersOf(model, one, scheme === "both")),
  );
  const lifetime = isSmall(model) && scheme !== "digest" ? wave.lifetime : undefined;
  const battery = lifetime ? batteryEntry(`battery after ${plural(lifetime, "query", "queries")}`) : nothing;
  // A chip names the readings, but not the file that they come from.
  const caption = readings === "tile" || readings === "column" ? model.setup.caption : "";
  const interaction: Partial<MapDrawing> = {
    selected: sensor !== undefined && sensor < model.sensors ? sensor : undefined,
    pick: (picked) => choose(context, picked),
    point: (pointed) => focus.pointAtSensor(pointed),
    walk: (reached) => choose(context, reached),
    edit: editing(context, model),
  };
  /** Lit groups hide the links, and two maps have their sizes in their names. */
  const keyWith = (lit?: Group[]): TemplateResult => {
    const traffic = lit || scheme === "both" ? undefined : maps[0].traffic;
    return legend({ ...maps[0], groups: lit ?? maps[0].groups, traffic }, caption, model.units, battery);
  };
  const usualKey = keyWith();

  return (cursor) => {
    const highlight = focus.highlight(Math.ceil(cursor));
    const [first, second] = shown.map(
      (one, at): MapDrawing => ({
        ...interaction,
        map: maps[at],
        highlight,
        spread: Math.min(cursor, depth),
        returned: Math.min(Math.max(cursor - depth, 0), depth),
        overlay(pen, projection, palette, font) {
          if (lifetime) wave.drawBatteries(pen, projection, palette, one, cursor);
          if (!highlight?.groups) wave.overlay(one, cursor, focus.chosen)?.(pen, projection, palette, font);
        },
      }),
    );
    const key = highlight?.groups ? keyWith(highlight.groups) : usualKey;
    if (!second) return withLegend(key, first);
    return html`
      <div class="mapped ${isSmall(model) ? "small" : ""}">
        <div class="two-maps">
          ${titledMap(first, "digest")}
          ${titledMap(second, "list")}
        </div>
        ${key}
      </div>
    `;
  };
}
