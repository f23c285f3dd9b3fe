// Writes dist/: the app in one file, the embedding script and the library.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildWasm, generated } from "./build-wasm.mjs";
import { setUpBuild } from "./setup/index.mjs";
import { root, run, stop } from "./setup/shell.mjs";

/** In bytes, gzipped. It only guards against accidents: the budget is the time that `npm run bench` measures. */
const PAGE_LIMIT = 1_500_000;
const dist = join(root, "dist");

setUpBuild();
if (!process.argv.includes("--keep-wasm")) buildWasm();
// Set-up may only just have installed the bundler.
const { bundleEmbed, bundleLibrary, bundlePage } = await import("./bundle.mjs");
const { fontLicences } = await import("./fonts.mjs");
const files = { "index.html": bundlePage(), "embed.js": bundleEmbed(), "qdigest.mjs": bundleLibrary() };

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
run("npx", ["tsc", "--project", "www/tsconfig.library.json"], { aside: true });
for (const name of ["qdigest.d.ts", "readers.d.ts"]) cpSync(join(generated, name), join(dist, "types/generated", name));
writeFileSync(join(dist, "qdigest.d.mts"), 'export * from "./types/src/library/index.js";\n');
writeFileSync(join(dist, "FONT-LICENSES.txt"), fontLicences());
for (const [name, text] of Object.entries(files)) {
  writeFileSync(join(dist, name), text);
  const [plain, packed] = [Buffer.byteLength(text), gzipSync(text).length];
  console.error(`dist/${name.padEnd(12)} ${Math.round(plain / 1000)} KB, ${Math.round(packed / 1000)} KB gzipped`);
  if (name === "index.html" && packed > PAGE_LIMIT) stop(`The page is over its limit of ${PAGE_LIMIT} bytes gzipped.`);
}
