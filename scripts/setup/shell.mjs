// Running programs, for the other scripts.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const userCache = process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");
/** Compiled tools live outside the checkout, so that every clone shares them. */
export const cache = resolve(process.env.QDIGEST_CACHE ?? join(userCache, "q-digest-lab"));

const onWindows = process.platform === "win32";

/**
 * Ends the script with an error.
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * @typedef {object} RunOptions
 * @property {string} [cwd] The folder to run in. It is the checkout unless set.
 * @property {Record<string, string>} [env] Variables to add to the environment.
 * @property {boolean} [aside] Sends the output to the error stream, which keeps it out of what `npm pack --json`
 *   and other commands print.
 */

/**
 * Runs a program in view of the user, and tells whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function attempt(program, args, { cwd = root, env = {}, aside = false } = {}) {
  const { status } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["inherit", aside ? process.stderr : "inherit", "inherit"],
    // On Windows these two are batch files, which only a shell can start.
    shell: onWindows && ["npm", "npx"].includes(program),
  });
  return status === 0;
}

/**
 * Like `attempt`, but a failure ends the script.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function run(program, args, options) {
  if (!attempt(program, args, options)) stop(`This command failed: ${program} ${args.join(" ")}`);
}

/**
 * What a program prints, or "" if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [env] Variables to add to the environment.
 */
export function output(program, args, env = {}) {
  const result = spawnSync(program, args, { cwd: root, env: { ...process.env, ...env }, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : "";
}

/**
 * The full path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
export function find(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const files = names.map((name) => (onWindows ? `${name}.exe` : name));
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync);
}

/** @param {string} folder */
export function preferOnPath(folder) {
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

/** @param {string} what */
export function announceInstall(what) {
  console.error(`\n==> Installing ${what}`);
}
