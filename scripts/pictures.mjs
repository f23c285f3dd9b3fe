// Builds, and rewrites the SVG files in tests/pictures from what the pictures draw today.
import { ensureBrowser } from "./setup/index.mjs";
import { run } from "./setup/shell.mjs";

ensureBrowser();
await import("./build.mjs");
run("npx", ["playwright", "test", "--config", "tests/browser", "pictures.spec", "--update-snapshots"]);
console.log("Review the changes with `git diff tests/pictures`, and look at those files in a browser.");
