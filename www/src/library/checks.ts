// The types of arguments, checked before JavaScript would convert them in silence. The core checks their values.
import { excerpt } from "../core/format.js";
import { load } from "../core/rust.js";
import { libraryError } from "./errors.js";

let started = false;

/** Resolves once the library can be used. */
export const ready: Promise<void> = load().then(() => {
  started = true;
});

export function mustBeReady(): void {
  if (!started) throw libraryError("NOT_READY", "The library has not started yet: write `await ready` first.");
}

/** A value as an error message shows it. */
function describe(value: unknown): string {
  if (typeof value === "string") return `"${excerpt(value)}"`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "object" && value !== null) return "an object";
  return String(value);
}

export function refuse(name: string, value: unknown, allowed: string): never {
  throw libraryError("INVALID_ARGUMENT", `${name} is ${describe(value)}, but must be ${allowed}.`);
}

export const number = (name: string, value: unknown): number =>
  typeof value === "number" ? value : refuse(name, value, "a number");

/** The core counts in 32 bits. */
const MAX_WEIGHT = 2 ** 32 - 1;

export function checkWeight(weight: number): void {
  if (!Number.isInteger(weight) || weight < 1) refuse("The weight", weight, `a whole number from 1 to ${MAX_WEIGHT}`);
}

export const checkTotal = (total: number): number =>
  total <= MAX_WEIGHT ? total : refuse("The total weight", total, `at most ${MAX_WEIGHT}`);

export const oneOf = <const T extends string>(name: string, value: unknown, options: readonly T[]): T =>
  options.find((option) => option === value) ??
  refuse(name, value, `one of ${options.map((option) => `"${option}"`).join(", ")}`);

/** An object that has no keys but the `known` ones. */
export function options<T extends object>(value: T, known: (keyof T)[]): T {
  mustBeReady();
  if (typeof value !== "object" || value === null) {
    refuse("The options argument", value, `an object with ${known.join(", ")}`);
  }
  for (const key of Object.keys(value)) {
    if (!known.includes(key as keyof T)) refuse("An option’s name", key, `one of ${known.join(", ")}`);
  }
  return value;
}

export function numbers(name: string, values: unknown): Float64Array {
  if (values instanceof Float64Array) return values;
  if (Array.isArray(values)) {
    const copy = new Float64Array(values.length);
    for (let at = 0; at < copy.length; at++) {
      copy[at] = typeof values[at] === "number" ? values[at] : refuse(`${name} at index ${at}`, values[at], "a number");
    }
    return copy;
  }
  const isTypedArray = ArrayBuffer.isView(values) && "length" in values;
  if (isTypedArray && typeof (values as Uint8Array)[0] !== "bigint") return new Float64Array(values as Uint8Array);
  return refuse(name, values, "an array or a typed array of numbers");
}

export function bytesOf(name: string, value: unknown): Uint8Array {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  const listed = Array.isArray(value) && value.every((byte) => Number.isInteger(byte) && byte >= 0 && byte < 256);
  return listed ? Uint8Array.from(value) : refuse(name, value, "a Uint8Array");
}
