// The colours. The stylesheet gets them as variables; pictures use them directly, so that exports keep them.
import { clamp } from "./motion.js";

const light = {
  paper: "#ffffff",
  ground: "#f4f2ed",
  ink: "#1b2430",
  soft: "#545e6d",
  line: "#d3d6dc",
  /** The q-digest and its answers. */
  approx: "#0069a6",
  /** The truth, and the list that carries it. */
  exact: "#b04600",
  /** What is selected. */
  test: "#7a5c00",
  /** What folds or is right. */
  good: "#00714f",
  /** What is in doubt. */
  doubt: "#833aa6",
  bad: "#b3213a",
};

export type Palette = typeof light;
export type Tone = keyof Palette;

const dark: Palette = {
  paper: "#171c24",
  ground: "#0e1218",
  ink: "#e9edf2",
  soft: "#a7b1bf",
  line: "#39424f",
  approx: "#5db8ec",
  exact: "#f2a552",
  test: "#eadf5a",
  good: "#52d3a7",
  doubt: "#d3a6f2",
  bad: "#ff909c",
};

export const PALETTES = { light, dark };

export const paletteOf = (element: Element): Palette =>
  element.closest<HTMLElement>("[data-theme]")?.dataset.theme === "dark" ? dark : light;

export const rgb = (hex: string): [number, number, number] => {
  const packed = Number.parseInt(hex.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 255, packed & 255];
};

const HEX_OF_BYTE = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** `share` of one colour over another. */
export function mix(over: string, under: string, share: number): string {
  const top = rgb(over);
  const bottom = rgb(under);
  const channel = (at: number): string => HEX_OF_BYTE[Math.round(share * top[at] + (1 - share) * bottom[at])];
  return `#${channel(0)}${channel(1)}${channel(2)}`;
}

/** From low readings to high ones. It goes from dark to light and from blue to yellow, which colour blindness keeps. */
const STOPS = ["#2a2a78", "#2d6aa3", "#6f9ea6", "#b3ad7c", "#e2b954", "#fcd53a"];
/** On dark paper the lowest readings would vanish, so the ramp starts lighter there. */
const STOPS_ON_DARK = ["#5654cf", "#4386cc", "#6fa6b0", "#b3b07f", "#e2b954", "#fcd53a"];

/** The colour of a reading that lies this share of the way up the scale. */
export function shadeOf(share: number, palette = light): string {
  const stops = palette === dark ? STOPS_ON_DARK : STOPS;
  const place = clamp(share || 0, 0, 1) * (stops.length - 1);
  return mix(stops[Math.ceil(place)], stops[Math.floor(place)], place % 1);
}

/** The same in so few steps that a map of thousands can be painted in batches. */
export const rampOf = (palette: Palette): string[] =>
  Array.from({ length: 16 }, (_, at) => shadeOf((at + 0.5) / 16, palette));
export const RAMP = rampOf(light);

/** A reading's colour as CSS that follows the theme, for markup that does not know the palette. */
export const cssShadeOf = (share: number): string =>
  // `light-dark()` is newer than the oldest browsers that the page runs in.
  `color-mix(in srgb, ${shadeOf(share, dark)} var(--darkness), ${shadeOf(share, light)})`;
