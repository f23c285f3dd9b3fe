// The front end as text: the app in one file, the embedding script and the library.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { packedPath } from "./build-wasm.mjs";
import { fontLicences, subsets } from "./fonts.mjs";
import { root } from "./setup/shell.mjs";

/** The built files travel alone, so they carry their own credits. */
const CREDITS = `/* q-digest lab, MIT OR Apache-2.0. Built with Lit (BSD-3-Clause, Google LLC), d3-zoom and its parts (ISC and
BSD-3-Clause, Mike Bostock), Floating UI (MIT, its contributors), gifenc (MIT, Matt DesLauriers), fflate (MIT, Arjun
Barrett), Apache DataSketches (Apache-2.0, The Apache Software Foundation), encoding_rs (MIT, Mozilla Foundation; its
data BSD-3-Clause, WHATWG), zlib-rs (Zlib, Trifecta Tech Foundation), and plotters, wasm-bindgen, serde, rand, libm,
rustc-hash, csv, hifijson, flate2, zip, calamine, cfb and quick-xml (MIT, their authors). The Jacksboro terrain is
reduced from Matplotlib's sample data: Copyright (c) 2012- Matplotlib Development Team; All Rights Reserved. */`;

/**
 * esbuild escapes every other character but those in tagged templates. A single one makes the browser hold and parse
 * the whole script at two bytes a character, and makes the script depend on its host's encoding. An escape
 * means the same in any template but `String.raw`, which is used only for regular expressions.
 * @param {string} code
 */
const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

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
  return inAscii(outputFiles[0].text);
}

/**
 * A browser must be able to read a whole script before it can be told that it is too old (core/browser.ts). So the
 * page and the element keep to the syntax of 2020, less the one part of it that Safari got much later.
 * @type {import("esbuild").BuildOptions}
 */
const inOldSyntax = { target: "es2020", supported: { "regexp-lookbehind-assertions": false } };

const fonts = await subsets();
const withFontLicences = { footer: { js: `/* ${fontLicences()} */` } };

/** What a figure carries inside itself. */
const inlined = () => ({
  FONTS: JSON.stringify(fonts),
  WORKER_SOURCE: JSON.stringify(bundle("core/worker.ts", { banner: {} })),
  STYLE_SOURCE: JSON.stringify(bundle("styles/index.css", { target: ["chrome111", "firefox121", "safari16.4"] })),
});

/** The WebAssembly modules, gzipped and in base64. */
const modules = () => ({
  core: readFileSync(packedPath("core"), "base64"),
  readers: readFileSync(packedPath("readers"), "base64"),
});

/** @param {import("esbuild").BuildOptions} [options] */
export function bundlePage(options) {
  const page = readFileSync(join(root, "www/index.html"), "utf8");
  const define = { ...inlined(), INLINED_MODULES: "undefined", PAGE_SOURCE: JSON.stringify(page) };
  /** @type {Record<string, string>} */
  const parts = {
    ...modules(),
    app: bundle("app/index.ts", { ...withFontLicences, ...inOldSyntax, ...options, define }),
  };
  return page.replace(/\/\*(core|app|readers)\*\//g, (_, id) => parts[id]);
}

export const bundleEmbed = () =>
  bundle("embed/index.ts", {
    ...withFontLicences,
    ...inOldSyntax,
    define: { ...inlined(), INLINED_MODULES: JSON.stringify(modules()) },
  });

/** Not minified: Node prints the line that throws, and a stack should name the functions. */
export const bundleLibrary = () =>
  bundle("library/index.ts", { format: "esm", minify: false, define: { INLINED_MODULES: JSON.stringify(modules()) } });
