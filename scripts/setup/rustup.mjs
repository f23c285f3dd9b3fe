// Rust through rustup. Where rustup's own folder is not ours to change, a toolchain goes into the project's cache.
import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, sep } from "node:path";
import { announceInstall, attempt, cache, find, output, preferOnPath } from "./shell.mjs";
import { mayChangeSystem } from "./system.mjs";
import { hasTarget, TARGET } from "./target.mjs";

/** The environment in which rustup works in the project's cache. */
const CACHED = { RUSTUP_HOME: join(cache, "rustup"), RUSTUP_TOOLCHAIN: "stable" };

/**
 * @param {string} path
 * @param {string} folder
 */
function isInside(path, folder) {
  return existsSync(path) && existsSync(folder) && realpathSync(path).startsWith(realpathSync(folder) + sep);
}

/** A rustup that keeps its toolchains in a folder such as /usr/local/rustup belongs to the system. */
function mayChangeRustup() {
  const home = output("rustup", ["show", "home"]);
  return mayChangeSystem() || isInside(home, homedir()) || isInside(home, cache);
}

/**
 * Adds to rustup's present toolchain if this process may, and tells whether it did.
 * @param {"target" | "component"} kind
 * @param {string[]} names
 */
export function addWithRustup(kind, names) {
  if (!find("rustup") || !mayChangeRustup()) return false;
  announceInstall(`${names.join(" and ")}, with rustup`);
  return attempt("rustup", [kind, "add", ...names], { aside: true });
}

/**
 * Turns to rustup's compiler if that can build for the browser, and tells whether it can.
 * @param {Record<string, string>} [env] What rustup needs in its environment to find the compiler.
 */
function useRustup(env = {}) {
  const rustc = output("rustup", ["which", "rustc"], env);
  if (!rustc || !hasTarget(rustc)) return false;
  Object.assign(process.env, env);
  // Another compiler, such as Homebrew's, may stand before rustup's on PATH.
  preferOnPath(dirname(rustc));
  return true;
}

export const useCachedToolchain = () => existsSync(join(CACHED.RUSTUP_HOME, "toolchains")) && useRustup(CACHED);

/** Gets a compiler for the browser from rustup, and tells whether that worked. */
export function installWithRustup() {
  if (!find("rustup")) return false;
  if (useRustup()) return true;
  if (addWithRustup("target", [TARGET])) return useRustup();
  announceInstall(`a Rust toolchain into ${CACHED.RUSTUP_HOME}, with rustup`);
  const install = ["toolchain", "install", CACHED.RUSTUP_TOOLCHAIN, "--profile", "minimal", "--target", TARGET];
  return attempt("rustup", [...install, "--no-self-update"], { env: CACHED, aside: true }) && useRustup(CACHED);
}
