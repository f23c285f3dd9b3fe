// A rule of the paper as it is printed, run beside the corrected rule.
import { html, type TemplateResult } from "lit";
import { Units } from "../../../../core/format.js";
import type { Tone } from "../../../../core/palette.js";
import { rust } from "../../../../core/rust.js";
import { type Pane, peaksOf, stepping } from "../../../../pictures/tree/drawing.js";
import { tree } from "../../../../pictures/tree/element.js";
import { bucketsAcross, countsOf } from "../../../../pictures/tree/geometry.js";
import type { Settings } from "../../../../scenario/settings.js";
import { remembered, type Scene } from "../../../../scene/view.js";

/** The k of the digest that refutes the lemma. */
export const LEMMA_K = 4;

type Rule = "printed" | "corrected";

interface Look {
  title: string;
  /** The step from which the rule's outcome is shown. */
  shownFrom: number;
  tone: Tone;
  /** The tone of buckets that may hide readings from a query. */
  hidingTone: Tone;
  /** How many buckets the lemma allows. */
  room: number;
}

const LOOKS: Record<Rule, Look> = {
  printed: { title: "As printed", shownFrom: 1, tone: "bad", hidingTone: "soft", room: 3 * LEMMA_K },
  corrected: { title: "Corrected", shownFrom: 2, tone: "good", hidingTone: "doubt", room: 4 * LEMMA_K + 1 },
};

const inTone = (ids: number[], tone: Tone): [number, Tone][] => ids.map((id) => [id, tone]);

export function contrastOf({
  misprint,
  a,
  b,
  sigma,
  k = 1,
  q,
  x = 0,
  low = 0,
  high = 0,
  share,
}: Settings): rust.Contrast {
  return rust.contrast({ kind: misprint, q, x, low, high, share } as rust.Misprint, a, b, sigma, k);
}

/** Where both rules end with the same buckets, this marks the ones on which their claims differ. */
function disputed({ misprint, x = 0 }: Settings, { start, sigma }: rust.Contrast, rule: Rule): [number, Tone][] {
  const ids = start.buckets.map(({ id }) => id);
  const { tone, hidingTone, room } = LOOKS[rule];
  switch (misprint) {
    case "lemma":
      return inTone(rule === "printed" ? ids.slice(room) : ids, tone);
    case "rank": {
      const cut = bucketsAcross(x - 1, sigma).filter((id) => ids.includes(id));
      return inTone(cut, hidingTone);
    }
    case "consensus": {
      const wide = ids.filter((id) => id < sigma);
      return inTone(wide, hidingTone);
    }
    default:
      return [];
  }
}

function paneAt(settings: Settings, contrast: rust.Contrast, rule: Rule, step: number): Pane {
  const { title, shownFrom, tone, room } = LOOKS[rule];
  const isLemma = settings.misprint === "lemma";
  const slots = rust.threshold(contrast.start.n, isLemma ? LEMMA_K : (settings.k ?? 1));
  if (step < shownFrom) return { title: [title], slots, counts: countsOf(contrast.start.buckets), marks: new Map() };
  const { digest, marked } = contrast[rule];
  return {
    title: isLemma ? [`${title}: room for ${room} buckets`, title] : [title],
    slots,
    counts: countsOf(digest.buckets),
    marks: new Map([...inTone(marked, tone), ...disputed(settings, contrast, rule)]),
  };
}

/** What each rule finds, to stand under its tree. */
export const findingsOf = ({ printed, corrected }: rust.Contrast): TemplateResult => html`
  <div class="findings">
    <p><b class="bad">As printed,</b> ${printed.text}</p>
    <p><b class="good">Corrected,</b> ${corrected.text}</p>
  </div>
`;

/** Two trees with the same buckets. The printed rule runs on the first, and then the corrected rule on the second. */
export function contrastScene(settings: Settings, contrast: rust.Contrast): Scene {
  const { start, printed, corrected, differs, sigma } = contrast;
  const allCounts = [start, printed.digest, corrected.digest].map(({ buckets }) => countsOf(buckets));
  const setup = { sigma, units: Units.plain(sigma), peaks: peaksOf(...allCounts), crowded: true };
  const state = remembered((step: number) => ({
    panes: [paneAt(settings, contrast, "printed", step), paneAt(settings, contrast, "corrected", step)],
  }));
  const verdict = differs ? "" : " This case does not tell them apart.";
  const narrations = [
    "Both rules start from the same buckets.",
    `As printed, ${printed.text}`,
    `As printed, ${printed.text} Corrected, ${corrected.text}${verdict}`,
  ];
  return {
    steps: narrations.length,
    opening: -1,
    shape: "wide",
    pace: [500, 3000],
    picture: (cursor) => tree(setup, stepping(cursor, state)),
    narration: (step) => narrations[step],
  };
}
