// The typefaces. They are handed to the browser as bytes, so no Content-Security-Policy needs to allow them.
import { fromBase64 } from "./base64.js";

/** The subsets that scripts/fonts.mjs makes, as WOFF2 in base64. */
declare const FONTS: { family: string; weight: string; data: string }[];

/** For pictures. styles/tokens.css has the same for the page. */
export const FONT_FAMILY = "'QD Sans', 'QD Signs', system-ui, sans-serif";

let loading: Promise<unknown> | undefined;

/** Resolves once text can be measured. Where a browser refuses the fonts, its own take their place. */
export function loadFonts(): Promise<unknown> {
  loading ??= Promise.allSettled(
    FONTS.map(async ({ family, weight, data }) => {
      const face = new FontFace(family, fromBase64(data), { weight });
      document.fonts.add(face);
      await face.load();
    }),
  );
  return loading;
}

/** The rules that carry the fonts into a saved file, whose pictures need only those that `family` names. */
export const fontRules = (family?: string): string =>
  FONTS.filter((font) => family?.includes(font.family) ?? true)
    .map((font) => {
      const source = `url(data:font/woff2;base64,${font.data})`;
      return `@font-face{font-family:"${font.family}";font-weight:${font.weight};src:${source}}`;
    })
    .join("");

/** WebKit does not pass a picture's baseline on to its labels. styles/pictures.css has the same rule for the page. */
const BASELINE_RULE = "svg[dominant-baseline=central] text:not([dominant-baseline]){dominant-baseline:central}";

/** An SVG document that looks the same wherever it is opened. */
export const withFonts = (svg: string): string =>
  svg.replace(/<svg[^>]*>/, (start) => `${start}<style>${fontRules(FONT_FAMILY)}${BASELINE_RULE}</style>`);
