// The page's verdict on someone's digest, for a grader.
import { rust } from "../core/rust.js";
import { tally, typedWords } from "../core/tally.js";
import { toLink } from "../scenario/formats.js";
import { number, numbers, options, refuse } from "./checks.js";

export interface CheckOptions {
  sigma: number;
  k: number;
  /** With these, the digest must also be one that can stand for them. */
  readings?: ArrayLike<number>;
}

export interface Verdict {
  valid: boolean;
  /** Whether it is the very digest that COMPRESS makes of the readings. */
  same: boolean;
  /** What is wrong, and then the likely slips, as sentences. */
  reasons: string[];
  slips: rust.Slip[];
  /** What follows the page's address in a link to the picture, from the `#` on. */
  link: string;
}

/** Checks buckets in any form that the page takes. It throws only if they cannot be read. */
export function checkDigest(buckets: string, given: CheckOptions): Verdict {
  const { sigma, k, readings } = options(given, ["sigma", "k", "readings"]);
  if (typeof buckets !== "string") refuse("buckets", buckets, "text, such as JSON");
  const values = readings === undefined ? undefined : numbers("readings", readings);
  const { check, advice } = rust.checkDigest(buckets, number("sigma", sigma), number("k", k), values);
  const known = typedWords(tally(values ?? [])).join();
  return {
    valid: check.valid,
    same: check.valid && check.ours !== undefined && check.departures.length === 0,
    reasons: [...check.faults.map(({ text }) => text), ...advice],
    slips: check.slips,
    link: toLink({ given: { view: "check", sigma, k, buckets: buckets.trim().replace(/\s+/g, " "), known }, data: {} }),
  };
}
