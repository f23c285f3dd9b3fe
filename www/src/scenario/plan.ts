// From settings and data to the network that the core simulates.
import { excerpt, Units } from "../core/format.js";
import { rust } from "../core/rust.js";
import type { Column, Data } from "./data.js";
import { itemsOf, type Settings } from "./settings.js";

/** Above this many sensors, work goes to the worker. */
const MANY_SENSORS = 20_000;
/** The compact and the packed format take about this many times as long as tuples. */
const BIT_FORMAT_COST = 4;
/** Radios that reach further than this give each sensor so many neighbours that fewer sensors make long work. */
const LONG_RANGE = 200;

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
  /** Whether the work is long enough for the worker. */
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

/** Reads one item of the `edits` setting: a letter, and then numbers. */
function editOf(text: string): rust.Edit {
  const [first, second, third] = text.slice(1).split("_").map(Number);
  switch (text[0]) {
    case "m":
      return { move: [first, second, third] };
    case "a":
      return { add: [first, second] };
    case "s":
      return { switch: first };
    default:
      return { base: first };
  }
}

export function labelOf({ name, unit }: Column): string {
  const named = !unit || name.endsWith(`(${unit})`) || name.endsWith(`[${unit}]`);
  return named ? excerpt(name) : `${excerpt(name, 30)} (${excerpt(unit, 12)})`;
}

export const unitsOf = (scale: rust.Scale, column?: Column): Units =>
  new Units(scale, column && labelOf(column), column?.unit && `\u00a0${excerpt(column.unit, 12)}`);

function readingsColumnOf({ table }: Data): Column {
  const column = table?.reading === undefined ? undefined : table.columns[table.reading];
  return column ?? missing("readings");
}

/** Where the readings come from. */
interface Source {
  readings: rust.Readings;
  caption: string;
  grid?: rust.Grid;
  column?: Column;
  /** How many readings there are, if they are listed one by one. */
  count?: number;
}

function sourceOf(settings: Settings, data: Data): Source {
  const { readings: kind, values, sigma } = settings;
  const caption = READINGS[kind];
  const grid = gridOf(settings, data);
  if (grid) {
    const imported = kind === "tile" ? data.terrain : undefined;
    return { readings: { grid }, caption: imported ? excerpt(imported.name) : caption, grid };
  }
  if (kind === "column") {
    const column = readingsColumnOf(data);
    const name = excerpt(data.table?.name ?? caption);
    return { readings: { column: column.values }, caption: name, column, count: column.values.length };
  }
  if (kind === "typed") {
    const typed = rust.parseValues(values, sigma);
    return { readings: { values: typed }, caption, count: typed.length };
  }
  return { readings: kind as rust.Readings, caption };
}

function isLong({ wire, range }: Settings, sensors: number, scattered: boolean): boolean {
  const cost = wire === "tuples" ? 1 : BIT_FORMAT_COST;
  return sensors * cost > MANY_SENSORS || (scattered && sensors * range > MANY_SENSORS * LONG_RANGE);
}

export function setupOf(settings: Settings, data: Data): Setup {
  const { sensors, range, seed, sigma, faulty, k, budget, wire, fold, edits } = settings;
  const { readings, caption, grid, column, count } = sourceOf(settings, data);
  const sites = settings.layout === "given" ? (data.table?.sites ?? missing("positions")) : undefined;
  const numbers = { sensors, range, seed, sigma, faulty };
  const typed = settings.readings === "typed" ? settings.values : "";
  const placement = [JSON.stringify([numbers, settings.readings, edits, typed]), grid, column, sites];
  const sensorCount = sites ? sites.points.length / 2 : (count ?? sensors);
  return {
    plan: { ...numbers, k, budget, wire, fold, sites, readings, edits: itemsOf(edits).map(editOf) },
    identity: [...placement, k, budget, wire, fold],
    placement,
    long: isLong(settings, sensorCount, !sites),
    grid,
    caption,
    units: (scale) => (grid ? new Units(scale, "height (m)", "\u00a0m") : unitsOf(scale, column)),
  };
}
