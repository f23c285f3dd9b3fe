// Chapters 9 to 14: beyond the paper.
import { html } from "lit";
import { bytes, num, percent } from "../../../core/format.js";
import { continuous, continuousRunsOf, policySwitches } from "../../../views/beyond/continuous.js";
import { folds, foldsOf } from "../../../views/beyond/folds.js";
import { loss, lossSlider, lossyRunsOf, recoverySwitches } from "../../../views/beyond/loss.js";
import { countedOf, kSlider, layers, plane, planeOf } from "../../../views/beyond/plane.js";
import { rivals, terms } from "../../../views/beyond/rivals.js";
import { readings, size } from "../../../views/network/controls.js";
import { orderMenu, streamModelOf, streamOf } from "../../../views/stream/index.js";
import { type Beat, done } from "../chapter.js";

const repeating: Beat = {
  title: "Beyond: asking again and again",
  initial: continuous.initial,
  async page(context) {
    const scene = await continuous.scene(context);
    const { runs } = await continuousRunsOf(context);
    const epoch = scene.opening ?? 0;
    const [rebuild, changes, silent] = Object.values(runs).map((run) => bytes(run[epoch].stats.load.total));
    return {
      scene,
      text: html`
        <p class="note">This builds on MERGE (chapter 5) and θ (chapter 6).</p>
        <p>
          A real network is asked in every <dfn>epoch</dfn>, say once a minute.
          Here a patch of raised readings, like a cloud of smoke, circles the map. The rest stay as they were.
        </p>
        <p>
          To <b>rebuild</b> the digest costs ${rebuild} in epoch ${epoch + 1}.
          If each parent keeps its children’s last digests,
          they need only send the <b>changes</b>: ${changes}, for exactly the same answer.
        </p>
        <p>
          With <b>silence</b> while a digest’s readings have moved by less than ${percent(context.settings.tolerance)}
          of the range, it is ${silent}. But then the base station holds old news, and θ no longer bounds the error.
        </p>
      `,
      task: "Play each policy to the end. Where do the batteries give out first?",
      inputs: policySwitches(context),
    };
  },
};

const lostMessages: Beat = {
  title: "Beyond: lost messages",
  initial: loss.initial,
  async page(context) {
    const scene = await loss.scene(context);
    const [drop, cache, retry] = Object.values((await lossyRunsOf(context)).runs).map(
      ({ epochs }) => epochs[epochs.length - 1].stats,
    );
    return {
      scene,
      text: html`
        <p class="note">This builds on MERGE (chapter 5) and θ (chapter 6).</p>
        <p>
          One lost message takes a whole subtree with it. With ${percent(context.settings.loss)} of messages lost,
          <b>dropping</b> them leaves ${num(drop.missing)} of ${num(drop.missing + drop.counted)} readings missing
          in the last epoch. θ speaks only of what arrived, so the certain interval must widen by as many ranks.
        </p>
        <p>
          A parent can use its <b>cache</b>, the child’s last digest. Nothing is missing then,
          but ${num(cache.stale)} readings are <dfn>stale</dfn>: out of date, so that nothing is certain.
        </p>
        <p>
          <b>Retransmitting</b> leaves ${num(retry.missing)} missing,
          for ${bytes(retry.load.total)} instead of ${bytes(drop.load.total)}.
          It must never deliver twice: a digest would count both.
        </p>
      `,
      task: "Raise the loss rate until dropping loses half of the network. Do the others cope?",
      inputs: html`${recoverySwitches(context)}${lossSlider(context)}`,
      reply() {
        if (drop.missing < drop.counted) return undefined;
        return done("Half is gone: a reading must survive every hop of its way.");
      },
    };
  },
};

const quadtree: Beat = {
  title: "Beyond: where is it hot?",
  initial: plane.initial,
  async page(context) {
    const { spots, units } = await planeOf(context);
    const { count, exact } = countedOf(context, spots);
    return {
      scene: await plane.scene(context),
      text: html`
        <p class="note">This builds on COMPRESS (chapter 4) and dots in doubt (chapter 6).</p>
        <p>
          A digest can summarize places too. A <dfn>quadtree</dfn> cuts the map into four cells,
          each of those into four, and so on. COMPRESS and MERGE stay as they are, with four siblings instead of two.
        </p>
        <p>
          Each sensor that reads more than ${units.text(spots.above)} contributes its position.
          Cells are small where those crowd. A number in a disc is the own count of a cell that has smaller ones inside.
        </p>
        <p>
          The blue cells inside the rectangle hold ${num(count.answer.low)} for certain.
          Those that its edge crosses, marked “?”, may bring that to ${num(count.answer.high)};
          the truth is ${num(exact)}. An edge crosses many cells, so the doubt is much larger than in one dimension.
        </p>
      `,
      task: "Drag a rectangle on the map. How large must k be to halve the doubt?",
      inputs: html`${layers(context)}${kSlider(context)}`,
    };
  },
};

const otherSketches: Beat = {
  title: "Beyond: why not a t-digest?",
  initial: rivals.initial,
  async page(context) {
    const scene = await rivals.scene(context);
    return {
      scene,
      text: html`
        <p class="note">This builds on rank error (chapter 6) and its price in bytes (chapter 7).</p>
        <p>
          A summary like this is called a <dfn>quantile sketch</dfn>, and there are many.
          The chart ranks them on the same tree and readings, in the same bytes.
        </p>
        <p>
          A dot is the error that was measured here. It takes the truth to know that, and a base station has none.
          What it can know is the <b class="doubt">certain bound</b> at the end of the bar.
        </p>
        <p>
          A t-digest is usually accurate, above all in the tails, but has no such bound.
          A histogram and DDSketch have one, their fullest bin,
          but their bins must be fixed beforehand, and here they were tuned with hindsight.
          The q-digest’s buckets follow the readings; its price is that values must be whole numbers in a known range.
        </p>
      `,
      task:
        "Pack them all. Then switch to Zipf readings, where a few small values are very common. " +
        "Whose bound survives?",
      inputs: html`${terms(context)}${readings(context)}`,
    };
  },
};

/** The θ that the reader buys for the paper's fold. */
const WANTED_THETA = 0.1;

const pathFold: Beat = {
  title: "Beyond: a better fold",
  initial: folds.initial,
  async page(context) {
    const [family, path] = await foldsOf(context);
    return {
      scene: await folds.scene(context),
      text: html`
        <p class="note">This builds on COMPRESS (chapter 4) and θ (chapter 6).</p>
        <p>
          The paper’s fold gives every bucket its own slots.
          A line cuts one bucket on each level, so their doubts pile up: θ&nbsp;=&nbsp;${percent(family.theta)}.
        </p>
        <p>
          The <dfn>path fold</dfn> has each path from the root share one set of slots.
          From the top down, a subtree collapses into one bucket as soon as it fits in what the buckets above have left.
          In the same bytes, θ&nbsp;=&nbsp;${percent(path.theta)}.
        </p>
        <p>
          It gives up the paper’s two properties, and so the bound on the number of buckets. It needs a byte budget.
        </p>
      `,
      task:
        "Drag a line, and watch the purple counts add up. " +
        "Then buy bytes until the paper’s fold has θ under 10% too.",
      inputs: size(context),
      reply() {
        if (family.theta >= WANTED_THETA) return undefined;
        return done(
          `${bytes(context.settings.budget)} will do. In as many, the path fold is at ${percent(path.theta)}.`,
        );
      },
    };
  },
};

const stream = streamOf("random");

const streaming: Beat = {
  title: "Beyond: one reading at a time",
  initial: stream.initial,
  async page(context) {
    const scene = await stream.scene(context);
    const { k, bound, steps } = await streamModelOf(context);
    const dropped = context.settings.drops !== "";
    const { n, buckets } = steps[steps.length - 1];
    return {
      scene,
      text: html`
        <p class="note">This builds on COMPRESS (chapter 4).</p>
        <p>
          In a <dfn>stream</dfn> the readings come one by one, and none is seen again. Each falls into its leaf.
          Every ${num(k)} readings open one more slot in all buckets, and then more pairs fit and fold.
        </p>
        <p>
          Slots are never taken away, so no bucket overflows.
          And however long the stream, it never needs more than 4k + 1 = ${num(bound)} buckets.
        </p>
      `,
      task:
        "Play the stream. " +
        "Then tap under the axis to drop readings of your own: can you make the buckets grow without end?",
      inputs: orderMenu(context),
      reply() {
        if (!dropped) return undefined;
        return done(
          `${num(n)} readings stand in ${num(buckets.length)} buckets. ` +
            "Wherever they land, light buckets fold as more slots open.",
        );
      },
    };
  },
};

/** Each of these is a chapter of its own. */
export const FURTHER_BEATS = [repeating, lostMessages, quadtree, otherSketches, pathFold, streaming];
