// Chapter 8: the paper's misleading passages, each run as printed beside the corrected rule.
import { html, nothing } from "lit";
import { type Given, INITIAL, type Settings } from "../../../../scenario/settings.js";
import { number, text } from "../../../../ui/controls.js";
import { type Beat, type Chapter, done, predicted } from "../../chapter.js";
import { choices } from "../../inputs.js";
import { contrastOf, contrastScene, findingsOf, LEMMA_K } from "./contrast.js";

type Name = Settings["misprint"];

interface Passage {
  title: string;
  /** The chapter that the reader must know first. */
  assumes: number;
  printed: string;
  corrected: string;
  /** The smallest case that tells the two rules apart. */
  smallest: Given;
}

const EXAMPLE_1: Given = { a: INITIAL.values, k: 5 };

const PASSAGES: Record<Name, Passage> = {
  less: {
    title: "Fold on < or on ≤",
    assumes: 4,
    printed: "COMPRESS (Algorithm 1) folds only if the sum is less than the threshold.",
    corrected: "It must also fold if the sum equals the threshold. Otherwise property 2 is broken.",
    smallest: { a: "1, 2", k: 1 },
  },
  levels: {
    title: "The first level",
    assumes: 4,
    printed: "COMPRESS starts at level log σ − 1. If the root is level 0, this skips the leaves.",
    corrected: "It visits every level below the root, as the paper’s own Example 1 does.",
    smallest: EXAMPLE_1,
  },
  passes: {
    title: "One pass or several",
    assumes: 5,
    printed: "COMPRESS makes one pass over the tree.",
    corrected: "It must repeat. When a parent’s dots move up, its children may fit into its slots.",
    smallest: { a: "1, 3", b: "2, 5", k: 2 },
  },
  lemma: {
    title: "At most 3k buckets",
    assumes: 4,
    printed: "Lemma 1 says that a digest with both properties has at most 3k buckets.",
    corrected: `The bound that holds is 4k + 1. We built this digest by hand, with k = ${LEMMA_K}.`,
    smallest: { k: LEMMA_K },
  },
  quantile: {
    title: "Where a walk stops",
    assumes: 6,
    printed: "The walk to a quantile stops at “≥ qn” in one place, and at “> qn” in another.",
    corrected: "It stops as soon as it has counted ⌈qn⌉ readings, and at least one.",
    smallest: { a: "1, 2", k: 5 },
  },
  rank: {
    title: "Too high or too low",
    assumes: 6,
    printed: "When a digest counts the readings below a value, its count can only be too high.",
    corrected: "It can only be too low, because buckets that reach across the value are not counted.",
    smallest: { ...EXAMPLE_1, x: 2 },
  },
  range: {
    title: "The end of a range",
    assumes: 6,
    printed: "A range holds rank(high) − rank(low) readings, where rank(x) counts those below x.",
    corrected: "That misses the readings equal to high. It must be rank(high + 1) − rank(low).",
    smallest: { ...EXAMPLE_1, low: 3, high: 4 },
  },
  theta: {
    title: "The leaf in θ",
    assumes: 6,
    printed: "θ is the largest share of the readings that lies on one path from the root to a leaf.",
    corrected: "The leaf does not count, because its readings are known exactly.",
    smallest: EXAMPLE_1,
  },
  consensus: {
    title: "Frequent values",
    assumes: 6,
    printed: "A digest finds every value that more than a given share of the sensors read, here half.",
    corrected: "It can miss a value whose dots have folded. It finds all only if the share is above θ.",
    smallest: { a: "1, 1, 8", k: 1, share: 0.5 },
  },
};

const NAMES = Object.keys(PASSAGES) as Name[];

function beatOf(name: Name, at: number): Beat {
  const { title, assumes, printed, corrected, smallest } = PASSAGES[name];
  const words = html`
    <p class="note">
      Mistake ${at + 1} of ${NAMES.length} in the paper <cite>Medians and Beyond</cite> (Shrivastava and others, 2004).
      It builds on chapter ${assumes}.
    </p>
    <p><b class="bad">As printed.</b> ${printed}</p>
    <p><b class="good">Corrected.</b> ${corrected}</p>
  `;
  return {
    name: `misprint-${name}`,
    title,
    initial: { sigma: 8, ...smallest },
    isAskedFor: ({ misprint }) => misprint === name && name !== INITIAL.misprint,
    async page(context) {
      const settings = { ...context.settings, misprint: name };
      const contrast = contrastOf(settings);
      const shown = { scene: contrastScene(settings, contrast), inset: findingsOf(contrast), text: words };
      if (name === "lemma") {
        const { answer } = settings;
        const why =
          `It has both properties, and ${contrast.start.buckets.length} buckets. ` +
          "The paper’s proof counts each parent once, but a parent is in two families.";
        return {
          ...shown,
          task: "Does this digest have both properties?",
          inputs: choices(context, { yes: "Yes", no: "No" }),
          reply: () => (answer === "" ? undefined : predicted(answer === "yes", why)),
        };
      }
      return {
        ...shown,
        task: "Make both rules agree.",
        inputs: html`
          ${text(context, "a", "Readings")}
          ${name === "passes" ? text(context, "b", "Merged with") : nothing}
          ${number(context, "k", "k")}
        `,
        reply: () => (contrast.differs ? undefined : done("A test with this case would not find the mistake.")),
      };
    },
  };
}

export const misprintsChapter: Chapter = { title: "Read the paper critically", beats: NAMES.map(beatOf) };
