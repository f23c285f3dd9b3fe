// The app: one figure that fills the window, under a header.
import "./old.js";
import { framed, passKey, reportHeight } from "../core/frame.js";
import { load } from "../core/rust.js";
import { launch } from "../course/gradebook/launch.js";
import { Figure } from "../figure/figure.js";
import { fromFile } from "../scenario/formats.js";
import { adoptStyles } from "../ui/styles.js";
import { Address } from "./address.js";
import { Header, VIEW_NAMES } from "./header.js";

declare const PAGE_SOURCE: string;

const built = document.querySelector("#scenario")?.textContent;
const [bar, main] = [...document.querySelectorAll<HTMLElement>("header, main")];
const figure = new Figure();
const rail = Object.assign(document.createElement("nav"), { className: "rail", ariaLabel: "Lab", hidden: true });
const header = new Header(figure, bar, rail);

/** The built page, from its template and the three elements that the build filled. */
function copyOfPage(): string {
  if (document.readyState === "loading") throw new Error("This page is still loading. Try again in a moment.");
  return PAGE_SOURCE.replace(/\/\*(core|app|readers)\*\//g, (_, id) => document.getElementById(id)?.textContent ?? "");
}

figure.publisher = {
  address: location.href.replace(/[?#].*/, ""),
  title: ({ given }) => `q-digest: ${VIEW_NAMES[given.view ?? "network"]}`,
  page: copyOfPage,
};

/** The height that the page would take if the frame did not stretch or squeeze it. */
function measure(): void {
  document.body.classList.add("natural");
  const { height } = document.body.getBoundingClientRect();
  document.body.classList.remove("natural");
  if (figure.session.scene) reportHeight(height);
}

let shown: unknown[] = [];
figure.addEventListener("qd-drawn", () => {
  const { context, scenario, timeline } = figure.session;
  const state = [context, scenario, figure.theme];
  if (state.some((part, at) => part !== shown[at])) {
    shown = state;
    document.documentElement.dataset.theme = figure.theme;
    document.body.classList.toggle("alone", framed && !figure.shows("nav"));
    const title = figure.publisher?.title(scenario) ?? "";
    if (document.title !== title) document.title = title;
    header.draw();
  }
  if (framed && timeline.resting && !timeline.playing) measure();
});
if (framed) addEventListener("resize", measure);

document.addEventListener("keydown", (event) => {
  const { keys, present } = { ...figure.session.context.settings, ...(!framed && { keys: "all" as const }) };
  const leaving = present && event.key === "Escape" && !figure.querySelector("dialog");
  if (leaving) figure.session.context.set({ present: undefined });
  else if (figure.keys.take(event, present ? "all" : keys)) return;
  passKey(event, figure.keys.clicked);
  // Past the last step, a presenter's remote turns the page of a lesson.
  if (!framed && event.key.startsWith("Page")) figure.querySelector<HTMLElement>(`[data-key=${event.key}]`)?.click();
});
document.addEventListener("paste", (event) => figure.receive(event, event.clipboardData));
// A file dropped beside the figure would replace the page.
document.addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
document.addEventListener("drop", (event) => {
  if (!event.defaultPrevented) figure.receive(event, event.dataTransfer);
});

adoptStyles(document);
document.body.classList.add("app", "starting");
// Empty cards would only flash by, and painting them would hold up the first picture.
const reveal = (): void => document.body.classList.remove("starting");
load().then(reveal, reveal);
document.body.classList.toggle("framed", framed);
main.before(rail);
main.replaceChildren(figure);
const inside = built ? fromFile(built) : undefined;
// A package takes its place from the platform. The address may be that of the last student in this frame.
if (inside && "scorm" in document.body.dataset)
  launch(inside.given, (given) => figure.session.open({ ...inside, given }));
else new Address(figure, inside);
