// Easing, for whatever moves.

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** The part of `progress` between `from` and `to`, eased. */
export function ease(progress: number, from = 0, to = 1): number {
  const t = clamp((progress - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

export const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

export const reducedMotion = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;
