// Runs a command on seeded cases, and checks the q-digest that it prints for each. README.md has the task.
import { spawnSync } from "node:child_process";
import { checkDigest, Digest, ready, simulate } from "../../dist/qdigest.mjs";

const USAGE = "Usage: node grade.mjs [--cases 30] [--seed 1] [--seconds 10] [--page URL] COMMAND [ARGUMENT…]";

/** @typedef {{ sigma: number, k: number, readings: number[], digests: Record<number, number>[] }} Case */

/** @param {string} message @returns {never} */
function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** The options stand before the command, whose own arguments are left alone. @param {string[]} words */
function readArguments(words) {
  const options = { cases: 30, seed: 1, seconds: 10, page: new URL("../../dist/index.html", import.meta.url).href };
  const command = [...words];
  while (command[0]?.startsWith("--")) {
    const name = command.shift()?.slice(2);
    if (name === "") break;
    const value = command.shift() ?? "";
    if (name === "page") options.page = value.replace(/#.*/, "");
    else if (name !== "cases" && name !== "seed" && name !== "seconds")
      refuse(`There is no option --${name}. ${USAGE}`);
    else if (/^\d{1,9}$/.test(value) && (Number(value) > 0 || name === "seed")) options[name] = Number(value);
    else refuse(`--${name} is “${value}”, but must be a whole number from ${name === "seed" ? 0 : 1}.`);
  }
  return command.length > 0 ? { ...options, command } : refuse(USAGE);
}

/**
 * A case, and all the readings behind it. Most are small enough to be drawn dot by dot, and every second one after
 * the first few is a MERGE.
 * @param {number} at @param {number} count @param {number} seed @returns {[Case, number[]]}
 */
function caseAt(at, count, seed) {
  const share = at / count;
  const [sigma, n] = share < 0.4 ? [8, 12] : share < 0.7 ? [16, 24] : share < 0.9 ? [256, 100] : [2 ** 32, 300];
  const kind = /** @type {const} */ (["random", "zipf", "bimodal", "normal"])[at % 4];
  // Every sensor is within range, so each gives one reading.
  const { readings } = simulate({
    sensors: n + (at % 7),
    range: 1e4,
    sigma,
    readings: kind,
    seed: seed * 1e6 + at,
    k: 1,
  });
  const [all, k] = [[...readings], 2 + (at % 5) + Math.floor(n / 30)];
  if (share < 0.2 || at % 2 === 0) return [{ sigma, k, readings: all, digests: [] }, all];
  const parts = [0, 1, 2].map((part) => all.filter((_, index) => index % 3 === part));
  const digests = parts.map((part) => Object.fromEntries(Digest.fromValues(part, { sigma, k }).buckets()));
  return [{ sigma, k, readings: [], digests }, all];
}

/**
 * What is wrong with the command's answer to one case; nothing if it is right.
 * @param {ReturnType<typeof readArguments>} options @param {Case} given @param {number[]} readings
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
  const said = run.stderr.trim() ? [run.stderr.trim()] : [];
  if (run.status !== 0) return [`It ended with ${run.signal ?? `the exit code ${run.status}`}.`, ...said];
  const lines = run.stdout.trim().split("\n").length;
  if (lines > 1)
    said.push(`All ${lines} lines of its output were read as buckets. Print anything else to standard error.`);
  try {
    const { valid, reasons, link } = checkDigest(run.stdout, { sigma: given.sigma, k: given.k, readings });
    const shown = reasons.length > 5 ? [...reasons.slice(0, 3), "…", ...reasons.slice(-2)] : reasons;
    return valid ? undefined : [...said, ...shown, `See it: ${page}${link}`];
  } catch (error) {
    return [...said, `Its output could not be read. ${/** @type {Error} */ (error).message}`];
  }
}

const options = readArguments(process.argv.slice(2));
await ready;
let passed = 0;
for (let at = 0; at < options.cases; at++) {
  const [given, readings] = caseAt(at, options.cases, options.seed);
  const faults = faultsOf(options, given, readings);
  if (!faults) passed++;
  else if (passed === at) console.log([`Case ${at + 1} fails: ${JSON.stringify(given)}`, ...faults, ""].join("\n"));
}
console.log(`${passed} of ${options.cases} cases pass.`);
process.exitCode = passed === options.cases ? 0 : 1;
