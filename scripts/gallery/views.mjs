// Every view and chapter, as the settings of a link.

const CHAPTERS = 12;

/** @type {Record<string, string>} */
export const VIEWS = {
  network: "view=network",
  "network-averages": "tab=averages&faulty=0.1&sensors=300",
  "network-sensor": "tab=sensor&sensor=5&sensors=300",
  "sensor-merge": "inside=merge",
  "sensor-follow": "inside=follow&sensor=5&sensors=300&step=99",
  "sensor-bits": "inside=bits&step=9",
  compress: "view=compress&step=7",
  "compress-bits": "view=compress&inside=bits&step=3",
  merge: "view=merge",
  ...Object.fromEntries(
    ["quantile", "rank", "range", "consensus", "histogram"].map((ask) => [`query-${ask}`, `view=query&ask=${ask}`]),
  ),
  "query-network": "view=query&source=network",
  experiments: "view=experiments&sensors=400&networks=2&step=3",
  ...Object.fromEntries(
    Array.from({ length: CHAPTERS }, (_, at) => [`chapter-${at + 1}`, `view=lesson&chapter=${at + 1}`]),
  ),
  ...Object.fromEntries(
    ["fold", "property", "merge", "quantile", "range", "theta", "size", "adversary"].map((kind) => [
      `exercise-${kind}`,
      `view=exercises&exercise=${kind}&level=3`,
    ]),
  ),
  ...Object.fromEntries(
    ["continuous", "loss", "plane", "rivals"].map((topic) => [`beyond-${topic}`, `view=beyond&topic=${topic}`]),
  ),
};

export const SCREENS = { wide: { width: 1280, height: 720 }, phone: { width: 360, height: 740 } };

/** The view that the README shows. */
export const COVER = "network";
