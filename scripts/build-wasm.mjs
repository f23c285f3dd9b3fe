// Compiles the crate into www/generated/: its JavaScript glue, its types, and the module as gzipped base64.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { TARGET } from "./setup/rust.mjs";
import { root, run } from "./setup/shell.mjs";

export const generated = join(root, "www/generated");

export async function buildWasm() {
  const aside = { aside: true };
  run("cargo", ["build", "--lib", "--release", "--locked", "--features", "bindings", "--target", TARGET], aside);
  const compiled = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET, "release/qdigest.wasm");
  const packed = join(generated, "packed.ts");
  const stamp = `// Generated from a module with the SHA-256 ${createHash("sha256").update(readFileSync(compiled)).digest("hex")}.\n`;
  if (existsSync(packed) && readFileSync(packed, "utf8").startsWith(stamp)) return;

  run("cargo", ["run", "--package", "bindgen", "--profile", "tool", "--locked", "--", compiled, generated], aside);
  const types = join(generated, "qdigest.d.ts");
  writeFileSync(types, `/// <reference lib="dom" />\n${readFileSync(types, "utf8")}`);
  const module = join(generated, "qdigest_bg.wasm");
  run("npx", ["wasm-opt", "-O2", module, "-o", module], aside);
  // Zopfli's gzip is 6% shorter than zlib's. Set-up may only just have installed it.
  const { gzipAsync } = await import("@gfx/zopfli");
  const text = Buffer.from(await gzipAsync(readFileSync(module), { numiterations: 1 })).toString("base64");
  writeFileSync(packed, `${stamp}export const packed: string = "${text}";\n`);
}
