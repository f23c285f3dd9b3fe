// Numbers, counts and lists as text.
import type { rust } from "./rust.js";

/** The language of the page. The browser's own would make a link show other numbers to each reader. */
const LOCALE = "en-GB";
/** From this size on, a number is written with an exponent. */
const HUGE = 1e21;

/** A float has no more decimals than this. */
export const MAX_DECIMALS = 15;

const numberFormats = new Map<number, Intl.NumberFormat>();
let pluralRules: Intl.PluralRules | undefined;

/** Making a format is slow, so each is made on its first use and then kept. */
function numberFormat(decimals: number): Intl.NumberFormat {
  let format = numberFormats.get(decimals);
  if (!format) {
    format = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: decimals });
    numberFormats.set(decimals, format);
  }
  return format;
}

/** A number with at most so many decimals, grouped thousands and a true minus sign. */
export function num(x: number, decimals = 0): string {
  const text = Math.abs(x) < HUGE ? numberFormat(decimals).format(x) : String(x);
  return text === "-0" ? "0" : text.replace("-", "−");
}

export const percent = (share: number, decimals = 1): string => `${num(100 * share, decimals)}%`;

export function bytes(count: number): string {
  if (count < 1e4) return `${num(count)}\u00a0B`;
  return count < 1e6 ? `${num(count / 1e3, 1)}\u00a0KB` : `${num(count / 1e6, 1)}\u00a0MB`;
}

/** The form of a word that goes with a count. */
export function wordFor(count: number, one: string, many = `${one}s`): string {
  pluralRules ??= new Intl.PluralRules(LOCALE);
  return pluralRules.select(count) === "one" ? one : many;
}

/** A count and its word, such as "3 readings". */
export const plural = (count: number, one: string, many?: string): string =>
  `${num(count)} ${wordFor(count, one, many)}`;

/** Items as part of a sentence, such as "1, 2 and 3". */
export const listed = (items: string[]): string => new Intl.ListFormat(LOCALE).format(items);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Users' text, cut to a length that fits a message or a label. */
export const excerpt = (text: string, length = 40): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** What the readings measure, and how finely to write them. */
export class Units {
  readonly decimals: number;

  constructor(
    readonly scale: rust.Scale,
    readonly name = "value",
    private readonly suffix = "",
  ) {
    const span = scale.max - scale.min;
    const wanted = span > 0 ? Math.ceil(-Math.log10(span / 1000)) : (String(scale.min).split(".")[1]?.length ?? 0);
    this.decimals = scale.rounds ? Math.min(Math.max(wanted, 0), MAX_DECIMALS) : 0;
  }

  /** For readings that are values of the tree as they are. */
  static plain(sigma: number): Units {
    return new Units({ min: 1, max: sigma, step: 1, rounds: false });
  }

  /** Whether all readings are the same, so that the axis has one value. */
  get constant(): boolean {
    return this.scale.min === this.scale.max;
  }

  text(x: number, decimals = this.decimals): string {
    return num(x, Math.min(decimals, MAX_DECIMALS)) + this.suffix;
  }

  /** How wide so many values are, to two digits or to the unit. */
  width(values: number): string {
    const width = values * this.scale.step;
    return this.text(width, Math.max(1 - Math.floor(Math.log10(width)), 0));
  }

  round(x: number): number {
    return Number(x.toFixed(this.decimals));
  }

  /** Rounded outward, so that the written interval is as certain as the computed one. */
  interval(low: number, high: number): string {
    const unit = 10 ** this.decimals;
    return `${num(Math.floor(low * unit) / unit, this.decimals)} to ${this.text(Math.ceil(high * unit) / unit)}`;
  }

  /** Where a measurement stands on the tree's axis, which may be between two values. */
  place(x: number): number {
    return 1 + (x - this.scale.min) / this.scale.step;
  }

  /** Where a value of the tree stands on an axis in these units. */
  at(value: number): number {
    return this.scale.min + (value - 1) * this.scale.step;
  }
}

/** Text for HTML or XML. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
