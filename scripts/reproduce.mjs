// Prints the paper's evaluation beside ours. `--folds` adds a table of the two folds, and `--rivals` tables of the
// other summaries. The terrain is the generated basin, unless the path of an SRTM tile is given.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { library } from "./library.mjs";
import { stop } from "./setup/shell.mjs";
import { table } from "./tables.mjs";

const SENSORS = 8000;
const FOLD_BUDGET = 160;
const RIVAL_BUDGET = 400;

const FOLD_COLUMNS = /** @type {const} */ ([
  { title: "Tuples, paper’s fold", wire: "tuples", fold: "family" },
  { title: "Tuples, path fold", wire: "tuples", fold: "path" },
  { title: "Compact, paper’s fold", wire: "compact", fold: "family" },
  { title: "Compact, path fold", wire: "compact", fold: "path" },
  { title: "Packed, path fold", wire: "packed", fold: "path" },
]);

/** @typedef {Awaited<ReturnType<typeof library>>} Library */
/** @typedef {import("../www/src/library/index.js").NetworkOptions["readings"]} Readings */
/** @typedef {ReturnType<Library["contest"]>[number]} Result */

/**
 * The mean as a percentage, or a dash if a share is missing.
 * @param {(number | undefined)[]} shares
 */
function meanPercent(shares) {
  const known = shares.filter((share) => share !== undefined);
  if (known.length < shares.length) return "–";
  const sum = known.reduce((total, share) => total + share, 0);
  return `${((100 * sum) / known.length).toFixed(2)}%`;
}

/**
 * θ for each message format and fold, on three kinds of readings.
 * @param {Library} library
 * @param {Readings} terrain
 * @param {number[]} seeds
 */
function foldTable({ simulate }, terrain, seeds) {
  /** @type {Record<string, Readings>} */
  const kinds = { Random: "random", Terrain: terrain, Zipf: "zipf" };
  const rows = Object.entries(kinds).map(([name, readings]) => {
    const cells = FOLD_COLUMNS.map(({ wire, fold }) => {
      const options = { sensors: SENSORS, readings, budget: FOLD_BUDGET, wire, fold };
      return meanPercent(seeds.map((seed) => simulate({ ...options, seed }).digest.theta));
    });
    return [name, ...cells];
  });
  return table([`θ at ${FOLD_BUDGET} B`, ...FOLD_COLUMNS.map(({ title }) => title)], rows);
}

/**
 * The rank errors of each summary that fits the budget and answers quantiles.
 * @param {Library} library
 * @param {Readings} terrain
 * @param {number[]} seeds
 * @param {"tight" | "packed"} coding
 */
function rivalTable({ contest }, terrain, seeds, coding) {
  /** @param {Readings} readings */
  const contests = (readings) =>
    seeds.map((seed) => contest({ sensors: SENSORS, seed, readings, budget: RIVAL_BUDGET, coding }));
  const onTerrain = contests(terrain);
  const onZipf = contests("zipf");

  /** @type {{ title: string, runs: Result[][], error: (result: Result) => number | undefined }[]} */
  const columns = [
    { title: "Stored value", runs: onTerrain, error: (result) => result.stored.worst },
    { title: "Interpolated", runs: onTerrain, error: (result) => result.interpolated.worst },
    { title: "Tails", runs: onTerrain, error: (result) => result.interpolated.tails },
    { title: "Certain", runs: onTerrain, error: (result) => result.certain },
    { title: "Zipf, interpolated", runs: onZipf, error: (result) => result.interpolated.worst },
    { title: "Zipf, certain", runs: onZipf, error: (result) => result.certain },
  ];

  const rows = [];
  for (const [index, { name, bytes, stored }] of onTerrain[0].entries()) {
    if (bytes > RIVAL_BUDGET || stored.worst === undefined) continue;
    const cells = columns.map(({ runs, error }) => {
      const results = runs.map((run) => run[index]);
      return meanPercent(results.map((result) => (result.bytes <= RIVAL_BUDGET ? error(result) : undefined)));
    });
    rows.push([name, ...cells]);
  }
  const corner = `${RIVAL_BUDGET} B, ${coding === "tight" ? "whole bytes" : "packed"}`;
  return table([corner, ...columns.map(({ title }) => title)], rows);
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { networks: { type: "string", default: "5" }, rivals: { type: "boolean" }, folds: { type: "boolean" } },
  });
  const [tile] = positionals;
  const networks = Number(values.networks);
  // npm runs a script in the checkout, and keeps the folder in which the user typed the command in INIT_CWD.
  const terrain = tile ? { hgt: readFileSync(resolve(process.env.INIT_CWD ?? "", tile)) } : "basin";

  await import("./build.mjs");
  const built = await library();
  const { claims } = built.reproduce({ terrain, networks });
  const terrainName = tile ? basename(tile) : "the generated basin";
  console.log(`8,000 sensors, seeds 1 to ${networks}. Terrain: ${terrainName}. The paper’s is Death Valley.\n`);
  const rows = claims.map(({ what, paper, ours, spread }) => [what, paper, ours, spread]);
  console.log(table(["Result", "The paper’s", "Our mean", "Our range"], rows));

  const seeds = Array.from({ length: networks }, (_, index) => index + 1);
  if (values.folds) console.log(`\n${foldTable(built, terrain, seeds)}`);
  if (values.rivals) {
    console.log(`\n${rivalTable(built, terrain, seeds, "tight")}`);
    console.log(`\n${rivalTable(built, terrain, seeds, "packed")}`);
  }
}

await main().catch((error) => stop(error.message));
