// Sets up, builds, and runs every check.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setUpTests } from "./setup/index.mjs";
import { TARGET } from "./setup/rust.mjs";
import { find, root, run } from "./setup/shell.mjs";

setUpTests();
await import("./build.mjs");

const nodeTests = readdirSync(join(root, "tests/node")).filter((name) => name.endsWith(".test.mjs"));
const chrome = ["--headless", "--chrome", "--chromedriver", find("chromedriver") ?? "chromedriver"];
/** @type {[string, string[]][]} */
const checks = [
  ["cargo", ["fmt", "--all", "--check"]],
  ["cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]],
  ["cargo", ["clippy", "--locked", "--no-default-features", "--", "-D", "warnings"]],
  ["cargo", ["clippy", "--locked", "--package", "bindgen", "--profile", "tool", "--", "-D", "warnings"]],
  ["cargo", ["clippy", "--locked", "--all-targets", "--all-features", "--target", TARGET, "--", "-D", "warnings"]],
  ["npx", ["biome", "ci", "--error-on-warnings"]],
  ["npx", ["tsc", "--project", "www"]],
  ["npx", ["tsc", "--project", "scripts"]],
  ["node", ["scripts/ruff.mjs", "examples/assignment/skeleton.py", "tests/node/solution.py"]],
  ["npx", ["pyright", "examples/assignment"]],
  ["cargo", ["test", "--locked"]],
  ["wasm-pack", ["test", "--mode", "no-install", ...chrome, "crate", "--features", "bindings", "--test", "wasm"]],
  ["node", ["--test", "--test-reporter=spec", ...nodeTests.map((name) => `tests/node/${name}`)]],
  ["npx", ["playwright", "test", "--config", "tests/browser"]],
];
for (const [program, args] of checks) {
  console.log(`\n==> ${program} ${args.join(" ")}`);
  run(program, args);
}
console.log("\nAll checks passed.");
