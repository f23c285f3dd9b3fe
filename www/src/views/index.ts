// Which view a scenario asks for.
import type { View } from "../figure/view.js";
import { type Given, INITIAL } from "../scenario/settings.js";
import { beyondOf } from "./beyond/index.js";
import { compress, merge } from "./examples.js";
import { exercises } from "./exercises/index.js";
import { experiments } from "./experiments/index.js";
import { bitsOf } from "./inside/bits.js";
import { followReading, sensorMerge } from "./inside/sensor.js";
import { lessonOf } from "./lesson/index.js";
import { network } from "./network/index.js";
import { queryOf } from "./query/index.js";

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
      return queryOf(EXAMPLES[source]?.initial);
    case "experiments":
      return experiments;
    case "lesson":
      return lessonOf(settings);
    case "exercises":
      return exercises;
    case "beyond":
      return beyondOf(settings.topic);
  }
}
