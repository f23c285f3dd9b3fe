// Running programs and installing Debian packages, for the other scripts.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Compiled tools live outside the checkout, so that every clone shares them. */
export const cache =
  process.env.QDIGEST_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "q-digest-lab");

const windows = process.platform === "win32";

/** @param {string} message @returns {never} */
export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a program in view of the user and tells whether it succeeded. Its output goes to the error stream if
 * `aside` is set, which keeps set-up out of what `npm pack --json` and other commands print.
 * @param {string} program @param {string[]} args
 * @param {{ cwd?: string, env?: Record<string, string>, aside?: boolean }} [options]
 */
export function attempt(program, args, { cwd = root, env = {}, aside = false } = {}) {
  const { status } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["inherit", aside ? 2 : "inherit", "inherit"],
    shell: windows && ["npm", "npx"].includes(program),
  });
  return status === 0;
}

/** Like `attempt`, but a failure ends the script. @param {Parameters<typeof attempt>} call */
export function run(...call) {
  if (!attempt(...call)) stop(`This command failed: ${call[0]} ${call[1].join(" ")}`);
}

/** What a program prints, or "" if it is missing or fails. @param {string} program @param {string[]} args */
export function output(program, args) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : "";
}

/** The full path of the first of these programs on PATH. @param {string[]} names */
export function find(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((at) => join(at, windows ? `${name}.exe` : name))).find(existsSync);
}

/** @param {string} folder */
export function preferOnPath(folder) {
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

/** @param {string} what */
export function announce(what) {
  console.error(`\n==> Installing ${what}`);
}

export const isRoot = process.getuid?.() === 0;

/** @param {string[]} packages @param {string} otherwise What to do on a system without apt. */
export function aptInstall(packages, otherwise) {
  if (!find("apt-get")) stop(otherwise);
  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (!isRoot) {
    stop(`Set-up lacks the rights to install packages. Run this, then try again:

  sudo apt-get update && sudo apt-get ${install.join(" ")}`);
  }
  announce(`the Debian packages ${packages.join(", ")}`);
  run("apt-get", ["update"], { aside: true });
  run("apt-get", install, { env: { DEBIAN_FRONTEND: "noninteractive" }, aside: true });
}
