// Installs what is missing and puts it on this process's PATH. A second run installs nothing.
// CONTRIBUTING.md says what each command may change.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tryToAddEngine } from "./engines.mjs";
import { ensureCargoTool, ensureLinters, ensureRust, tryToAddMicrocontroller } from "./rust.mjs";
import { announceInstall, find, root, run, stop } from "./shell.mjs";
import { aptInstall } from "./system.mjs";

const WASM_PACK_VERSION = "0.15.1";
const BROWSER_PACKAGES = ["chromium", "chromium-driver", "fonts-dejavu-core"];

export function ensureNodeModules() {
  const lockFile = readFileSync(join(root, "package-lock.json"));
  const hash = createHash("sha256").update(lockFile).digest("hex");
  const installedHash = join(root, "node_modules/.lock-digest");
  if (existsSync(installedHash) && readFileSync(installedHash, "utf8") === hash) return;
  announceInstall("the npm packages in package-lock.json");
  // `npm pack --dry-run` hands its option down to this command, and `prepare` would call set-up again.
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-dry-run"], { aside: true });
  writeFileSync(installedHash, hash);
}

export function setUpBuild() {
  ensureNodeModules();
  ensureRust();
}

/** The path of Chromium or Chrome, if there is one. */
export const browserPath = () =>
  process.env.CHROME_PATH ?? find("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

export function ensureBrowser() {
  if (browserPath()) return;
  aptInstall(BROWSER_PACKAGES, "This needs Chrome or Chromium. Install one, and put its path in CHROME_PATH.");
}

/** The runner of the wasm tests must have exactly the version of the library that they link. */
function lockedBindgenVersion() {
  const lockFile = readFileSync(join(root, "Cargo.lock"), "utf8");
  const entry = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(lockFile);
  return entry?.[1] ?? stop("Cargo.lock does not list wasm-bindgen.");
}

export function setUpQuickChecks() {
  setUpBuild();
  ensureLinters();
  ensureBrowser();
  if (!find("python3")) aptInstall(["python3"], "The tests need Python 3. Install it, and put python3 on PATH.");
}

export function setUpAllChecks() {
  setUpQuickChecks();
  if (!find("chromedriver")) {
    aptInstall(BROWSER_PACKAGES, "The tests need the chromedriver that matches your browser. Put it on PATH.");
  }
  tryToAddMicrocontroller();
  ensureCargoTool("wasm-bindgen-cli", lockedBindgenVersion());
  ensureCargoTool("wasm-pack", WASM_PACK_VERSION);
  tryToAddEngine("webkit");
  tryToAddEngine("firefox");
}
