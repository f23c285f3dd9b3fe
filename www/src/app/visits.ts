// Going from view to view. A view that the reader comes back to is as they last saw it.
import { bookmark } from "../course/lesson/bookmark.js";
import { OPENING } from "../course/lesson/index.js";
import type { Session } from "../figure/session.js";
import { assignmentOf } from "../scenario/assignment.js";
import { changed, FRAMING, type Given, type Key, pick, type Settings } from "../scenario/settings.js";
import { LARGE_CASE } from "../views/network/index.js";
import { QUERY_CASE } from "../views/query/index.js";

export type ViewName = Settings["view"];

export const LAB = ["network", "compress", "merge", "query", "stream", "check", "experiments", "beyond"] as const;

export const isInLab = (view: ViewName): boolean => LAB.some((name) => name === view);

/** What the menu opens, where that shows more than the view's initial settings, which links rely on. */
const OPENINGS: Partial<Record<ViewName, Given>> = { network: LARGE_CASE, query: QUERY_CASE };

/** The settings by which a view takes up the data that the reader has imported in another. */
const TAKES_DATA: Partial<Record<ViewName, Key[]>> = {
  beyond: ["readings", "layout", "range"],
  experiments: ["readings"],
};

const isChosen = (given: Given): boolean =>
  Object.keys(given).some((key) => !["view", "step", ...FRAMING].includes(key));

export class Visits {
  lastInLab: ViewName = "network";
  private readonly lastSeen: Partial<Record<ViewName, Given>> = {};

  constructor(private readonly session: Session) {}

  /** Notes where the reader is. An assignment is not a place to come back to. */
  note(): void {
    const { given } = this.session.scenario;
    const { view } = this.session.context.settings;
    if (view === "teach" || !assignmentOf(given)) this.lastSeen[view] = given;
    if (isInLab(view)) this.lastInLab = view;
  }

  visit(view: ViewName): void {
    const { given, data } = this.session.scenario;
    const unframed = changed(this.settingsFor(view), Object.fromEntries(FRAMING.map((key) => [key, undefined])));
    const imported = given.readings === "tile" || given.readings === "column" || given.layout === "given";
    const carried = imported ? pick(given, TAKES_DATA[view] ?? []) : {};
    this.session.change({ ...unframed, ...carried, ...pick(given, FRAMING), view }, data);
    scrollTo(0, 0);
  }

  private settingsFor(view: ViewName): Given {
    const { scenario, context } = this.session;
    const now = context.settings.view;
    // A query asks the digest that the reader has just made.
    const madeDigest = isChosen(scenario.given) && (now === "network" || now === "compress" || now === "merge");
    if (view === "query" && madeDigest) {
      const afresh = { step: undefined, steps: undefined, inside: undefined, line: undefined };
      return changed(scenario.given, { source: now, ...afresh });
    }
    const seen = this.lastSeen[view];
    if (seen && isChosen(seen)) return seen;
    const opening = view === "lesson" ? (bookmark() ?? OPENING) : OPENINGS[view];
    return opening ?? seen ?? {};
  }
}
