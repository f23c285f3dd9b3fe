// Rust from Debian's packages. They lack the standard library for the browser, so it is built into the project's cache.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { announceInstall, cache, output, preferOnPath, root, run, stop } from "./shell.mjs";
import { aptInstall } from "./system.mjs";
import { hasTarget, TARGET } from "./target.mjs";

const COMPILER = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22", "gcc", "libc6-dev"];
const PACKAGES = [...COMPILER, "rust-web-clippy", "rustfmt-web"];

/** The path of Debian's compiler, if it is installed. */
function findCompiler() {
  const files = output("dpkg", ["--listfiles", "rustc-web"]).split("\n");
  return files.find((file) => file.endsWith("/bin/rustc"));
}

/**
 * Where the standard library is kept. It only fits the very compiler that built it.
 * @param {string} rustc
 */
function libraryFolder(rustc) {
  const version = output(rustc, ["--version", "--verbose"]);
  return join(cache, `std-${createHash("sha256").update(version).digest("hex").slice(0, 12)}`);
}

/**
 * Cargo builds the standard library as a dependency of an empty crate.
 * @param {string} rustc
 */
function buildLibrary(rustc) {
  const library = libraryFolder(rustc);
  announceInstall(`Rust's standard library for ${TARGET} into ${library} (about a minute, once)`);
  const crate = `${library}-build`;
  mkdirSync(join(crate, "src"), { recursive: true });
  writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n');
  writeFileSync(join(crate, "src/lib.rs"), "");
  const build = ["build", "--release", "--target", TARGET, "--target-dir", "out", "-Zbuild-std=std,panic_abort,test"];
  const env = {
    RUSTC: rustc,
    RUSTC_BOOTSTRAP: "1",
    RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
  };
  run(join(dirname(rustc), "cargo"), build, { cwd: crate, env, aside: true });

  // Versions of Cargo lay their output out differently. The library gets its final name only once it is complete.
  const built = join(crate, "out", TARGET);
  const gathered = join(crate, "gathered");
  mkdirSync(gathered, { recursive: true });
  for (const file of readdirSync(built, { recursive: true, encoding: "utf8" })) {
    if (/\.(rlib|rmeta)$/.test(file)) copyFileSync(join(built, file), join(gathered, basename(file)));
  }
  renameSync(gathered, library);
  rmSync(crate, { recursive: true });
}

/** Turns to Debian's compiler if that can build for the browser, and tells whether it can. */
export function useDebian() {
  const rustc = findCompiler();
  if (!rustc) return false;
  if (!hasTarget(rustc)) {
    const library = libraryFolder(rustc);
    if (!existsSync(library)) return false;
    // This form of RUSTFLAGS allows spaces in a path. Its separator is the ASCII unit separator.
    const usersFlags = process.env.RUSTFLAGS?.match(/\S+/g) ?? [];
    process.env.CARGO_ENCODED_RUSTFLAGS = [...usersFlags, "-L", library].join("\x1f");
  }
  preferOnPath(dirname(rustc));
  // Two compilers would keep discarding each other's work in one folder.
  process.env.CARGO_TARGET_DIR ??= join(root, "target/debian");
  return true;
}

/** @param {string} advice What to do if the packages cannot be installed. */
export function installFromDebian(advice) {
  if (!output("dpkg", ["--status", ...PACKAGES])) aptInstall(PACKAGES, advice);
  buildLibrary(findCompiler() ?? stop(advice));
  useDebian();
}
