// The front end as text: the app in one file, the embedding script and the library.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./setup/shell.mjs";

/** The built files travel alone, so they carry their own credits. */
const CREDITS = `/* q-digest lab, MIT OR Apache-2.0. Built with Lit (BSD-3-Clause, Google LLC), d3-zoom and its parts (ISC and
BSD-3-Clause, Mike Bostock), gifenc (MIT, Matt DesLauriers), fflate (MIT, Arjun Barrett), xz-decompress (MIT, Tim Perry, Steve
Sanderson and Igalia), Apache DataSketches (Apache-2.0, The Apache Software Foundation), and plotters, wasm-bindgen, serde,
rand, libm, csv, flate2, rawzip, hifijson and xmlparser (MIT, their authors). The Jacksboro terrain is reduced
from Matplotlib's sample data: Copyright (c) 2012- Matplotlib Development Team; All Rights Reserved. */`;

/** @param {string} entry @param {import("esbuild").BuildOptions} [options] */
function bundle(entry, options) {
  const { outputFiles } = buildSync({
    entryPoints: [join(root, "www/src", entry)],
    bundle: true,
    minify: true,
    target: "es2022",
    legalComments: "eof",
    banner: { js: CREDITS },
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** What a figure carries inside itself. */
const inlined = () => ({
  WORKER_SOURCE: JSON.stringify(bundle("core/worker.ts", { banner: {} })),
  STYLE_SOURCE: JSON.stringify(bundle("styles/index.css", { target: ["chrome111", "firefox115", "safari16.4"] })),
});

/** @param {import("esbuild").BuildOptions} [options] */
export function bundlePage(options) {
  const page = readFileSync(join(root, "www/index.html"), "utf8");
  const app = bundle("app/index.ts", { ...options, define: { ...inlined(), PAGE_SOURCE: JSON.stringify(page) } });
  return page.replace("/*app*/", () => app);
}

export const bundleEmbed = () => bundle("embed/index.ts", { define: inlined() });

/** Not minified: Node prints the line that throws, and a stack should name the functions. */
export const bundleLibrary = () => bundle("library/index.ts", { format: "esm", minify: false });
