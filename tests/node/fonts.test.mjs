// The embedded fonts are subsets, so a new sign in the page's text must be added to them.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { TYPEFACES } from "../../scripts/fonts.mjs";
import { root } from "../../scripts/setup/shell.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");
const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((file) => /\.(ts|css|rs)$/.test(file))
    .map((file) => join(folder, file));
const withoutComments = (code) => code.replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, "");

/** These look for characters in what people upload, which the page itself never writes. */
const READS_INPUT = /^(crate.src.readings|www.src.share.files)/;

test("the fonts have every character that the page writes", () => {
  const covered = new Set(TYPEFACES.flatMap(({ text }) => [...text]).concat("\n", "\r"));
  const files = [...filesIn("www/src"), ...filesIn("crate/src")].filter((file) => !READS_INPUT.test(file));
  const missing = files.flatMap((file) =>
    [...new Set(withoutComments(read(file)))].filter((sign) => !covered.has(sign)).map((sign) => `${sign} in ${file}`),
  );
  assert.ok(files.length > 200);
  assert.deepEqual(missing, []);
});

test("each file that carries the fonts carries their licences", () => {
  for (const file of ["index.html", "embed.js", "FONT-LICENSES.txt"]) {
    const text = read(`dist/${file}`);
    for (const owner of ["The Inter Project Authors", "Adobe", "Google LLC. All Rights", "OPEN FONT LICENSE"]) {
      assert.ok(text.includes(owner), `${file} lacks “${owner}”`);
    }
  }
});
