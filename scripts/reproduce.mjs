// Prints the paper's evaluation beside ours, the two folds and the rivals: on the generated basin, or on the SRTM tile that is named.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { library } from "./library.mjs";
import { stop } from "./setup/shell.mjs";
import { table } from "./tables.mjs";

const BUDGET = 400;

/** @typedef {Awaited<ReturnType<typeof library>>} Core */
/** @typedef {import("../www/src/library/index.js").NetworkOptions["readings"]} Readings */

/** @param {number} networks */
const seeds = (networks) => Array.from({ length: networks }, (_, at) => at + 1);

/** @param {(number | undefined)[]} shares */
function mean(shares) {
  const sum = shares.map((share) => share ?? Number.NaN).reduce((all, one) => all + one);
  return Number.isNaN(sum) ? "–" : `${((100 * sum) / shares.length).toFixed(2)}%`;
}

/** @param {Core} core @param {Readings} terrain @param {number} networks */
function foldTable({ simulate }, terrain, networks) {
  /** @type {[string, Readings][]} */
  const kinds = [
    ["Random", "random"],
    ["Terrain", terrain],
    ["Zipf", "zipf"],
  ];
  const ways = /** @type {const} */ ([
    ["tuples", "family"],
    ["tuples", "path"],
    ["compact", "family"],
    ["compact", "path"],
    ["packed", "path"],
  ]);
  const rows = kinds.map(([name, readings]) => [
    name,
    ...ways.map(([wire, fold]) =>
      mean(
        seeds(networks).map(
          (seed) => simulate({ sensors: 8000, seed, readings, budget: 160, wire, fold }).digest.theta,
        ),
      ),
    ),
  ]);
  return table(
    [
      "θ at 160 B",
      "Tuples, paper’s fold",
      "Tuples, path fold",
      "Compact, paper’s fold",
      "Compact, path fold",
      "Packed, path fold",
    ],
    rows,
  );
}

/** @param {Core} core @param {Readings} terrain @param {number} networks @param {"tight" | "packed"} coding */
function contestTable({ contest }, terrain, networks, coding) {
  const [onTerrain, onZipf] = [terrain, /** @type {const} */ ("zipf")].map((readings) =>
    seeds(networks).map((seed) => contest({ sensors: 8000, seed, readings, budget: BUDGET, coding })),
  );
  const rows = onTerrain[0].flatMap(({ name, bytes, stored }, at) => {
    /** @param {typeof onZipf} runs @param {(standing: typeof onZipf[0][0]) => number | undefined} pick */
    const cell = (runs, pick) => mean(runs.map((run) => (run[at].bytes <= BUDGET ? pick(run[at]) : undefined)));
    if (bytes > BUDGET || stored.worst === undefined) return [];
    return [
      [
        name,
        cell(onTerrain, (one) => one.stored.worst),
        cell(onTerrain, (one) => one.interpolated.worst),
        cell(onTerrain, (one) => one.interpolated.tails),
        cell(onTerrain, (one) => one.certain),
        cell(onZipf, (one) => one.interpolated.worst),
        cell(onZipf, (one) => one.certain),
      ],
    ];
  });
  return table(
    [
      `${BUDGET} B, ${coding === "tight" ? "whole bytes" : "packed"}`,
      "Stored value",
      "Interpolated",
      "Tails",
      "Certain",
      "Zipf, interpolated",
      "Zipf, certain",
    ],
    rows,
  );
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { networks: { type: "string", default: "5" }, rivals: { type: "boolean" }, folds: { type: "boolean" } },
  });
  const [[tile], networks] = [positionals, Number(values.networks)];
  const terrain = tile ? { hgt: readFileSync(resolve(process.env.INIT_CWD ?? "", tile)) } : "basin";
  await import("./build.mjs");
  const core = await library();
  const { claims } = core.reproduce({ terrain, networks });
  console.log(
    `8,000 sensors, seeds 1 to ${networks}. Terrain: ${tile ? basename(tile) : "the generated basin"}. The paper’s is Death Valley.\n`,
  );
  console.log(
    table(
      ["Result", "The paper’s", "Our mean", "Our range"],
      claims.map(({ what, paper, ours, spread }) => [what, paper, ours, spread]),
    ),
  );
  if (values.folds) console.log(`\n${foldTable(core, terrain, networks)}`);
  for (const coding of values.rivals ? /** @type {const} */ (["tight", "packed"]) : [])
    console.log(`\n${contestTable(core, terrain, networks, coding)}`);
} catch (error) {
  stop(/** @type {Error} */ (error).message);
}
