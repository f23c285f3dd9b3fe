// Every view and chapter, as the settings of a link. A step past the end, such as 99, opens the last one.

const MISPRINTS = ["less", "levels", "passes", "lemma", "quantile", "rank", "range", "theta", "consensus"];

/** The names of the story's main beats, by chapter. */
export const BEATS = [
  ["sums", "medians", "fire"],
  ["lists", "large-network"],
  ["number-line", "shorter", "forgetting", "slots"],
  ["fold", "do-they-fit", "k", "more-readings"],
  ["two-digests", "fold-again"],
  ["line", "promise", "walk", "theta"],
  ["digests", "second-bet", "summary"],
];
/** The optional beats that deepen some of those. */
export const DEEPER_BEATS = ["ids", "papers-example", "proof", "overflow", "second-pass", "quantiles", "range"];
/** The beats of the optional chapters, which follow the story. */
export const OPTIONAL_BEATS = [
  MISPRINTS.map((passage) => `misprint-${passage}`),
  ["send-changes", "stay-silent", "batteries"],
  ["lost-message", "last-digest", "send-again"],
  ["quadtree", "rectangle"],
  ["rivals", "crowded-readings"],
  ["shared-slots", "path-fold"],
  ["stream", "own-stream"],
];

const LARGE = "sensors=8000&budget=160&rule=spread";
const SMALL = "sensors=24&range=42&sigma=16&readings=random&budget=10&seed=14474&rule=spread";
const SKEWED = "sigma=16&k=7&values=2,4x2,5x2,6x2,7x4,8x3,9,10x3,11x4,12x2,13x2,14,16x3";

/** @type {Record<string, string>} */
export const VIEWS = {
  network: "view=network",
  "network-list": `${LARGE}&scheme=list&step=74`,
  "network-both": `${LARGE}&scheme=both`,
  "network-buckets": "tab=buckets",
  "network-line": `${LARGE}&line=32000`,
  "network-small": SMALL,
  "network-small-both": `${SMALL}&scheme=both`,
  "network-details": "tab=details",
  "network-averages": "tab=averages&faulty=0.1&sensors=300",
  "network-sensor": "tab=sensor&sensor=5&sensors=300",
  "sensor-merge": "inside=merge",
  "sensor-merge-level": "inside=merge&step=13",
  "sensor-merge-down": "inside=merge&step=99&down=true",
  "sensor-follow": "inside=follow&sensor=5&sensors=300&step=99",
  "sensor-bits": "inside=bits&step=9",
  compress: "view=compress&step=7",
  "compress-fold": "view=compress&step=2",
  "compress-predict": "view=compress&step=4&predict=true",
  "compress-down": "view=compress&step=99&down=true",
  "compress-wide": "view=compress&sigma=256&k=6&values=3,40x2,41,77,130x9,131x3,160,161x2,200,250x3&step=4",
  "compress-bits": "view=compress&inside=bits&step=3",
  merge: "view=merge",
  "merge-union": "view=merge&step=2",
  "merge-second-pass": "view=merge&a=1,3&b=2,5&k=2&step=5",
  "query-theta": `view=query&${SKEWED}&step=1`,
  "query-walk": `view=query&${SKEWED}&step=5`,
  "query-two-medians": "view=query&sigma=8&k=2&values=1,2,7,8",
  "query-last": "view=lesson&beat=quantiles&step=12&q=0.9",
  ...Object.fromEntries(
    ["quantile", "rank", "range", "consensus", "histogram"].map((ask) => [
      `query-${ask}`,
      `view=query&${SKEWED}&ask=${ask}`,
    ]),
  ),
  "query-network": "view=query&source=network",
  practice: "view=practice",
  "exercise-mistake": "view=exercises&exercise=quantile&answer=2",
  "exercise-solution": "view=exercises&exercise=merge&solution=true&step=3",
  teach: "view=teach",
  "exercise-merge-by-hand": "view=exercises&exercise=merge&level=3&moves=0,10",
  experiments: "view=experiments&sensors=2000&networks=2",
  "experiments-claim": "view=experiments&sensors=400&networks=2&step=3",
  "experiments-claim-alone": "view=experiments&sensors=400&networks=2&step=3&panels=narration,player,side",
  "sensor-merge-path":
    "inside=merge&fold=path&sensors=24&range=42&sigma=16&readings=random&budget=10&seed=147&stride=pair&step=7",
  "rivals-curves": "view=beyond&topic=rivals&sensors=1000&curves=true",
  "plane-cells": "view=beyond&topic=plane&layer=cells",
  stream: "view=stream&step=31",
  "stream-long": "view=stream&sigma=1024&k=12&count=5000&order=drifting",
  check: "view=check",
  "check-fault": "view=check&step=2",
  assignment: "view=exercises&chapters=6&exercises=theta/1,range/2&cases=33&name=Week+3",
  opening: "view=lesson&chapter=0",
  ...Object.fromEntries(
    [...BEATS, ...OPTIONAL_BEATS].flatMap((names, index) =>
      names.map((name) => [`chapter-${index + 1}-${name}`, `view=lesson&beat=${name}`]),
    ),
  ),
  ...Object.fromEntries(DEEPER_BEATS.map((name) => [`deeper-${name}`, `view=lesson&beat=${name}`])),
  ...Object.fromEntries(
    ["fold", "property", "merge", "quantile", "range", "theta", "size", "adversary"].map((kind) => [
      `exercise-${kind}`,
      `view=exercises&exercise=${kind}&level=3`,
    ]),
  ),
  ...Object.fromEntries(
    ["continuous", "loss", "plane", "folds", "rivals"].map((topic) => [
      `beyond-${topic}`,
      `view=beyond&topic=${topic}`,
    ]),
  ),
};

export const SCREENS = { wide: { width: 1280, height: 720 }, phone: { width: 360, height: 740 } };
