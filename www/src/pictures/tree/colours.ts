// The colours of one digest. They say what is known of a reading: its value in a leaf, and a range in a tray.
import { lerp } from "../../core/motion.js";
import { mix, shadeOf, type Tone } from "../../core/palette.js";
import { gradient } from "../gradients.js";
import { edgesOf } from "./geometry.js";
import type { Layout } from "./layout.js";
import { TINT } from "./measures.js";
import type { Sheet } from "./sheet.js";

/** Where a gradient takes its colours from its range. Over the whole axis, these are the ramp's own stops. */
const STOPS = [0, 0.2, 0.4, 0.6, 0.8, 1];
/** The share of ink in a dot's rim, which keeps the lightest and the darkest dots apart from the paper. */
const RIM_INK = 0.22;
/** The marks that sort buckets by a line: surely on one side, in doubt, and surely on the other. */
const CLASSES: (Tone | undefined)[] = ["approx", "doubt", "soft"];

const shadeOfValue = ({ setup, palette }: Sheet, value: number): string =>
  shadeOf((value - 1) / (setup.sigma - 1), palette);

/** A dot with the colours of a bucket's range, mixed into the paper. */
export function lookOfDot(sheet: Sheet, id: number, strength = 1): { fill: string; stroke: string } {
  const { palette, setup } = sheet;
  const [left, right] = edgesOf(id, setup.sigma);
  const colourAt = (stop: number): string =>
    mix(shadeOfValue(sheet, lerp(left + 1, right, stop)), palette.paper, strength);
  return {
    fill: right - left === 1 ? colourAt(0) : gradient(STOPS.map(colourAt)),
    stroke: mix(palette.ink, colourAt(0.5), RIM_INK * strength),
  };
}

export class Colours {
  /** Whether a line's classes take the place of the ramp. */
  readonly classed: boolean;
  /** The ramp along the axis. A shape that is filled with it has the colours of the values under it. */
  private readonly ramps = new Map<number, string>();

  /** If there is a `family`, all other buckets are dimmed. */
  constructor(
    private readonly sheet: Sheet,
    private readonly layout: Layout,
    readonly marks: Map<number, Tone>,
    readonly family?: Set<number>,
  ) {
    this.classed = [...marks.values()].some((mark) => CLASSES.includes(mark));
  }

  dims(id: number): boolean {
    return this.family !== undefined && !this.family.has(id);
  }

  /** The colour of one value. */
  shade(value: number): string {
    return shadeOfValue(this.sheet, value);
  }

  /** The colours of the values under a shape, mixed into the paper. All shapes share a few such gradients. */
  ramp(strength = 1): string {
    const { layout, sheet } = this;
    let ramp = this.ramps.get(strength);
    if (!ramp) {
      const shades = STOPS.map((stop) => shadeOf(lerp(...layout.window, stop) / sheet.setup.sigma, sheet.palette));
      const colours = shades.map((shade) => mix(shade, sheet.palette.paper, strength));
      ramp = gradient(colours, [layout.left, layout.right]);
      this.ramps.set(strength, ramp);
    }
    return ramp;
  }

  /** The colour of a bucket's tray or of its fill. */
  ofBucket(id: number, strength: number): string {
    return this.classed ? this.ofClass(id, strength) : this.ramp(strength);
  }

  /** The look of a dot in this bucket. */
  ofDot(id: number, dimmed = this.dims(id)): { fill: string; stroke: string } {
    const strength = dimmed ? TINT.dimmed : 1;
    if (this.classed) return { fill: this.ofClass(id, strength), stroke: this.ofClass(id, strength) };
    return lookOfDot(this.sheet, id, strength);
  }

  private ofClass(id: number, strength: number): string {
    const mark = this.marks.get(id);
    const tone = mark && CLASSES.includes(mark) ? mark : "approx";
    return this.sheet.tint(tone, tone === "soft" ? strength * TINT.aside : strength);
  }
}
