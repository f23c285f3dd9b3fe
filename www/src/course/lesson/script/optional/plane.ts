// Chapter 11: a digest of places.
import { html } from "lit";
import { num } from "../../../../core/format.js";
import { INITIAL } from "../../../../scenario/settings.js";
import { roundStops, slider } from "../../../../ui/controls.js";
import { countedOf, plane, planeOf } from "../../../../views/beyond/plane.js";
import { type Beat, type Chapter, done } from "../../chapter.js";
import { buildsOn } from "./prerequisites.js";

/** How many sensors the reader may leave in doubt. */
const WANTED_DOUBT = 20;

const quadtree: Beat = {
  name: "quadtree",
  title: "A digest of places",
  initial: plane.initial,
  async page(context) {
    const { spots, units } = await planeOf(context);
    const { count, exact } = countedOf(context, spots);
    return {
      scene: await plane.scene(context),
      text: html`
        ${buildsOn(4, 6)}
        <p>
          Each sensor that reads more than ${units.text(spots.above)} sends its position.
          A <dfn>quadtree</dfn> cuts the map into four cells, and each cell into four again.
          The cells are the buckets, so four of them fold into one.
        </p>
      `,
      task: "Drag a rectangle on the map, to count these sensors.",
      reply() {
        if (context.settings.box === INITIAL.box) return undefined;
        return done(
          `The digest is sure that it holds ${num(count.answer.low)} to ${num(count.answer.high)} of them. ` +
            `The true number is ${num(exact)}.`,
        );
      },
    };
  },
};

const edges: Beat = {
  name: "rectangle",
  title: "Doubt on the edge",
  initial: plane.initial,
  async page(context) {
    const { spots } = await planeOf(context);
    const { low, high } = countedOf(context, spots).count.answer;
    return {
      scene: await plane.scene(context),
      text: html`
        <p>
          The cells inside the rectangle hold ${num(low)} sensors.
          The cells that its edge cuts hold another <b class="doubt">${num(high - low)}</b>,
          and we do not know on which side those are.
        </p>
      `,
      task: `Raise k until at most ${WANTED_DOUBT} are in doubt.`,
      inputs: slider(context, "k", "k", roundStops(1, 400)),
      reply() {
        if (high - low > WANTED_DOUBT) return undefined;
        return done(
          "A line cuts one bucket on each level, but an edge cuts many cells. So a map needs a much larger k.",
        );
      },
    };
  },
};

export const planeChapter: Chapter = { title: "Where are the high readings?", beats: [quadtree, edges] };
