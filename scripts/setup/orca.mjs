// The screen reader Orca, and the small desktop that it needs to hear Firefox.
import { existsSync } from "node:fs";
import { tryToAddEngine, whyNotEngine } from "./engines.mjs";
import { find, output, stop } from "./shell.mjs";
import { aptInstall } from "./system.mjs";

const PROGRAMS = ["orca", "dbus-daemon", "openbox", "xdotool", "Xvfb", "pgrep"];
const PACKAGES = ["orca", "at-spi2-core", "dbus-x11", "openbox", "xdotool", "xvfb", "procps"];

/** The program that connects applications to screen readers. It is on no PATH. */
export const busLauncherPath = () =>
  ["/usr/libexec", "/usr/lib", "/usr/lib/at-spi2-core"]
    .map((folder) => `${folder}/at-spi-bus-launcher`)
    .find(existsSync);

export function ensureOrca() {
  if (!busLauncherPath() || !PROGRAMS.every((program) => find(program))) {
    aptInstall(PACKAGES, `This needs Linux, with at-spi2-core and the programs ${PROGRAMS.join(", ")}.`);
  }
  tryToAddEngine("firefox");
  const obstacle = whyNotEngine("firefox");
  if (obstacle) stop(obstacle);
  if (output("pgrep", ["-u", String(process.getuid?.()), "-x", "orca"])) {
    stop("Orca is running already, and it allows each user only one. Run this as another user, or in a container.");
  }
}
