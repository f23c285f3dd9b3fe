// The map of a network, which several views show.
import { html, type TemplateResult } from "lit";
import { num, type Units } from "../../core/format.js";
import type { Tone } from "../../core/palette.js";
import { type MapDrawing, networkMap } from "../../pictures/map/element.js";
import type { MapLayers } from "../../pictures/map/paint.js";
import type { NetworkModel } from "../models.js";

/** Up to this many sensors are spread out, and show their readings and all their messages. */
export const SMALL = 40;
/** The widths of links are scaled to at least this many bytes, so that small messages look small. */
export const LEAST_FULL_LINK = 400;

export type Scheme = "digest" | "list";

export const SCHEMES: Record<Scheme, string> = { digest: "q-digest", list: "list" };
export const TONES: Record<Scheme, Tone> = { digest: "approx", list: "exact" };

/** The bytes of the largest message of either scheme. */
export const largestOf = ({ report }: NetworkModel): number =>
  Math.max(report.digest.load.largest, report.list.load.largest);

export const isSmall = ({ sensors }: NetworkModel): boolean => sensors <= SMALL;

/** A reading in about three characters. */
export function briefly(reading: number, { decimals }: Units): string {
  const size = Math.abs(reading);
  if (size >= 1e9 || (size > 0 && size < 0.01)) return reading.toExponential(0).replace("+", "");
  if (size >= 1e6) return `${num(reading / 1e6)}M`;
  if (size >= 1e4) return `${num(reading / 1e3)}k`;
  if (size >= 100) return num(reading).replace(",", "");
  return num(reading, Math.min(decimals, size < 1 ? 2 : 1));
}

/** With a scheme, the links show its messages. They are `proportional` on a map that is compared with another. */
export function mapLayersOf(model: NetworkModel, scheme?: Scheme, proportional = false): MapLayers {
  const { report, setup, units } = model;
  const { topology, averages } = report;
  const small = isSmall(model);
  const most = Math.max(largestOf(model), LEAST_FULL_LINK);
  return {
    topology,
    grid: setup.grid,
    fills: !setup.plan.sites,
    shades:
      setup.grid && !small ? undefined : { values: topology.measured, min: units.scale.min, max: units.scale.max },
    labels: small ? Array.from(topology.measured, (reading) => briefly(reading, units)) : undefined,
    traffic: scheme && {
      bytes: report[scheme].bytes,
      largest: report[scheme].load.largest,
      tone: TONES[scheme],
      most,
      proportional,
    },
    groups:
      averages.faulty > 0
        ? [{ label: "faulty", tone: "bad", shape: "cross", has: (index) => topology.faulty[index] }]
        : undefined,
  };
}

export const withLegend = (key: TemplateResult, drawing: MapDrawing): TemplateResult => html`
  <div class="mapped ${drawing.map.labels ? "small" : ""}">
    ${networkMap(drawing)}
    ${key}
  </div>
`;
