// A scenario as text to paste elsewhere.
import { escaped } from "../core/format.js";
import { linkedData, type Scenario, toLink } from "../scenario/formats.js";

export interface Snippets {
  link: string;
  /** A frame for a course page. */
  page: string;
  /** The element, with the script that defines it. */
  element: string;
  /** A frame for a slide of reveal.js. */
  slide: string;
}

const ON_A_PAGE = 'width="100%" height="660" style="border:0"';
/** reveal.js gives an `r-stretch` all the room under the heading. Other decks take the height. */
const ON_A_SLIDE = 'class="r-stretch" width="100%" height="520" style="border:0;border-radius:20px"';
const FRAME_ATTRIBUTES = 'allow="fullscreen" loading="lazy"';

/** `address` is that of the app. */
export function snippets(address: string, scenario: Scenario, title: string): Snippets {
  const link = address + toLink(scenario);
  const source = escaped(link).replaceAll("&#38;", "&amp;");
  const frame = (sourceAttribute: string, look: string): string =>
    `<iframe ${sourceAttribute}="${source}" title="${escaped(title)}" ${look} ${FRAME_ATTRIBUTES}></iframe>`;
  const data = linkedData(scenario.data);
  const attributes = Object.entries({ ...scenario.given, ...(data && { data }) }).map(
    ([key, value]) => ` ${key}="${escaped(String(value))}"`,
  );
  const script = escaped(address.replace(/[^/]*$/, "embed.js"));
  return {
    link,
    page: frame("src", ON_A_PAGE),
    element: `<script src="${script}"></script> <q-digest${attributes.join("")}></q-digest>`,
    // reveal.js loads a `data-src` only when its slide is reached, so the figure does not play to nobody.
    slide: frame(scenario.given.autoplay ? "data-src" : "src", ON_A_SLIDE),
  };
}
