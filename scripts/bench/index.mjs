// Prints the speed figures of docs/speed.md. `npm run bench -- core` leaves out the page.
import { cpus } from "node:os";
import { ensureBrowser } from "../setup/index.mjs";
import { run } from "../setup/shell.mjs";
import { table } from "../tables.mjs";

await import("../build.mjs");
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
const head = ["Work", "Target", "Measured"];
console.log(table(head, await (await import("./core.mjs")).benchCore()));
// This has a process of its own, since memory that other work has freed would hide a growth.
run("node", ["scripts/bench/latencies.mjs"]);
if (process.argv[2] !== "core") {
  ensureBrowser();
  console.log(`\n${table(head, await (await import("./page.mjs")).benchPage())}`);
}
