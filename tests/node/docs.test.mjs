import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SETTINGS_PAGE, settingsPage } from "../../scripts/docs.mjs";
import { root } from "../../scripts/setup/shell.mjs";

test("docs/settings.md lists the settings as they are; `npm run docs` rewrites it", async () => {
  assert.equal(readFileSync(SETTINGS_PAGE, "utf8"), await settingsPage());
});

for (const [page, least] of Object.entries({ "docs/library.md": 4, "docs/trino.md": 1 })) {
  test(`the examples in ${page} print what their comments say`, () => {
    const blocks = readFileSync(join(root, page), "utf8").matchAll(/```js\n(.*?)```/gs);
    const source = Array.from(blocks, (block) => block[1]).join("");
    const printed = execFileSync("node", ["--input-type=module"], { cwd: root, input: source, encoding: "utf8" });
    const promised = Array.from(source.matchAll(/^ *console\.log.*; \/\/ (.*)$/gm), (line) => line[1]);
    assert.ok(promised.length >= least);
    assert.deepEqual(printed.trim().split("\n"), promised);
  });
}
