// Biome keeps the front end's layers in order. No Rust linter does that for the crate, so this does.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/setup/shell.mjs";

const LAYERS = [
  ["error", "random"],
  ["digest"],
  ["readings"],
  ["network"],
  ["examples", "plot"],
  ["experiment", "exercise", "beyond"],
  ["bindings"],
];
const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(name));

test("each module of the crate uses only those below it", () => {
  const source = join(root, "crate/src");
  const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!^lib|^deprecated)\.rs$/.test(file));
  const upward = files.flatMap((file) => {
    const own = file.split(sep)[0].replace(".rs", "");
    assert.notEqual(layerOf(own), -1, `${own} has no layer`);
    const code = readFileSync(join(source, file), "utf8").replaceAll(/\/\/.*/g, "");
    const used = [...code.matchAll(/crate::(\w+|\{[^;]*)/g)].flatMap((match) => match[1].match(/\w+/g));
    return used.filter((name) => name !== own && layerOf(name) >= layerOf(own)).map((name) => `${file} uses ${name}`);
  });
  assert.ok(files.length > 50);
  assert.deepEqual(upward, []);
});

test("without its default features the crate depends on no plotting, table or sketch library", () => {
  const tree = (...flags) =>
    execFileSync("cargo", ["tree", "--locked", "--edges", "normal", ...flags], { cwd: root, encoding: "utf8" });
  for (const name of [/plotters/, /csv/, /datasketches/, /rand/]) {
    assert.match(tree(), name);
    assert.doesNotMatch(tree("--no-default-features"), name);
  }
});
