// Pictures and numbers as files.
import { FONT_FAMILY, fontRules, withFonts } from "../core/fonts.js";
import { escaped } from "../core/format.js";
import type { Cell, Table } from "../pictures/table.js";

/** How many milliseconds the browser has to start a download. */
const DOWNLOAD_TIME = 60_000;
/** A PNG is this many times as large as the picture on screen, for slides. */
const PNG_SCALE = 2;
/** Tells a spreadsheet that a file is UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";

export const svgUrl = (svg: string): string => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(withFonts(svg))}`;

export const svgFile = (svg: string): Blob => new Blob([withFonts(svg)], { type: "image/svg+xml" });

export function save(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_TIME);
}

export function fileName(label: string, ending: string): string {
  const hyphenated = label.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  const trimmed = hyphenated.replace(/^(the)?-|-$/g, "");
  return `q-digest-${trimmed}.${ending}`;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe first. */
function csvCell(cell: Cell): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  // Where the list separator is a semicolon, a spreadsheet starts a new cell inside ours.
  const inert = cell.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return cell === "" ? "" : `"${inert.replaceAll('"', '""')}"`;
}

export function csv({ head, rows }: Table): Blob {
  const line = (cells: Cell[]): string => `${cells.map(csvCell).join(",")}\r\n`;
  return new Blob([BYTE_ORDER_MARK, line(head), Array.from(rows, line).join("")], { type: "text/csv" });
}

export async function imageOf(svg: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: svgUrl(svg) });
  await image.decode();
  return image;
}

export function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

export async function png(svg: string): Promise<Blob> {
  const image = await imageOf(svg);
  const context = canvasOf(PNG_SCALE * image.width, PNG_SCALE * image.height);
  context.drawImage(image, 0, 0, PNG_SCALE * image.width, PNG_SCALE * image.height);
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve));
  if (!blob) throw new Error("The browser could not make a PNG.");
  return blob;
}

const PRINT_STYLE = `
  body { font: 11pt/1.45 ${FONT_FAMILY}; color: #000; max-width: 180mm; margin: 10mm auto }
  section { break-inside: avoid; border-top: 1px solid #999; padding: 3mm 0 5mm }
  img { max-width: 100%; max-height: 72mm; margin-right: 3mm }
  h1 { font: 600 18pt "QD Serif", serif }
  h2 { font-size: 11pt; margin: 0 }
  p { margin: 1mm 0 }
  .room { height: 22mm }
`;

/** A page of its own, made for printing. `body` is HTML. */
export function printable(title: string, body: string): Blob {
  const page = `<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width">
        <title>${escaped(title)}</title>
        <style>${fontRules()}${PRINT_STYLE}</style>
      </head>
      <body>
        <h1>${escaped(title)}</h1>
        ${body}
      </body>
    </html>
  `;
  return new Blob([page], { type: "text/html" });
}
