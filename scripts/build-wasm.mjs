// Compiles the crate into www/generated/: its JavaScript glue, its types, and the module as xz in base64.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { TARGET } from "./setup/rust.mjs";
import { root, run } from "./setup/shell.mjs";

export const generated = join(root, "www/generated");

const aside = { aside: true };

/** Runs a program of scripts/bindgen. @param {string} name @param {string[]} args */
const tool = (name, ...args) =>
  run("cargo", ["run", "--package", "bindgen", "--bin", name, "--profile", "tool", "--locked", "--", ...args], aside);

export function buildWasm() {
  const crate = ["--package", "qdigest", "--lib", "--crate-type", "cdylib", "--features", "bindings"];
  run("cargo", ["rustc", ...crate, "--release", "--locked", "--target", TARGET], aside);
  const compiled = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET, "release/qdigest.wasm");
  const packed = join(generated, "packed.ts");
  const stamp = `// Generated from a module with the SHA-256 ${createHash("sha256").update(readFileSync(compiled)).digest("hex")}.\n`;
  if (existsSync(packed) && readFileSync(packed, "utf8").startsWith(stamp)) return;

  tool("bindgen", compiled, generated);
  const types = join(generated, "qdigest.d.ts");
  writeFileSync(types, `/// <reference lib="dom" />\n${readFileSync(types, "utf8")}`);
  const module = join(generated, "qdigest_bg.wasm");
  run("npx", ["wasm-opt", "-O2", module, "-o", module], aside);
  tool("xz", module, `${module}.xz`);
  const text = readFileSync(`${module}.xz`).toString("base64");
  writeFileSync(packed, `${stamp}export const packed: string = "${text}";\n`);
}
