// Runs a command on seeded cases, and checks the q-digest that it prints for each. README.md has the task.
import { spawnSync } from "node:child_process";
import { checkDigest, Digest, ready, simulate } from "../../dist/qdigest.mjs";

const USAGE = "Usage: node grade.mjs [--cases 30] [--seed 1] [--seconds 10] [--page URL] COMMAND [ARGUMENT…]";
const DISTRIBUTIONS = /** @type {const} */ (["random", "zipf", "bimodal", "normal"]);

/** @typedef {{ sigma: number, k: number, readings: number[], digests: Record<number, number>[] }} Case */
/** @typedef {ReturnType<typeof readArguments>} Options */

/**
 * Ends the grader, because it cannot start.
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(message);
  process.exit(2);
}

/**
 * @param {string} name
 * @param {string} text
 * @param {number} least
 */
function wholeNumber(name, text, least) {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  return refuse(`${name} is “${text}”, but must be a whole number from ${least}.`);
}

/**
 * The options stand before the command, whose own arguments are left alone.
 * @param {string[]} words
 */
function readArguments(words) {
  const options = { cases: 30, seed: 1, seconds: 10, page: new URL("../../dist/index.html", import.meta.url).href };
  const command = [...words];
  while (command[0]?.startsWith("--")) {
    const name = command.shift();
    if (name === "--") break;
    const value = command.shift() ?? "";
    if (name === "--cases") options.cases = wholeNumber(name, value, 1);
    else if (name === "--seed") options.seed = wholeNumber(name, value, 0);
    else if (name === "--seconds") options.seconds = wholeNumber(name, value, 1);
    else if (name === "--page") options.page = value.replace(/#.*/, "");
    else refuse(`There is no option ${name}. ${USAGE}`);
  }
  return command.length > 0 ? { ...options, command } : refuse(USAGE);
}

/**
 * The cases grow. Most are small enough to be drawn dot by dot.
 * @param {number} progress The share of the cases that come before this one.
 */
function sizeAt(progress) {
  if (progress < 0.4) return { sigma: 8, n: 12 };
  if (progress < 0.7) return { sigma: 16, n: 24 };
  if (progress < 0.9) return { sigma: 256, n: 100 };
  return { sigma: 2 ** 32, n: 300 };
}

/**
 * A case, and all the readings behind it. After the first fifth, every second case is a MERGE of three digests.
 * @param {number} index
 * @param {Options} options
 * @returns {{ given: Case, readings: number[] }}
 */
function makeCase(index, { cases, seed }) {
  const progress = index / cases;
  const { sigma, n } = sizeAt(progress);
  // The remainders vary n, k and the distribution from one case to the next.
  const k = 2 + (index % 5) + Math.floor(n / 30);
  const network = simulate({
    sensors: n + (index % 7),
    // Every sensor is within range, so each gives one reading.
    range: 1e4,
    sigma,
    readings: DISTRIBUTIONS[index % DISTRIBUTIONS.length],
    seed: seed * 1e6 + index,
    k: 1,
  });
  const readings = [...network.readings];
  const isMerge = progress >= 0.2 && index % 2 === 1;
  if (!isMerge) return { given: { sigma, k, readings, digests: [] }, readings };

  const thirds = [0, 1, 2].map((third) => readings.filter((_, place) => place % 3 === third));
  const digests = thirds.map((values) => Object.fromEntries(Digest.fromValues(values, { sigma, k }).buckets()));
  return { given: { sigma, k, readings: [], digests }, readings };
}

/**
 * What is wrong with the command's answer to one case. The list is empty if the answer is right.
 * @param {Options} options
 * @param {Case} given
 * @param {number[]} readings
 */
function faultsOf({ command: [program, ...args], seconds, page }, given, readings) {
  const run = spawnSync(program, args, {
    input: JSON.stringify(given),
    encoding: "utf8",
    timeout: 1000 * seconds,
    killSignal: "SIGKILL",
  });
  const code = /** @type {NodeJS.ErrnoException | undefined} */ (run.error)?.code;
  if (code === "ENOENT" || code === "EACCES") refuse(`The command “${program}” could not be started.`);
  if (code === "ETIMEDOUT") return [`It took more than ${seconds} s.`];
  if (code === "ENOBUFS") return ["It printed more than a megabyte."];
  const notes = run.stderr.trim() ? [run.stderr.trim()] : [];
  if (run.status !== 0) return [`It ended with ${run.signal ?? `the exit code ${run.status}`}.`, ...notes];
  const lines = run.stdout.trim().split("\n").length;
  if (lines > 1) {
    notes.push(`All ${lines} lines of its output were read as the digest. Print anything else to standard error.`);
  }
  try {
    const { valid, read, reasons, link } = checkDigest(run.stdout, { sigma: given.sigma, k: given.k, readings });
    const shown = reasons.length > 5 ? [...reasons.slice(0, 3), "…", ...reasons.slice(-2)] : reasons;
    return valid ? [] : [...notes, read, ...shown, `See it: ${page}${link}`];
  } catch (error) {
    return [...notes, `Its output could not be read. ${/** @type {Error} */ (error).message}`];
  }
}

const options = readArguments(process.argv.slice(2));
await ready;
let passed = 0;
for (let index = 0; index < options.cases; index++) {
  const { given, readings } = makeCase(index, options);
  const faults = faultsOf(options, given, readings);
  const allPassedSoFar = passed === index;
  if (faults.length === 0) passed++;
  else if (allPassedSoFar) console.log(`Case ${index + 1} fails: ${JSON.stringify(given)}\n${faults.join("\n")}\n`);
}
console.log(`${passed} of ${options.cases} cases pass.`);
process.exitCode = passed === options.cases ? 0 : 1;
