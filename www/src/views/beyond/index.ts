// The `beyond` view: five topics, each a view of its own with one question.
import { pick, type Settings } from "../../scenario/settings.js";
import type { View } from "../../scene/view.js";
import { tabs } from "../../ui/tabs.js";
import { continuous } from "./continuous.js";
import { folds } from "./folds.js";
import { loss } from "./loss.js";
import { plane } from "./plane.js";
import { rivals } from "./rivals.js";

type Topic = Settings["topic"];

const TOPICS: Record<Topic, string> = {
  continuous: "Asking again",
  loss: "Lost messages",
  plane: "Two dimensions",
  folds: "A better fold",
  rivals: "Rivals",
};

export function beyondOf(topic: Topic): View {
  return {
    ...{ continuous, loss, plane, folds, rivals }[topic],
    tabs(context) {
      const network = pick(context.settings, ["readings", "layout", "range", "seed", "values"]);
      const choose = (next: string): void => context.open({ ...network, view: "beyond", topic: next as Topic });
      return tabs("Topic", TOPICS, topic, choose);
    },
  };
}
