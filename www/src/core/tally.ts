// Values as counts, and as the list that a reader would type.

/** How often each value occurs. */
export function tally(values: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Words such as 1 and 3x4, by ascending value. A count may be as it was typed. */
export const typedWords = (counts: Iterable<[number, number | string]>): string[] =>
  [...counts]
    .filter(([, count]) => Number(count) !== 0)
    .sort((a, b) => a[0] - b[0])
    .map(([value, count]) => (Number(count) === 1 ? String(value) : `${value}x${count}`));
