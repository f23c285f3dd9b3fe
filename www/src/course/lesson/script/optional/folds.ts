// Chapter 13: the path fold.
import { html } from "lit";
import { bytes, percent } from "../../../../core/format.js";
import { folds, foldsOf } from "../../../../views/beyond/folds.js";
import { size } from "../../../../views/network/controls.js";
import { type Beat, type Chapter, done } from "../../chapter.js";
import { buildsOn } from "./prerequisites.js";

/** The θ that the reader buys for the paper's fold. */
const WANTED_THETA = 0.1;

const sharing: Beat = {
  name: "shared-slots",
  title: "Share the slots",
  initial: folds.initial,
  async page(context) {
    const [family, path] = await foldsOf(context);
    return {
      scene: await folds.scene(context),
      text: html`
        ${buildsOn(4, 6)}
        <p>
          In the paper, every bucket has its own slots. A line cuts one bucket on each level, and their dots add up.
          With the <dfn>path fold</dfn>, all buckets on a path from the root share one set of slots.
        </p>
      `,
      task: "Drag a line, and compare the doubt.",
      reply() {
        if (context.settings.line === undefined) return undefined;
        return done(
          `At the worst place, the paper’s fold leaves ${percent(family.theta)} of the readings in doubt. ` +
            `With the same bytes, the path fold leaves ${percent(path.theta)}.`,
        );
      },
    };
  },
};

const price: Beat = {
  name: "path-fold",
  title: "What it saves",
  initial: folds.initial,
  async page(context) {
    const [family, path] = await foldsOf(context);
    return {
      scene: await folds.scene(context),
      text: html`
        <p>
          The path fold does not keep the paper’s two properties, so k no longer limits its size.
          Instead, each sensor folds until its message fits a given number of bytes.
        </p>
      `,
      task: `Add bytes until the paper’s fold has θ under ${percent(WANTED_THETA)}.`,
      inputs: size(context),
      reply() {
        if (family.theta >= WANTED_THETA) return undefined;
        return done(
          `${bytes(context.settings.budget)} are enough. With as many, the path fold has θ = ${percent(path.theta)}.`,
        );
      },
    };
  },
};

export const foldsChapter: Chapter = { title: "A better fold", beats: [sharing, price] };
