// One constructed stylesheet for all figures. A Content-Security-Policy needs no exception for it.
import { PALETTES } from "../core/palette.js";

declare const STYLE_SOURCE: string;

let sheet: CSSStyleSheet | undefined;

function coloursOf(theme: keyof typeof PALETTES): string {
  const variables = Object.entries(PALETTES[theme]).map(([tone, colour]) => `--${tone}:${colour}`);
  return `color-scheme:${theme};--darkness:${theme === "dark" ? 100 : 0}%;${variables.join(";")}`;
}

export function adoptStyles(root: Document | ShadowRoot): void {
  if (!sheet) {
    const themes = [
      `[data-theme=light]{${coloursOf("light")}}`,
      `[data-theme=dark]{${coloursOf("dark")}}`,
      `@media print{[data-theme=dark]{${coloursOf("light")}}}`,
    ];
    sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE_SOURCE + themes.join(""));
  }
  root.adoptedStyleSheets = [sheet];
}

/** The rules whose selectors match, for a page that is saved. */
export const rulesOf = (selectors: RegExp): string =>
  [...(sheet?.cssRules ?? [])]
    .filter((rule) => rule instanceof CSSStyleRule && selectors.test(rule.selectorText))
    .map((rule) => rule.cssText)
    .join("\n");
