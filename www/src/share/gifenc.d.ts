// The package ships no types.
declare module "gifenc" {
  type Colour = number[];
  interface FrameOptions {
    /** The first frame needs one, and it serves all frames that have none. */
    palette?: Colour[];
    transparent: boolean;
    transparentIndex: number;
    delay: number;
    dispose: number;
  }
  export function quantize(rgba: Uint8ClampedArray, most: number): Colour[];
  export function nearestColorIndex(palette: Colour[], colour: Colour): number;
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}
