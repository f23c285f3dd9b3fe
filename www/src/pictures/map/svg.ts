// The pen for exports.
import { FONT_FAMILY } from "../../core/fonts.js";
import { cornerOf, type Pen, type Rectangle } from "./pen.js";

const short = (x: number): number => Math.round(x * 10) / 10;
const box = ([x, y, width, height]: Rectangle): string => `x="${x}" y="${y}" width="${width}" height="${height}"`;
const pngs = new WeakMap<HTMLCanvasElement, string>();

export class SvgPen implements Pen {
  private readonly parts: string[] = [];

  private each(points: number[], stride: number, piece: (...numbers: number[]) => string): string {
    return Array.from({ length: points.length / stride }, (_, at) =>
      piece(...points.slice(at * stride, (at + 1) * stride).map(short)),
    ).join("");
  }

  lines(points: number[], colour: string, width: number, alpha = 1): void {
    const path = this.each(points, 4, (x, y, toX, toY) => `M${x} ${y}L${toX} ${toY}`);
    if (path) this.parts.push(`<path d="${path}" stroke="${colour}" stroke-width="${width}" opacity="${alpha}"/>`);
  }

  dots(points: number[], radius: number, colour: string, alpha = 1): void {
    this.lines(
      points.flatMap((_, at) => (at % 2 ? [] : [points[at], points[at + 1], points[at], points[at + 1]])),
      colour,
      2 * radius,
      alpha,
    );
  }

  rings(points: number[], radius: number, colour: string, width: number): void {
    const circles = this.each(points, 2, (x, y) => `<circle cx="${x}" cy="${y}" r="${radius}"/>`);
    this.parts.push(`<g fill="none" stroke="${colour}" stroke-width="${width}">${circles}</g>`);
  }

  fill(rectangle: Rectangle, colour: string, alpha = 1): void {
    this.parts.push(`<rect ${box(rectangle)} fill="${colour}" opacity="${alpha}"/>`);
  }

  plate(rectangle: Rectangle, colour: string, edge: string, alpha = 1): void {
    const paint = `fill="${colour}" stroke="${edge}" stroke-width="1.4" opacity="${alpha}"`;
    this.parts.push(`<rect ${box(rectangle)} rx="${cornerOf(rectangle)}" ${paint}/>`);
  }

  text(x: number, y: number, text: string, size: number, colour: string, halo = "none"): void {
    const escaped = new XMLSerializer().serializeToString(document.createTextNode(text));
    const paint = `fill="${colour}" stroke="${halo}" stroke-width="${size / 4}" paint-order="stroke"`;
    this.parts.push(`<text x="${x}" y="${y}" font-size="${size}" ${paint}>${escaped}</text>`);
  }

  image(image: HTMLCanvasElement, rectangle: Rectangle, alpha: number): void {
    if (!pngs.has(image)) pngs.set(image, image.toDataURL());
    this.parts.push(
      `<image ${box(rectangle)} preserveAspectRatio="none" opacity="${alpha}" href="${pngs.get(image)}"/>`,
    );
  }

  document(width: number, height: number): string {
    const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    const type = `font-family="${FONT_FAMILY}" font-weight="600" text-anchor="middle" dominant-baseline="central"`;
    const strokes = 'stroke-linecap="round" stroke-linejoin="round"';
    return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${type} ${strokes}>${this.parts.join("")}</svg>`;
  }
}
