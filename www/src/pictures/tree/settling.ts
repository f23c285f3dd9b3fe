// A glide of the tree's own, from the picture as it stood to that of a new scene.
import type { Shape } from "../shapes.js";
import type { Plot } from "./histogram.js";

export interface Still {
  shapes: Shape[];
  plots: Plot[];
}

export type Between = [from: Still, to: Still, progress: number];

export interface Way {
  /** In milliseconds. */
  duration: number;
  /** A picture on the way, and the share of the time at which it is reached. */
  via?: [Still, number];
  /** Whether it is the glide from the new picture to the old one, played backwards. */
  backwards?: boolean;
}

export class Settling {
  readonly done: Promise<void>;
  private readonly start = performance.now();

  constructor(
    private readonly from: Still,
    private readonly way: Way,
    ended: () => void,
  ) {
    this.done = new Promise((resolve) => setTimeout(resolve, way.duration)).then(ended);
  }

  /** Where it is now. */
  towards(to: Still): Between {
    const { from } = this;
    const { duration, via, backwards } = this.way;
    const progress = Math.min((performance.now() - this.start) / duration, 1);
    if (backwards) return [to, from, 1 - progress];
    if (!via) return [from, to, progress];
    const [middle, turn] = via;
    return progress < turn ? [from, middle, progress / turn] : [middle, to, (progress - turn) / (1 - turn)];
  }
}
