// The symbols that the compact and the packed format code for a digest, each with its table and row of weights.
// This follows compact.rs and packed.rs in crate/src/digest/wire, which are frozen.

/** @typedef {{ sigma: number, buckets(): [id: number, count: number][] }} Digest */
/** @typedef {(table: string, row: number, symbol: number) => void} Tally */

/** A shape is a sum of the last three, or else it is a lone leaf below. */
const [LONE, OCCUPIED, LEFT, RIGHT] = [0, 1, 2, 4];
const COUNT_CLASSES = 8;
const CLASS_STARTS = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64];
const UNEVENNESS = [0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 3, 3];
const ONE_SIDED = 3;
const FEW_CHOICES = 4;

/** Gives a function that describes the subtree of any bucket above the leaves. @param {Digest} digest */
function subtreesOf(digest) {
  const counts = new Map(digest.buckets());
  /** @type {Map<number, { readings: number, buckets: number, leaves: number }>} */
  const totals = new Map();
  for (const [id, count] of counts) {
    for (let top = id; top >= 1; top = Math.floor(top / 2)) {
      const { readings, buckets, leaves } = totals.get(top) ?? { readings: 0, buckets: 0, leaves: 0 };
      totals.set(top, {
        readings: readings + count,
        buckets: buckets + 1,
        leaves: leaves + Number(id >= digest.sigma),
      });
    }
  }
  return (/** @type {number} */ id) => {
    const own = counts.get(id) ?? 0;
    const [left, right] = [2 * id, 2 * id + 1].map((child) => totals.get(child)?.readings ?? 0);
    const lone = totals.get(id)?.buckets === 1 && totals.get(id)?.leaves === 1;
    const shape = lone ? LONE : (own > 0 ? OCCUPIED : 0) + (left > 0 ? LEFT : 0) + (right > 0 ? RIGHT : 0);
    return { own, left, right, shape };
  };
}

/** @param {Digest} digest @param {Tally} tally */
export function compactSymbols(digest, tally) {
  const subtree = subtreesOf(digest);
  const ceiling = Math.max(0, ...digest.buckets().map(([id, count]) => (id < digest.sigma ? count : 0)));
  // The row for a digest of leaves alone is set, not counted.
  if (ceiling === 0) return;
  const classes = Math.min(COUNT_CLASSES, ceiling - 1);
  /** @type {number | undefined} */
  let lastEnd;

  /** @param {number} id @param {number} level @param {number} parentCount */
  function visit(id, level, parentCount) {
    if (id >= digest.sigma) return;
    const { own, left, right, shape } = subtree(id);
    const nearness = lastEnd === undefined ? 0 : Math.min(Math.max(level + 3 - lastEnd, 0), 4);
    const fullness = parentCount === 0 ? 0 : 2 * parentCount < ceiling ? 1 : 2;
    tally("SHAPES", 3 * nearness + fullness, shape);
    if (shape === LONE) return;
    const ends = shape === OCCUPIED;
    if (own > 0) {
      const shortfallClass = Math.ceil(((ceiling - own) * classes) / Math.max(ceiling - 1, 1));
      tally("COUNTS", 3 * Number(ends) + fullness, shortfallClass);
    }
    if (ends) lastEnd = level;
    if (left > 0) visit(2 * id, level + 1, own);
    if (right > 0) visit(2 * id + 1, level + 1, own);
  }
  visit(1, 0, 0);
}

/** @param {Digest} digest @param {Tally} tally */
export function packedSymbols(digest, tally) {
  const subtree = subtreesOf(digest);
  let heaviestEnd = 0;
  let lightestFork = Number.POSITIVE_INFINITY;

  /** @param {number} weight @param {number} sum */
  function shapeRow(weight, sum) {
    if (sum === 1) return 0;
    if (heaviestEnd === 0) return sum < 8 ? 1 : 2;
    if (weight < lightestFork) return weight <= heaviestEnd ? 3 : 4;
    if (weight < 2 * lightestFork) return 5;
    return weight < 4 * lightestFork ? 6 : 7;
  }

  /**
   * Tallies the class of a number, and gives it.
   * @param {string} table @param {number} row @param {{ value: number, choices: number, unit: number }} number
   */
  function byClass(table, row, { value, choices, unit }) {
    if (choices <= FEW_CHOICES) return 0;
    const symbol = CLASS_STARTS.findLastIndex((start) => start * unit <= value);
    tally(table, row, symbol);
    return symbol;
  }

  /** @param {number} id @param {number} above @param {number} parentUnevenness */
  function visit(id, above, parentUnevenness) {
    if (id >= digest.sigma) return;
    const { own, left, right, shape } = subtree(id);
    const sum = own + left + right;
    const weight = above + sum;
    tally("PACKED_SHAPES", shapeRow(weight, sum), shape);
    if (shape === LONE) return;
    if (shape === OCCUPIED) {
      heaviestEnd = Math.max(heaviestEnd, weight);
      return;
    }
    if (shape !== LEFT && shape !== RIGHT) lightestFork = Math.min(lightestFork, weight);
    const sides = Number(left > 0) + Number(right > 0);
    if (own > 0) {
      const unit = Math.ceil(Math.min(sum, lightestFork) / 32);
      byClass("OWN_COUNTS", Number(sum >= 2 * lightestFork), { value: own - 1, choices: sum - sides, unit });
    }
    let unevenness = ONE_SIDED;
    if (sides === 2) {
      const half = Math.floor((left + right) / 2);
      const unit = Math.max(1, Math.floor(Math.sqrt(left + right) / 3));
      const gap = { value: half - Math.min(left, right), choices: half, unit };
      unevenness = UNEVENNESS[byClass("GAPS", parentUnevenness, gap)];
    }
    if (left > 0) visit(2 * id, above + own, unevenness);
    if (right > 0) visit(2 * id + 1, above + own, unevenness);
  }
  visit(1, 0, 0);
}
