// A learning platform around a SCORM package. It has the habits of Moodle or of Open edX, as their sources show them,
// and scorm-again checks every call. Its server is the local storage of its origin, which all of its tabs share.
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";

const RUNTIME = readFileSync(new URL("../../node_modules/scorm-again/dist/scorm12.min.js", import.meta.url), "utf8");

/**
 * Runs in the platform's page. `platform.line` is "up", "down" (a commit fails, and Moodle says so) or "lost" (it
 * fails, and the answer is "true"). A `late` platform has no API until `platform.start()`.
 */
function install({ habits = "moodle", forceCompleted, late, ...core }) {
  const [SCORE, STATUS] = ["cmi.core.score.raw", "cmi.core.lesson_status"];
  const server = () => ({
    [STATUS]: core.lesson_status ?? "not attempted",
    ...JSON.parse(localStorage[core.student_id] ?? "{}"),
  });
  const platform = { calls: [], refused: [], line: "up" };
  const loaded = server();
  if (habits === "moodle" && loaded[STATUS] === "completed") core.lesson_mode ??= "review";
  if (core.lesson_mode) core.credit = "no-credit";

  /** What the page believes. Like both platforms, it never asks its server again. */
  const values = { ...loaded };
  const tried = { ...loaded };
  let checker;

  function deliver(changes) {
    if (platform.line !== "up" || !navigator.onLine) return;
    const stored = Object.assign(server(), changes);
    if (forceCompleted && SCORE in stored && stored[STATUS] === "incomplete") stored[STATUS] = "completed";
    if (habits === "edx" && stored[STATUS] === "completed") stored.published = stored[SCORE];
    localStorage[core.student_id] = JSON.stringify(stored);
  }

  /** Moodle sends only what changed since its last try, whether that arrived or not. */
  function sendChanges() {
    deliver(Object.fromEntries(Object.entries(values).filter(([element, value]) => tried[element] !== value)));
    Object.assign(tried, values);
    return String(platform.line !== "down");
  }

  const moodle = {
    LMSCommit: sendChanges,
    LMSFinish() {
      if (values[STATUS] === "not attempted") values[STATUS] = "completed";
      return sendChanges();
    },
  };
  /** Open edX sends each value at once and says "true" to everything. It never gives the score or the status. */
  const edx = {
    LMSGetValue: (element) => ([SCORE, STATUS].includes(element) ? "" : undefined),
    LMSSetValue: (element, value) => deliver({ [element]: value }),
  };

  function newChecker() {
    const api = new window.Scorm12API({ autocommit: false, logLevel: 5 });
    const { [STATUS]: lesson_status, [SCORE]: raw = "", "cmi.core.lesson_location": lesson_location = "" } = values;
    const suspend_data = values["cmi.suspend_data"] ?? "";
    api.loadFromJSON({ core: { lesson_status, lesson_location, score: { raw }, ...core }, suspend_data });
    return api;
  }

  function call(name, ...words) {
    if (name === "LMSInitialize") checker = newChecker();
    const result = checker[name](...words);
    platform.calls.push(name);
    if (checker.LMSGetLastError() !== "0") {
      platform.refused.push([name, ...words]);
      return result;
    }
    if (name === "LMSSetValue") values[words[0]] = words[1];
    return { moodle, edx }[habits][name]?.(...words) ?? result;
  }

  function start() {
    const names = ["LMSInitialize", "LMSFinish", "LMSGetValue", "LMSSetValue", "LMSCommit"];
    window.API = Object.fromEntries(names.map((name) => [name, (...words) => call(name, ...words)]));
  }

  window.platform = Object.assign(platform, { server, start });
  if (!late) start();
}

export const filesOf = (zip) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]));

export const FRAME = '<iframe width="1200" height="680" src="/package/index.html"></iframe>';

/**
 * Opens the platform's page for a student, and gives the package's frame. `options` has `habits`, `forceCompleted`
 * and `late`, and sets elements of `cmi.core`.
 */
export async function attend(page, zip, options = {}, body = FRAME) {
  const script = `${RUNTIME};(${install})(${JSON.stringify({ student_id: "ada", ...options })})`;
  const pages = {
    "/": `<script src="/runtime.js"></script>${body}`,
    "/frame": FRAME,
    "/runtime.js": script,
    "/package/index.html": filesOf(zip)["index.html"],
  };
  await page.goto("about:blank");
  await page.context().unrouteAll();
  await page.context().route("http://platform.test/**", (route) => {
    const { pathname } = new URL(route.request().url());
    const contentType = `text/${pathname.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`;
    return route.fulfill({ contentType, body: pages[pathname] ?? "" });
  });
  await page.goto("http://platform.test/");
  return page.frameLocator("iframe");
}

/** The calls so far, and what the server holds once the package has nothing more to send. */
export async function platformOf(page) {
  const tabs = page.context().pages();
  for (const frame of tabs.flatMap((tab) => tab.frames())) await expect(frame.getByText("Saving…")).toHaveCount(0);
  return page.evaluate(() => {
    const { calls, refused, server } = window.platform;
    return { calls, refused, stored: server() };
  });
}

export async function gradeOf(page) {
  const { stored, refused } = await platformOf(page);
  return { score: stored["cmi.core.score.raw"], status: stored["cmi.core.lesson_status"], refused };
}

export async function setLine(page, line) {
  await platformOf(page);
  await page.evaluate((now) => Object.assign(window.platform, { line: now }).line, line);
}

/** Closes the package, and leaves the platform's page open. */
export const closeFrame = (page) => page.evaluate(() => document.querySelector("iframe").remove());

/** Puts a record on the server in the place of the student's. An empty one is a new attempt. */
export async function setRecord(page, record, student = "ada") {
  await page.evaluate(
    ([id, stored]) => {
      document.querySelector("iframe")?.remove();
      localStorage[id] = JSON.stringify(stored);
    },
    [student, record],
  );
}
