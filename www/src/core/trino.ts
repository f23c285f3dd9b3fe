// A qdigest of Trino, Presto or Velox as the text that a query prints.
import { fromBase64 } from "./base64.js";

export const SQL_TYPES = ["double", "real", "bigint"] as const;

/** Without white space, and without the quotes and prefixes that SQL clients put around bytes. */
const bare = (text: string): string => text.replace(/\s/g, "").replace(/^(?:X?["']|[0\\]x)|["']$/gi, "");

/**
 * Whether a text is meant as such a value, even if it is cut short. Its first byte is 0, and its ninth is the top of
 * the accuracy, which is 3f or 3e in hex. No list of buckets or of counts starts like that.
 */
export const looksLikeTrino = (text: string): boolean =>
  /^\s*["']?A[A-P][\w+/-]{9}[+/_-][\w+/-]{8}/.test(text) || /^00[\da-f]{14}3[ef]/i.test(bare(text));

/** The bytes of base64 or hex. Base64 of a qdigest starts with an A, which its hex never does. */
export function trinoBytes(text: string): Uint8Array {
  const digits = bare(text);
  const stray = /[^\w+/=-]/u.exec(digits);
  if (stray) throw new Error(`The qdigest has a “${stray[0]}”, which is neither base64 nor hex. Copy it again.`);
  const isHex = !digits.startsWith("A") && /^[\da-f]*$/i.test(digits);
  if (isHex && digits.length % 2 === 0) {
    return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  }
  const cut = "The qdigest is not whole base64 or hex. Copy all of it again.";
  if (digits.startsWith("00")) throw new Error(cut);
  try {
    return fromBase64(digits.replaceAll("-", "+").replaceAll("_", "/"));
  } catch (cause) {
    throw new Error(cut, { cause });
  }
}
