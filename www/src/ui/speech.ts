// Text as a screen reader should say it.

/** Speech engines drop these signs, or read them by their Unicode names. The rules apply in their order. */
const NOTATION: [RegExp, string][] = [
  [/\s+/g, " "],
  [/⟨id,count⟩ tuples/g, "tuples"],
  [/⟨(\d+), ?(\d+)⟩/g, "id $1 with count $2,"],
  [/(\d), \[/g, "$1, at ["],
  [/\[(−?[\d.]+), ?(−?[\d.]+)\]/g, "$1 to $2"],
  [/\[(−?[\d.]+)\]/g, "$1"],
  [/(\d)–(\d)/g, "$1 to $2"],
  [/⌊([^⌋]+)\/([^⌋]+)⌋/g, "$1 divided by $2, rounded down,"],
  [/⌈([^⌉]+)⌉/g, "$1, rounded up,"],
  [/ < /g, " less than "],
  [/([ “])> /g, "$1more than "],
  [/ 1 °C/g, " 1 degree"],
  [/ °C/g, " degrees"],
  [/(\d) B\b/g, "$1 bytes"],
  [/,([,.])/g, "$1"],
];

export const inWords = (text: string): string =>
  NOTATION.reduce((words, [notation, spoken]) => words.replace(notation, spoken), text);

/** Joins lines. Each gets a full stop if it has no mark at its end, so that the voice pauses there. */
export const asSentences = (lines: string): string =>
  lines
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => (/[.:?!]$/.test(line) ? line : `${line}.`))
    .join(" ");

export const sentencesOf = (text: string): string[] =>
  text
    .replace(/([.?!]) /g, "$1\n")
    .split("\n")
    .filter(Boolean);
