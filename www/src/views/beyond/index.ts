// The `beyond` view: five topics, each a view of its own under one menu.
import { html } from "lit";
import { pick, type Settings } from "../../scenario/settings.js";
import type { View } from "../../scene/view.js";
import { menu } from "../../ui/controls.js";
import { continuous } from "./continuous.js";
import { folds } from "./folds.js";
import { loss } from "./loss.js";
import { plane } from "./plane.js";
import { rivals } from "./rivals.js";

type Topic = Settings["topic"];

const TOPICS: Record<Topic, string> = {
  continuous: "Continuous queries",
  loss: "Lost messages",
  plane: "Two dimensions",
  folds: "A better fold",
  rivals: "Rival sketches",
};

export function beyondOf(topic: Topic): View {
  const view = { continuous, loss, plane, folds, rivals }[topic];
  return {
    ...view,
    controls(context) {
      const network = pick(context.settings, ["readings", "layout", "range", "seed", "values"]);
      const choose = (next: string): void => context.open({ ...network, view: "beyond", topic: next as Topic });
      return html`
        ${menu("Topic", TOPICS, topic, choose)}
        ${view.controls?.(context)}
      `;
    },
  };
}
