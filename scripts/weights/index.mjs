// Counts the starting weights of the compact and the packed format, and prints them beside the released ones.
// It changes no file, because the released weights are part of the formats. docs/wire.md describes the method.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { library } from "../library.mjs";
import { root } from "../setup/shell.mjs";
import { compactSymbols, packedSymbols } from "./symbols.mjs";

const SENSORS = 8000;
const BUDGETS = [80, 160, 240];
const FIRST_SEED = 101;
const LAST_SEED = 130;
const READINGS = /** @type {const} */ (["random", "normal", "basin", "jacksboro"]);

/** Each format is counted on the fold that it is made for. */
const FORMATS = /** @type {const} */ ([
  { wire: "compact", fold: "family", symbolsOf: compactSymbols },
  { wire: "packed", fold: "path", symbolsOf: packedSymbols },
]);

/** The tables of weights.rs: what a row adds up to before rounding, and which rows are set and not counted. */
const TABLES = [
  { name: "SHAPES", total: 120, setRows: [15] },
  { name: "COUNTS", total: 160, setRows: [] },
  { name: "PACKED_SHAPES", total: 240, setRows: [0, 1] },
  { name: "OWN_COUNTS", total: 120, setRows: [] },
  { name: "GAPS", total: 120, setRows: [] },
];

/**
 * A table of weights.rs.
 * @param {string} name
 * @returns {number[][]}
 */
function releasedTable(name) {
  const source = readFileSync(join(root, "crate/src/digest/wire/weights.rs"), "utf8");
  const rows = new RegExp(`const ${name}: [^=]+=([^;]+);`).exec(source)?.[1];
  if (!rows) throw new Error(`weights.rs has no table ${name}.`);
  return JSON.parse(rows.replace(/,\s*\]/g, "]"));
}

/** For each table and row, how often each symbol is coded in the base stations' digests. */
async function countSymbols() {
  const { simulate } = await library();
  const counts = Object.fromEntries(TABLES.map(({ name }) => [name, releasedTable(name).map((row) => row.fill(0))]));
  for (const { wire, fold, symbolsOf } of FORMATS) {
    for (const readings of READINGS) {
      for (const budget of BUDGETS) {
        for (let seed = FIRST_SEED; seed <= LAST_SEED; seed++) {
          const { digest } = simulate({ sensors: SENSORS, seed, readings, budget, wire, fold });
          symbolsOf(digest, (table, row, symbol) => counts[table][row][symbol]++);
        }
      }
    }
  }
  return counts;
}

/**
 * Scales counts to about `total`. No weight is 0, since every symbol must stay possible.
 * @param {number[]} counts
 * @param {number} total
 */
function weightsOf(counts, total) {
  const sum = counts.reduce((all, count) => all + count);
  return counts.map((count) => Math.max(1, Math.round((count * total) / sum)));
}

const counts = await countSymbols();
for (const { name, total, setRows } of TABLES) {
  const released = releasedTable(name);
  const differences = [];
  console.log(`const ${name}: [[u16; ${released[0].length}]; ${released.length}] = [`);
  for (const [row, old] of released.entries()) {
    if (setRows.includes(row)) {
      console.log(`    [${old.join(", ")}], // set, not counted`);
      continue;
    }
    const weights = weightsOf(counts[name][row], total);
    differences.push(...weights.map((weight, symbol) => Math.abs(weight - old[symbol])));
    const remark = weights.join() === old.join() ? "as released" : `released: ${old.join(", ")}`;
    console.log(`    [${weights.join(", ")}], // ${remark}`);
  }
  const same = differences.filter((difference) => difference === 0).length;
  const largest = Math.max(...differences);
  console.log(
    `]; // ${same} of ${differences.length} counted weights are as released. The largest gap is ${largest}.\n`,
  );
}
