// The formatters leave templates, strings and comments as they are, so this keeps those within the same width.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/setup/shell.mjs";

const COLUMNS = 120;

test(`no line of the front end is wider than ${COLUMNS} columns`, () => {
  const source = join(root, "www/src");
  const files = readdirSync(source, { recursive: true }).filter((file) => /\.(ts|css)$/.test(file));
  const wide = files.flatMap((file) => {
    const lines = readFileSync(join(source, file), "utf8").split("\n");
    return lines.flatMap((line, at) => ([...line].length > COLUMNS ? [`${file}:${at + 1}`] : []));
  });
  assert.ok(files.length > 100);
  assert.deepEqual(wide, []);
});
