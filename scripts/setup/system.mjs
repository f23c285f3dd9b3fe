// Changes outside the checkout, its cache and the user's own rustup. Only `npm start` and `npm test` make any.
import { announceInstall, find, run, stop } from "./shell.mjs";

let allowed = false;

/** Lets this process install Debian packages, and add to a rustup that all users share. Its children may not. */
export function allowSystemChanges() {
  allowed = true;
}

export const mayChangeSystem = () => allowed;

/**
 * Installs Debian packages if this process may. Otherwise it ends the script, and says what to run.
 * @param {string[]} packages
 * @param {string} advice What to do on any system, as whole sentences.
 */
export function aptInstall(packages, advice) {
  if (!find("apt-get")) stop(advice);
  const install = ["install", "-y", "--no-install-recommends", ...packages];
  if (!allowed || process.getuid?.() !== 0) {
    const command = `sudo apt-get update && sudo apt-get ${install.join(" ")}`;
    stop(`${advice}\n\nOn Debian 12, you can run this instead:\n\n  ${command}`);
  }
  announceInstall(`the Debian packages ${packages.join(", ")}`);
  run("apt-get", ["update"], { aside: true });
  run("apt-get", install, { env: { DEBIAN_FRONTEND: "noninteractive" }, aside: true });
}
