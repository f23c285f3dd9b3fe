// Builds, and checks what the screen reader Orca says in Firefox. It prints all that Orca says.
import { ensureOrca } from "./setup/orca.mjs";
import { run } from "./setup/shell.mjs";

ensureOrca();
await import("./build.mjs");
run("node", ["--test", "--test-reporter=spec", "tests/orca/orca.test.mjs"]);
