// A Rust compiler that can build for the browser, and the tools around it.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { installFromDebian, useDebian } from "./debian.mjs";
import { addWithRustup, installWithRustup, useCachedToolchain } from "./rustup.mjs";
import { announceInstall, attempt, cache, find, output, preferOnPath, stop } from "./shell.mjs";
import { hasTarget, MICROCONTROLLER, TARGET } from "./target.mjs";

export { TARGET };

/** Takes a compiler that is ready. If there is none, it gets one from rustup, or else from Debian's packages. */
export function ensureRust() {
  // A shell that was open while rustup was installed does not have it on PATH yet.
  if (!find("rustup")) process.env.PATH += `${delimiter}${join(homedir(), ".cargo/bin")}`;
  if (hasTarget("rustc") || useCachedToolchain() || useDebian()) return;
  if (installWithRustup()) return;
  const advice = find("rustup")
    ? `rustup could not get Rust's target for the browser. Run this, then try again:\n\n  rustup target add ${TARGET}`
    : "The build needs Rust. Install it from https://rustup.rs, then try again.";
  installFromDebian(advice);
}

/** Adds the target for a microcontroller if rustup can. The checks go on without it. */
export function tryToAddMicrocontroller() {
  if (!hasTarget("rustc", MICROCONTROLLER)) addWithRustup("target", [MICROCONTROLLER]);
}

export function ensureLinters() {
  if (output("cargo", ["clippy", "--version"]) && output("cargo", ["fmt", "--version"])) return;
  if (addWithRustup("component", ["clippy", "rustfmt"])) return;
  stop("The checks need clippy and rustfmt. Run this, then try again:\n\n  rustup component add clippy rustfmt");
}

/**
 * Puts a tool on PATH if the cache has it, and tells whether it has.
 * @param {string} name
 * @param {string} version
 */
export function useCargoTool(name, version) {
  const folder = join(cache, `${name}-${version}`, "bin");
  if (existsSync(folder)) preferOnPath(folder);
  return existsSync(folder);
}

/**
 * Compiles a tool into the cache, once for each version, and puts it on PATH. It tells whether that worked.
 * @param {string} name
 * @param {string} version
 */
export function tryCargoTool(name, version) {
  if (useCargoTool(name, version)) return true;
  const home = join(cache, `${name}-${version}`);
  announceInstall(`${name} ${version} into ${home} (a few minutes, once)`);
  // Light optimization halves the wait, and the tools still finish in a second or two.
  const env = { CARGO_PROFILE_RELEASE_OPT_LEVEL: "1", CARGO_PROFILE_RELEASE_LTO: "off" };
  const install = ["install", name, "--version", version, "--root", home];
  return attempt("cargo", install, { env, aside: true }) && useCargoTool(name, version);
}

/**
 * Like `tryCargoTool`, but a failure ends the script.
 * @param {string} name
 * @param {string} version
 */
export function ensureCargoTool(name, version) {
  if (!tryCargoTool(name, version)) stop(`The checks need ${name} ${version}, and cargo could not install it.`);
}
