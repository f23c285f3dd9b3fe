// A scenario as text to paste elsewhere.
import { escaped } from "../core/format.js";
import { linkedData, type Scenario, toLink } from "../scenario/formats.js";

/** Each snippet under its label. */
export type Snippets = Record<"Link" | "Frame" | "Element", string>;

const FRAME_ATTRIBUTES = 'width="100%" height="660" style="border:0" allow="fullscreen" loading="lazy"';

/** `address` is that of the app. The link opens `scenario`, and the frame and the element show `embedded`. */
export function snippets(address: string, scenario: Scenario, embedded: Scenario, title: string): Snippets {
  const source = escaped(address + toLink(embedded)).replaceAll("&#38;", "&amp;");
  const data = linkedData(scenario.data);
  const attributes = Object.entries({ ...embedded.given, ...(data && { data }) }).map(
    ([key, value]) => ` ${key}="${escaped(String(value))}"`,
  );
  const script = escaped(address.replace(/[^/]*$/, "embed.js"));
  return {
    Link: address + toLink(scenario),
    Frame: `<iframe src="${source}" title="${escaped(title)}" ${FRAME_ATTRIBUTES}></iframe>`,
    Element: `<script src="${script}"></script> <q-digest${attributes.join("")}></q-digest>`,
  };
}
