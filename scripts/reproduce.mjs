// Prints the paper's evaluation beside ours, and the rivals: on the generated basin, or on the SRTM tile that is named.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { library } from "./library.mjs";
import { stop } from "./setup/shell.mjs";
import { table } from "./tables.mjs";

const BUDGET = 400;

/** @param {Awaited<ReturnType<typeof library>>} core @param {import("../www/src/library/index.js").NetworkOptions["readings"]} terrain @param {number} networks */
function rivalTable({ rivals }, terrain, networks) {
  const runs = [terrain, /** @type {const} */ ("zipf")].map((readings) =>
    Array.from({ length: networks }, (_, at) => rivals({ sensors: 8000, seed: at + 1, readings })),
  );
  const rows = runs[0][0].map(({ name, guarantee }, rival) => {
    /** @param {typeof runs[0]} all @param {"tightBytes" | "ownBytes"} size @param {"worst" | "median"} metric */
    const error = (all, size, metric) => {
      const errors = all.map(
        (run) => run[rival].scores.findLast((score) => score[size] <= BUDGET)?.[metric] ?? Number.NaN,
      );
      const mean = errors.reduce((sum, one) => sum + one) / errors.length;
      return Number.isNaN(mean) ? "–" : `${(100 * mean).toFixed(2)}%`;
    };
    return [
      name,
      guarantee,
      error(runs[0], "tightBytes", "worst"),
      error(runs[0], "ownBytes", "worst"),
      error(runs[0], "tightBytes", "median"),
      error(runs[1], "tightBytes", "worst"),
    ];
  });
  return table(
    [
      `Within ${BUDGET} B`,
      "Bound on the rank",
      "Terrain, worst",
      "The same in its own bytes",
      "Terrain, at the median",
      "Zipf, worst",
    ],
    rows,
  );
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { networks: { type: "string", default: "5" }, rivals: { type: "boolean" } },
  });
  const [[tile], networks] = [positionals, Number(values.networks)];
  const terrain = tile ? { hgt: readFileSync(resolve(process.env.INIT_CWD ?? "", tile)) } : "basin";
  await import("./build.mjs");
  const core = await library();
  const { claims } = core.reproduce({ terrain, networks });
  console.log(`8,000 sensors, seeds 1 to ${networks}. Terrain: ${tile ? basename(tile) : "the generated basin"}.\n`);
  console.log(
    table(
      ["Result", "The paper’s", "Our mean", "Our range"],
      claims.map(({ what, paper, ours, spread }) => [what, paper, ours, spread]),
    ),
  );
  if (values.rivals) console.log(`\n${rivalTable(core, terrain, networks)}`);
} catch (error) {
  stop(/** @type {Error} */ (error).message);
}
