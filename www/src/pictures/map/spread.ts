// A small network spread over the whole picture, so that its readings and its cards have room.

const ROUNDS = 120;
/** How long a link should be at least, as a share of the distance between sensors. */
const LINK = 1.25;
/** How far a sensor should keep from the links of others, in the same measure. */
const CLEARANCE = 0.5;

type Point = [number, number];

/** The share of the way from `from` to `to` at which a point is nearest. */
function nearestShare([x, y]: Point, from: Point, to: Point): number {
  const across = to[0] - from[0];
  const down = to[1] - from[1];
  return ((x - from[0]) * across + (y - from[1]) * down) / (across ** 2 + down ** 2 || 1);
}

/** Pushes places apart until they are about `distance` from each other and clear of the links, within the bounds. */
export function spreadOut(places: Point[], links: [number, number][], distance: number, bounds: number[]): Point[] {
  // Sensors at the very same place would not know which way to part.
  const moved = places.map(([x, y], at): Point => [x + Math.cos(at) / 100, y + Math.sin(at) / 100]);
  /** Moves `one` away from `centre`, and `others` the opposite way, if it is nearer than `least`. */
  const part = (one: Point, centre: Point, others: Point[], least: number): void => {
    if (Math.abs(one[0] - centre[0]) >= least || Math.abs(one[1] - centre[1]) >= least) return;
    const way = [one[0] - centre[0], one[1] - centre[1]];
    const apart = Math.hypot(way[0], way[1]) || 1;
    const push = Math.max(least - apart, 0) / apart / 5;
    for (const axis of push > 0 ? [0, 1] : []) {
      one[axis] += push * way[axis];
      for (const other of others) other[axis] -= (push * way[axis]) / others.length;
    }
  };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, one] of moved.entries())
      for (const other of moved.slice(0, at)) part(one, other, [other], distance);
    for (const [from, to] of links.map((ends) => ends.map((end) => moved[end]))) {
      part(from, to, [to], LINK * distance);
      for (const one of moved) {
        const share = nearestShare(one, from, to);
        const foot: Point = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
        if (share > 0.01 && share < 0.99) part(one, foot, [from, to], CLEARANCE * distance);
      }
    }
    for (const one of moved)
      for (const axis of [0, 1]) one[axis] = Math.min(Math.max(one[axis], bounds[axis]), bounds[axis + 2]);
  }
  return moved;
}
