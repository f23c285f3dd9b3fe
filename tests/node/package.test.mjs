// The packed route: what `npm pack` makes is installed elsewhere and used as a lecturer or a grader would.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { root } from "../../scripts/setup/shell.mjs";

const folder = mkdtempSync(join(tmpdir(), "q-digest-"));
after(() => rmSync(folder, { recursive: true }));
const run = (program, args, cwd = folder) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
const command = join(folder, "node_modules/.bin/q-digest-lab");

run("npm", ["pack", "--pack-destination", folder], root);
const [archive] = readdirSync(folder);
writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
run("npm", ["install", "--offline", "--no-audit", `./${archive}`]);

test("it imports as a library, with types, and brings no Rust and no dependency", () => {
  const source = `import { Digest, ready, simulate } from "q-digest-lab";
    await ready;
    const digest = Digest.fromValues([1, 2, 3], { sigma: 8, k: 5 });
    console.log(digest.quantile(0.5).value, simulate({ sensors: 9 }).parents[0]);`;
  writeFileSync(join(folder, "use.mjs"), source);
  assert.equal(run("node", ["use.mjs"]), "2 -1\n");
  writeFileSync(join(folder, "use.ts"), `${source}\n// @ts-expect-error\nsimulate({ wire: "zip" });`);
  run(join(root, "node_modules/.bin/tsc"), [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.ts",
  ]);
  assert.doesNotMatch(run("tar", ["tf", archive]), /\.rs$|Cargo/m);
  assert.deepEqual(
    readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== "."),
    ["q-digest-lab"],
  );
});

test("its command copies the app, and overwrites nothing unasked", () => {
  run(command, ["copy", "course"]);
  const page = join(folder, "course/index.html");
  assert.equal(readFileSync(page, "utf8"), readFileSync(join(root, "dist/index.html"), "utf8"));
  writeFileSync(page, "my syllabus");
  const refusal = spawnSync(command, ["copy", "course"], { cwd: folder, encoding: "utf8" });
  assert.deepEqual([refusal.status, readFileSync(page, "utf8")], [1, "my syllabus"]);
  assert.match(refusal.stderr, /already has another index.html/);
});

test("its command serves the app", async (context) => {
  const server = spawn(command, ["--port", "0"]);
  context.after(() => server.kill());
  const [port] = /(?<=localhost:)\d+/.exec(await once(server.stdout, "data"));
  assert.match(await (await fetch(`http://127.0.0.1:${port}/`)).text(), /<title>q-digest/);
  assert.equal((await fetch(`http://127.0.0.1:${port}/package.json`)).status, 404);
});

test("its command writes a SCORM package, and names what is wrong", () => {
  run(command, ["scorm", "week3.zip", "--exercises", "theta/1,range/2", "--seed", "33"]);
  const page = strFromU8(unzipSync(readFileSync(join(folder, "week3.zip")))["index.html"]);
  const { settings } = JSON.parse(/id="scenario">(.*?)<\/script>/.exec(page)[1]);
  assert.deepEqual([settings.exercises, settings.cases], ["theta/1,range/2", 33]);
  for (const [args, cause] of [
    [["week3.zip", "--exercises", "fold/1"], /exists already/],
    [["other.zip", "--exercises", "theta/4"], /exercises is “theta\/4”.*levels 1 to 3/],
    [["other.zip", "--chapters", "4", "--seed", "x"], /^seed is “x”/],
    [["other.zip"], /Nothing is assigned/],
  ]) {
    const refusal = spawnSync(command, ["scorm", ...args], { cwd: folder, encoding: "utf8" });
    assert.equal(refusal.status, 1);
    assert.match(refusal.stderr, cause);
  }
  assert.ok(!readdirSync(folder).includes("other.zip"));
});
