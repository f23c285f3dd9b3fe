// A desktop without a screen, on which Orca listens to Firefox. It has its own display, bus and home folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { busLauncherPath } from "../../scripts/setup/orca.mjs";
import { launch, PATIENCE, startDisplay } from "../engines/launch.mjs";

/** Orca has finished when it has said nothing more for so many milliseconds. */
const SILENCE = 1200;
/** A line of Orca's log. What follows the words describes the voice. */
const UTTERANCE = /^SPEECH OUTPUT: '(.*?)'(?: ?\{.*| voice=.*| None)?\s*$/gms;

export class Desktop {
  #home = mkdtempSync(join(tmpdir(), "q-digest-orca-"));
  #log = join(this.#home, "speech.log");
  /** How much of the log has been heard. */
  #heard = 0;
  #programs = [];
  #env = {};
  #display;
  #firefox;

  async start() {
    const home = this.#home;
    // Ctrl+C does not reach the programs, since each has a group of its own.
    process.once("exit", () => this.#clear());
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
    this.#display = await startDisplay();
    this.#env = {
      DISPLAY: this.#display.name,
      XDG_RUNTIME_DIR: home,
      GNOME_ACCESSIBILITY: "1",
      GSETTINGS_BACKEND: "memory",
      LC_ALL: "C.UTF-8",
      LANGUAGE: "en",
    };
    const bus = this.#run("dbus-daemon", "--session", "--print-address", `--address=unix:dir=${home}`);
    this.#env.DBUS_SESSION_BUS_ADDRESS = String((await once(bus.stdout, "data"))[0]).trim();
    this.#run("openbox");
    this.#run(busLauncherPath(), "--launch-immediately", "--a11y=1", "--screen-reader=1");
    writeFileSync(this.#log, "");
    copyFileSync(new URL("orca-customizations.py", import.meta.url), join(home, "orca-customizations.py"));
    this.#run("orca", "--user-prefs", home);
    await this.hear(/Screen reader on/);
    // Under WebDriver, Firefox would only pretend to move the focus.
    const prefs = { "focusmanager.testmode": false };
    this.#firefox = await launch("firefox", { headless: false, env: this.#env, prefs });
  }

  /** Each program leads a group of processes, so that those which it starts end with it. */
  #run(program, ...args) {
    const home = this.#home;
    const folders = { HOME: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home };
    const env = { PATH: process.env.PATH, ...folders, ...this.#env, SPEECH_LOG: this.#log };
    const child = spawn(program, args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    child.stdout.resume();
    this.#programs.push(child);
    return child;
  }

  get driver() {
    return this.#firefox.driver;
  }

  /** Presses keys as a keyboard does, so that Orca sees them before Firefox. They have the names that X gives them. */
  press(...keys) {
    execFileSync("xdotool", ["key", "--delay", "100", ...keys], { env: { PATH: process.env.PATH, ...this.#env } });
  }

  /** Waits until Orca has said something that fits `pattern` and has fallen silent. Gives all that it has said. */
  async hear(pattern = /./) {
    const unheard = () => readFileSync(this.#log, "utf8").slice(this.#heard);
    const wordsIn = (log) => [...log.matchAll(UTTERANCE)].map(([, words]) => words.trim()).join(" | ");
    const deadline = Date.now() + PATIENCE;
    while (!pattern.test(wordsIn(unheard()))) {
      if (Date.now() > deadline) throw new Error(`Orca did not say ${pattern}. It said: ${wordsIn(unheard())}`);
      await sleep(100);
    }
    let log;
    while (log !== unheard()) {
      log = unheard();
      await sleep(SILENCE);
    }
    this.#heard += log.length;
    return wordsIn(log);
  }

  async stop() {
    await this.#firefox?.quit().catch(() => {});
    this.#clear();
  }

  #clear() {
    for (const { pid, exitCode, signalCode } of this.#programs.splice(0).reverse()) {
      if (exitCode === null && signalCode === null) process.kill(-pid, "SIGKILL");
    }
    this.#display?.stop();
    rmSync(this.#home, { recursive: true, force: true, maxRetries: 5 });
  }
}
