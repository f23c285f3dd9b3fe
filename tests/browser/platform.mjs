// A learning platform around a SCORM package, with scorm-again as its runtime. What was committed outlives the page.
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";

const RUNTIME = readFileSync(new URL("../../node_modules/scorm-again/dist/scorm12.min.js", import.meta.url), "utf8");

/** Runs in the platform's page. Like Moodle, it sends only the values that changed since its last try. */
function install(given) {
  const api = new window.Scorm12API({ autocommit: false, logLevel: 5 });
  const stored = JSON.parse(localStorage[given.student_id] ?? "{}");
  const { "cmi.core.lesson_status": status = "not attempted", "cmi.core.lesson_location": place = "" } = stored;
  api.loadFromJSON({
    core: {
      lesson_status: status,
      lesson_location: place,
      score: { raw: stored["cmi.core.score.raw"] ?? "" },
      ...given,
    },
    suspend_data: stored["cmi.suspend_data"] ?? "",
  });
  const [values, tried] = [{}, { ...stored }];
  window.platform = { stored, calls: [], refused: [], down: false };
  window.API = {};
  for (const name of ["LMSInitialize", "LMSFinish", "LMSGetValue", "LMSSetValue", "LMSCommit"]) {
    window.API[name] = (...words) => {
      const result = api[name](...words);
      window.platform.calls.push(name);
      if (api.LMSGetLastError() !== "0") window.platform.refused.push([name, ...words]);
      else if (name === "LMSSetValue") values[words[0]] = words[1];
      if (name !== "LMSCommit") return result;
      const changes = Object.entries(values).filter(([element, value]) => tried[element] !== value);
      Object.assign(tried, values);
      if (window.platform.down) return "false";
      localStorage[given.student_id] = JSON.stringify(Object.assign(stored, Object.fromEntries(changes)));
      return result;
    };
  }
}

export const filesOf = (zip) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]));

export const FRAME = '<iframe width="1200" height="680" src="/package/index.html"></iframe>';

/** Opens the platform's page for a student, and gives the package's frame. `core` sets elements of `cmi.core`. */
export async function attend(page, zip, core = {}, body = FRAME) {
  const script = `${RUNTIME};(${install})(${JSON.stringify({ student_id: "ada", ...core })})`;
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

export const platformOf = (page) => page.evaluate(() => window.platform);

export async function gradeOf(page) {
  const { stored, refused } = await platformOf(page);
  return { score: stored["cmi.core.score.raw"], status: stored["cmi.core.lesson_status"], refused };
}
