// Builds, and runs the checks that are quick enough to follow every edit.
import { listChecks, runChecks } from "./checks.mjs";
import { setUpQuickChecks } from "./setup/index.mjs";

setUpQuickChecks();
await import("./build.mjs");
runChecks(listChecks().filter(({ quick }) => quick));
console.log("\nThe quick checks passed. `npm test` runs the rest.");
