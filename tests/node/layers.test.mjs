// Biome keeps the front end's layers in order. No Rust linter does that for the crate, so this does.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/setup/shell.mjs";

const LAYERS = [
  ["error", "random"],
  ["digest"],
  ["readings"],
  ["network", "trino"],
  ["examples", "plot"],
  ["experiment", "exercise", "beyond"],
  ["bindings"],
];
const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(name));

const source = join(root, "crate/src");
const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!^lib|^deprecated)\.rs$/.test(file));
const codeOf = (file) => readFileSync(join(source, file), "utf8").replaceAll(/\/\/.*/g, "");

/** The names that follow `prefix::` in `code`, alone or in braces. */
function namesAfter(prefix, code) {
  const paths = code.matchAll(new RegExp(`\\b${prefix}::(\\w+|\\{[^;]*)`, "g"));
  return [...paths].flatMap(([, names]) => names.match(/\w+/g));
}

/**
 * The pairs among a folder's modules that use each other. A module uses a sibling by naming it, or by naming an item
 * that the folder's mod.rs takes from it.
 */
function circlesIn(path, parentCode, codeByModule) {
  const modules = Object.keys(codeByModule);
  const itemsOf = (module) => [module, ...namesAfter(`use ${module}`, parentCode)];
  const uses = (user, used) =>
    namesAfter(`(?:super|${path})`, codeByModule[user]).some((name) => itemsOf(used).includes(name));
  return modules.flatMap((one) =>
    modules
      .filter((other) => one < other && uses(one, other) && uses(other, one))
      .map((other) => `${path}: ${one} and ${other}`),
  );
}

test("a circle is found through a module's name, through a re-export, and through the full path", () => {
  const circles = (a, b) => circlesIn("crate::top", "pub use a::{Apple, Avocado};\nuse b::Bean;", { a, b });
  assert.deepEqual(circles("use super::b::Bean;", "use super::a::pip;"), ["crate::top: a and b"]);
  assert.deepEqual(circles("use super::Bean;", "use super::{Other, Avocado};"), ["crate::top: a and b"]);
  assert.deepEqual(circles("crate::top::b::grow()", "use crate::top::Apple;"), ["crate::top: a and b"]);
  assert.deepEqual(circles("use super::Bean;", "use super::Other;"), []);
});

test("no two files of one folder of the crate use each other", () => {
  const parents = files.filter((file) => basename(file) === "mod.rs");
  const circles = parents.flatMap((parent) => {
    const folder = dirname(parent);
    const children = files.filter((file) => dirname(file) === folder && file !== parent);
    const codeByModule = Object.fromEntries(children.map((file) => [basename(file, ".rs"), codeOf(file)]));
    return circlesIn(["crate", ...folder.split(sep)].join("::"), codeOf(parent), codeByModule);
  });
  assert.ok(parents.length > 8);
  assert.deepEqual(circles, []);
});

test("each module of the crate uses only those below it", () => {
  const upward = files.flatMap((file) => {
    const own = file.split(sep)[0].replace(".rs", "");
    assert.notEqual(layerOf(own), -1, `${own} has no layer`);
    const used = namesAfter("crate", codeOf(file));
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
