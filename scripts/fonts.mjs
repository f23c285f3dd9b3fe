// Cuts the typefaces down to the characters that the page uses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import subsetFont from "subset-font";
import { root } from "./setup/shell.mjs";

/**
 * @param {number} first
 * @param {number} last
 */
const characters = (first, last) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));

const LATIN = characters(0x20, 0x7e) + characters(0xa0, 0xff);
const GREEK = characters(0x391, 0x3a9) + characters(0x3b1, 0x3c9);
const SIGNS = "‑–—‘’“”„•…′″₂€←→↑↓−√≈≠≤≥∞■○✓✗⌘";
/** Neither Inter nor Source Serif has these. */
const BRACKETS = "⌊⌋⌈⌉⟨⟩";

/** The entries of a font's name table that state its licence. They go with it into every exported picture. */
const LICENCE_ENTRIES = [13, 14];

/** The licence reserves a font's own name for its complete form, so the subsets have other names. */
export const TYPEFACES = [
  {
    family: "QD Sans",
    weight: "400 700",
    file: "inter-ui/variable/InterVariable.woff2",
    licence: "inter-ui/LICENSE.txt",
    text: LATIN + GREEK + SIGNS,
    options: { variationAxes: { opsz: 14, wght: { min: 400, max: 700 } }, keepFeatures: ["kern", "tnum"] },
  },
  {
    family: "QD Serif",
    weight: "600",
    file: "source-serif/WOFF2/VAR/SourceSerif4Variable-Roman.ttf.woff2",
    licence: "source-serif/LICENSE.md",
    text: LATIN + GREEK + SIGNS,
    options: { variationAxes: { opsz: 20, wght: 600 }, keepFeatures: ["kern", "tnum"] },
  },
  {
    family: "QD Signs",
    weight: "400",
    file: "@fontsource/noto-sans-math/files/noto-sans-math-latin-400-normal.woff2",
    licence: "@fontsource/noto-sans-math/LICENSE",
    text: BRACKETS,
    options: { noLayoutClosure: true },
  },
];

/** @param {string} path */
const installed = (path) => readFileSync(join(root, "node_modules", path));

/** Each subset as WOFF2 in base64. */
export async function subsets() {
  const fonts = [];
  for (const { family, weight, file, text, options } of TYPEFACES) {
    const settings = { preserveNameIds: LICENCE_ENTRIES, ...options };
    const subset = await subsetFont(installed(file), text, { targetFormat: "woff2", ...settings });
    fonts.push({ family, weight, data: subset.toString("base64") });
  }
  return fonts;
}

/** The fonts' copyright notices and their licence, which must travel with them. */
export const fontLicences = () =>
  TYPEFACES.map(({ family, licence }) => `${family} is a subset of this font:\n\n${installed(licence)}`).join("\n\n");
