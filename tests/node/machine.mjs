// A pretend machine for the tests of set-up: a folder with fake programs, which are all that is on PATH.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/setup/shell.mjs";

const SCRIPTS = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8")).scripts;

/** Each fake is a shell script. A compiler has the browser's target if the folder `wasm32` stands beside its `bin`. */
const FAKES = {
  rustc: `case "$1" in
    --print) echo "$PREFIX/wasm32" ;;
    --version) cat "$MACHINE/rust-version" ;;
  esac`,

  // Set-up's own calls succeed. The build's first call says what it was given and fails, so no test builds anything.
  cargo: `case "$*" in
    *-Zbuild-std*)
      deps=out/wasm32-unknown-unknown/release/deps
      mkdir -p $deps && touch $deps/libstd.rlib $deps/std.d ;;
    install*)
      if [ -e "$MACHINE/broken-$2" ]; then exit 1; fi
      mkdir -p "$6/bin" && touch "$6/bin/$2" ;;
    *--version) echo 1 ;;
    *) echo "Building with $PREFIX [$CARGO_ENCODED_RUSTFLAGS]" >&2; exit 1 ;;
  esac`,

  rustup: `toolchain="$RUSTUP_HOME/toolchains/stable"
  case "$1" in
    show) echo "$RUSTUP_HOME" ;;
    which) echo "$toolchain/bin/rustc" ;;
    *)
      if [ -e "$MACHINE/offline" ] || [ -e "$RUSTUP_HOME/read-only" ]; then exit 1; fi
      mkdir -p "$toolchain/bin" "$toolchain/wasm32"
      cp "$MACHINE/fakes/rustc" "$MACHINE/fakes/cargo" "$toolchain/bin" ;;
  esac`,

  dpkg: `ls "$MACHINE/usr/bin/rustc"`,

  "apt-get": `case "$*" in
    *rustc-web*) cp "$MACHINE/fakes/rustc" "$MACHINE/fakes/cargo" "$MACHINE/usr/bin" ;;
    *chromium*) cp "$MACHINE/fakes/chromium" "$MACHINE/fakes/chromedriver" "$MACHINE/usr/bin" ;;
    *webkit2gtk-driver*)
      if [ -e "$MACHINE/broken-webkit" ]; then exit 100; fi
      touch "$MACHINE/usr/bin/WebKitWebDriver" "$MACHINE/usr/bin/Xvfb" ;;
    *firefox-esr*) touch "$MACHINE/usr/bin/firefox-esr" ;;
  esac`,

  chromium: "",
  chromedriver: "",
  python3: "",
};

/** What every fake does first. It records its call. */
const PREAMBLE = `#!/bin/sh
PATH=/usr/bin:/bin
PREFIX=$(dirname "$(dirname "$0")")
echo "$(basename "$0") $*" >> "$MACHINE/calls"
`;

export class Machine {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "q-digest machine ")));
  rustupHome = "home/.rustup";

  /** A Debian without Rust or a browser. It is removed when the test ends. */
  constructor(context, { isRoot = true } = {}) {
    context.after(() => fs.rmSync(this.folder, { recursive: true }));
    for (const folder of ["fakes", "home", "usr/bin"]) fs.mkdirSync(this.path(folder), { recursive: true });
    for (const [name, body] of Object.entries(FAKES)) {
      fs.writeFileSync(this.path(`fakes/${name}`), `${PREAMBLE}${body}\n`, { mode: 0o755 });
    }
    this.write("rust-version", "1.90");
    this.write("user.mjs", `process.getuid = () => ${isRoot ? 0 : 1000};`);
    this.install("usr/bin", "apt-get", "dpkg", "python3");
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, text = "") {
    fs.writeFileSync(this.path(name), text);
  }

  /** All that a folder holds, at any depth. */
  list(folder) {
    return fs.readdirSync(this.path(folder), { recursive: true }).sort();
  }

  install(folder, ...programs) {
    fs.mkdirSync(this.path(folder), { recursive: true });
    for (const name of programs) fs.copyFileSync(this.path(`fakes/${name}`), this.path(`${folder}/${name}`));
  }

  /** Installs rustup with a toolchain that lacks the browser's target. */
  installRustup(home) {
    this.rustupHome = home;
    this.install("usr/bin", "rustup");
    this.install(`${home}/toolchains/stable/bin`, "rustc", "cargo");
  }

  /** Runs a script of package.json. The result has the folder of the Rust that began to build, if one did. */
  run(script) {
    return this.node(...SCRIPTS[script].split(" ").slice(1));
  }

  node(...args) {
    this.write("calls");
    const env = {
      MACHINE: this.folder,
      HOME: this.path("home"),
      PATH: this.path("usr/bin"),
      RUSTUP_HOME: this.path(this.rustupHome),
    };
    const options = { cwd: root, env, encoding: "utf8" };
    const asUser = ["--import", this.path("user.mjs")];
    const { status, stdout, stderr } = spawnSync(process.execPath, [...asUser, ...args], options);
    const [, builtWith, flags] = /^Building with (.*) \[(.*)\]$/m.exec(stderr) ?? [];
    const calls = fs.readFileSync(this.path("calls"), "utf8").split("\n");
    return { status, stdout, stderr, builtWith, flags, called: (pattern) => calls.some((call) => pattern.test(call)) };
  }
}
