// Pictures and numbers as files.
import { escaped } from "../core/format.js";
import type { Cell, Table } from "../pictures/table.js";

export const svgUrl = (svg: string): string => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;

export function save(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export const fileName = (label: string, ending: string): string =>
  `q-digest-${label
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^(the)?-|-$/g, "")}.${ending}`;

/** Text that a spreadsheet would run as a formula gets an apostrophe first. */
function csvCell(cell: Cell): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  // Where the list separator is a semicolon, a spreadsheet starts a new cell inside ours.
  const inert = cell.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return cell === "" ? "" : `"${inert.replaceAll('"', '""')}"`;
}

export function csv({ head, rows }: Table): Blob {
  const line = (cells: Cell[]): string => `${cells.map(csvCell).join(",")}\r\n`;
  return new Blob([`\uFEFF${line(head)}${Array.from(rows, line).join("")}`], { type: "text/csv" });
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

/** At twice the size on screen, for slides. */
export async function png(svg: string): Promise<Blob> {
  const image = await imageOf(svg);
  const context = canvasOf(2 * image.width, 2 * image.height);
  context.drawImage(image, 0, 0, 2 * image.width, 2 * image.height);
  return new Promise((resolve, reject) =>
    context.canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make a PNG.")))),
  );
}

/** A page of its own, made for printing. `body` is HTML. */
export function printable(title: string, body: string): Blob {
  const style = `body{font:11pt/1.45 system-ui,sans-serif;color:#000;max-width:180mm;margin:10mm auto}
    section{break-inside:avoid;border-top:1px solid #999;padding:3mm 0 5mm}img{max-width:100%;max-height:72mm;margin-right:3mm}
    h1{font-size:16pt}h2{font-size:11pt;margin:0}p{margin:1mm 0}.room{height:22mm}`;
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escaped(title)}</title><style>${style}</style>`;
  return new Blob(
    [`<!doctype html><html lang="en"><head>${head}</head><body><h1>${escaped(title)}</h1>${body}</body></html>`],
    { type: "text/html" },
  );
}
