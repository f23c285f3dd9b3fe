// Lints the Python files with Ruff's WebAssembly build, which comes from npm like the other linters.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import { root } from "./setup/shell.mjs";

const ruff = new Workspace(
  { "line-length": 120, lint: { select: ["E", "F", "W", "B", "I", "UP"] } },
  PositionEncoding.Utf16,
);
for (const file of process.argv.slice(2)) {
  const source = readFileSync(join(root, file), "utf8");
  /** @type {import("@astral-sh/ruff-wasm-nodejs").Diagnostic[]} */
  const diagnostics = ruff.check(source);
  const faults = diagnostics.map((fault) => `${file}:${fault.start_location.row}: ${fault.code} ${fault.message}`);
  if (ruff.format(source) !== source) faults.push(`${file} is not formatted.`);
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
}
