// Chapter 8: the paper's misleading passages, each run as printed beside the corrected rule.
import { html, nothing, type TemplateResult } from "lit";
import { type Given, INITIAL, type Settings } from "../../../scenario/settings.js";
import type { Context } from "../../../scene/view.js";
import { menu, number, text } from "../../../ui/controls.js";
import type { Beat } from "../chapter.js";
import { contrastOf, contrastScene, LEMMA_K } from "../stage/contrast.js";

type Name = Settings["misprint"];

interface Passage {
  title: string;
  /** What the reader must know first. */
  assumes: string;
  printed: string;
  corrected: string;
  /** The smallest case that tells the two rules apart. */
  smallest: Given;
}

const EXAMPLE_1: Given = { a: INITIAL.values, k: 5 };

const PASSAGES: Record<Name, Passage> = {
  less: {
    title: "Fold on < or on ≤",
    assumes: "property 2 (chapter 3)",
    printed: "Algorithm 1, the paper’s COMPRESS, folds when the sum is less than the threshold.",
    corrected: "Property 2 needs a sum that equals the threshold to fold too.",
    smallest: { a: "1, 2", k: 1 },
  },
  levels: {
    title: "Which levels are visited",
    assumes: "COMPRESS (chapter 4)",
    printed: "Algorithm 1 starts at level log σ − 1. With the root at level 0, that skips the leaves.",
    corrected: "Its own Example 1 folds leaves, and folds into the root: every level below the root is visited.",
    smallest: EXAMPLE_1,
  },
  passes: {
    title: "One pass or several",
    assumes: "MERGE (chapter 5)",
    printed: "Algorithm 1 makes one pass over the tree.",
    corrected: "After a union, a parent can fold upward and leave its children too light. Passes must repeat.",
    smallest: { a: "1, 3", b: "2, 5", k: 2 },
  },
  lemma: {
    title: "At most 3k buckets",
    assumes: "counting families (chapter 4)",
    printed: "Lemma 1 says that the two properties allow at most 3k buckets.",
    corrected:
      "Its proof counts a parent once where it counts twice. " +
      "The bound that holds is 4k + 1. This digest was built by hand, with k = 4.",
    smallest: { k: LEMMA_K },
  },
  quantile: {
    title: "Where a quantile stops",
    assumes: "the walk to a quantile (chapter 6)",
    printed: "The walk stops at “≥ qn” in one place, and at “> qn” in another.",
    corrected: "It stops where the sum first reaches ⌈qn⌉, and at least 1.",
    smallest: { a: "1, 2", k: 5 },
  },
  rank: {
    title: "Which way a rank errs",
    assumes: "dots in doubt (chapter 6)",
    printed: "The inverse quantile, the number of readings below a value, is said to err upward.",
    corrected: "It leaves out the buckets that reach across the value, so it errs downward.",
    smallest: { ...EXAMPLE_1, x: 2 },
  },
  range: {
    title: "A range’s upper end",
    assumes: "ranks and ranges (chapter 6)",
    printed: "The number of readings from low to high is rank(high) − rank(low), where rank(x) counts those below x.",
    corrected: "That leaves out the readings equal to high. It must be rank(high + 1) − rank(low).",
    smallest: { ...EXAMPLE_1, low: 3, high: 4 },
  },
  theta: {
    title: "The leaf in θ",
    assumes: "θ (chapter 6)",
    printed: "θ is the weight of the heaviest path from the root to a leaf, over n.",
    corrected: "A leaf’s count is exact, so it is left out.",
    smallest: EXAMPLE_1,
  },
  consensus: {
    title: "Finding every frequent value",
    assumes: "what a fold forgets (chapter 3), and θ",
    printed: "A consensus query is said to find every value that more than a share of the sensors read, here half.",
    corrected: "A value that has folded away has no leaf. The list is sure to be complete only for a share above θ.",
    smallest: { a: "1, 1, 8", k: 1, share: 0.5 },
  },
};

const TITLES = Object.fromEntries(
  Object.entries(PASSAGES).map(([name, { title }], at) => [name, `${at + 1}. ${title}`]),
);

function words(context: Context, name: Name): TemplateResult {
  const { assumes, printed, corrected } = PASSAGES[name];
  const choose = (next: string): void =>
    context.open({ view: "lesson", chapter: context.settings.chapter, misprint: next as Name });
  return html`
    <p>
      The q-digest comes from <cite>Medians and Beyond</cite>, by Shrivastava, Buragohain, Agrawal and Suri (2004).
      The idea is sound, but nine passages mislead anyone who takes them literally. A small case settles each.
    </p>
    ${menu("Passage", TITLES, name, choose)}
    <p class="note">This one builds on ${assumes}.</p>
    <p><b class="bad">As printed.</b> ${printed}</p>
    <p><b class="good">Corrected.</b> ${corrected}</p>
  `;
}

export const misprintsOf = (name: Name): Beat => ({
  title: "Read the paper critically",
  initial: { sigma: 8, ...PASSAGES[name].smallest },
  async page(context) {
    const settings = { ...context.settings, misprint: name };
    const contrast = contrastOf(settings);
    const shown = { scene: contrastScene(settings, contrast), text: words(context, name) };
    if (name === "lemma") {
      return { ...shown, task: `Check property 2 by hand, at the threshold ⌊${contrast.start.n}/${LEMMA_K}⌋.` };
    }
    return {
      ...shown,
      task: "Find readings on which both rules agree: a test that would have missed the mistake.",
      inputs: html`
        ${text(context, "a", "Readings")}
        ${name === "passes" ? text(context, "b", "Merged with") : nothing}
        ${number(context, "k", "k")}
      `,
    };
  },
});
