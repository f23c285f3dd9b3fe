// The kinds of setting: what each allows, and how it is read from text.

export interface Setting<T> {
  initial: T;
  about: string;
  allowed: string;
  /** The ends of a number's range. */
  ends?: [number, number];
  /** Gives nothing for text that is not allowed. */
  parse(text: string): T | undefined;
}

/** A number in decimal digits. `Number` alone would also read "", "0x10" and "Infinity". */
const DECIMAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

function numeric<T>(initial: T, about: string, allowed: string, test: (x: number) => boolean): Setting<T | number> {
  const parse = (text: string): number | undefined =>
    DECIMAL.test(text) && test(Number(text)) ? Number(text) : undefined;
  return { initial, about, allowed, parse };
}

export function whole<T>(initial: T, low: number, high: number, about: string): Setting<T | number> {
  const test = (x: number): boolean => Number.isInteger(x) && x >= low && x <= high;
  return { ...numeric(initial, about, `a whole number from ${low} to ${high}`, test), ends: [low, high] };
}

export const share = (initial: number, about: string): Setting<number> => ({
  ...numeric(initial, about, "a number from 0 to 1", (x) => x >= 0 && x <= 1),
  ends: [0, 1],
});

export const positive = (initial: number, about: string): Setting<number> =>
  numeric(initial, about, "a positive number", (x) => x > 0 && Number.isFinite(x));

export const real = (about: string): Setting<number | undefined> =>
  numeric(undefined, about, "a number", Number.isFinite);

export const powerOfTwo = (initial: number, about: string): Setting<number> =>
  numeric(
    initial,
    about,
    "a power of two from 2 to 4294967296",
    (x) => x >= 2 && x <= 2 ** 32 && x === 2 ** Math.round(Math.log2(x)),
  );

/** The first option is the initial one. */
export function oneOf<const T extends string>(options: readonly T[], about: string): Setting<T> {
  return {
    initial: options[0],
    about,
    allowed: `one of ${options.join(", ")}`,
    parse: (text) => options.find((option) => option === text),
  };
}

/** An attribute without a value counts as true. */
export const flag = (about: string): Setting<boolean> => ({
  initial: false,
  about,
  allowed: "true or false",
  parse(text) {
    if (["", "true", "1"].includes(text)) return true;
    if (["false", "0"].includes(text)) return false;
    return undefined;
  },
});

export function words(initial: string, about: string, allowed = "text", pattern = /^/): Setting<string> {
  return { initial, about, allowed, parse: (text) => (pattern.test(text) ? text : undefined) };
}

/** A name in small letters, or a number from 1 to `most`. */
export function nameOrNumber(most: number, about: string): Setting<string | number | undefined> {
  const number = whole(undefined, 1, most, about);
  const parse = (text: string): string | number | undefined =>
    /^[a-z][a-z-]*$/.test(text) ? text : number.parse(text);
  return { initial: undefined, about, allowed: `a name, or ${number.allowed}`, parse };
}

/** Comma-separated items that each match `item`. */
export function listOf(initial: string, item: string, allowed: string, about: string): Setting<string> {
  const pattern = new RegExp(`^(${item})$`);
  const parse = (text: string): string | undefined => {
    const items = text.split(/[\s,]+/).filter(Boolean);
    return items.every((one) => pattern.test(one)) ? items.join(",") : undefined;
  };
  return { initial, about, allowed, parse };
}
