// Installs what is missing and puts it on this process's PATH. A second run installs nothing.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureCargoTool, ensureLinters, ensureRust } from "./rust.mjs";
import { announce, aptInstall, find, root, run, stop } from "./shell.mjs";

const WASM_PACK = "0.15.1";

function ensureNodeModules() {
  const stamp = join(root, "node_modules/.lock-digest");
  const lock = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  announce("the npm packages in package-lock.json");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-dry-run"], { aside: true });
  writeFileSync(stamp, lock);
}

export function setUpBuild() {
  ensureNodeModules();
  ensureRust();
}

/** The path of Chromium or Chrome, if there is one. */
export const browserPath = () =>
  process.env.CHROME_PATH ?? find("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

export function ensureBrowser() {
  if (browserPath() && find("chromedriver")) return;
  aptInstall(
    ["chromium", "chromium-driver", "fonts-dejavu-core"],
    "Install Chrome and a matching chromedriver. Put chromedriver on PATH and Chrome's path in CHROME_PATH.",
  );
}

export function setUpTests() {
  setUpBuild();
  ensureLinters();
  ensureBrowser();
  if (!find("python3")) aptInstall(["python3"], "Install Python 3, and put python3 on PATH.");
  // The test runner must match the linked library exactly.
  const locked = /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(readFileSync(join(root, "Cargo.lock"), "utf8"));
  ensureCargoTool("wasm-bindgen-cli", locked?.[1] ?? stop("Cargo.lock does not list wasm-bindgen."));
  ensureCargoTool("wasm-pack", WASM_PACK);
}
