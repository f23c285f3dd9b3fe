// Sets up, builds, and runs every check.
import { listChecks, runChecks } from "./checks.mjs";
import { setUpAllChecks } from "./setup/index.mjs";
import { allowSystemChanges } from "./setup/system.mjs";

allowSystemChanges();
setUpAllChecks();
await import("./build.mjs");
runChecks(listChecks());
console.log("\nAll checks passed.");
