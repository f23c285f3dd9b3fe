// A Rust compiler that can build for the browser: through rustup if possible, else from Debian's packages.
import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { announce, aptInstall, attempt, cache, find, isRoot, output, preferOnPath, root, run, stop } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";
const DEBIAN = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22", "rust-web-clippy", "rustfmt-web"];
const GET_RUSTUP = "Install Rust from https://rustup.rs, then try again.";

/** @param {string} rustc */
const targetFolder = (rustc) => output(rustc, ["--print", "target-libdir", "--target", TARGET]);
/** @param {string} rustc */
const hasTarget = (rustc) => existsSync(targetFolder(rustc));

/** Debian ships no wasm standard library for its recent compiler, so build one from its sources. */
function buildStandardLibrary() {
  announce("the Rust standard library for wasm32, from source (about 1 minute)");
  const cwd = join(cache, "std");
  mkdirSync(join(cwd, "src"), { recursive: true });
  writeFileSync(join(cwd, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n');
  writeFileSync(join(cwd, "src/lib.rs"), "");
  run("cargo", ["build", "--release", "--target", TARGET, "--target-dir", "out", "-Zbuild-std=std,panic_abort,test"], {
    cwd,
    env: { RUSTC_BOOTSTRAP: "1", RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" },
  });
  const built = join(cwd, "out", TARGET, "release/deps");
  const ready = join(cwd, "lib");
  const home = targetFolder("rustc");
  const into = isRoot ? home : ready;
  mkdirSync(into, { recursive: true });
  for (const file of readdirSync(built)) {
    if (/\.(rlib|rmeta)$/.test(file) && !file.startsWith("libempty-"))
      copyFileSync(join(built, file), join(into, file));
  }
  if (!isRoot) {
    stop(`Set-up lacks the rights to install it. Run this, then try again:

  sudo mkdir -p "${home}" && sudo cp "${ready}"/* "${home}"`);
  }
}

function useDebian() {
  preferOnPath("/usr/bin");
  // Two compilers would keep discarding each other's work in one folder.
  process.env.CARGO_TARGET_DIR ??= join(root, "target/debian");
}

export function ensureRust() {
  if (!find("rustc")) preferOnPath(join(homedir(), ".cargo/bin"));
  if (hasTarget("rustc")) return;
  if (hasTarget("/usr/bin/rustc")) return useDebian();
  if (find("rustup")) {
    announce("Rust's wasm32 target, with rustup");
    if (attempt("rustup", ["target", "add", TARGET], { aside: true })) return;
    console.error("rustup could not add the target. Debian's packages come next.");
  }
  if (!output("dpkg", ["-s", ...DEBIAN])) aptInstall([...DEBIAN, "gcc", "libc6-dev"], GET_RUSTUP);
  useDebian();
  buildStandardLibrary();
}

export function ensureLinters() {
  if (output("cargo", ["clippy", "--version"]) && output("cargo", ["fmt", "--version"])) return;
  announce("clippy and rustfmt, with rustup");
  run("rustup", ["component", "add", "clippy", "rustfmt"], { aside: true });
}

/** Compiles a tool into the cache, once per version. @param {string} name @param {string} version */
export function ensureCargoTool(name, version) {
  const home = join(cache, `${name}-${version}`);
  if (!existsSync(join(home, "bin"))) {
    announce(`${name} ${version} into ${home} (a few minutes, once)`);
    // Light optimization halves the wait, and the tools still finish in a second or two.
    const env = { CARGO_PROFILE_RELEASE_OPT_LEVEL: "1", CARGO_PROFILE_RELEASE_LTO: "off" };
    run("cargo", ["install", name, "--version", version, "--root", home], { env, aside: true });
  }
  preferOnPath(join(home, "bin"));
}
