// Starts WebKitGTK or Firefox under WebDriver, with a home folder of its own that is removed afterwards.
// It starts the installed driver itself and never uses selenium-webdriver's Builder. So Selenium Manager, which
// downloads browsers and sends statistics, is never run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Capabilities, WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { firefoxPath, geckodriverPath, whyNotEngine } from "../../scripts/setup/engines.mjs";
import { find } from "../../scripts/setup/shell.mjs";

// These keep Selenium Manager quiet too, should a later change ever reach it.
Object.assign(process.env, { SE_OFFLINE: "true", SE_AVOID_STATS: "true", SE_AVOID_BROWSER_DOWNLOAD: "true" });

const VIEWPORT = { width: 1280, height: 720 };
/** In milliseconds. It is long, so that a busy machine fails no test. */
export const PATIENCE = 60_000;

/** Firefox asks for nothing from the network, and cannot even look a name up. */
const OFFLINE = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
};

/** Starts an X server without a screen. Its `name` is the value for DISPLAY. */
export async function startDisplay() {
  // The server takes a free number, and writes it to its output once it is ready.
  const options = ["-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp"];
  const server = spawn("Xvfb", options, { stdio: ["ignore", "pipe", "ignore"] });
  const stop = () => server.kill();
  process.once("exit", stop);
  const [number] = await Promise.race([once(server.stdout, "data"), once(server.stdout, "end")]);
  if (!number) throw new Error("Xvfb ended before it had opened a display.");
  return { name: `:${String(number).trim()}`, stop };
}

/** The environment in which a browser keeps all its files under `home`, and saves into `downloads`. */
function homeAt(home, downloads) {
  mkdirSync(downloads);
  writeFileSync(join(home, "user-dirs.dirs"), `XDG_DOWNLOAD_DIR="${downloads}"\n`);
  return { HOME: home, TMPDIR: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home };
}

function firefox({ headless, prefs }, downloads) {
  const saving = { "browser.download.folderList": 2, "browser.download.dir": downloads };
  const options = {
    binary: firefoxPath(),
    args: headless ? ["-headless"] : [],
    prefs: { ...OFFLINE, ...saving, "browser.download.alwaysOpenPanel": false, ...prefs },
  };
  return { program: geckodriverPath(), capabilities: { browserName: "firefox", "moz:firefoxOptions": options } };
}

/** The driver knows where WebKitGTK's own small browser is. */
function webkit() {
  // Without a graphics card, plain drawing is faster than OpenGL in software. With compositing switched off too, a
  // screenshot would never return.
  const variables = { WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1" };
  return { program: find("WebKitWebDriver"), capabilities: {}, variables };
}

/** Gives the page this size. WebDriver can only set that of the window around it. */
export async function resize(driver, { width, height }) {
  const window = driver.manage().window();
  const [frameWidth, frameHeight] = await driver.executeScript(() => [
    outerWidth - innerWidth,
    outerHeight - innerHeight,
  ]);
  await window.setRect({ width: width + frameWidth, height: height + frameHeight });
}

/**
 * Starts "webkit" or "firefox", and gives `{ driver, home, downloads, quit }`.
 * `env` is added to the browser's environment, and `prefs` to Firefox's preferences. Firefox has a window only with
 * `headless: false`. A window opens on `env.DISPLAY`, or else on a display of its own.
 */
export async function launch(engine, { headless = true, env = {}, prefs = {} } = {}) {
  if (whyNotEngine(engine)) throw new Error(whyNotEngine(engine));
  const home = mkdtempSync(join(tmpdir(), `q-digest-${engine}-`));
  const downloads = join(home, "Downloads");
  const { program, capabilities, variables } = { firefox, webkit }[engine]({ headless, prefs }, downloads);
  const hasWindow = engine === "webkit" || !headless;
  const display = hasWindow && !env.DISPLAY ? await startDisplay() : undefined;
  const onDisplay = hasWindow && { DISPLAY: display?.name, GDK_BACKEND: "x11", MOZ_ENABLE_WAYLAND: "0" };
  const service = new DriverService.Builder(program)
    .setHostname("127.0.0.1")
    .setEnvironment({ ...process.env, ...homeAt(home, downloads), ...onDisplay, ...variables, ...env })
    .build();

  let driver;
  // A browser that hangs would never answer the request to quit.
  const quit = async () => {
    await Promise.race([driver?.quit().catch(() => {}), setTimeout(PATIENCE, undefined, { ref: false })]);
    await service.kill();
    display?.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const executor = new Executor(new HttpClient(await service.start(PATIENCE)));
    driver = WebDriver.createSession(executor, new Capabilities(capabilities));
    await driver.manage().setTimeouts({ script: PATIENCE, pageLoad: PATIENCE });
    await resize(driver, VIEWPORT);
  } catch (cause) {
    await quit();
    throw new Error(`${program} could not start its browser: ${cause.message}`, { cause });
  }
  return { driver, home, downloads, quit };
}
