// A scenario as a link and as a file. docs/settings.md specifies both.
import { excerpt, messageOf } from "../core/format.js";
import { checked, type Data, fromJson, sizeOf, toJson } from "./data.js";
import { type Given, readSettings } from "./settings.js";

const VERSION = 1;
const FORMAT = "q-digest-scenario";
/** Learning platforms and mail programs cut longer links. */
const MAX_LINKED_DATA = 6000;
/** Of the problems with one link, this many are shown. */
const SHOWN_PROBLEMS = 5;

export interface Scenario {
  given: Given;
  data: Data;
}

/** The app, which alone has an address to share and a source to copy. */
export interface Publisher {
  address: string;
  title(scenario: Scenario): string;
  /** The whole app without a scenario, as HTML. */
  page(): string;
}

/** A scenario, as far as it could be read, and what was wrong with the rest. */
export interface Opened extends Scenario {
  problems: string[];
}

/** The data as text for a link or an attribute: empty if there is none, and nothing if it is too large. */
export function linkedData(data: Data): string | undefined {
  const size = sizeOf(data);
  if (size === 0) return "";
  // Every number takes at least a character, so large data need not be written out to be refused.
  if (size >= MAX_LINKED_DATA) return undefined;
  const text = toJson(data);
  return text.length <= MAX_LINKED_DATA ? text : undefined;
}

export function toLink({ given, data }: Scenario): string {
  const linked = linkedData(data);
  const entries = Object.entries({ v: VERSION, ...given, ...(linked && { data: linked }) });
  const query = new URLSearchParams(entries.map(([key, value]) => [key, String(value)]));
  return `#${query.toString().replaceAll("%2C", ",")}`;
}

const otherVersion = (version: unknown): string =>
  `It has the format version “${excerpt(String(version))}”, and this release reads version ${VERSION}.`;

/** Reads the entries of a link, or the attributes of an element. */
export function fromEntries(entries: Iterable<[string, string]>): Opened {
  const { v = String(VERSION), data: linked, ...settings } = Object.fromEntries(entries);
  const { given, problems } = readSettings(Object.entries(settings));
  if (v !== String(VERSION)) problems.unshift(otherVersion(v));
  let data: Data = {};
  try {
    if (linked) data = checked(fromJson(linked));
  } catch {
    problems.push("Its data is damaged or cut short.");
  }
  return { given, data, problems };
}

export function fromLink(hash: string): Opened {
  const opened = fromEntries(new URLSearchParams(hash.replace(/^#/, "")));
  if (opened.problems.length === 0) return opened;
  return { ...opened, problems: ["Part of this link was left out.", ...opened.problems.slice(0, SHOWN_PROBLEMS)] };
}

export const toFile = ({ given, data }: Scenario): string =>
  toJson({ format: FORMAT, version: VERSION, settings: given, data });

/** The app with a scenario inside. `page` is the app without one. */
export const toPage = (page: string, scenario: Scenario): string =>
  page.replace('id="scenario">', (tag) => tag + toFile(scenario).replaceAll("<", "\\u003c"));

/** Reads a scenario file whole, or throws. */
export function fromFile(text: string): Scenario {
  try {
    const file = fromJson(text.replace(/^\uFEFF/, "")) as Record<string, unknown> | null;
    if (file?.format !== FORMAT) throw new Error(`It does not have "format": "${FORMAT}".`);
    if (file.version !== VERSION) throw new Error(otherVersion(file.version));
    if (typeof file.settings !== "object" || file.settings === null) throw new Error("It has no settings.");
    const { given, problems } = readSettings(Object.entries(file.settings));
    if (problems.length > 0) throw new Error(problems[0]);
    return { given, data: checked(file.data ?? {}) };
  } catch (cause) {
    // Our own checks throw a plain `Error`. The parser's and the decoder's messages would mean nothing to a user.
    const reason = (cause as Error).name === "Error" ? messageOf(cause) : "It is damaged or cut short.";
    throw new Error(`This is not a scenario file that can be opened. ${reason}`, { cause });
  }
}
