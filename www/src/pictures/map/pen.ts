// The few strokes that a map is made of, on a canvas or as SVG. Points come as x, y, x, y, …

export type Rectangle = [x: number, y: number, width: number, height: number];

export interface Pen {
  /** A segment for every two points. */
  lines(points: number[], colour: string, width: number, alpha?: number): void;
  dots(points: number[], radius: number, colour: string, alpha?: number): void;
  rings(points: number[], radius: number, colour: string, width: number): void;
  fill(rectangle: Rectangle, colour: string, alpha?: number): void;
  /** A rectangle with round corners and an edge. */
  plate(rectangle: Rectangle, colour: string, edge: string, alpha?: number): void;
  text(x: number, y: number, text: string, size: number, colour: string, halo?: string): void;
  image(image: HTMLCanvasElement, rectangle: Rectangle, alpha: number): void;
}

/** The smallest text on a map is 13 px where its usual text is 15 px. */
export const smallOf = (font: number): number => (font * 13) / 15;

export const centredAt = ([x, y]: number[], width: number, height: number): Rectangle => [
  x - width / 2,
  y - height / 2,
  width,
  height,
];

export function imageOf(rgba: Uint8ClampedArray<ArrayBuffer>, width: number): HTMLCanvasElement {
  const pixels = new ImageData(rgba, width);
  const canvas = Object.assign(document.createElement("canvas"), { width, height: pixels.height });
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  return canvas;
}

export function outline(pen: Pen, [x, y, width, height]: Rectangle, colour: string, weight: number): void {
  const [right, bottom] = [x + width, y + height];
  pen.lines([x, y, right, y, right, y, right, bottom, right, bottom, x, bottom, x, bottom, x, y], colour, weight);
}

/** An ellipse is drawn as so many straight lines. */
const SIDES = 64;

export function ellipse(pen: Pen, [x, y]: number[], [across, down]: number[], colour: string, weight: number): void {
  const corner = (at: number): number[] => {
    const turn = (2 * Math.PI * at) / SIDES;
    return [x + across * Math.cos(turn), y + down * Math.sin(turn)];
  };
  pen.lines(Array.from({ length: SIDES }, (_, at) => [...corner(at), ...corner(at + 1)]).flat(), colour, weight);
}

export function crosses(pen: Pen, points: number[], r: number, colour: string, width: number): void {
  const strokes: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    const [x, y] = [points[at], points[at + 1]];
    strokes.push(x - r, y - r, x + r, y + r, x - r, y + r, x + r, y - r);
  }
  pen.lines(strokes, colour, width);
}

export const cornerOf = ([, , , height]: Rectangle): number => Math.min(5, height / 4);
