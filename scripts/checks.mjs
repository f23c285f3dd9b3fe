// Every check of the project. `npm test` runs them all, and `npm run check` runs the quick ones.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { whyNotEngine } from "./setup/engines.mjs";
import { TARGET } from "./setup/rust.mjs";
import { find, root, run } from "./setup/shell.mjs";
import { hasTarget, MICROCONTROLLER } from "./setup/target.mjs";

/**
 * @typedef {object} Check
 * @property {string[]} command The program and its arguments.
 * @property {boolean} [quick] Whether `npm run check` runs it too.
 * @property {string} [skip] Why it cannot run on this machine, if it cannot.
 */

/** @param {string[]} options */
const clippy = (...options) => ["cargo", "clippy", "--locked", ...options, "--", "-D", "warnings"];

/** @param {string[]} options */
const playwright = (...options) => ["npx", "playwright", "test", "--config", "tests/browser", ...options];

/** @param {string[]} names */
const nodeTests = (names) => ["node", "--test", "--test-reporter=spec", ...names.map((name) => `tests/node/${name}`)];

/** The native tests that need real data are ignored, unless `QDIGEST_DATA` says where it is. */
function nativeTests() {
  const withData = process.env.QDIGEST_DATA ? ["--", "--include-ignored"] : [];
  return ["cargo", "test", "--locked", "--features", "serde", ...withData];
}

/** @returns {Check} */
function microcontrollerBuild() {
  const options = ["--no-default-features", "--features", "serde", "--target", MICROCONTROLLER];
  const command = ["cargo", "build", "--locked", ...options];
  if (hasTarget("rustc", MICROCONTROLLER)) return { command };
  const skip = `This compiler lacks ${MICROCONTROLLER}, so the crate is built as no_std for this machine only.`;
  return { command, skip };
}

/**
 * The short tour in one of the other browsers.
 * @param {import("./setup/engines.mjs").Engine} engine
 * @returns {Check}
 */
const tour = (engine) => ({
  command: ["node", "--test", "--test-reporter=spec", `tests/engines/${engine}.test.mjs`],
  skip: whyNotEngine(engine),
});

/**
 * The checks, in the order in which they run. Call this after set-up, which may install browsers and their drivers.
 * @returns {Check[]}
 */
export function listChecks() {
  const nodeFiles = readdirSync(join(root, "tests/node")).filter((name) => name.endsWith(".test.mjs"));
  const slowNodeFiles = ["grader.test.mjs", "package.test.mjs", "setup.test.mjs"];
  const quickNodeFiles = nodeFiles.filter((name) => !slowNodeFiles.includes(name));
  const inChrome = ["--headless", "--chrome", "--chromedriver", find("chromedriver") ?? "chromedriver"];
  const wasmTests = ["crate", "--features", "bindings", "--test", "wasm"];
  return [
    { quick: true, command: ["cargo", "fmt", "--all", "--check"] },
    { quick: true, command: ["npx", "biome", "ci", "--error-on-warnings"] },
    { quick: true, command: ["npx", "tsc", "--project", "www"] },
    { quick: true, command: ["npx", "tsc", "--project", "scripts"] },
    { quick: true, command: ["node", "scripts/ruff.mjs", "examples/assignment/skeleton.py", "tests/node/solution.py"] },
    { command: ["npx", "pyright", "examples/assignment"] },
    { quick: true, command: clippy("--all-targets", "--features", "serde") },
    { command: clippy("--no-default-features") },
    { command: clippy("--package", "bindgen", "--profile", "tool") },
    { quick: true, command: clippy("--all-targets", "--all-features", "--target", TARGET) },
    { quick: true, command: nativeTests() },
    { command: ["cargo", "test", "--locked", "--no-default-features", "--test", "alone"] },
    microcontrollerBuild(),
    { command: ["cargo", "package", "--locked", "--allow-dirty"] },
    { command: ["wasm-pack", "test", "--mode", "no-install", ...inChrome, ...wasmTests] },
    { quick: true, command: nodeTests(quickNodeFiles) },
    { command: nodeTests(slowNodeFiles) },
    { quick: true, command: playwright("--grep", "pictures.spec") },
    { command: playwright("--grep-invert", "pictures.spec") },
    tour("webkit"),
    tour("firefox"),
  ];
}

/**
 * Runs checks in turn. The first that fails ends the script.
 * @param {Check[]} checks
 */
export function runChecks(checks) {
  for (const { command, skip } of checks) {
    console.log(`\n==> ${command.join(" ")}`);
    const [program, ...args] = command;
    if (skip) console.log(`Skipped. ${skip}`);
    else run(program, args);
  }
}
