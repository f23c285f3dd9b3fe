// WebKitGTK and Firefox, with the drivers for them. The checks go on without a browser that cannot be had.
import { existsSync } from "node:fs";
import { tryCargoTool, useCargoTool } from "./rust.mjs";
import { find } from "./shell.mjs";
import { aptCommand, tryAptInstall } from "./system.mjs";

/** Debian has no package of Firefox's driver, so it is compiled. */
const GECKODRIVER_VERSION = "0.37.1";

const PACKAGES = { webkit: ["webkit2gtk-driver", "xvfb"], firefox: ["firefox-esr"] };

/** @typedef {keyof typeof PACKAGES} Engine */

/** The path of Firefox, if there is one. Ubuntu's snap does not count: it may not read the tests' temporary files. */
export function firefoxPath() {
  const unconfined = existsSync("/snap/bin/firefox") ? undefined : find("firefox");
  return process.env.FIREFOX_PATH ?? find("firefox-esr") ?? unconfined;
}

/** The path of Firefox's driver, in the cache or on PATH. */
export function geckodriverPath() {
  useCargoTool("geckodriver", GECKODRIVER_VERSION);
  return find("geckodriver");
}

/** WebKitGTK cannot run without a display, so it also needs Xvfb. */
const hasWebKit = () => Boolean(find("WebKitWebDriver") && find("Xvfb"));

/** Installs what it may and can of one browser. @param {Engine} engine */
export function tryToAddEngine(engine) {
  const present = engine === "webkit" ? hasWebKit() : firefoxPath();
  if (!present) tryAptInstall(PACKAGES[engine]);
  if (engine === "firefox" && firefoxPath() && !geckodriverPath()) tryCargoTool("geckodriver", GECKODRIVER_VERSION);
}

/**
 * Why a browser cannot be driven on this machine, as whole sentences. It is nothing if the browser can be.
 * @param {Engine} engine
 */
export function whyNotEngine(engine) {
  const remedy = `On Debian 12, this installs it: ${aptCommand(PACKAGES[engine])}`;
  if (engine === "webkit") return hasWebKit() ? undefined : `This machine lacks WebKitGTK's driver or Xvfb. ${remedy}`;
  if (!firefoxPath()) return `This machine lacks Firefox, or FIREFOX_PATH must say where it is. ${remedy}`;
  return geckodriverPath() ? undefined : "This machine lacks geckodriver, which drives Firefox. Put it on PATH.";
}
