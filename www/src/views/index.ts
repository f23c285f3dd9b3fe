// Which view a scenario asks for.
import type { View } from "../figure/view.js";
import { type Given, INITIAL } from "../scenario/settings.js";
import { compress, merge } from "./examples.js";
import { bitsOf } from "./inside/bits.js";
import { followReading, sensorMerge } from "./inside/sensor.js";
import { network } from "./network/index.js";
import { queryOf } from "./query/index.js";

const EXAMPLES: Partial<Record<string, View>> = { compress, merge };

export function viewOf(given: Given): View {
  const { view, inside, source } = { ...INITIAL, ...given };
  switch (view) {
    case "network":
      return { none: network, merge: sensorMerge, follow: followReading, bits: bitsOf("sensor") }[inside];
    case "compress":
    case "merge":
      return inside === "bits" ? bitsOf(view, EXAMPLES[view]?.initial) : { compress, merge }[view];
    default:
      return queryOf(EXAMPLES[source]?.initial);
  }
}
