// Writes dist/: the app in one file, the embedding script and the library.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildWasm, generated } from "./build-wasm.mjs";
import { setUpBuild } from "./setup/index.mjs";
import { root, run, stop } from "./setup/shell.mjs";

const PAGE_LIMIT = 600_000;
/** The built files travel alone, so they carry their own credits. */
const CREDITS = `/* q-digest lab, MIT OR Apache-2.0. Built with Lit (BSD-3-Clause, Google LLC), d3-zoom and its parts (ISC and
BSD-3-Clause, Mike Bostock), gifenc (MIT, Matt DesLauriers), Apache DataSketches (Apache-2.0, The Apache Software
Foundation), and plotters, wasm-bindgen, serde, rand, libm and csv (MIT, their authors). The Jacksboro terrain is reduced
from Matplotlib's sample data: Copyright (c) 2012- Matplotlib Development Team; All Rights Reserved. */`;
const dist = join(root, "dist");

setUpBuild();
buildWasm();
// Set-up may only just have installed it.
const { buildSync } = await import("esbuild");

/** @param {string} entry @param {import("esbuild").BuildOptions} [options] */
function bundle(entry, options) {
  const { outputFiles } = buildSync({
    entryPoints: [join(root, "www/src", entry)],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    legalComments: "eof",
    banner: { js: CREDITS },
    ...options,
  });
  return outputFiles?.[0]?.text ?? stop(`esbuild wrote nothing for ${entry}.`);
}

const define = {
  WORKER_SOURCE: JSON.stringify(bundle("core/worker.ts")),
  STYLE_SOURCE: JSON.stringify(bundle("styles/index.css", { target: ["chrome111", "firefox115", "safari16.4"] })),
};
const page = readFileSync(join(root, "www/index.html"), "utf8");
const app = bundle("app/index.ts", { define: { ...define, PAGE_SOURCE: JSON.stringify(page) } });
const files = {
  "index.html": page.replace("/*app*/", () => app),
  "embed.js": bundle("embed/index.ts", { define }),
  "qdigest.mjs": bundle("library/index.ts", { format: "esm", keepNames: true }),
};

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
run("npx", ["tsc", "--project", "www/tsconfig.library.json"], { aside: true });
cpSync(join(generated, "qdigest.d.ts"), join(dist, "types/generated/qdigest.d.ts"));
writeFileSync(join(dist, "qdigest.d.mts"), 'export * from "./types/src/library/index.js";\n');
for (const [name, text] of Object.entries(files)) {
  writeFileSync(join(dist, name), text);
  const [plain, packed] = [Buffer.byteLength(text), gzipSync(text).length];
  console.error(`dist/${name.padEnd(12)} ${Math.round(plain / 1000)} KB, ${Math.round(packed / 1000)} KB gzipped`);
  if (name === "index.html" && packed > PAGE_LIMIT) stop(`The page is over its limit of ${PAGE_LIMIT} bytes gzipped.`);
}
