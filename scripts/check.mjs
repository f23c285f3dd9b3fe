// Runs the checks that are quick enough to follow every edit.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { listChecks, runChecks } from "./checks.mjs";
import { setUpQuickChecks } from "./setup/index.mjs";
import { root, run } from "./setup/shell.mjs";

setUpQuickChecks();

// Optimizing the WebAssembly would take most of the time, and the native tests cover the same Rust.
const builtBefore = existsSync(join(root, "dist"));
if (builtBefore) console.log("The front end is checked with the WebAssembly of the last `npm run build`.");
run(process.execPath, ["scripts/build.mjs", ...(builtBefore ? ["--keep-wasm"] : [])]);

runChecks(listChecks().filter(({ quick }) => quick));
console.log("\nThe quick checks passed. `npm test` runs the rest.");
