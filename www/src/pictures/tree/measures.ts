// The measures that several parts of the value tree share. A part keeps its own measures at the top of its file.
// Each is in pixels, unless its comment says that it is in ems (multiples of the font's size) or a share.

/** The room at the left and the right of the picture. */
export const MARGIN = 3;
/** With up to this many values in sight, every bucket is drawn, whether it is occupied or not. */
export const FEW_VALUES = 32;

/** The widths of lines. */
export const STROKE = { thin: 1, ring: 1.3, medium: 1.6, thick: 1.9, heavy: 3 };
export const DOUBT_DASHES = "7 3";

/** A dot's radius, as a share of the pitch, which is the distance between the centres of two dots. */
export const DOT_RADIUS = 0.43;
/** Rings, and the dots of the rank strip, cannot be counted when they stand closer than this. */
export const LEAST_RING_PITCH = 7;
/** A narrower bucket is too thin for an outline or a label. */
export const LEAST_LABELLED_WIDTH = 6;

/** How much of a colour is mixed into the paper. */
export const TINT = {
  /** The inside of an occupied tray. */
  tray: 0.13,
  /** The outline of what is empty. */
  faint: 0.42,
  /** All that is not part of the test in hand. */
  dimmed: 0.5,
  /** The fill of every second digest of a MERGE. */
  secondDigest: 0.62,
  /** Readings that are beside the point. */
  aside: 0.7,
};

/** Half the size of the grip that a line is dragged by, in ems. */
export const GRIP = { halfWidth: 1.2, halfHeight: 0.62 };
/** The distance from the middle of a grip to a label beside it. */
export const besideGrip = (font: number): number => GRIP.halfWidth * font + 4;
