// Where a network's field stands in its picture.
import type { rust } from "../../core/rust.js";
import type { Rectangle } from "./pen.js";

/** A field may be stretched by this much to fill its picture. */
const MAX_STRETCH = 1.8;
/** The room around a field that keeps its shape, and between the base station and whatever floats over the map. */
const MARGIN = 12;

/** The picture that a map is drawn in. */
export interface Room {
  width: number;
  height: number;
  /** The part that no chip or key covers. */
  clear: Rectangle;
  font: number;
}

/** The largest field in the middle of a rectangle, stretched by `stretch` at most. */
function fitted([across, down]: number[], [x, y, roomAcross, roomDown]: Rectangle, stretch: number): Rectangle {
  const width = Math.min(roomAcross, (stretch * roomDown * across) / down);
  const height = Math.min(roomDown, (stretch * roomAcross * down) / across);
  return [x + (roomAcross - width) / 2, y + (roomDown - height) / 2, width, height];
}

/** A field that fills the picture runs under the chips, unless they would then hide the base station. */
export function fieldIn({ sites, numbers }: rust.Topology, room: Room, fills: boolean): Rectangle {
  const [x, y, width, height] = room.clear;
  if (!fills) return fitted(sites.size, [x + MARGIN, y + MARGIN, width - 2 * MARGIN, height - 2 * MARGIN], 1);
  const southward = sites.points[2 * numbers[0] + 1] / sites.size[1];
  const hidden = y > 0 ? y + MARGIN - southward * room.height : 0;
  const top = hidden > 0 ? hidden / (1 - southward) : 0;
  return fitted(sites.size, [0, top, room.width, room.height - top], MAX_STRETCH);
}
