// The parts that can stand around an embedded picture, in a lecturer's words.
import type { PANELS } from "../scenario/settings.js";
import type { SharedFigure } from "./source.js";

/** An embedded figure never has the header. */
export type Part = Exclude<(typeof PANELS)[number], "nav">;

const IN_THE_LAB: Record<Part, string> = {
  controls: "The settings",
  narration: "A sentence about each step",
  player: "The play button and its slider",
  side: "The card with the results",
  tools: "A menu to zoom and to save files",
};

const IN_THE_ARTICLE: Record<Part, string> = {
  ...IN_THE_LAB,
  narration: "The text about the charts",
  player: "The row of claims",
  side: "The numbers and the verdict",
};

const BESIDE_A_TEXT: Record<Part, string> = {
  ...IN_THE_LAB,
  controls: "The progress, and the way onward",
  side: "The text and its task",
};

/** The parts that make a difference to this figure while it has those that are `shown`, each with its name. */
export function partsOf({ session: { view, scene } }: SharedFigure, shown: Part[]): [Part, string][] {
  const { layout = "lab" } = view;
  const names = { lab: IN_THE_LAB, page: IN_THE_ARTICLE, text: BESIDE_A_TEXT }[layout];
  const hasColumn = layout === "text" && shown.includes("side");
  const matters: Record<Part, boolean> = {
    controls: true,
    narration: !hasColumn,
    player: !hasColumn && !scene?.timeless && (scene?.steps ?? 1) > 1,
    side: layout !== "lab" || scene?.side !== undefined,
    tools: true,
  };
  return (Object.entries(names) as [Part, string][]).filter(([part]) => matters[part]);
}
