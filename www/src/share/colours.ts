// The one palette of a GIF. A colour always gets the same entry, so no earlier frame can show through.
import { nearestColorIndex, quantize } from "gifenc";
import { type Palette, rgb } from "../core/palette.js";

/** A GIF has 256 entries at most. The last marks the pixels that are the same as in the frame before. */
export const UNCHANGED = 255;
/** Every so many of a sample's pixels help to choose the colours. It is a prime, so that no column is left out. */
const SAMPLE_EVERY = 7;
/** A pixel has a byte each for red, green, blue and opacity. */
const CHANNELS = 4;
/** Colours that differ only in the last two bits of each channel are alike, and share an entry. */
const KINDS = 2 ** 18;
const kindOf = (red: number, green: number, blue: number): number =>
  ((red >> 2) << 12) | ((green >> 2) << 6) | (blue >> 2);

export class Colours {
  readonly palette: number[][];
  /** By kind, the entry of each colour that has been met, and else UNCHANGED. */
  private readonly entries = new Uint8Array(KINDS).fill(UNCHANGED);

  /** The theme's own colours are kept exactly. The others are chosen from a few frames. */
  constructor(theme: Palette, samples: ImageData[]) {
    const exact = Object.values(theme).map(rgb);
    const picked = samples.flatMap(({ data }) => [
      ...new Uint32Array(data.buffer).filter((_, at) => at % SAMPLE_EVERY === 0),
    ]);
    this.palette = [
      ...exact,
      ...quantize(new Uint8ClampedArray(Uint32Array.from(picked).buffer), UNCHANGED - exact.length),
    ];
    for (const [entry, colour] of exact.entries()) this.entries[kindOf(...colour)] = entry;
  }

  /** The entry of each pixel. */
  of({ data }: ImageData): Uint8Array {
    const { entries, palette } = this;
    const found = new Uint8Array(data.length / CHANNELS);
    for (let pixel = 0, at = 0; pixel < found.length; pixel++, at += CHANNELS) {
      const kind = kindOf(data[at], data[at + 1], data[at + 2]);
      if (entries[kind] === UNCHANGED)
        entries[kind] = nearestColorIndex(palette, [data[at], data[at + 1], data[at + 2]]);
      found[pixel] = entries[kind];
    }
    return found;
  }
}
