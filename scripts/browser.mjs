// How the tests, the benchmark and the gallery start the installed Chromium.
import { browserPath } from "./setup/index.mjs";

export const launchOptions = {
  executablePath: browserPath(),
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-quic",
  ],
};

export const PAGE = new URL("../dist/index.html", import.meta.url).href;
