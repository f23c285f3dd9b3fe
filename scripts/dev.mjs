// Serves the app on localhost, and rebuilds and reloads it whenever a source file is saved.
import { watch } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildWasm } from "./build-wasm.mjs";
import { listen } from "./serve.mjs";
import { setUpBuild } from "./setup/index.mjs";
import { attempt, root } from "./setup/shell.mjs";

/** An editor saves in several writes, so a rebuild waits this long for the last one. */
const DEBOUNCE_MS = 40;
const RELOAD = '<script>new EventSource("/changes").onmessage = () => location.reload();</script>';

setUpBuild();
buildWasm();
// Set-up may only just have installed the bundler.
const { bundlePage } = await import("./bundle.mjs");

/**
 * The open pages, which wait to be told to reload.
 * @type {Set<import("node:http").ServerResponse>}
 */
const listeners = new Set();
let page = "The build failed. The terminal says why.";
let rustChanged = false;
/** @type {NodeJS.Timeout | undefined} */
let timer;

function rebuild() {
  const start = performance.now();
  // A failed build of Rust ends its process, so it gets one of its own.
  const script = 'import("./scripts/build-wasm.mjs").then((module) => module.buildWasm())';
  if (rustChanged && !attempt(process.execPath, ["--eval", script])) return;
  rustChanged = false;
  try {
    page = bundlePage({ minify: false });
  } catch {
    // esbuild has printed the fault, and the last good page stays up.
    return;
  }
  console.log(`Built in ${Math.round(performance.now() - start)} ms.`);
  for (const listener of listeners) listener.write("data: reload\n\n");
}

for (const path of ["www/src", "www/index.html", "crate/src"]) {
  watch(join(root, path), { recursive: true }, () => {
    rustChanged ||= path === "crate/src";
    clearTimeout(timer);
    timer = setTimeout(rebuild, DEBOUNCE_MS);
  });
}
rebuild();

const server = createServer((request, response) => {
  if (request.url !== "/changes") {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page + RELOAD);
    return;
  }
  response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
  listeners.add(response);
  response.on("close", () => listeners.delete(response));
});
await listen(server, process.env.PORT);
