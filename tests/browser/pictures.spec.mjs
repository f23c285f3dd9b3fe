// Compares the SVG that small pictures export with the files in tests/pictures. `npm run pictures` rewrites those.
import { expect, host, SCRIPT, test } from "./support.mjs";

const SKEWED = "sigma=16&k=7&values=2,4x2,5x2,6x2,7x4,8x3,9,10x3,11x4,12x2,13x2,14,16x3";
const SMALL_NETWORK = "sensors=24&range=42&sigma=16&readings=random&budget=10&seed=14474";
const TREE = "qd-tree";
const HOW_TO_UPDATE = "If you meant to change it, run `npm run pictures` and commit the new file.";

/** Each picture has the settings of a link, and its element's tag. Step 1.5 is halfway from step 1 to step 2. */
const PICTURES = {
  "tree-dots": { tag: TREE, settings: "view=compress", step: 1 },
  "tree-mid-fold": { tag: TREE, settings: "view=compress", step: 3.43 },
  "tree-histogram": { tag: TREE, settings: "view=compress&down=true&step=99" },
  "tree-phone-dark": { tag: TREE, settings: "view=compress&theme=dark", step: 4, width: 340, height: 400 },
  "tree-large": { tag: TREE, settings: "view=query&source=network&sensors=500&budget=60" },
  merge: { tag: TREE, settings: "view=merge&a=1,3x2,4&b=2,5,8x2&k=2&sigma=8", step: 1 },
  "query-line": { tag: TREE, settings: `view=query&${SKEWED}`, step: 1 },
  "query-walk": { tag: TREE, settings: `view=query&${SKEWED}`, step: 5 },
  stream: { tag: TREE, settings: "view=stream", step: 20 },
  bits: { tag: "qd-bits", settings: "view=compress&inside=bits", step: 3, height: 160 },
  map: { tag: "qd-map", settings: `view=network&${SMALL_NETWORK}`, width: 480 },
  chart: { tag: "qd-chart", settings: "view=experiments&sensors=200&networks=1", step: 3 },
  ranking: { tag: "qd-ranking", settings: "view=beyond&topic=rivals&sensors=300" },
};

/** Labels are placed by their widths. Here every letter is equally wide, whatever fonts the machine has. */
function measureWithoutFonts() {
  const LETTER_WIDTH = 0.55;
  CanvasRenderingContext2D.prototype.measureText = function (text) {
    const size = Number(/([\d.]+)px/.exec(this.font)[1]);
    return { width: LETTER_WIDTH * size * text.length };
  };
}

/** Runs in the page. It takes the picture out of the page's layout, gives it a fixed size, and exports it. */
async function exportPicture({ tag, settings, step, width = 720, height = 480 }) {
  const figure = document.createElement("q-digest");
  for (const [name, value] of new URLSearchParams(settings)) figure.setAttribute(name, value);
  const style = document.createElement("style");
  style.textContent = `${tag} {
    position: fixed !important;
    width: ${width}px !important;
    height: ${height}px !important;
    font-size: 14px !important;
  }`;
  figure.shadowRoot.append(style);
  document.body.append(figure);
  await figure.ready;
  if (step) await figure.seek(step);
  const picture = figure.shadowRoot.querySelector(tag);
  if (!picture) throw new Error(`${settings} shows no <${tag}>.`);
  return picture.svg();
}

/** Runs in the page. It writes one element a line, with its attributes in order and at most two decimals. */
function tidy(svg) {
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const words = (text) => escaped(text.trim().replace(/[ \n]+/g, " "));
  const rounded = (text) => text.replace(/-?\d+\.\d+(e-\d+)?/g, (number) => Math.round(100 * number) / 100);

  function linesOf(node) {
    if (node.nodeType === Node.TEXT_NODE) return node.data.trim() ? [words(node.data)] : [];
    const names = node.getAttributeNames().sort();
    const attributes = names.map((name) => `${name}="${rounded(words(node.getAttribute(name)))}"`);
    const start = [node.tagName, ...attributes].join(" ");
    if (node.childElementCount > 0) {
      const inside = [...node.childNodes].flatMap(linesOf).map((line) => `  ${line}`);
      return [`<${start}>`, ...inside, `</${node.tagName}>`];
    }
    const text = words(node.textContent);
    return [text ? `<${start}>${text}</${node.tagName}>` : `<${start}/>`];
  }

  const { documentElement } = new DOMParser().parseFromString(svg, "image/svg+xml");
  return `${linesOf(documentElement).join("\n")}\n`;
}

for (const [name, picture] of Object.entries(PICTURES)) {
  test(`the picture ${name} is as committed`, async ({ page }) => {
    await page.addInitScript(measureWithoutFonts);
    await host(page, SCRIPT);
    const svg = await page.evaluate(tidy, await page.evaluate(exportPicture, picture));
    expect(svg, "A committed picture must be plain text, without a bitmap or a font.").not.toContain("base64,");
    expect(svg, `tests/pictures/${name}.svg differs. ${HOW_TO_UPDATE}`).toMatchSnapshot(`${name}.svg`);
  });
}
