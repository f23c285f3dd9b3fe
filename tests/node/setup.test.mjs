// What each command installs, and where. `prepare` is what npm runs when it installs the package from a git URL.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { Machine } from "./machine.mjs";

const CACHE = "home/.cache/q-digest-lab";
const APT = /^apt-get/;
const DOWNLOAD = /^rustup (target|toolchain|component)/;

for (const script of ["prepare", "build", "dev", "check", "pictures", "gallery", "bench", "reproduce"]) {
  test(`${script} never runs apt-get, even as root, and prints the command`, (context) => {
    const { status, stderr, called } = new Machine(context).run(script);
    assert.equal(status, 1);
    assert.match(stderr, /sudo apt-get update && sudo apt-get install -y .*(rustc-web|chromium)/);
    assert.ok(!called(APT));
  });
}

for (const script of ["check", "pictures", "gallery"]) {
  test(`${script} does not install a missing browser`, (context) => {
    const machine = new Machine(context);
    machine.installRustup("home/.rustup");
    const { stderr, called } = machine.run(script);
    assert.match(stderr, /needs Chrome or Chromium/);
    assert.ok(!called(APT));
  });
}

test("without Rust and apt, an install says where to get Rust", (context) => {
  const machine = new Machine(context);
  rmSync(machine.path("usr/bin/apt-get"));
  const { stderr } = machine.run("prepare");
  assert.match(stderr, /https:\/\/rustup.rs/);
  assert.doesNotMatch(stderr, /apt-get/);
});

test("an install adds the target to the user's own rustup, once", (context) => {
  const machine = new Machine(context);
  machine.installRustup("home/.rustup");
  const [first, second] = [machine.run("prepare"), machine.run("prepare")];
  assert.ok(first.called(/^rustup target add wasm32/));
  assert.equal(first.builtWith, machine.path("home/.rustup/toolchains/stable"));
  assert.equal(second.builtWith, first.builtWith);
  assert.ok(!second.called(DOWNLOAD));
});

test("an install leaves the system's rustup alone, and builds with a toolchain in the cache", (context) => {
  const machine = new Machine(context);
  machine.installRustup("usr/local/rustup");
  const before = machine.list("usr");
  const [first, second] = [machine.run("prepare"), machine.run("prepare")];
  assert.equal(first.builtWith, machine.path(`${CACHE}/rustup/toolchains/stable`));
  assert.equal(second.builtWith, first.builtWith);
  assert.ok(!second.called(DOWNLOAD));
  assert.deepEqual(machine.list("usr"), before);
});

test("start adds the target to the system's rustup", (context) => {
  const machine = new Machine(context);
  machine.installRustup("usr/local/rustup");
  assert.equal(machine.run("start").builtWith, machine.path("usr/local/rustup/toolchains/stable"));
});

test("start turns to the cache if rustup's folder cannot be written", (context) => {
  const machine = new Machine(context, { isRoot: false });
  machine.installRustup("usr/local/rustup");
  machine.write("usr/local/rustup/read-only");
  assert.equal(machine.run("start").builtWith, machine.path(`${CACHE}/rustup/toolchains/stable`));
});

test("if rustup cannot download, an install prints its command, and start takes Debian's Rust", (context) => {
  const machine = new Machine(context);
  machine.installRustup("home/.rustup");
  machine.write("offline");
  const install = machine.run("prepare");
  assert.match(install.stderr, /^ {2}rustup target add wasm32-unknown-unknown$/m);
  assert.ok(!install.called(APT));
  assert.equal(machine.run("start").builtWith, machine.path("usr"));
  assert.ok(!machine.run("start").called(DOWNLOAD));
});

test("with Debian's Rust, an install builds the standard library into the cache, once for each compiler", (context) => {
  const machine = new Machine(context);
  machine.install("usr/bin", "rustc", "cargo");
  const before = machine.list("usr");
  const { builtWith, flags, called } = machine.run("prepare");
  assert.equal(builtWith, machine.path("usr"));
  const [library] = machine.list(CACHE);
  assert.deepEqual(flags.split("\x1f"), ["-L", machine.path(`${CACHE}/${library}`)]);
  assert.deepEqual(machine.list(`${CACHE}/${library}`), ["libstd.rlib"]);
  assert.ok(!called(APT));
  assert.deepEqual(machine.list("usr"), before);

  assert.ok(!machine.run("prepare").called(/build-std/));
  machine.write("rust-version", "1.91");
  assert.ok(machine.run("prepare").called(/build-std/));
});

test("as root, test installs Rust and a browser from Debian's packages", (context) => {
  const machine = new Machine(context);
  const { builtWith, called } = machine.run("test");
  assert.ok(called(/^apt-get install .*rustc-web/));
  assert.ok(called(/^apt-get install .*chromium-driver/));
  assert.equal(builtWith, machine.path("usr"));
});

test("without root's rights, start prints the command", (context) => {
  const { stderr, called } = new Machine(context, { isRoot: false }).run("start");
  assert.match(stderr, /sudo apt-get install .*rustc-web/);
  assert.ok(!called(APT));
});

test("with rustup and a browser, as on GitHub's runner, test needs no rights", (context) => {
  const machine = new Machine(context, { isRoot: false });
  machine.installRustup("home/.rustup");
  machine.install("usr/bin", "chromium", "chromedriver");
  const { builtWith, called } = machine.run("test");
  assert.equal(builtWith, machine.path("home/.rustup/toolchains/stable"));
  assert.ok(called(/^cargo install wasm-pack .*\.cache\/q-digest-lab/));
  assert.ok(!called(APT));
});

/** For the tours in WebKitGTK and Firefox, why `npm test` would skip each, or null. */
function skippedTours(machine) {
  const script = `import { listChecks } from "./scripts/checks.mjs";
    const tours = listChecks().filter(({ command }) => command.at(-1).startsWith("tests/engines"));
    console.log(JSON.stringify(tours.map(({ skip }) => skip)));`;
  return JSON.parse(machine.node("--input-type=module", "--eval", script).stdout);
}

test("as root, test installs WebKitGTK, Firefox and its driver, once", (context) => {
  const machine = new Machine(context);
  machine.installRustup("home/.rustup");
  assert.ok(machine.run("test").called(/^cargo install geckodriver .*\.cache\/q-digest-lab/));
  assert.deepEqual(skippedTours(machine), [null, null]);
  assert.ok(!machine.run("test").called(/^apt-get|^cargo install/));
});

test("if WebKitGTK and geckodriver cannot be installed, test goes on and skips their tours", (context) => {
  const machine = new Machine(context);
  machine.installRustup("home/.rustup");
  machine.write("broken-webkit");
  machine.write("broken-geckodriver");
  assert.ok(machine.run("test").builtWith);
  const [webkit, firefox] = skippedTours(machine);
  assert.match(webkit, /sudo apt-get install .*webkit2gtk-driver/);
  assert.match(firefox, /lacks geckodriver/);
});

test("without Firefox and the rights to install it, test does not compile its driver", (context) => {
  const machine = new Machine(context, { isRoot: false });
  machine.installRustup("home/.rustup");
  machine.install("usr/bin", "chromium", "chromedriver");
  assert.ok(!machine.run("test").called(/geckodriver/));
  assert.match(skippedTours(machine)[1], /sudo apt-get install .*firefox-esr/);
});
