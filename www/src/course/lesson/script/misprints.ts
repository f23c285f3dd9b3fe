// Chapter 8: the paper's misleading passages, each run as printed beside the corrected rule.
import { html, nothing } from "lit";
import { Units } from "../../../core/format.js";
import type { Tone } from "../../../core/palette.js";
import { rust } from "../../../core/rust.js";
import { type Pane, peaksOf, stepping } from "../../../pictures/tree/drawing.js";
import { tree } from "../../../pictures/tree/element.js";
import { bucketsAcross, countsOf } from "../../../pictures/tree/geometry.js";
import { type Given, INITIAL, type Settings } from "../../../scenario/settings.js";
import { remembered } from "../../../scene/view.js";
import { menu, number, text } from "../../../ui/controls.js";
import type { Beat } from "../chapter.js";

type Name = Settings["misprint"];

/** The buckets that the lemma allows at k = 4, as printed and corrected. */
const [CLAIMED, PROVED] = [3 * 4, 4 * 4 + 1];

const EXAMPLE_1: Given = { a: INITIAL.values, k: 5 };

const PASSAGES: Record<Name, { title: string; assumes: string; printed: string; corrected: string; smallest: Given }> =
  {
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
        "Its proof counts a parent once where it counts twice. The bound that holds is 4k + 1. This digest was built by hand, with k = 4.",
      smallest: { k: 4 },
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

export const misprintsOf = (name: Name): Beat => ({
  title: "Read the paper critically",
  initial: { sigma: 8, ...PASSAGES[name].smallest },
  async page(context) {
    const { a, b, sigma, k = 1, q, x = 0, low = 0, high = 0, share } = context.settings;
    const {
      printed,
      corrected,
      start,
      differs,
      sigma: used,
    } = rust.contrast({ kind: name, q, x, low, high, share } as rust.Misprint, a, b, sigma, k);
    const all = [start, printed.digest, corrected.digest].map((part) => countsOf(part.buckets));
    const setup = { sigma: used, units: Units.plain(used), peaks: peaksOf(...all), crowded: true };
    const ids = start.buckets.map(({ id }) => id);
    /** Where both rules end with the same buckets, the ones on which their claims differ. */
    function overlooked(isCorrected: boolean): [number, Tone][] {
      const all = (some: number[], tone: Tone): [number, Tone][] => some.map((id) => [id, tone]);
      if (name === "lemma") return isCorrected ? all(ids, "good") : all(ids.slice(CLAIMED), "bad");
      const hiding =
        name === "rank" ? bucketsAcross(x - 1, used) : name === "consensus" ? ids.filter((id) => id < used) : [];
      return all(
        hiding.filter((id) => ids.includes(id)),
        isCorrected ? "doubt" : "soft",
      );
    }
    const pane = (title: string, outcome: rust.Outcome, shown: boolean, tone: Tone): Pane => ({
      title:
        shown && name === "lemma"
          ? [`${title}: room for ${outcome === printed ? CLAIMED : PROVED} buckets`, title]
          : [title],
      slots: rust.threshold(start.n, name === "lemma" ? 4 : k),
      counts: countsOf((shown ? outcome.digest : start).buckets),
      marks: new Map(
        shown ? [...outcome.marked.map((id): [number, Tone] => [id, tone]), ...overlooked(outcome === corrected)] : [],
      ),
    });
    const state = remembered((step: number) => ({
      panes: [pane("As printed", printed, step > 0, "bad"), pane("Corrected", corrected, step > 1, "good")],
    }));
    const verdict = differs ? "" : " This case does not tell them apart.";
    const narrations = [
      "Both rules start from the same buckets.",
      `As printed, ${printed.text}`,
      `As printed, ${printed.text} Corrected, ${corrected.text}${verdict}`,
    ];
    const titles = Object.fromEntries(
      Object.entries(PASSAGES).map(([key, { title }], at) => [key, `${at + 1}. ${title}`]),
    );
    const choose = (next: string): void =>
      context.open({ view: "lesson", chapter: context.settings.chapter, misprint: next as Name });
    return {
      scene: {
        steps: 3,
        opening: -1,
        shape: "wide",
        pace: [500, 3000],
        picture: (cursor) => tree(setup, stepping(cursor, state)),
        narration: (step) => narrations[step],
      },
      text: html`<p>The q-digest comes from <cite>Medians and Beyond</cite>, by Shrivastava, Buragohain, Agrawal and Suri (2004). The idea is sound, but nine passages mislead anyone who takes them literally. A small case settles each.</p>
        ${menu("Passage", titles, name, choose)}<p class="note">This one builds on ${PASSAGES[name].assumes}.</p>
        <p><b class="bad">As printed.</b> ${PASSAGES[name].printed}</p><p><b class="good">Corrected.</b> ${PASSAGES[name].corrected}</p>`,
      task:
        name === "lemma"
          ? `Check property 2 by hand, at the threshold ⌊${start.n}/4⌋.`
          : "Find readings on which both rules agree: a test that would have missed the mistake.",
      inputs:
        name !== "lemma" &&
        html`${text(context, "a", "Readings")}${name === "passes" ? text(context, "b", "Merged with") : nothing}${number(context, "k", "k")}`,
    };
  },
});
