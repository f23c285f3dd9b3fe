// Compiles the crate into www/generated/: two WebAssembly modules, each gzipped, with its JavaScript glue and its types.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { TARGET } from "./setup/rust.mjs";
import { output, root, run } from "./setup/shell.mjs";

export const generated = join(root, "www/generated");

/** The names of the modules' files. Every visitor starts the core; the readers start with the first file to read. */
const FILE_NAMES = { core: "qdigest", readers: "readers" };
/** Most of the readers' code seldom runs, so it is optimised less. Compiled for size, a table reads a fifth slower. */
const COMPILER_FLAGS = { core: [], readers: ["-Copt-level=2"] };
/** All that the modules are made from. */
const SOURCES = ["Cargo.toml", "Cargo.lock", "crate/Cargo.toml", "crate/src", "crate/data", "scripts/bindgen/src"];
const aside = { aside: true };

/** @typedef {keyof typeof FILE_NAMES} ModuleName */

/** The gzipped module. @param {ModuleName} module */
export const packedPath = (module) => join(generated, `${FILE_NAMES[module]}.wasm.gz`);

/** @param {string} path @returns {string[]} */
const filesIn = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];

/** Cargo remembers only the last of the two builds, and so cannot tell that both are up to date. */
function hashOfSources() {
  const hash = createHash("sha256").update(output("rustc", ["--version"]) + (process.env.RUSTFLAGS ?? ""));
  const scripts = ["scripts/build-wasm.mjs", "scripts/gzip.mjs"];
  for (const file of [...SOURCES, ...scripts].flatMap((path) => filesIn(join(root, path))).sort()) {
    hash.update(readFileSync(file));
  }
  return hash.digest("hex");
}

/** @param {ModuleName} module */
function buildModule(module) {
  const crate = ["--package", "qdigest", "--lib", "--crate-type", "cdylib", "--features", "bindings"];
  const flags = ["--cfg", `wasm_module="${module}"`, ...COMPILER_FLAGS[module]];
  run("cargo", ["rustc", ...crate, "--release", "--locked", "--target", TARGET, "--", ...flags], aside);
  const compiled = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET, "release/qdigest.wasm");

  const name = FILE_NAMES[module];
  run("cargo", ["run", "--package", "bindgen", "--profile", "tool", "--locked", compiled, generated, name], aside);
  const types = join(generated, `${name}.d.ts`);
  writeFileSync(types, `/// <reference lib="dom" />\n${readFileSync(types, "utf8")}`);

  // Zopfli has no synchronous form, so it runs in a process of its own.
  run(process.execPath, ["scripts/gzip.mjs", join(generated, `${name}_bg.wasm`), packedPath(module)], aside);
}

export function buildWasm() {
  const stamp = join(generated, "sources.sha256");
  const hash = hashOfSources();
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  // A build that fails halfway must not pass for the one before it.
  mkdirSync(generated, { recursive: true });
  writeFileSync(stamp, "");
  buildModule("readers");
  buildModule("core");
  writeFileSync(stamp, hash);
}
