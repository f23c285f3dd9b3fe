// From settings and data to the network that the core simulates.
import { excerpt, Units } from "../core/format.js";
import { rust } from "../core/rust.js";
import type { Column, Data } from "./data.js";
import { itemsOf, type Settings } from "./settings.js";

/** From this many sensors on, work goes to the worker. The compact format costs about four times as much. */
const MANY_SENSORS = 20_000;

export const READINGS: Record<Settings["readings"], string> = {
  basin: "Desert basin (generated)",
  jacksboro: "Jacksboro Fault (real)",
  random: "Uniform random",
  normal: "Normal",
  bimodal: "Bimodal",
  zipf: "Zipf",
  typed: "Typed values",
  tile: "Your terrain",
  column: "Your column",
};

export interface Setup {
  plan: rust.Plan;
  /** Changes exactly when the plan does. */
  identity: unknown[];
  /** The same without the size and format of messages, on which the routing tree does not depend. */
  placement: unknown[];
  long: boolean;
  /** The terrain that the sensors read, if they do. */
  grid?: rust.Grid;
  caption: string;
  units(scale: rust.Scale): Units;
}

const builtIn: Partial<Record<"basin" | "jacksboro", rust.Grid>> = {};

export function missing(what: string): never {
  throw new Error(`This scenario uses imported ${what}, which it does not hold. Open its scenario file or the data.`);
}

function gridOf({ readings }: Settings, data: Data): rust.Grid | undefined {
  if (readings === "tile") return data.terrain?.grid ?? missing("terrain");
  if (readings !== "basin" && readings !== "jacksboro") return undefined;
  builtIn[readings] ??= readings === "basin" ? rust.basin() : rust.jacksboro();
  return builtIn[readings];
}

function editOf(text: string): rust.Edit {
  const [first, second, third] = text.slice(1).split("_").map(Number);
  if (text[0] === "m") return { move: [first, second, third] };
  if (text[0] === "a") return { add: [first, second] };
  return text[0] === "s" ? { switch: first } : { base: first };
}

export function labelOf({ name, unit }: Column): string {
  const named = !unit || name.endsWith(`(${unit})`) || name.endsWith(`[${unit}]`);
  return named ? excerpt(name) : `${excerpt(name, 30)} (${excerpt(unit, 12)})`;
}

export const unitsOf = (scale: rust.Scale, column?: Column): Units =>
  new Units(scale, column && labelOf(column), column?.unit && `\u00a0${excerpt(column.unit, 12)}`);

export function setupOf(settings: Settings, data: Data): Setup {
  const {
    sensors,
    range,
    seed,
    sigma,
    faulty,
    k,
    budget,
    wire,
    fold,
    readings: kind,
    layout,
    edits,
    values,
  } = settings;
  const grid = gridOf(settings, data);
  const column = kind === "column" ? (data.table?.columns[data.table.reading ?? -1] ?? missing("readings")) : undefined;
  const given = kind === "typed" ? rust.parseValues(values, sigma) : column?.values;
  const sites = layout === "given" ? (data.table?.sites ?? missing("positions")) : undefined;
  const listed = given && (column ? { column: given } : { values: given });
  const readings = grid ? { grid } : (listed ?? (kind as rust.Readings));
  const numbers = { sensors, range, seed, sigma, faulty };
  const placement = [JSON.stringify([numbers, kind, edits, kind === "typed" && values]), grid, column, sites];
  const count = sites ? sites.points.length / 2 : (given?.length ?? sensors);
  const file = grid ? data.terrain : data.table;
  return {
    plan: { ...numbers, k, budget, wire, fold, sites, readings, edits: itemsOf(edits).map(editOf) },
    identity: [...placement, k, budget, wire, fold],
    placement,
    long: count * (wire === "tuples" ? 1 : 4) > MANY_SENSORS || (!sites && count * range > 200 * MANY_SENSORS),
    grid,
    caption: (kind === "tile" || kind === "column") && file ? excerpt(file.name) : READINGS[kind],
    units: (scale) => (grid ? new Units(scale, "height (m)", "\u00a0m") : unitsOf(scale, column)),
  };
}
