// Changes outside the checkout, its cache and the user's own rustup. Only `npm start` and `npm test` make any.
import { announceInstall, attempt, find, stop } from "./shell.mjs";

let allowed = false;

/** Lets this process install Debian packages, and add to a rustup that all users share. Its children may not. */
export function allowSystemChanges() {
  allowed = true;
}

export const mayChangeSystem = () => allowed;

/** @param {string[]} packages */
const installing = (packages) => ["install", "-y", "--no-install-recommends", ...packages];

/** What a user can run to install Debian packages. @param {string[]} packages */
export const aptCommand = (packages) => `sudo apt-get update && sudo apt-get ${installing(packages).join(" ")}`;

/**
 * Installs Debian packages if this process may, and tells whether it did.
 * @param {string[]} packages
 */
export function tryAptInstall(packages) {
  if (!find("apt-get") || !allowed || process.getuid?.() !== 0) return false;
  announceInstall(`the Debian packages ${packages.join(", ")}`);
  const options = { env: { DEBIAN_FRONTEND: "noninteractive" }, aside: true };
  return attempt("apt-get", ["update"], options) && attempt("apt-get", installing(packages), options);
}

/**
 * Like `tryAptInstall`, but a failure ends the script, and says what to run.
 * @param {string[]} packages
 * @param {string} advice What to do on any system, as whole sentences.
 */
export function aptInstall(packages, advice) {
  if (!find("apt-get")) stop(advice);
  if (!tryAptInstall(packages))
    stop(`${advice}\n\nOn Debian 12, you can run this instead:\n\n  ${aptCommand(packages)}`);
}
