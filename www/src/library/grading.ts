// The page's verdict on someone's digest, for a grader.
import { rust } from "../core/rust.js";
import { tally, typedWords } from "../core/tally.js";
import { toLink } from "../scenario/formats.js";
import { number, numbers, oneOf, options, refuse } from "./checks.js";
import { libraryError } from "./errors.js";

export interface CheckOptions {
  sigma: number;
  k: number;
  /** With these, the digest must also be one that can stand for them. */
  readings?: ArrayLike<number>;
  /** How to read the text, such as "ids" or "ranges". It is needed only where several ways are possible. */
  form?: string;
}

export interface Verdict {
  valid: boolean;
  /** Whether it is the very digest that COMPRESS makes of the readings. */
  same: boolean;
  /** What is wrong, and then the likely slips, as sentences. */
  reasons: string[];
  slips: rust.Slip[];
  /** Sentences that say how the text was read. */
  read: string;
  /** The name of that way to read it. */
  form: string;
  /** The buckets that were judged, as `[id, count]` by ascending id. */
  buckets: [id: number, count: number][];
  /** What follows the page's address in a link to the picture, from the `#` on. */
  link: string;
}

/** The way to read a text that `form` names, or else the only likely one. */
function chosenWay({ ways, likely }: rust.CheckedText, form?: string): rust.Checked {
  if (form !== undefined) {
    const forms = ways.map(({ read }) => read.form);
    return ways[forms.indexOf(oneOf("For this text, form", form, forms))];
  }
  if (likely === 1) return ways[0];
  const named = ways.slice(0, likely).map(({ read }) => `as ${read.name} (form: "${read.form}")`);
  throw libraryError("INVALID_INPUT", `The text can be read ${named.join(", or ")}. Choose with the option form.`);
}

/** Checks buckets in any form that the page takes. It throws if they cannot be read, or can be read in several ways. */
export function checkDigest(buckets: string, given: CheckOptions): Verdict {
  const { sigma, k, readings, form } = options(given, ["sigma", "k", "readings", "form"]);
  if (typeof buckets !== "string") refuse("buckets", buckets, "text, such as JSON");
  const values = readings === undefined ? undefined : numbers("readings", readings);
  const { read, advice } = chosenWay(rust.checkDigest(buckets, number("sigma", sigma), number("k", k), values), form);
  const { check } = read;
  const known = typedWords(tally(values ?? [])).join();
  // The ends of lines stay, because they may be all that tells one bucket from the next.
  const shortened = buckets.trim().replace(/\s+/g, (space) => (space.includes("\n") ? "\n" : " "));
  return {
    valid: check.valid,
    same: check.valid && check.ours !== undefined && check.departures.length === 0,
    reasons: [...check.faults.map(({ text }) => text), ...advice],
    slips: check.slips,
    read: read.account,
    form: read.form,
    buckets: check.buckets.map(({ id, count }) => [id, count]),
    link: toLink({ given: { view: "check", sigma, k, buckets: shortened, known, ...(form && { form }) }, data: {} }),
  };
}
