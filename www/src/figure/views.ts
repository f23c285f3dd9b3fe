// Which view a scenario asks for.

import { exercisesOf } from "../course/exercises/index.js";
import { practice } from "../course/exercises/overview.js";
import { lessonOf } from "../course/lesson/index.js";
import { teach } from "../course/teach/index.js";
import { type Given, INITIAL, type Settings } from "../scenario/settings.js";
import type { View } from "../scene/view.js";
import { beyondOf } from "../views/beyond/index.js";
import { checkOf } from "../views/check/index.js";
import { compress, merge } from "../views/examples.js";
import { experiments } from "../views/experiments/index.js";
import { bitsOf } from "../views/inside/bits.js";
import { followReading } from "../views/inside/follow.js";
import { sensorMerge } from "../views/inside/merge.js";
import { network } from "../views/network/index.js";
import { queryOf } from "../views/query/index.js";
import { streamOf } from "../views/stream/index.js";

const EXAMPLES: Partial<Record<string, View>> = { compress, merge };

export function viewOf(given: Given): View {
  const settings = { ...INITIAL, ...given };
  const { view, inside, source } = settings;
  switch (view) {
    case "network":
      return { none: network, merge: sensorMerge, follow: followReading, bits: bitsOf("sensor") }[inside];
    case "compress":
    case "merge":
      return inside === "bits" ? bitsOf(view, EXAMPLES[view]?.initial) : { compress, merge }[view];
    case "query":
      return queryOf(settings.ask, EXAMPLES[source]?.initial);
    case "stream":
      return streamOf(settings.order);
    case "check":
      return checkOf(given);
    case "experiments":
      return experiments;
    case "lesson":
      return lessonOf(settings);
    case "exercises":
      return exercisesOf(settings);
    case "practice":
      return practice;
    case "teach":
      return teach;
    case "beyond":
      return beyondOf(settings.topic);
  }
}

export const settingsOf = (given: Given): Settings => ({ ...INITIAL, ...viewOf(given).initial, ...given });
